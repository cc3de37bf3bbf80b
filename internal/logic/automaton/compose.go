package automaton

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/delingo/delingo/internal/logic/diagram"
)

// composer builds a minimal DFA for each part of a conjunction or disjunction,
// and combines them. Minimising at every step keeps the products small.
type composer struct {
	*structure
	ctx     context.Context
	letters alphabet
	budget  Budget
	built   map[Wire]outcome
	// readers counts the junctions that read each gate. Only what several read is kept in built.
	readers []int
}

type outcome struct {
	dfa *Deterministic
	err error
}

func compose(ctx context.Context, a *Alternating, letters alphabet, budget Budget) (*Deterministic, error) {
	a = distribute(analyze(a))
	c := &composer{analyze(a), ctx, letters, budget, map[Wire]outcome{}, make([]int, len(a.Gates))}
	for gate := range a.Gates {
		for i := 0; c.splits(gate) && i < len(a.Gates[gate].Inputs); i++ {
			c.readers[a.Gates[gate].Inputs[i].Gate()]++
		}
	}
	return c.build(a.Root)
}

func (c *composer) build(wire Wire) (*Deterministic, error) {
	o, ok := c.built[wire]
	if ok {
		return o.dfa, o.err
	}
	if gate := wire.Gate(); c.splits(gate) {
		o.dfa, o.err = c.junction(c.Gates[gate].Inputs, wire.Negated())
	} else {
		o.dfa, o.err = c.progress([]Wire{wire}, false)
	}
	if c.readers[wire.Gate()] > 1 {
		c.built[wire] = o
	}
	return o.dfa, o.err
}

// A part is a DFA, with the slots that it may read.
type part struct {
	*Deterministic
	slots []int
}

// junction returns the DFA of a conjunction, or of its negation: the disjunction of the negated inputs.
func (c *composer) junction(inputs []Wire, negated bool) (*Deterministic, error) {
	groups := c.groups(inputs)
	cones := map[Wire][]int{}
	for _, group := range groups {
		cones[group[0]] = c.cone(group)
	}
	slices.SortStableFunc(groups, func(x, y []Wire) int { return len(cones[x[0]]) - len(cones[y[0]]) })

	// One part that decides the whole makes up for any that are too large.
	var parts []part
	var failure error
	for _, group := range groups {
		d, err := c.buildGroup(group, negated)
		switch {
		case errors.Is(err, ErrBudget):
			failure = cmp.Or(failure, err)
		case err != nil || d.decides(negated):
			return d, err
		default:
			parts = append(parts, part{d, c.slots(cones[group[0]])})
		}
	}
	d, err := c.combine(parts, negated)
	if err == nil && failure != nil && (d == nil || !d.decides(negated)) {
		return nil, failure
	}
	return d, err
}

func (c *composer) buildGroup(group []Wire, negated bool) (*Deterministic, error) {
	switch {
	case len(group) > 1:
		return c.progress(group, negated)
	case negated:
		return c.build(group[0].Not())
	}
	return c.build(group[0])
}

func (c *composer) slots(cone []int) (slots []int) {
	for _, gate := range cone {
		if c.Gates[gate].Kind == Atom {
			slots = append(slots, c.Gates[gate].Slot)
		}
	}
	return slots
}

// combine multiplies first the parts that share atoms. Their product can be smaller
// than they are, whereas that of independent parts has nearly all pairs of states.
func (c *composer) combine(parts []part, disjunction bool) (*Deterministic, error) {
	var products, postponed []*Deterministic
	var failure error
	for _, connected := range connectedParts(parts) {
		d, err := c.smallestFirst(slices.Clone(connected), disjunction)
		switch {
		case errors.Is(err, ErrBudget) && failure == nil:
			postponed, failure = connected, err
		case err != nil || d.decides(disjunction):
			return d, err
		default:
			products = append(products, d)
		}
	}
	if products == nil {
		return nil, failure
	}
	// The other parts may still cut a large product down, as by bounding the trace's length.
	d, err := c.smallestFirst(products, disjunction)
	for i := 0; i < len(postponed) && err == nil && !d.decides(disjunction); i++ {
		d, err = c.product(d, postponed[i], disjunction)
	}
	return d, err
}

// connectedParts groups the parts that share slots, directly or through other parts.
func connectedParts(parts []part) (groups [][]*Deterministic) {
	users := map[int][]int{}
	for i, p := range parts {
		for _, slot := range p.slots {
			users[slot] = append(users[slot], i)
		}
	}
	taken := make([]bool, len(parts))
	for first := range parts {
		var group []*Deterministic
		for pending := []int{first}; len(pending) > 0; pending = pending[1:] {
			if i := pending[0]; !taken[i] {
				taken[i], group = true, append(group, parts[i].Deterministic)
				for _, slot := range parts[i].slots {
					pending = append(pending, users[slot]...)
					delete(users, slot)
				}
			}
		}
		if group != nil {
			groups = append(groups, group)
		}
	}
	return groups
}

// smallestFirst replaces the two smallest automata by their product until one is left.
func (c *composer) smallestFirst(all []*Deterministic, disjunction bool) (*Deterministic, error) {
	bySize := func(x, y *Deterministic) int { return x.Diagrams.Nodes() - y.Diagrams.Nodes() }
	slices.SortStableFunc(all, bySize)
	for len(all) > 1 {
		d, err := c.product(all[0], all[1], disjunction)
		if err != nil || d.decides(disjunction) {
			return d, err
		}
		place, _ := slices.BinarySearchFunc(all[2:], d, bySize)
		all[0] = nil
		copy(all[1:], all[2:place+2])
		all[place+1], all = d, all[1:]
	}
	return all[0], nil
}

// product returns the minimal DFA of the intersection, or the union, of two languages.
func (c *composer) product(x, y *Deterministic, union bool) (*Deterministic, error) {
	// Start is a state of its own, since it is not final whatever the operands' are.
	d := &Deterministic{Diagrams: diagram.NewStore(c.budget.Nodes), Final: []bool{false}}
	moves := [][2]diagram.Ref{{x.Moves[Start], y.Moves[Start]}}
	add := func(f, g diagram.Ref, final bool) int {
		moves, d.Final = append(moves, [2]diagram.Ref{f, g}), append(d.Final, final)
		return len(moves) - 1
	}
	d.Diagrams.Watch(func() bool { return c.budget.check(c.ctx, len(moves), d.Diagrams) != nil })
	defer d.Diagrams.Watch(nil)
	left, right := x.operand(union), y.operand(union)
	multiply := d.Diagrams.Product(left, right,
		func(p, q int) int {
			return add(x.Moves[p], y.Moves[q], x.Final[p] && y.Final[q] || union && (x.Final[p] || y.Final[q]))
		},
		func() int { return add(left.Absorbing, right.Absorbing, union) })
	for state := 0; state < len(moves); state++ {
		d.Moves = append(d.Moves, multiply(moves[state][0], moves[state][1]))
		if err := c.budget.check(c.ctx, len(moves), d.Diagrams); err != nil {
			return nil, err
		}
	}
	return d.minimizeExplored(c.ctx)
}

func (d *Deterministic) operand(union bool) diagram.Operand {
	if sink, ok := d.Sink(union); ok {
		return diagram.Operand{Store: d.Diagrams, Absorbing: d.Moves[sink]}
	}
	return diagram.Operand{Store: d.Diagrams, Absorbing: diagram.None}
}

// decides reports whether a minimal DFA accepts every trace, or rejects every trace.
func (d *Deterministic) decides(accepting bool) bool {
	next, always := d.Diagrams.Value(d.Moves[Start])
	return always && d.isSink(next, accepting)
}
