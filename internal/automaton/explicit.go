package automaton

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/delingo/delingo/internal/diagram"
	"github.com/delingo/delingo/internal/formula"
)

// Last is the slot of the proposition that holds at the last time point only.
const Last = -1

// Condition asks for one slot's value.
type Condition struct {
	Slot  int
	Holds bool
}

// Transition can be taken if the letter meets all of Guard. All Targets must
// then accept the rest of the trace.
type Transition struct {
	Guard   []Condition
	Targets []int
}

// State accepts a trace if one of its transitions does, and the empty rest of a trace if it is Final.
type State struct {
	// Formulas, if known, is the conjunction that the state stands for.
	Formulas    []formula.ID
	Final       bool
	Transitions []Transition
}

// Explicit is an automaton with every transition spelled out, as the paper's
// facts have it. It serves alternating, nondeterministic and deterministic
// automata alike, and begins in [Start].
type Explicit struct{ States []State }

// Transitions returns the number of transitions.
func (e *Explicit) Transitions() (count int) {
	for _, state := range e.States {
		count += len(state.Transitions)
	}
	return count
}

// maxTransitions bounds an [Explicit]. Each one is grounded at every time point,
// so no solver copes with more.
const maxTransitions = 1_000_000

// ErrTooWide is in the error of an automaton past a limit on transitions, which no budget moves.
var ErrTooWide = errors.New("the automaton is too large to spell out")

var errTransitions = fmt.Errorf("%w: it has more than %d transitions", ErrTooWide, maxTransitions)

// Explicit returns the DFA with a transition for each path through its
// diagrams, so that every letter meets exactly one guard of each state.
func (d *Deterministic) Explicit(ctx context.Context) (*Explicit, error) {
	e, count := &Explicit{States: make([]State, d.States())}, 0
	var walk func(state *State, at diagram.Ref, guard []Condition)
	walk = func(state *State, at diagram.Ref, guard []Condition) {
		if target, isLeaf := d.Diagrams.Value(at); isLeaf {
			state.Transitions = append(state.Transitions, Transition{slices.Clone(guard), []int{target}})
			count++
		} else if count <= maxTransitions {
			slot, low, high := d.Diagrams.Branches(at)
			walk(state, low, append(guard, Condition{slot, false}))
			walk(state, high, append(guard, Condition{slot, true}))
		}
	}
	for i := range e.States {
		e.States[i].Final = d.Final[i]
		walk(&e.States[i], d.Moves[i], nil)
	}
	if count > maxTransitions {
		return nil, errTransitions
	}
	return e, ctx.Err()
}
