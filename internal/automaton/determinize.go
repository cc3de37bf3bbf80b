package automaton

import (
	"context"
	"slices"

	"github.com/delingo/delingo/internal/diagram"
)

// obligations turns a circuit into a DFA. A state is what the rest of the trace
// still owes: a BDD over the Next gates at the time point just read. All of them
// are false at the last point, which decides whether the state is final.
type obligations struct {
	circuit  *Alternating
	diagrams *diagram.Store
	// Slots are the variables below start. Start itself stands for "the root
	// holds next", and start+i for the Next gate i.
	start  int
	states numbering[diagram.Ref]
}

func newObligations(a *Alternating, budget Budget) (*obligations, error) {
	if a.LooksBack() {
		return nil, ErrPast
	}
	o := &obligations{circuit: a, diagrams: diagram.NewStore(budget.Nodes)}
	for _, gate := range a.Gates {
		o.start = max(o.start, gate.Slot+1)
	}
	o.states.of(o.diagrams.Variable(o.start))
	return o, nil
}

// LooksBack reports whether the circuit has a Previous gate.
func (a *Alternating) LooksBack() bool {
	return slices.ContainsFunc(a.Gates, func(gate Gate) bool { return gate.Kind == Previous })
}

// step returns the function that takes an obligation over one letter.
func (o *obligations) step(atom func(slot int) diagram.Ref) func(diagram.Ref) diagram.Ref {
	values := map[Wire]diagram.Ref{False: diagram.False}
	var value func(Wire) diagram.Ref
	value = func(wire Wire) diagram.Ref {
		result, ok := values[wire]
		if ok {
			return result
		}
		switch gate := o.circuit.Gates[wire.Gate()]; {
		case wire.Negated():
			result = o.diagrams.Not(value(wire.Not()))
		case gate.Kind == Atom:
			result = atom(gate.Slot)
		case gate.Kind == Next:
			result = o.diagrams.Variable(o.start + wire.Gate())
		default:
			result = diagram.True
			for _, input := range slices.Backward(gate.Inputs) {
				result = o.diagrams.And(result, value(input))
			}
		}
		values[wire] = result
		return result
	}
	return o.diagrams.Substitution(func(variable int) diagram.Ref {
		if variable == o.start {
			return value(o.circuit.Root)
		}
		return value(o.circuit.Gates[variable-o.start].Inputs[0])
	})
}

func (o *obligations) final(state int) bool {
	return o.diagrams.Evaluate(o.states.keys[state], func(int) bool { return false }) == 1
}

// Determinize returns the minimal DFA of the traces at whose first point the
// formula holds. No trace is empty, so [Start] is not final.
func Determinize(ctx context.Context, a *Alternating, budget Budget) (*Deterministic, error) {
	o, err := newObligations(a, budget)
	if err != nil {
		return nil, err
	}
	d := &Deterministic{Diagrams: diagram.NewStore(budget.Nodes)}
	step, split := o.step(o.diagrams.Variable), o.diagrams.Copier(d.Diagrams, o.start, o.states.of)
	for state := 0; state < len(o.states.keys); state++ {
		d.Moves, d.Final = append(d.Moves, split(step(o.states.keys[state]))), append(d.Final, o.final(state))
		if err := budget.check(ctx, len(o.states.keys), o.diagrams); err != nil {
			return nil, err
		}
	}
	return d.Minimize(ctx)
}

// DeterminizeOver is [Determinize] for the traces made of some letters, each of
// which has a value for every slot. Its work does not depend on other letters.
func DeterminizeOver(ctx context.Context, a *Alternating, letters [][]bool, budget Budget) (*Table, error) {
	o, err := newObligations(a, budget)
	if err != nil {
		return nil, err
	}
	steps := make([]func(diagram.Ref) diagram.Ref, len(letters))
	for i, letter := range letters {
		steps[i] = o.step(func(slot int) diagram.Ref {
			if letter[slot] {
				return diagram.True
			}
			return diagram.False
		})
	}
	t := &Table{}
	for state := 0; state < len(o.states.keys); state++ {
		row := make([]int, len(letters))
		for i, step := range steps {
			row[i] = o.states.of(step(o.states.keys[state]))
		}
		t.Moves, t.Final = append(t.Moves, row), append(t.Final, o.final(state))
		if err := budget.check(ctx, len(o.states.keys), o.diagrams); err != nil {
			return nil, err
		}
	}
	return t.minimize(ctx)
}
