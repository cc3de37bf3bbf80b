package solve

import (
	"cmp"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/question/host"
	"github.com/delingo/delingo/internal/question/plan"
	"github.com/delingo/delingo/internal/search/config"
)

// Theory enforces temporal constraints in one control that the caller owns.
// Call Register before adding the program, and Prepare after each ground call;
// or let Start and Advance do the grounding.
type Theory struct {
	// OnWarning may be nil.
	OnWarning func(message string)

	hosted host.Theory
}

// call turns a panic of the binding into an error.
func (t *Theory) call(work func() error) error {
	t.hosted.Warn, t.hosted.Search = t.warn, plan.LastHorizon
	return described(clingo.Guard(work))
}

func (t *Theory) warn(message string) {
	if t.OnWarning != nil {
		t.OnWarning(message)
	}
}

// Configure sets an option before Register or Start. The keys are "engine",
// "strategy", "disable" (a list with commas) and "horizon-const", as on the
// command line; and "grammar", whose value "program" says that the program
// has a #theory definition of its own. The value "empty" of "control" promises that the control
// has no rules but those that Start gives it. Start can then search over the horizons of a
// program that uses the horizon constant, in controls of its own.
//
// The keys "time-argument", "step-part" and "check-part" may be repeated. They are for a program that
// clingo has parsed; one that is given to Start has them from its [Input].
func (t *Theory) Configure(key, value string) error {
	return t.call(func() error { return t.hosted.Configure(key, value) })
}

// Register adds the grammar and the propagator to a control.
func (t *Theory) Register(control *clingo.Control) error {
	return t.call(func() error { return t.hosted.Register(control, true) })
}

// Rewrite is for callers who parse the program themselves. It makes operators
// without spaces work, gives errors their places, and drops the program's own
// definition of &del and &tel. The result lives until Close; keep says whether to add it.
func (t *Theory) Rewrite(statement clingo.Node) (rewritten clingo.Node, keep bool, err error) {
	statements, err := t.RewriteAll(statement)
	if err != nil || len(statements) == 0 {
		return statement, false, err
	}
	return statements[0], true, nil
}

// RewriteAll is Rewrite, and returns all statements to add. After a rule with a formula in
// its head come #external statements, which tell the grounder what that may derive.
func (t *Theory) RewriteAll(statement clingo.Node) (statements []clingo.Node, err error) {
	err = t.call(func() (err error) {
		statements, err = t.hosted.Rewrite(statement)
		return err
	})
	return statements, err
}

// Prepare reads the temporal atoms that are new, and sets the horizon for the
// next solve calls. The horizon may grow but not shrink.
func (t *Theory) Prepare(horizon int) error {
	return t.call(func() error { return t.hosted.Prepare(horizon) })
}

// ConstantHorizon returns the value of the control's horizon constant.
func (t *Theory) ConstantHorizon() (horizon int, err error) {
	err = t.call(func() (err error) {
		horizon, err = t.hosted.ConstantHorizon()
		return err
	})
	return horizon, err
}

// Start takes the place of Register for a caller who only wants to call solve.
// It grounds the control up to the first of the horizons, which may be nil as in
// [Options]. The control has the program already, or gets source, which
// may be nil too. It reports whether there is a horizon to solve at.
func (t *Theory) Start(control *clingo.Control, source *Program, horizons *Range) (ready bool, err error) {
	err = t.call(func() (err error) {
		ready, err = t.hosted.Start(control, cmp.Or(source, &Program{}).source, convert[*config.Range](horizons))
		return err
	})
	return ready && err == nil, err
}

// Advance takes the outcome of solving after Start or the last Advance. Unless
// that ends the search, it grounds the next horizon that the constraints do not
// rule out, and returns true.
func (t *Theory) Advance(outcome clingo.Outcome) (ready bool, err error) {
	err = t.call(func() (err error) {
		ready, err = t.hosted.Advance(outcome)
		return err
	})
	return ready && err == nil, err
}

// Horizon returns the horizon that Start or Advance has reached.
func (t *Theory) Horizon() int { return t.hosted.Horizon() }

// Statistics returns the engine's counts so far. No search may be running.
func (t *Theory) Statistics() []Statistic { return convert[[]Statistic](t.hosted.Statistics()) }

// Close frees what Rewrite returned. It leaves the control alone.
func (t *Theory) Close() { t.hosted.Close() }
