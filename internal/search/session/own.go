package session

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
)

// NewLoop returns a search that opens its own controls. Close it to free the last one.
func NewLoop(compiler *Compiler, source *program.Program, schedule config.Schedule) *Loop {
	// A result lists every horizon of a closed range.
	l := newLoop(progress{Compiler: compiler, source: source, schedule: schedule, mayEnd: schedule.Open})
	o := &ownControls{Loop: l}
	l.owner, compiler.mayInfer, o.meter = o, o.mayInfer, meter{wanted: o.counts, spend: o.spend}
	return l
}

// ownControls opens a new control for each horizon, unless the old one can grow.
type ownControls struct {
	*Loop
	// singleShot says that the control has that option.
	singleShot bool
	// findsOne says that the solver may notice that its one model is the only one. As with a witness, that is not passed on.
	findsOne bool
	// restart belongs to the solve call that is running.
	restart *restart
	meter   meter
	// waits says that the engine has been told to wait with inference, until the account has wasted dueAt.
	waits bool
	dueAt int
	// wastedBefore is what the account had wasted when the control was opened.
	wastedBefore int
}

func (*ownControls) insists(verdict) bool { return false }

func (o *ownControls) open() (err error) {
	if o.Session != nil && o.Session.growing {
		return nil
	}
	o.close()
	oneHorizon := servesOneHorizon(o.source, o.schedule)
	arguments, asInClingo := argumentsAt(o.settings, o.source, o.schedule, o.Horizon), o.runsAsInClingo()
	o.singleShot = o.asksForSingleShot()
	// Eliminating literals does less in a control that may be solved again.
	if asInClingo && o.hasOption(eliminatesLiterals) {
		o.singleShot, arguments = true, slices.Insert(arguments, 0, "--single-shot")
	}
	o.wastedBefore = o.wasted
	o.Session, err = o.Compiler.open(o.source, arguments, o.source.AddTo, func(control *clingo.Control) (*Session, error) {
		return o.attach(engine.Setting{Control: control, Growing: !oneHorizon && o.Engine.Grows(), Advance: o.study})
	})
	if err != nil {
		return err
	}
	// With one model to find, each horizon of a range gets clingo's very search too.
	o.findsOne = !asInClingo && o.isPlain() && o.wantsOneModel()
	if asInClingo || o.findsOne {
		o.Session.Control.KeepEnumeration()
	}
	return o.Session.Control.Register(&o.meter)
}

func servesOneHorizon(source *program.Program, schedule config.Schedule) bool {
	return source.Kind == program.Fixed || schedule.Single()
}

// argumentsAt returns the command line of a control for a horizon.
func argumentsAt(settings *config.Settings, source *program.Program, schedule config.Schedule, horizon int) []string {
	if servesOneHorizon(source, schedule) {
		return settings.ClingoArguments(schedule.Constants(settings, horizon))
	}
	return settings.ClingoArguments(nil)
}

func (o *ownControls) close() {
	if o.Session != nil {
		o.Session.Control.Close()
		o.Session = nil
	}
}

// isPlain reports a program without formulas or steps, which has had no inference.
func (o *ownControls) isPlain() bool {
	return o.source.Kind == program.Fixed && len(o.source.Sites) == 0 && !o.infers && !o.asksForSingleShot()
}

// runsAsInClingo reports a plain program at one horizon. That gets clingo's very models and exit code.
func (o *ownControls) runsAsInClingo() bool {
	return o.isPlain() && o.schedule.Single() && !o.searchesStates()
}
