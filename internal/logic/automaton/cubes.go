package automaton

import (
	"cmp"
	"context"
	"fmt"
	"slices"
)

// maxBranches bounds the transitions of one state, whose comparison with each other is quadratic.
const maxBranches = 10_000

var errBranches = fmt.Errorf("%w: it has more than %d transitions from one state", ErrTooWide, maxBranches)

// A cube is a conjunction of Atom and Next gates, or their negations, in order.
type cube []Wire

// meet returns the conjunction of two cubes, unless it is contradictory.
func meet(x, y cube) (cube, bool) {
	both := slices.Concat(x, y)
	slices.Sort(both)
	both = slices.Compact(both)
	for i := 1; i < len(both); i++ {
		if both[i] == both[i-1].Not() {
			return nil, false
		}
	}
	return both, true
}

func (c cube) includes(part cube) bool {
	for _, wire := range c {
		if len(part) > 0 && part[0] == wire {
			part = part[1:]
		}
	}
	return len(part) == 0
}

// weakest drops from a disjunction each cube that asks more than another one.
func weakest(cubes []cube) (kept []cube) {
	slices.SortFunc(cubes, func(x, y cube) int { return cmp.Or(len(x)-len(y), slices.Compare(x, y)) })
	// A bit for each wire rules most pairs out at once.
	var masks []uint64
	for _, c := range cubes {
		var mask uint64
		for _, wire := range c {
			mask |= 1 << (wire % 64)
		}
		redundant := false
		for i := 0; i < len(kept) && !redundant; i++ {
			redundant = masks[i]&^mask == 0 && c.includes(kept[i])
		}
		if !redundant {
			kept, masks = append(kept, c), append(masks, mask)
		}
	}
	return kept
}

// normalForms puts wires into disjunctive normal form. After an error its results mean nothing.
type normalForms struct {
	ctx     context.Context
	circuit *Alternating
	known   map[Wire][]cube
	// room is how many more wires the remembered cubes may have.
	room int
	err  error
}

func (n *normalForms) of(wire Wire) []cube {
	cubes, ok := n.known[wire]
	if ok || n.err != nil {
		return cubes
	}
	switch gate := n.circuit.Gates[wire.Gate()]; {
	case wire == False:
	case wire == True:
		cubes = []cube{nil}
	case gate.Kind != And:
		cubes = []cube{{wire}}
	case wire.Negated():
		for _, input := range gate.Inputs {
			cubes = n.bounded(append(cubes, n.of(input.Not())...))
		}
		cubes = weakest(cubes)
	default:
		cubes = n.ofAll(gate.Inputs)
	}
	for _, c := range cubes {
		n.room -= len(c)
	}
	if n.room < 0 {
		n.err = cmp.Or(n.err, fmt.Errorf("%w of memory", ErrBudget))
	}
	n.known[wire] = cubes
	return cubes
}

// ofAll returns the normal form of a conjunction.
func (n *normalForms) ofAll(wires []Wire) []cube {
	cubes := []cube{nil}
	for _, wire := range wires {
		var product []cube
		for _, x := range n.of(wire) {
			for _, y := range cubes {
				if both, ok := meet(x, y); ok {
					product = append(product, both)
				}
			}
			if product = n.bounded(product); n.err != nil {
				return nil
			}
		}
		cubes = weakest(product)
	}
	return cubes
}

func (n *normalForms) bounded(cubes []cube) []cube {
	if len(cubes) > maxBranches {
		n.err = cmp.Or(n.err, errBranches)
	}
	if n.err = cmp.Or(n.err, n.ctx.Err()); n.err != nil {
		return nil
	}
	return cubes
}
