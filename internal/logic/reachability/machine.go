package reachability

import (
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/diagram"
)

// machine takes a set of prefixes one time point further.
//
// Each cell has two variables. The current one is its value at the point being
// read. The carried one is a Previous gate's value at the point after that, or an
// atom's value at one point of interest. A state is a BDD over the current
// variables of Next gates and the carried ones of all else.
type machine struct {
	*diagram.Store
	kinds     []automaton.Kind
	atomCells []int
	// inputs has the function that each cell of a Next or Previous gate reads.
	inputs []diagram.Ref
	// start is the state of the empty prefix, and memory ties Previous gates to their inputs.
	start, memory diagram.Ref
	// due has what the pieces of each time require.
	due map[int]duty
	// shortest is the first horizon that has the times of all but weak pieces, and settled that of all.
	shortest, settled int

	shift, forget, finish func(diagram.Ref) diagram.Ref
	booked                int
}

// duty is what must hold at a time point, and what from then on.
type duty struct{ once, always diagram.Ref }

func current(cell int) int { return 2 * cell }

func carried(cell int) int { return 2*cell + 1 }

// newMachine returns nil if the group is too large. A machine gets half of the
// budget that is left, so that a hard group leaves some for the others.
func (a *Analyzer) newMachine(g group) *machine {
	var circuits []*circuit
	instances := map[string]int{}
	for _, p := range g.pieces {
		if _, known := instances[p.instance()]; known {
			continue
		}
		if !a.afford(0) {
			return nil
		}
		c := &circuit{Alternating: a.automaton(p.formula), atoms: map[int]int{}}
		if c.Alternating == nil || !a.afford(gateCost*len(c.Gates)) {
			return nil
		}
		for i, slot := range p.slots {
			c.atoms[slot] = p.atoms[i]
		}
		instances[p.instance()], circuits = len(circuits), append(circuits, c)
	}
	m := &machine{Store: diagram.NewStore((a.budget - a.spent) / 2), due: map[int]duty{}, booked: -machineCost}
	m.kinds, m.atomCells = arrange(circuits, len(g.atoms))
	m.inputs = make([]diagram.Ref, len(m.kinds))
	roots := make([]diagram.Ref, len(circuits))
	for i, c := range circuits {
		roots[i] = m.translate(c)
	}
	due := map[bool]map[int][]diagram.Ref{false: {}, true: {}}
	for _, p := range g.pieces {
		due[p.always][p.time] = append(due[p.always][p.time], roots[instances[p.instance()]])
		if m.settled = max(m.settled, p.time); !p.weak {
			m.shortest = max(m.shortest, p.time)
		}
	}
	for _, p := range g.pieces {
		if _, done := m.due[p.time]; !done {
			m.due[p.time] = duty{m.all(due[false][p.time]), m.all(due[true][p.time])}
		}
	}
	m.connect()
	return m
}

// translate fills in the inputs of a circuit's cells, and returns its root.
func (m *machine) translate(c *circuit) diagram.Ref {
	values := make([]diagram.Ref, len(c.Gates))
	value := func(wire automaton.Wire) diagram.Ref {
		if wire.Negated() {
			return m.Not(values[wire.Gate()])
		}
		return values[wire.Gate()]
	}
	for i, gate := range c.Gates {
		if gate.Kind == automaton.And {
			inputs := make([]diagram.Ref, len(gate.Inputs))
			for j, input := range gate.Inputs {
				inputs[j] = value(input)
			}
			values[i] = m.all(inputs)
		} else if gate.Kind != automaton.Constant {
			values[i] = m.Variable(current(c.cells[i]))
		}
	}
	for i, gate := range c.Gates {
		if gate.Kind.Shift() != 0 {
			m.inputs[c.cells[i]] = value(gate.Inputs[0])
		}
	}
	return value(c.Root)
}

func (m *machine) connect() {
	var start, memory []diagram.Ref
	for cell, kind := range m.kinds {
		if kind == automaton.Previous {
			start, memory = append(start, m.literal(carried(cell), false)), append(memory, m.equal(carried(cell), m.inputs[cell]))
		}
	}
	m.start, m.memory = m.all(start), m.all(memory)
	m.shift = m.Substitution(func(variable int) diagram.Ref {
		switch cell := variable / 2; m.kinds[cell] {
		case automaton.Next:
			return m.inputs[cell]
		case automaton.Previous:
			return m.Variable(current(cell))
		}
		return m.Variable(variable)
	})
	m.forget = m.Projection(func(variable int) bool {
		return variable == current(variable/2) && m.kinds[variable/2] != automaton.Next
	})
	m.finish = m.Substitution(func(variable int) diagram.Ref {
		if m.kinds[variable/2] == automaton.Next {
			return diagram.False
		}
		return m.Variable(variable)
	})
}

// all conjoins in halves: one by one, each step would copy all that came before.
func (m *machine) all(fs []diagram.Ref) diagram.Ref {
	switch len(fs) {
	case 0:
		return diagram.True
	case 1:
		return fs[0]
	}
	return m.And(m.all(fs[:len(fs)/2]), m.all(fs[len(fs)/2:]))
}

func (m *machine) literal(variable int, value bool) diagram.Ref {
	if value {
		return m.Variable(variable)
	}
	return m.Not(m.Variable(variable))
}

func (m *machine) equal(variable int, f diagram.Ref) diagram.Ref {
	return m.If(m.Variable(variable), f, m.Not(f))
}

// transition relates the values at the next point, where a condition holds, to the state after it.
func (m *machine) transition(state, condition diagram.Ref) diagram.Ref {
	return m.And(m.And(m.shift(state), condition), m.memory)
}

func (m *machine) step(state, condition diagram.Ref) diagram.Ref {
	return m.forget(m.transition(state, condition))
}

// canEnd reports whether a prefix in the state is a whole trace too.
func (m *machine) canEnd(state diagram.Ref) bool { return m.finish(state) != diagram.False }

// sound books the machine's work, and reports whether its results can be trusted and there may be more.
func (a *Analyzer) sound(m *machine) bool {
	work := m.Size() - m.booked
	m.booked += work
	return a.afford(work+1) && m.Err() == nil
}
