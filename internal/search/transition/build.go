package transition

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/ground"
)

// System is a program as a transition system. A state has a value for each fluent, and a state of each monitor.
type System struct {
	// Start gives the states at time 0, and Step those after a state.
	Start, Step *Circuit
	// Monitors must accept the trace. The circuits have the wires of their letters. Formulas of one shape share an automaton.
	Monitors []*automaton.Lazy
	// Omitted is why a constraint of the program is left out, or nil.
	Omitted *timing.Obstacle
	// Timed has the timed predicates.
	Timed map[clingo.Signature]*timing.Fluent
}

// Fluents returns how many a state has.
func (s *System) Fluents() int { return len(s.Step.Next) }

// Err is not nil once an automaton has outgrown its budget. All successors since are meaningless.
func (s *System) Err() error {
	for _, monitor := range s.Monitors {
		if monitor.Err() != nil {
			return &timing.Obstacle{Problem: "has a formula whose automaton has too many states"}
		}
	}
	return nil
}

// Setting is what [Build] needs.
type Setting struct {
	Source    *program.Program
	Constants timing.Constants
	// Arguments is clingo's command line.
	Arguments []string
	// Spend is told of the work that has been done. It may block, and its error ends the building.
	Spend func(work int) error
	// Waives, unless it is nil, is given the formulas of each ground constraint that has some, and says that it is to be left out.
	Waives func(*formula.Store, []theory.Constraint) bool
}

const (
	// maxSize bounds the literals of the start and the step. Their circuits take some hundred megabytes.
	maxSize = 20_000_000
	// maxFluents ends the grounding of a step whose atoms grow without end.
	maxFluents = 100_000
	// A unit of work is some four nanoseconds. This many go into grounding a literal, and making it part of a circuit.
	groundingCost, wiringCost = 200, 80
)

// builder joins the circuits of the start and the step.
type builder struct {
	*System
	ctx      context.Context
	form     *timing.StepForm
	control  *clingo.Control
	recorder *recorder
	waives   func(*formula.Store, []theory.Constraint) bool
	automata *automaton.Cache
	// formulas has the temporal atoms.
	formulas map[literal]theory.Constraint
	shapes   map[formula.ID]*automaton.Lazy
	// names has the symbol of each atom, and predicates a number for its predicate, or 0.
	names      []clingo.Symbol
	predicates []int32

	start, step *wiring
	postponed   []func()
	// fluents has the atom that the step reads for each, and the first linked of them have their next values.
	fluents []literal
	linked  int
}

// Build returns the system of a program. If the program has none, the error is a [timing.Obstacle].
// A predicate that grows for ever is left out, as a proof may not depend on it.
func Build(ctx context.Context, setting Setting) (*System, error) {
	if setting.Source.HasPlain && len(setting.Source.Predicates()) == 0 {
		return nil, &timing.Obstacle{Problem: "is a plain formula without a program"}
	}
	without := map[clingo.Signature]*timing.Obstacle{}
	for {
		system, err := buildWithout(ctx, setting, without)
		var grown growth
		if !errors.As(err, &grown) {
			return system, err
		}
		if without[grown.predicate] != nil || len(without) == maxGrowing {
			return nil, grown.Obstacle
		}
		without[grown.predicate] = grown.Obstacle
	}
}

// maxGrowing bounds the predicates that are left out, since each takes a grounding up to maxFluents to find.
const maxGrowing = 2

// growth is the obstacle of a predicate that has too many atoms.
type growth struct {
	*timing.Obstacle
	predicate clingo.Signature
}

func buildWithout(ctx context.Context, setting Setting, without map[clingo.Signature]*timing.Obstacle) (system *System, err error) {
	b := &builder{
		System: &System{Timed: map[clingo.Signature]*timing.Fluent{}}, ctx: ctx, waives: setting.Waives, recorder: &recorder{spend: setting.Spend, paidAt: time.Now()},
		automata: automaton.NewCache(), formulas: map[literal]theory.Constraint{}, shapes: map[formula.ID]*automaton.Lazy{},
	}
	if b.form, err = setting.Source.StepForm(setting.Constants, without); err != nil {
		return nil, err
	}
	defer b.form.Close()
	if b.control, err = clingo.NewControl(setting.Arguments, func(string) {}); err != nil {
		return nil, err
	}
	defer b.control.Close()
	setting.Source.TellTimes(b.control, setting.Constants)
	return b.System, clingo.Guard(func() error { return b.build(setting) })
}

func (b *builder) build(setting Setting) error {
	reader := theory.NewReader(b.automata.Store)
	groundAndRead := func(ground func(*clingo.Control) error) error {
		if err := ground(b.control); err != nil {
			return err
		}
		constraints, err := reader.Read(b.control.TheoryAtoms(), setting.Source.Sites)
		for _, constraint := range constraints {
			b.formulas[constraint.Literal], b.recorder.top = constraint, max(b.recorder.top, constraint.Literal)
		}
		if err == nil {
			// The grounder holds some rules back until the solve call.
			_, err = b.control.Solve(b.ctx, nil, nil)
		}
		return cmp.Or(err, b.ctx.Err())
	}
	if err := cmp.Or(b.control.ObserveInstead(b.recorder), b.control.Add(theory.Definition())); err != nil {
		return err
	}
	if err := groundAndRead(b.form.GroundStart); err != nil {
		return err
	}
	for _, constraint := range b.formulas {
		if isMoving(constraint) {
			return &timing.Obstacle{Problem: "reads a formula at a time point that is far from the start"}
		}
	}
	between := b.recorder.End()
	if err := groundAndRead(b.form.GroundStep); err != nil {
		return b.blameGrowth(err)
	}
	b.Omitted = b.form.Omitted
	b.readNames()
	if err := setting.Spend(wiringCost * b.recorder.size); err != nil {
		return err
	}
	b.wire(b.recorder.Between(ground.Mark{}, between), b.recorder.Rules(between))
	return nil
}

