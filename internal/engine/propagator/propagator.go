package propagator

import (
	"fmt"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/solver/ground"
)

type literal = clingo.Literal

// Strategy says which instances start eager.
type Strategy string

// The zero value is the same as Auto.
const (
	Auto  Strategy = "auto" // by size
	Eager Strategy = "eager"
	Lazy  Strategy = "lazy"
)

// Options tunes the propagator. No option changes the models.
type Options struct {
	Strategy                Strategy
	NoPromotion, NoOrdering bool
}

// Statistics counts the propagator's work. It adds up over steps and controls.
type Statistics struct {
	Eager, Lazy, Promoted int // instances
	Literals, Clauses     int // added before the search
	Ordered               int // decisions that the propagator made
	Explanations          int // clauses that lazy instances added during it
}

// Setting is what a propagator works with.
type Setting struct {
	Control  *clingo.Control
	Ground   *ground.Program
	Automata *automaton.Cache
	// Growing says that more may be grounded, and the horizon grow, after a solve call.
	Growing bool
	// Late reports whether atoms of a predicate may be derived after the step of their time point.
	Late func(clingo.Signature) bool
	// MayInfer is asked at each step until it agrees that inference is worth its time.
	MayInfer func(requiresFormula bool) bool
	// Advance, unless it is nil, takes the place of [inference.Study.Advance], for a caller who keeps account of the work.
	Advance func(study *inference.Study, atoms clingo.Atoms, horizon int)
	// Hosted says that another program grounds and solves, and may forget to call Enforce in between.
	Hosted bool
	// Unread reports temporal atoms that were grounded but not given to Enforce.
	Unread func(clingo.TheoryAtoms) bool
}

// Propagator enforces constraints on one control.
type Propagator struct {
	setting    Setting
	automata   *automaton.Cache
	options    Options
	statistics *Statistics

	horizon int
	// step and epoch are program literals: external atoms, or 0 unless Growing.
	step, epoch literal
	// pending says that Enforce has run since the last Init.
	pending bool
	// failure is repeated at every Init, as some literals lack their clauses from then on.
	failure error

	trace     trace
	waiting   []claim
	instances []*instance
	byKey     map[instanceKey]*instance
	shapes    map[shapeKey]shape
	future    futurePoints
	// clock is nil unless the program has one.
	clock        *clock
	windows      []*clockedWindow
	windowTracks map[string]*track
	// missedTheoryAtoms says that a step had some before there was a clock, whose prover would have to know them all.
	missedTheoryAtoms bool
	// placed counts the instances that have been made eager or lazy, and eagerGates the gates of the former.
	placed, eagerGates int

	redundant Redundancy
	chooser   chooser

	layout   *layout
	searches []*search
}

// Attach registers a propagator with the setting's control. It counts into statistics.
func Attach(setting Setting, options Options, redundant Redundancy, statistics *Statistics) (*Propagator, error) {
	p := &Propagator{
		setting: setting, automata: setting.Automata, options: options, redundant: redundant, statistics: statistics,
		horizon: -1, trace: trace{tracks: map[clingo.Symbol]*track{}, periodic: map[int]*track{}, setting: setting},
		byKey: map[instanceKey]*instance{}, shapes: map[shapeKey]shape{}, windowTracks: map[string]*track{},
	}
	return p, setting.Control.Register(p)
}

// Enforce adds constraints, and sets the horizon of the next solve calls.
func (p *Propagator) Enforce(constraints []theory.Constraint, horizon int) error {
	if horizon < p.horizon {
		return fmt.Errorf("the horizon cannot shrink from %d to %d", p.horizon, horizon)
	}
	p.horizon, p.pending = horizon, true
	for _, constraint := range constraints {
		if err := p.wait(constraint); err != nil {
			return err
		}
	}
	if err := p.offerOrder(); err != nil {
		return err
	}
	epochEnds := p.trace.refresh(p.setting.Control.Atoms())
	if !p.setting.Growing {
		return nil
	}
	return p.setting.Control.Backend(func(backend clingo.Backend) error {
		replaceGuard(backend, &p.step)
		if epochEnds || p.epoch == 0 {
			replaceGuard(backend, &p.epoch)
		}
		return nil
	})
}

func replaceGuard(backend clingo.Backend, guard *literal) {
	if *guard != 0 {
		backend.External(*guard, clingo.ExternalRelease)
	}
	*guard = backend.NewAtom()
	backend.External(*guard, clingo.ExternalTrue)
}

// Collect adds the threads' counts to the statistics, and makes what any thread
// has promoted eager from the next step on. No search may be running.
func (p *Propagator) Collect() {
	for _, s := range p.searches {
		p.statistics.Explanations += s.explanations
		p.statistics.Ordered += s.ordered
		s.explanations, s.ordered = 0, 0
		for i, state := range s.instances {
			if in := p.layout.instances[i].instance; state.promoted && in.eager == nil {
				in.eager = newEager(in.automaton)
				p.statistics.Promoted++
			}
		}
	}
}

// Propagate follows the changes through the lazy instances.
func (p *Propagator) Propagate(solver clingo.Solver, changes []literal) error {
	// Watches outlive the lazy instances that they were for.
	if p.layout != nil {
		p.searches[solver.Thread()].propagate(solver, changes)
	}
	return nil
}

// Undo takes one level back.
func (p *Propagator) Undo(solver clingo.Solver, _ []literal) {
	if p.layout != nil {
		p.searches[solver.Thread()].undo(solver.Level())
	}
}

// Check does, before each decision, the work that no watch asks for.
func (p *Propagator) Check(solver clingo.Solver) error {
	if p.layout == nil {
		return nil
	}
	if s := p.searches[solver.Thread()]; s.start(solver) {
		return s.promote(solver)
	}
	return nil
}
