package automaton

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/delingo/delingo/internal/logic/diagram"
)

// Budget bounds a construction that can be exponential.
type Budget struct {
	// States counts the states of each automaton on the way, before minimisation.
	States int
	// Nodes counts decision-diagram nodes and operations for each of those automata, at some 20 bytes each.
	Nodes int
}

var (
	// ErrBudget is in the error of a construction that outgrew its [Budget].
	ErrBudget = errors.New("the automaton outgrew its budget")
	// ErrPast refuses a formula that looks back, where an automaton's states are formulas about the future.
	ErrPast = errors.New("the formula looks into the past")
)

// Admits returns an error if there are too many states.
func (b Budget) Admits(states int) error {
	if states > b.States {
		return fmt.Errorf("%w of %d states", ErrBudget, b.States)
	}
	return nil
}

func (b Budget) check(ctx context.Context, states int, diagrams *diagram.Store) error {
	err := cmp.Or(ctx.Err(), b.Admits(states))
	if err == nil && diagrams.Err() != nil {
		return fmt.Errorf("%w of %d decision-diagram nodes", ErrBudget, b.Nodes)
	}
	return err
}

// Start is the initial state of every automaton with numbered states.
const Start = 0

// Deterministic is a complete DFA whose letters give a value to each slot. It
// accepts a trace if it is in a final state after the last letter. It is
// immutable, and safe for concurrent use.
type Deterministic struct {
	// Moves has a diagram in Diagrams for each state. Its variables are slots and its leaves states.
	Diagrams *diagram.Store
	Moves    []diagram.Ref
	Final    []bool
}

// States returns the number of states.
func (d *Deterministic) States() int { return len(d.Final) }

// Next returns the state that a letter leads to.
func (d *Deterministic) Next(state int, letter func(slot int) bool) int {
	return d.Diagrams.Evaluate(d.Moves[state], letter)
}

// Sink returns the state that no letter leaves and that accepts, or rejects. A minimal DFA has at most one of each.
func (d *Deterministic) Sink(accepting bool) (state int, ok bool) {
	for state := range d.Moves {
		if d.isSink(state, accepting) {
			return state, true
		}
	}
	return 0, false
}

func (d *Deterministic) isSink(state int, accepting bool) bool {
	next, always := d.Diagrams.Value(d.Moves[state])
	return always && next == state && d.Final[state] == accepting
}

// Table is a complete DFA over a list of letters. It is immutable.
type Table struct {
	// Moves is indexed by state, then by a letter's place in the list.
	Moves [][]int
	Final []bool
}

// States returns the number of states.
func (t *Table) States() int { return len(t.Final) }

// Next returns the state that a letter, named by its place in the list, leads to.
func (t *Table) Next(state, letter int) int { return t.Moves[state][letter] }

// numbering hands out numbers in the order in which it first sees keys.
type numbering[K comparable] struct {
	keys    []K
	numbers map[K]int
}

func (n *numbering[K]) of(key K) int {
	number, ok := n.numbers[key]
	if !ok {
		if n.numbers == nil {
			n.numbers = map[K]int{}
		}
		number = len(n.keys)
		n.numbers[key] = number
		n.keys = append(n.keys, key)
	}
	return number
}
