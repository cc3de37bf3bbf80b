package satisfiability

// wire is twice a gate's index, plus one for its negation.
type wire int32

// Gate 0 is the constant.
const (
	never  wire = 0
	surely wire = 1
)

func (w wire) not() wire { return w ^ 1 }

func (w wire) negated() bool { return w&1 == 1 }

// kind is what a gate computes.
type kind uint8

const (
	constant kind = iota
	atom          // the atom numbered first
	and           // both inputs
	next          // there is a next point, and the first input holds there
	previous      // there is a previous point, and the first input holds there
)

type gate struct {
	kind          kind
	first, second wire
}

// circuit is read at every time point, like an alternating automaton's. It differs from those
// in that it is over atoms and not slots, so that all requirements share their equal parts.
type circuit struct {
	gates  []gate
	shared map[gate]wire
	// loops has the gates that read themselves at a neighbouring point, by direction, way and goal.
	loops map[gate]wire
}

func newCircuit() *circuit {
	return &circuit{gates: []gate{{}}, shared: map[gate]wire{}, loops: map[gate]wire{}}
}

func (c *circuit) add(g gate) wire {
	c.gates = append(c.gates, g)
	return wire(2 * (len(c.gates) - 1))
}

func (c *circuit) share(g gate) wire {
	w, known := c.shared[g]
	if !known {
		w = c.add(g)
		c.shared[g] = w
	}
	return w
}

func (c *circuit) and(x, y wire) wire {
	x, y = min(x, y), max(x, y)
	switch x {
	case never, y.not():
		return never
	case surely, y:
		return y
	}
	return c.share(gate{and, x, y})
}

func (c *circuit) or(x, y wire) wire { return c.and(x.not(), y.not()).not() }

// shift takes some strong steps in a direction, which is next or previous.
func (c *circuit) shift(direction kind, w wire, steps int) wire {
	for ; steps > 0 && w != never; steps-- {
		w = c.share(gate{kind: direction, first: w})
	}
	return w
}

// loop returns a wire that has the value of its definition, which may read it at other points.
func (c *circuit) loop(define func(self wire) wire) wire {
	self := c.add(gate{kind: and, second: surely})
	definition := define(self)
	c.gates[self/2].first = definition
	return self
}

// until is "until" in the direction next, and "since" in the direction previous.
func (c *circuit) until(direction kind, way, goal wire) wire {
	if goal == never || goal == surely || way == never || way == goal {
		return goal
	}
	key := gate{direction, way, goal}
	w, known := c.loops[key]
	if !known {
		w = c.loop(func(self wire) wire { return c.or(goal, c.and(way, c.shift(direction, self, 1))) })
		// Waiting for w in the same way adds nothing.
		c.loops[key], c.loops[gate{direction, way, w}] = w, w
	}
	return w
}

// isAlways reports whether a wire says that something holds from now on.
func (c *circuit) isAlways(w wire) bool {
	return w.negated() && c.loops[gate{next, surely, w.not()}] == w.not()
}

// inputs returns those of a wire's gate, negated if the wire is: what the wire rests on in negation normal form.
func (c *circuit) inputs(w wire) (first, second wire) {
	g := c.gates[w/2]
	return g.first ^ w&1, g.second ^ w&1
}

func (c *circuit) kind(w wire) kind { return c.gates[w/2].kind }

// readers counts, up to two, how often the roots and the gates behind them read each wire.
func (c *circuit) readers(roots []wire) []uint8 {
	counts := make([]uint8, 2*len(c.gates))
	for pending := append([]wire{}, roots...); len(pending) > 0; {
		w := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if counts[w] = min(counts[w]+1, 2); counts[w] > 1 {
			continue
		}
		switch first, second := c.inputs(w); c.kind(w) {
		case and:
			pending = append(pending, first, second)
		case next, previous:
			pending = append(pending, first)
		}
	}
	return counts
}
