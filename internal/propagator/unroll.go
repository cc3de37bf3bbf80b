package propagator

import (
	"fmt"

	"github.com/delingo/delingo/internal/automaton"
)

// maxCells bounds gates times time points for one instance. It is about a
// gigabyte of clauses, and a thousand times the paper's largest case.
const maxCells = 5_000_000

var errTooManyCells = fmt.Errorf("the formula's automaton needs more than %d gates over this horizon", maxCells)

type cell struct{ gate, time int32 }

// pageSize time points of a gate are stored together, as neighbours are looked up together.
const pageSize = 16

// cellLiterals maps cells to literals, or to 0.
type cellLiterals struct {
	pages map[cell]*[pageSize]literal
	size  int
}

func (c *cellLiterals) get(at cell) literal {
	if page := c.pages[cell{at.gate, at.time / pageSize}]; page != nil {
		return page[at.time%pageSize]
	}
	return 0
}

func (c *cellLiterals) add(at cell, l literal) {
	key := cell{at.gate, at.time / pageSize}
	if c.pages[key] == nil {
		c.pages[key] = new([pageSize]literal)
	}
	c.pages[key][at.time%pageSize] = l
	c.size++
}

// unrolling gives solver literals to the cells that some anchor depends on.
type unrolling struct {
	automaton *automaton.Alternating
	literals  cellLiterals
	// open has the Next cells of the last time point, whose literals are not defined yet.
	open []cell
}

// surroundings is what an unrolling needs from the solver.
type surroundings struct {
	*cnf
	horizon int
	// step is true while the horizon is as it is now.
	step literal
	atom func(slot, time int) literal
}

func newUnrolling(a *automaton.Alternating) *unrolling {
	return &unrolling{automaton: a, literals: cellLiterals{pages: map[cell]*[pageSize]literal{}}}
}

// resume deals with the cells that were open at the previous step.
func (u *unrolling) resume(s surroundings) error {
	wereOpen := u.open
	u.open = nil
	for _, at := range wereOpen {
		if int(at.time) == s.horizon {
			u.leaveOpen(s, at, u.literals.get(at))
			continue
		}
		next, err := u.literal(s, u.automaton.Gates[at.gate].Inputs[0], int(at.time)+1)
		if err != nil {
			return err
		}
		s.equate(u.literals.get(at), next)
	}
	return nil
}

func (u *unrolling) leaveOpen(s surroundings, at cell, l literal) {
	s.add(-s.step, -l)
	u.open = append(u.open, at)
}

// literal returns the literal of a wire at a time point. It keeps its own stack,
// as dependencies run the length of the trace.
func (u *unrolling) literal(s surroundings, wire automaton.Wire, time int) (literal, error) {
	wanted := cell{int32(wire.Gate()), int32(time)}
	var inputs []literal
	for stack := []cell{wanted}; len(stack) > 0; {
		if u.literals.size+len(stack) > maxCells {
			return 0, errTooManyCells
		}
		height, at := len(stack), stack[len(stack)-1]
		if u.literals.get(at) != 0 {
			stack = stack[:height-1]
			continue
		}
		gate := &u.automaton.Gates[at.gate]
		inputs = inputs[:0]
		if read := int(at.time) + gate.Kind.Shift(); 0 <= read && read <= s.horizon {
			for _, input := range gate.Inputs {
				source := cell{int32(input.Gate()), int32(read)}
				if l := u.literals.get(source); l != 0 {
					inputs = append(inputs, negateIf(l, input.Negated()))
				} else {
					stack = append(stack, source)
				}
			}
		}
		if len(stack) == height {
			u.literals.add(at, u.define(s, at, inputs))
		}
	}
	return negateIf(u.literals.get(wanted), wire.Negated()), nil
}

func (u *unrolling) define(s surroundings, at cell, inputs []literal) literal {
	switch gate := &u.automaton.Gates[at.gate]; {
	case gate.Kind == automaton.Atom:
		return s.atom(gate.Slot, int(at.time))
	case len(inputs) > 0:
		return s.and(inputs...)
	case gate.Kind == automaton.Next && s.step != alwaysTrue:
		l := s.fresh()
		u.leaveOpen(s, at, l)
		return l
	}
	return alwaysFalse
}