// blameGrowth names the predicate with the most atoms, if the step was too large.
func (b *builder) blameGrowth(err error) error {
	if b.recorder.externals <= maxFluents {
		return err
	}
	blamed, most := &timing.Fluent{}, 0
	for _, f := range b.form.Fluents() {
		count := 0
		for range b.control.Atoms().Of(f.Signature) {
			count++
		}
		if count > most && f.LookBack > 0 {
			blamed, most = f, count
		}
	}
	problem := fmt.Sprintf("derives ever more atoms of %s as time goes on", blamed.Signature)
	return growth{&timing.Obstacle{Position: blamed.Position, Problem: problem}, blamed.Signature}
}

func (b *builder) readNames() {
	atoms := b.control.Atoms()
	predicates := atoms.Signatures()
	for _, f := range b.form.Fluents() {
		if b.Timed[f.Signature] = f; !slices.Contains(predicates, f.Signature) {
			predicates = append(predicates, f.Signature)
		}
	}
	b.names, b.predicates = make([]clingo.Symbol, b.recorder.top+1), make([]int32, b.recorder.top+1)
	for i, predicate := range predicates {
		for atom := range atoms.Of(predicate) {
			if atom.Literal <= b.recorder.top {
				b.names[atom.Literal], b.predicates[atom.Literal] = atom.Symbol, int32(i+1)
			}
		}
	}
}

func (b *builder) wire(start, step iter.Seq[ground.Rule]) {
	final := func(time int) literal { return b.control.Atoms().Find(b.form.Final(time)).Literal }
	finalAtStart, finalInStep := final(0), final(timing.StepTime)
	start, picksAtStart := b.pickViolations(start)
	step, picksInStep := b.pickViolations(step)
	b.start = newWiring(newRules(start, len(b.names), b.predicates), func(atom literal) Wire {
		if atom == finalAtStart {
			return b.start.Final
		}
		return b.guessFormula(b.start, atom)
	})
	b.step = newWiring(newRules(step, len(b.names), b.predicates), func(atom literal) Wire {
		rules := b.start.defining[atom]
		switch _, isFormula := b.formulas[atom]; {
		case atom == finalInStep:
			return b.step.Final
		case isFormula:
			return b.guessFormula(b.step, atom)
		case slices.ContainsFunc(rules, func(i int32) bool { return b.start.all[i].IsFact() }):
			return True
		case atom == finalAtStart || rules == nil && !b.recorder.WasExternal(atom):
			return False
		}
		wire := b.step.input(FromState)
		b.fluents, b.step.State = append(b.fluents, atom), append(b.step.State, wire)
		return wire
	})
	b.pickOnce(picksAtStart, picksInStep)
	for _, w := range []*wiring{b.start, b.step} {
		if w.inexact {
			b.Omitted = cmp.Or(b.Omitted, &timing.Obstacle{Problem: "has a disjunction whose atoms depend on each other"})
		}
		for _, index := range w.constraints {
			b.forbid(w, w.all[index])
		}
	}
	for grown := true; grown; {
		grown = b.addPostponed() || b.link() || b.step.checkGuesses() || b.start.checkGuesses()
	}
	for _, w := range []*wiring{b.start, b.step} {
		for i, atom := range w.atoms {
			w.Guesses[i].Atom = b.names[atom]
		}
	}
	b.Start, b.Step = b.start.finish(), b.step.finish()
}

// link says what each new fluent is after the start and after the step. It reports whether there was one.
func (b *builder) link() (found bool) {
	for ; b.linked < len(b.fluents); b.linked++ {
		found = true
		atom := b.fluents[b.linked]
		// An atom of the start keeps its value.
		first, next := Wire(0), b.step.State[b.linked]
		if b.recorder.WasExternal(atom) {
			name := b.names[atom]
			first, next = b.readShifted(b.start, name, 1-timing.StepTime), b.readShifted(b.step, name, 1)
		} else {
			first = b.start.read(atom)
		}
		b.start.Next, b.step.Next = append(b.start.Next, first), append(b.step.Next, next)
	}
	return found
}

// Shifted returns a timed atom some time points later, and any other atom as it is.
func (s *System) Shifted(atom clingo.Symbol, by int) clingo.Symbol {
	predicate := atom.Signature()
	f := s.Timed[predicate]
	if f == nil {
		return atom
	}
	arguments := atom.Arguments()
	time, _ := arguments[f.Index].Number()
	arguments[f.Index] = clingo.Number(time + by)
	return predicate.Apply(arguments...)
}

func (b *builder) readShifted(w *wiring, atom clingo.Symbol, by int) Wire {
	return b.readAtom(w, b.control.Atoms().Find(b.Shifted(atom, by)))
}

func (b *builder) readAtom(w *wiring, atom clingo.Atom) Wire {
	switch {
	case atom.Fact:
		return True
	case atom.Literal == 0 || atom.Literal > b.recorder.top:
		return False
	}
	return w.read(atom.Literal)
}
