package session

import (
	"cmp"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Compiler is what the controls of one search share, so that each formula is translated once.
type Compiler struct {
	Automata *automaton.Cache
	Engine   engine.Engine
	// Grounding, Translation and Solving add up the time of all controls.
	Grounding, Translation, Solving time.Duration

	settings *config.Settings
	unknown  *unknownPredicates
	// mayInfer is [engine.Setting.MayInfer] for the controls to come.
	mayInfer func(requiresFormula bool) bool
}

// NewCompiler returns a compiler that tells warnUnknown of predicates that only formulas have.
func NewCompiler(settings *config.Settings, warnUnknown func(string)) (*Compiler, error) {
	if !settings.WarnsOfUndefinedAtoms() {
		warnUnknown = func(string) {}
	}
	c := &Compiler{Automata: automaton.NewCache(), settings: settings, unknown: newUnknownPredicates(warnUnknown)}
	// Unless a loop counts the work, nothing better is known.
	c.mayInfer = func(requiresFormula bool) bool { return requiresFormula }
	var err error
	c.Engine, err = settings.NewEngine(c.Automata)
	return c, err
}

// Attach starts a session on a control. If growing, more may be grounded after a solve call.
func (c *Compiler) Attach(control *clingo.Control, growing bool) (*Session, error) {
	return c.attach(engine.Setting{Control: control, Growing: growing})
}

// attach fills in the rest of a setting, which has the control and says how that is used.
func (c *Compiler) attach(setting engine.Setting) (*Session, error) {
	s, err := c.record(setting.Control)
	if err != nil {
		return nil, err
	}
	s.growing = setting.Growing
	setting.Ground, setting.Automata, setting.MayInfer = s.Ground, c.Automata, c.mayInfer
	setting.Late, setting.Unread = s.isLate, s.reader.HasUnread
	if s.Enforcer, err = c.Engine.Attach(setting); err != nil {
		return nil, err
	}
	return s, nil
}

func (c *Compiler) record(control *clingo.Control) (*Session, error) {
	s := &Session{Compiler: c, Control: control, Ground: &ground.Program{}, reader: theory.NewReader(c.Automata.Store)}
	return s, control.Observe(s.Ground)
}

// Open starts a session on a new control that has the program. The caller closes the control.
func (c *Compiler) Open(source *program.Program, constants map[string]int, growing bool) (*Session, error) {
	return c.open(source, c.settings.ClingoArguments(constants), source.AddTo, func(control *clingo.Control) (*Session, error) { return c.Attach(control, growing) })
}

// OpenGuarded is Open for one horizon, with a guard in each integrity constraint. declare has to define those.
func (c *Compiler) OpenGuarded(source *program.Program, constants map[string]int, declare func(clingo.Backend, []program.Guard)) (*Session, error) {
	// The control is solved many times, and cannot start again with inference.
	c.mayInfer = func(bool) bool { return true }
	add := func(control *clingo.Control) error {
		_, err := source.AddGuardedTo(control, declare)
		return err
	}
	return c.open(source, c.settings.ClingoArguments(constants), add, func(control *clingo.Control) (*Session, error) { return c.Attach(control, false) })
}

// OpenConstraints starts a session without an engine, on only the statements that the temporal constraints need.
func OpenConstraints(settings *config.Settings, source *program.Program, store *formula.Store, constants map[string]int) (*Session, error) {
	c := &Compiler{Automata: &automaton.Cache{Store: store}, settings: settings, unknown: newUnknownPredicates(func(string) {})}
	return c.open(source, settings.ClingoArguments(constants), source.AddConstraintsTo, c.record)
}

func (c *Compiler) open(source *program.Program, arguments []string,
	add func(*clingo.Control) error, start func(*clingo.Control) (*Session, error),
) (*Session, error) {
	defer addElapsed(&c.Grounding, time.Now())
	control, err := clingo.NewControl(arguments, c.settings.OnWarning)
	if err != nil {
		return nil, err
	}
	s, err := start(control)
	if err == nil {
		s.SetSource(source)
		err = cmp.Or(control.Add(theory.Definition()), add(control))
	}
	if err != nil {
		control.Close()
		return nil, err
	}
	return s, nil
}

func addElapsed(total *time.Duration, start time.Time) { *total += time.Since(start) }
