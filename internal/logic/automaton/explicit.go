package automaton

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/delingo/delingo/internal/logic/diagram"
	"github.com/delingo/delingo/internal/logic/formula"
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
	Formulas []formula.ID
	Final    bool
	// Transitions is empty in a DFA that keeps them as diagrams; [Explicit.From] has them always.
	Transitions []Transition
}

// Explicit is an automaton whose transitions can be spelled out, as the paper's
// facts have them. It serves alternating, nondeterministic and deterministic
// automata alike, and begins in [Start].
type Explicit struct {
	States []State
	// DFA, if not nil, has a transition for each path through its diagrams.
	// So every letter meets exactly one guard of each state.
	DFA *Deterministic
	// Letters, if not nil, has the only letters that are read. Each state's transition i is for letter i.
	Letters [][]bool
}

// From yields a state's transitions. Their slices are valid until the next one.
func (e *Explicit) From(state int) iter.Seq[Transition] {
	if e.DFA == nil {
		return slices.Values(e.States[state].Transitions)
	}
	return func(yield func(Transition) bool) {
		diagrams, targets := e.DFA.Diagrams, []int{0}
		var guard []Condition
		var walk func(at diagram.Ref, depth int) bool
		walk = func(at diagram.Ref, depth int) bool {
			if target, isLeaf := diagrams.Value(at); isLeaf {
				targets[0] = target
				return yield(Transition{guard[:depth], targets})
			}
			slot, low, high := diagrams.Branches(at)
			if guard = append(guard[:depth], Condition{slot, false}); !walk(low, depth+1) {
				return false
			}
			guard[depth].Holds = true
			return walk(high, depth+1)
		}
		walk(e.DFA.Moves[state], 0)
	}
}

// Transitions returns the number of transitions, which can be past any integer.
func (e *Explicit) Transitions() (count float64) {
	if e.DFA != nil {
		return e.DFA.Diagrams.Paths(e.DFA.Moves)
	}
	for _, state := range e.States {
		count += float64(len(state.Transitions))
	}
	return count
}

// maxTransitions bounds what is spelled out. Each one is grounded at every time point,
// so no solver copes with more.
const maxTransitions = 1_000_000

// ErrTooWide is in the error of an automaton past a limit on transitions, which no budget moves.
var ErrTooWide = errors.New("the automaton is too large to spell out")

var errTransitions = fmt.Errorf("%w: it has more than %d transitions", ErrTooWide, maxTransitions)

// CheckWidth returns an error if there are too many transitions to spell out.
func (e *Explicit) CheckWidth() error {
	if e.Transitions() > maxTransitions {
		return errTransitions
	}
	return nil
}

// Explicit returns the DFA with its transitions left in the diagrams.
func (d *Deterministic) Explicit() *Explicit {
	e := &Explicit{States: make([]State, d.States()), DFA: d}
	for state, final := range d.Final {
		e.States[state].Final = final
	}
	return e
}

// Explicit returns the DFA with a transition for each state and each of the letters that it was built for.
func (t *Table) Explicit(letters [][]bool) *Explicit {
	e, guards := &Explicit{States: make([]State, t.States()), Letters: letters}, make([][]Condition, len(letters))
	for i, letter := range letters {
		for slot, holds := range letter {
			guards[i] = append(guards[i], Condition{slot, holds})
		}
	}
	for state, row := range t.Moves {
		e.States[state].Final = t.Final[state]
		for i, guard := range guards {
			e.States[state].Transitions = append(e.States[state].Transitions, Transition{guard, row[i : i+1]})
		}
	}
	return e
}
