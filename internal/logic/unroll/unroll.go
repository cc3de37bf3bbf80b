package unroll

import (
	"errors"

	"github.com/delingo/delingo/internal/logic/automaton"
)

// Literal is a literal of the consumer's. It is never 0, and negated by its sign.
type Literal interface{ ~int32 }

// A Target makes the literals of an unrolling.
type Target[L Literal] interface {
	// Atom returns the literal of a slot at a time point.
	Atom(slot, time int) L
	// And returns a literal that is true exactly if all inputs are. It may reorder them.
	And(inputs ...L) L
	False() L
	// AfterHorizon returns the literal of a Next gate that reads past the last time point.
	AfterHorizon(cell Cell) L
}

// Cell is a gate at a time point.
type Cell struct{ Gate, Time int32 }

// ErrTooLarge refuses an unrolling past its limit.
var ErrTooLarge = errors.New("the unrolling has too many cells")

// pageSize time points of a gate are stored together, as neighbours are looked up together.
const pageSize = 16

// Unrolling gives literals to the cells that have been asked for, and to those that they depend on.
type Unrolling[L Literal] struct {
	// ShortCircuit asks for a gate's inputs one by one, and stops at one that is False. That pays if atoms are costly.
	ShortCircuit bool

	automaton      *automaton.Alternating
	pages          map[Cell]*[pageSize]L
	size, maxCells int
}

// New returns an unrolling of at most so many cells.
func New[L Literal](a *automaton.Alternating, maxCells int) *Unrolling[L] {
	return &Unrolling[L]{automaton: a, pages: map[Cell]*[pageSize]L{}, maxCells: maxCells}
}

// Known returns the literal of a cell, or 0 if it has none yet.
func (u *Unrolling[L]) Known(at Cell) L {
	if page := u.pages[Cell{at.Gate, at.Time / pageSize}]; page != nil {
		return page[at.Time%pageSize]
	}
	return 0
}

func (u *Unrolling[L]) store(at Cell, l L) {
	key := Cell{at.Gate, at.Time / pageSize}
	if u.pages[key] == nil {
		u.pages[key] = new([pageSize]L)
	}
	u.pages[key][at.Time%pageSize] = l
	u.size++
}

// Literal returns the literal of a wire at a time point. It keeps its own stack,
// as dependencies run the length of the trace.
func (u *Unrolling[L]) Literal(target Target[L], horizon int, wire automaton.Wire, time int) (L, error) {
	wanted := Cell{int32(wire.Gate()), int32(time)}
	var inputs []L
	for stack := []Cell{wanted}; len(stack) > 0; {
		if u.size+len(stack) > u.maxCells {
			return 0, ErrTooLarge
		}
		height, at := len(stack), stack[len(stack)-1]
		if u.Known(at) != 0 {
			stack = stack[:height-1]
			continue
		}
		gate := &u.automaton.Gates[at.Gate]
		inputs = inputs[:0]
		if read := int(at.Time) + gate.Shift(); 0 <= read && read <= horizon {
			for _, input := range gate.Inputs {
				source := Cell{int32(input.Gate()), int32(read)}
				if l := u.Known(source); l != 0 {
					inputs = append(inputs, signed(l, input))
				} else {
					stack = append(stack, source)
				}
				if u.ShortCircuit && (len(stack) > height || inputs[len(inputs)-1] == target.False()) {
					break
				}
			}
		}
		if len(stack) == height {
			u.store(at, define(target, gate, at, inputs))
		}
	}
	return signed(u.Known(wanted), wire), nil
}

func signed[L Literal](l L, wire automaton.Wire) L {
	if wire.Negated() {
		return -l
	}
	return l
}

func define[L Literal](target Target[L], gate *automaton.Gate, at Cell, inputs []L) L {
	switch {
	case gate.Kind == automaton.Atom:
		return target.Atom(gate.Slot, int(at.Time))
	case len(inputs) > 0:
		return target.And(inputs...)
	case gate.Kind == automaton.Next:
		return target.AfterHorizon(at)
	}
	return target.False()
}
