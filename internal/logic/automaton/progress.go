package automaton

import (
	"errors"
	"slices"

	"github.com/delingo/delingo/internal/logic/diagram"
)

// progression builds a DFA by formula progression. A state is what the rest of the
// trace still owes: a BDD over the Next gates at the time point just read, so
// propositionally equivalent obligations are one state. All those gates are false
// at the last point, which decides whether the state is final.
//
// If the formula looks back, the BDD also says what the Previous gates will be at
// the next time point. That may depend on the Next gates, as in "previously, eventually a".
type progression struct {
	valuation
	states []diagram.Ref
	// numbers finds a state by its BDD, restricted to feasible.
	numbers  map[diagram.Ref]int
	feasible diagram.Ref
}

func (c *composer) newProgression(wires []Wire) *progression {
	p := &progression{numbers: map[diagram.Ref]int{}, feasible: diagram.True}
	p.valuation = valuation{
		layout: newLayout(c.Alternating, c.cone(wires), c.letters.variables), circuit: c.Alternating,
		diagrams: c.newStore(c.budget.Nodes), known: map[Wire]diagram.Ref{},
		atom: func(gate int) diagram.Ref { return c.letters.atom(p.diagrams, c.Gates[gate].Slot) },
	}
	return p
}

func (c *composer) newStore(budget int) *diagram.Store {
	s := diagram.NewStore(budget)
	s.Watch(func() bool { return c.ctx.Err() != nil })
	return s
}

// initial owes the formula, and has no past.
func (p *progression) initial() diagram.Ref {
	state := diagram.True
	for _, variable := range slices.Backward(p.previous) {
		state = p.diagrams.If(p.diagrams.Variable(variable), diagram.False, state)
	}
	return p.diagrams.And(p.diagrams.Variable(p.start), state)
}

func (p *progression) number(state diagram.Ref) int {
	key := p.diagrams.And(state, p.feasible)
	number, ok := p.numbers[key]
	if !ok {
		number, p.numbers[key], p.states = len(p.states), len(p.states), append(p.states, state)
	}
	return number
}

// rules are what makes a DFA of BDDs.
type rules struct {
	// step takes a state over one letter, whose variables come first in the result.
	step func(diagram.Ref) diagram.Ref
	// simplify forgets the past once nothing is owed.
	simplify func(diagram.Ref) diagram.Ref
	final    func(diagram.Ref) bool
}

func (p *progression) rules(root diagram.Ref) rules {
	s := p.diagrams
	advance := s.Substitution(func(variable int) diagram.Ref {
		switch {
		case variable == p.start:
			return root
		case variable == p.more:
			return diagram.True
		case p.is(Previous, variable):
			return s.Variable(variable)
		}
		return p.of(p.input(variable))
	})
	holdsAtTheEnd := func(owed diagram.Ref) bool { return s.Evaluate(owed, func(int) bool { return false }) == 1 }
	if p.previous == nil {
		return rules{advance, func(state diagram.Ref) diagram.Ref { return state }, holdsAtTheEnd}
	}
	// No cycle of the circuit goes both ways, so the Previous gates have just one value for forget to find.
	memory, forget := p.neighbours(p.previous), s.Projection(func(variable int) bool { return p.is(Previous, variable) })
	shift := s.Substitution(func(variable int) diagram.Ref {
		if variable > p.start {
			variable &^= 1
		}
		return s.Variable(variable)
	})
	return rules{
		step: func(state diagram.Ref) diagram.Ref { return shift(forget(s.And(advance(state), memory))) },
		simplify: func(state diagram.Ref) diagram.Ref {
			if forget(state) == diagram.True {
				return diagram.True
			}
			return state
		},
		final: func(state diagram.Ref) bool { return holdsAtTheEnd(forget(state)) },
	}
}

// progress returns the minimal DFA of a conjunction, or of its negation, without taking it apart.
func (c *composer) progress(wires []Wire, negated bool) (*Deterministic, error) {
	p := c.newProgression(wires)
	d, err := c.explore(p, wires, negated)
	if errors.Is(err, errMerge) {
		again := c.newProgression(wires)
		again.feasible = p.diagrams.Relabeler(again.diagrams, func(value int) int { return value })(p.feasible)
		d, err = c.explore(again, wires, negated)
	}
	if err != nil {
		return nil, err
	}
	return d.minimizeExplored(c.ctx)
}

// errMerge asks to begin again, now that it is known which states are the same.
var errMerge = errors.New("the feasible values merge states")

func (c *composer) explore(p *progression, wires []Wire, negated bool) (*Deterministic, error) {
	root := p.ofAll(wires)
	if negated {
		root = p.diagrams.Not(root)
	}
	r := p.rules(root)
	p.number(p.initial())
	d := &Deterministic{Diagrams: diagram.NewStore(c.budget.Nodes)}
	split := p.diagrams.Copier(d.Diagrams, p.start, func(state diagram.Ref) int { return p.number(r.simplify(state)) })
	search := newFeasibleSearch(c, p)
	for state := 0; state < len(p.states); state++ {
		d.Moves, d.Final = append(d.Moves, split(r.step(p.states[state]))), append(d.Final, r.final(p.states[state]))
		if search.merges() {
			return nil, errMerge
		}
		if err := c.budget.check(c.ctx, len(p.states), p.diagrams); err != nil {
			return nil, err
		}
	}
	return d, nil
}
