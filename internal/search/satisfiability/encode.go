package satisfiability

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/clasp"
)

type literal = clasp.Literal

// encoder writes a circuit's time points as clauses, as far as they are read.
//
// A wire's variable implies that the wire holds, but not the other way round, and a negated wire
// has a variable of its own. So a true variable is an obligation, and making one false never harms.
type encoder struct {
	*circuit
	solver  *clasp.Solver
	readers []uint8
	points  []*point
	// pending has the variables that have yet to be defined, which they are only up to the time point depth.
	pending []obligation
	depth   int
	// before returns what says that a previous gate's wire holds at time 0.
	before func(wire) literal
	truth  literal
}

type point struct {
	// exists is false from the end of the trace on.
	exists    literal
	atoms     []atomVariable
	variables map[wire]literal
	// values has the variable of each atom's gate.
	values map[wire]literal
	// carried has the wires that the point before has asked for, in that order.
	carried   []wire
	isCarried map[wire]bool
	// later has the variables that wait for the depth to reach this point.
	later []obligation
}

type atomVariable struct {
	atom     int
	variable literal
}

type obligation struct {
	variable literal
	wire     wire
	time     int
}

func newEncoder(c *circuit, roots []wire, phase clasp.Phase) *encoder {
	e := &encoder{circuit: c, solver: clasp.New(phase), readers: c.readers(roots)}
	e.truth = e.at(0).exists
	e.solver.Add(e.truth)
	return e
}

// newUnrolled returns an encoder of whole traces, which has no time point yet.
func newUnrolled(c *circuit, roots []wire) *encoder {
	e := newEncoder(c, roots, clasp.AsLast)
	e.depth, e.before = -1, func(w wire) literal { return signed(-e.truth, w.negated()) }
	return e
}

// deepen lets define go one time point further.
func (e *encoder) deepen() {
	e.depth++
	p := e.at(e.depth)
	e.pending, p.later = append(e.pending, p.later...), nil
}

func (e *encoder) at(time int) *point {
	for len(e.points) <= time {
		p := &point{exists: e.solver.Variable(), variables: map[wire]literal{}, values: map[wire]literal{}, isCarried: map[wire]bool{}}
		if len(e.points) > 0 {
			e.solver.Add(-p.exists, e.points[len(e.points)-1].exists)
		}
		e.points = append(e.points, p)
	}
	return e.points[time]
}

// variable returns the obligation that a wire holds at a time.
func (e *encoder) variable(w wire, time int) literal {
	p := e.at(time)
	variable := p.variables[w]
	if variable != 0 {
		return variable
	}
	variable = e.solver.Variable()
	if p.variables[w] = variable; p.variables[w.not()] != 0 {
		e.solver.Add(-variable, -p.variables[w.not()])
	}
	if time <= e.depth {
		e.pending = append(e.pending, obligation{variable, w, time})
	} else {
		p.later = append(p.later, obligation{variable, w, time})
	}
	return variable
}

// carry returns the obligation that a time point exists, and a wire holds there.
func (e *encoder) carry(w wire, time int) literal {
	variable, p := e.variable(w, time), e.at(time)
	if !p.isCarried[w] {
		p.isCarried[w], p.carried = true, append(p.carried, w)
		e.solver.Add(-variable, p.exists)
	}
	return variable
}

// define writes the clauses of the pending variables, and of those that they bring.
func (e *encoder) define() {
	for len(e.pending) > 0 {
		o := e.pending[len(e.pending)-1]
		e.pending = e.pending[:len(e.pending)-1]
		e.expand(-o.variable, o.wire, o.time)
	}
}

// require adds "unless or w". A gate that is read only once needs no variable.
func (e *encoder) require(unless literal, w wire, time int) {
	if e.readers[w] == 1 {
		e.expand(unless, w, time)
	} else {
		e.clause(e.disjuncts([]literal{unless}, w, time))
	}
}

// expand adds "unless or w" in terms of the inputs of w.
func (e *encoder) expand(unless literal, w wire, time int) {
	switch first, second := e.inputs(w); {
	case e.kind(w) != and:
		e.clause(e.disjuncts([]literal{unless}, w, time))
	case !w.negated():
		e.require(unless, first, time)
		e.require(unless, second, time)
	case second == never:
		e.require(unless, first, time)
	default:
		e.clause(e.disjuncts(e.disjuncts([]literal{unless}, first, time), second, time))
	}
}

func (e *encoder) clause(literals []literal) {
	kept := literals[:0]
	for _, l := range literals {
		if l == e.truth {
			return
		}
		if l != -e.truth {
			kept = append(kept, l)
		}
	}
	e.solver.Add(kept...)
}

func signed(l literal, negated bool) literal {
	if negated {
		return -l
	}
	return l
}

// disjuncts appends literals of which each implies that a wire holds.
func (e *encoder) disjuncts(into []literal, w wire, time int) []literal {
	switch first, second := e.inputs(w); e.kind(w) {
	case constant:
		return append(into, signed(-e.truth, w.negated()))
	case atom:
		return append(into, signed(e.value(w&^1, time), w.negated()))
	case next:
		if w.negated() {
			into = append(into, -e.at(time+1).exists)
		}
		if first == never {
			return into
		}
		return append(into, e.carry(first, time+1))
	case previous:
		if time == 0 {
			return append(into, e.before(w))
		}
		return append(into, e.variable(first, time-1))
	default:
		if w.negated() && e.readers[w] == 1 {
			return e.disjuncts(e.disjuncts(into, first, time), second, time)
		}
		return append(into, e.variable(w, time))
	}
}

func (e *encoder) value(w wire, time int) literal {
	p := e.at(time)
	variable := p.values[w]
	if variable == 0 {
		variable = e.solver.Variable()
		p.values[w], p.atoms = variable, append(p.atoms, atomVariable{int(e.gates[w/2].first), variable})
	}
	return variable
}

// letter returns the atoms that a model has at a point.
func (p *point) letter(model clingo.Model) (atoms []int) {
	for _, a := range p.atoms {
		if model.IsTrue(a.variable) {
			atoms = append(atoms, a.atom)
		}
	}
	return atoms
}
