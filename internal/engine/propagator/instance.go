package propagator

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/proof"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/solver/cnf"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// instance is an automaton with a track in each slot.
type instance struct {
	automaton *automaton.Alternating
	tracks    []*track
	position  clingo.Position
	// blocked says that the automaton has long steps or slots without an atom, which only the propagator knows.
	blocked bool
	// clocked says that it has a window that measures the clock, or is the operand of one. It is then always eager.
	clocked bool

	// anchors has the solver literal that is tied to the root at each time, or 0.
	anchors []literal
	// untied lists the times whose anchors an eager instance has no clauses for yet.
	untied []int
	// eager is nil while the instance is lazy.
	eager *eagerInstance
}

// claim is a constraint whose formulas have their instances.
type claim struct {
	theory.Constraint
	instances []*instance
}

// wait keeps a constraint for the next Init.
func (p *Propagator) wait(constraint theory.Constraint) error {
	if p.clock == nil && constraint.Clock != nil {
		if p.clock = newClock(constraint.Clock); !p.missedTheoryAtoms && constraint.Clock.Given == nil {
			p.clock.prover = proof.NewProver(p.setting.Ground)
		}
	}
	added := claim{Constraint: constraint}
	for _, element := range constraint.Elements {
		in, err := p.instanceOf(element, constraint.Position, false)
		if err != nil {
			return err
		}
		added.instances = append(added.instances, in)
	}
	p.waiting = append(p.waiting, added)
	return nil
}

// instanceKey keeps the operands of clocked windows apart from instances that may be lazy.
type instanceKey struct {
	element string
	operand bool
}

func (p *Propagator) instanceOf(element theory.Element, position clingo.Position, operand bool) (*instance, error) {
	key := instanceKey{element.Key(), operand}
	if found, ok := p.byKey[key]; ok {
		return found, nil
	}
	shape := p.shapeOf(element)
	compiled, err := p.automata.Alternating(shape.Formula)
	if err != nil {
		return nil, diagnostic.Errorf(position, "%v", err)
	}
	created := &instance{automaton: compiled, position: position, blocked: shape.Formula != element.Formula, clocked: operand || len(shape.windows) > 0}
	for _, atom := range element.Atoms {
		created.tracks = append(created.tracks, p.trace.track(atom))
	}
	for _, window := range shape.windows {
		track, err := p.windowTrack(theory.Element{Formula: window, Atoms: element.Atoms}, position)
		if err != nil {
			return nil, err
		}
		created.tracks = append(created.tracks, track)
	}
	for _, period := range shape.Periods {
		created.tracks = append(created.tracks, p.trace.multiples(period))
	}
	p.byKey[key], p.instances = created, append(p.instances, created)
	return created, nil
}

// anchor makes l true exactly if the instance's formula holds at a time point.
func (in *instance) anchor(s *setup, time int, l literal) {
	if missing := time + 1 - len(in.anchors); missing > 0 {
		in.anchors = append(in.anchors, make([]literal, missing)...)
	}
	if in.anchors[time] != 0 {
		s.Equate(in.anchors[time], l)
		return
	}
	in.anchors[time], in.untied = l, append(in.untied, time)
}

// settle ties a claim's theory atom to its anchors, and reports whether that is
// done. A claim beyond the horizon is false for now and must wait.
func (c claim) settle(s *setup) bool {
	holds := s.SolverLiteral(c.Literal)
	if c.Time < 0 {
		s.Add(-holds)
		return true
	}
	conditions := make([][]literal, len(c.Elements))
	for i, element := range c.Elements {
		for _, condition := range element.Condition {
			conditions[i] = append(conditions[i], s.SolverLiteral(condition))
		}
	}
	if c.Time > s.Horizon {
		s.Add(-s.Current, -holds)
		return false
	}
	unconditional := !slices.ContainsFunc(conditions, func(condition []literal) bool { return len(condition) > 0 })
	if unconditional && (len(c.Elements) == 1 || holds == cnf.True) {
		for _, in := range c.instances {
			in.anchor(s, c.Time, holds)
		}
		return true
	}
	elements := make([]literal, len(c.Elements))
	for i, in := range c.instances {
		formula := s.Fresh()
		in.anchor(s, c.Time, formula)
		elements[i] = -s.And(append(conditions[i], -formula)...)
	}
	s.Equate(holds, s.And(elements...))
	return true
}
