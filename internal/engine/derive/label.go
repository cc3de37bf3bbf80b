package derive

import "github.com/delingo/delingo/internal/logic/formula"

// scope says which atoms are read here. All others are read there.
type scope struct {
	// since is the first time point with such atoms.
	since int
	// loop is the component of the dependency graph that has them, or 0 for any.
	loop int32
}

type scopedCell struct {
	cell
	scope
}

// settled reports that a cell has no atom that is read here.
func (s *step) settled(c cell, in scope) bool {
	reach := s.span(c.formula)
	return reach.empty() || c.time+reach.last < in.since || in.loop != 0 && operandSpan(s.Node(c.formula)).ahead
}

// label returns a literal that is equivalent to a cell, here and there. Deriving it derives the cell's atoms.
func (s *step) label(c cell, in scope) literal {
	if s.settled(c, in) {
		return s.there(s.truth(c))
	}
	c, node := s.follow(c)
	switch {
	case s.settled(c, in):
	case node.Op == formula.OpAtom:
		if in.loop == 0 {
			return s.derivable(c, int(node.N))
		} else if atom := s.find(c.atoms[node.N], c.time); s.graph.componentOf(atom) == in.loop {
			return atom
		}
	case node.Op == formula.OpAnd || node.Op == formula.OpOr || node.Op == formula.OpImplies:
		key := scopedCell{c, in}
		if s.labels[key] == 0 {
			s.labels[key] = s.NewAtom()
			s.later(func() {
				s.define(s.labels[key], node.Op, s.label(c.with(node.Left), in), s.label(c.with(node.Right), in))
			})
		}
		return s.labels[key]
	}
	return s.there(s.truth(c))
}

// define adds the rules that are strongly equivalent to "atom if and only if left op right".
func (s *step) define(atom literal, op formula.Op, left, right literal) {
	switch op {
	case formula.OpAnd:
		s.derive(atom, left, right)
		s.derive(left, atom)
		s.derive(right, atom)
	case formula.OpOr:
		s.derive(atom, left)
		s.derive(atom, right)
		s.rule([]literal{left, right}, atom)
	default:
		s.derive(right, atom, left)
		s.derive(atom, right)
		s.derive(atom, s.not(left))
		s.rule([]literal{atom, left}, s.there(right))
	}
}
