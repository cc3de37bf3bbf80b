package automaton

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/delingo/delingo/internal/logic/formula"
)

// expansion spells a circuit's transitions out, for the states that can be reached.
type expansion struct {
	normalForms
	store  *formula.Store
	budget Budget
	result Explicit
}

func newExpansion(ctx context.Context, store *formula.Store, a *Alternating, budget Budget) *expansion {
	e := &expansion{normalForms: normalForms{ctx: ctx, circuit: a, known: map[Wire][]cube{}, room: budget.Nodes}, store: store, budget: budget}
	if a.LooksBack() {
		e.err = ErrPast
	}
	e.result.States = []State{{Formulas: []formula.ID{a.Initial}}}
	return e
}

// fill gives each state its transitions, which may add states.
func (e *expansion) fill(transitions func(state int) []Transition) (*Explicit, error) {
	for state, count := 0, 0; state < len(e.result.States) && e.err == nil; state++ {
		found := transitions(state)
		e.result.States[state].Transitions = found
		if count += len(found); count > maxTransitions {
			e.err = errTransitions
		}
		e.err = cmp.Or(e.err, e.budget.Admits(len(e.result.States)), e.ctx.Err())
	}
	if e.err != nil {
		return nil, e.err
	}
	return &e.result, nil
}

// split parts a cube into what it asks of this time point and of the next.
func (e *expansion) split(c cube) (now, later cube) {
	for _, wire := range c {
		if e.circuit.Gates[wire.Gate()].Kind == Next {
			later = append(later, wire)
		} else {
			now = append(now, wire)
		}
	}
	return now, later
}

func (e *expansion) guard(atoms cube) (guard []Condition) {
	for _, wire := range atoms {
		guard = append(guard, Condition{e.circuit.Gates[wire.Gate()].Slot, !wire.Negated()})
	}
	slices.SortFunc(guard, func(x, y Condition) int { return x.Slot - y.Slot })
	return guard
}

// owed returns what a Next gate, or its negation, asks of the next time point if there is one.
func (e *expansion) owed(next Wire) (Wire, formula.ID) {
	gate := e.circuit.Gates[next.Gate()]
	if next.Negated() {
		return gate.Inputs[0].Not(), e.store.Negated(gate.State)
	}
	return gate.Inputs[0], gate.State
}

// mayEnd reports whether Next gates are content with there being no next time point.
func mayEnd(later cube) bool {
	return !slices.ContainsFunc(later, func(next Wire) bool { return !next.Negated() })
}

// Expand returns the alternating automaton as the paper writes it: no state is
// final, and guards speak of [Last]. States with the same transition are one.
func Expand(ctx context.Context, store *formula.Store, a *Alternating, budget Budget) (*Explicit, error) {
	e := newExpansion(ctx, store, a, budget)
	var states numbering[Wire]
	states.of(a.Root)
	// Wires past the circuit's stand for Last and for the moves to states.
	last := Output(len(a.Gates))
	moveTo := func(state Wire) Wire { return last + 2 + state }
	formulas := map[Wire]formula.ID{}

	return e.fill(func(state int) (transitions []Transition) {
		var branches []cube
		for _, c := range e.of(states.keys[state]) {
			now, later := e.split(c)
			if len(later) == 0 {
				branches = append(branches, now)
				continue
			}
			if mayEnd(later) {
				branches = append(branches, append(slices.Clone(now), last))
			}
			moves := cube{last.Not()}
			for _, next := range later {
				if wire, f := e.owed(next); wire != True {
					moves, formulas[wire] = append(moves, moveTo(wire)), cmp.Or(formulas[wire], f)
				}
			}
			if branch, ok := meet(now, moves); ok && !slices.Contains(moves, moveTo(False)) {
				branches = append(branches, branch)
			}
		}
		for _, branch := range weakest(branches) {
			atoms, _ := slices.BinarySearch(branch, last)
			transition := Transition{Guard: e.guard(branch[:atoms])}
			for _, wire := range branch[atoms:] {
				if wire.Gate() == last.Gate() {
					transition.Guard = append(transition.Guard, Condition{Last, wire == last})
					continue
				}
				owed := wire - moveTo(0)
				target := states.of(owed)
				if target == len(e.result.States) {
					e.result.States = append(e.result.States, State{Formulas: []formula.ID{formulas[owed]}})
				}
				transition.Targets = append(transition.Targets, target)
			}
			transitions = append(transitions, transition)
		}
		return transitions
	})
}

// Nondeterministic returns an NFA, with final states and without [Last]. A
// state is a set of the alternating automaton's states, and whether the trace may end.
func Nondeterministic(ctx context.Context, store *formula.Store, a *Alternating, budget Budget) (*Explicit, error) {
	e := newExpansion(ctx, store, a, budget)
	var states numbering[string]
	key := func(set cube, final bool) string { return fmt.Sprint(set, final) }
	sets := []cube{{a.Root}}
	states.of(key(sets[Start], false))

	return e.fill(func(state int) (transitions []Transition) {
		for _, c := range e.ofAll(sets[state]) {
			now, later := e.split(c)
			formulas := map[Wire]formula.ID{}
			var set cube
			for _, next := range later {
				if wire, f := e.owed(next); wire != True && !slices.Contains(set, wire) {
					set, formulas[wire] = append(set, wire), f
				}
			}
			slices.Sort(set)
			target := states.of(key(set, mayEnd(later)))
			if target == len(sets) {
				added := State{Final: mayEnd(later), Formulas: []formula.ID{formula.True}}
				for i, wire := range set {
					added.Formulas = append(added.Formulas[:i], formulas[wire])
				}
				sets, e.result.States = append(sets, set), append(e.result.States, added)
			}
			transitions = append(transitions, Transition{e.guard(now), []int{target}})
		}
		return transitions
	})
}
