package derive

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/formula"
)

// instance is the atoms of a ground formula, which its subformulas share.
type instance struct {
	atoms    []clingo.Symbol
	position clingo.Position
	clock    *theory.Clock
}

// cell is a ground formula at a time point.
type cell struct {
	*instance
	formula formula.ID
	time    int
}

func (c cell) with(f formula.ID) cell { return cell{c.instance, f, c.time} }

// openStep is a free atom that stands for a cell after the horizon.
type openStep struct {
	atom   literal
	target cell
}

// follow takes the single steps at the top of a cell, as long as they stay in the trace.
func (s *step) follow(c cell) (cell, formula.Node) {
	for {
		c.formula = s.unfold(c.formula)
		switch node := s.Node(c.formula); {
		case (node.Op == formula.OpNext || node.Op == formula.OpWeakNext) && c.time < s.horizon:
			c.formula, c.time = node.Left, c.time+1
		case (node.Op == formula.OpPrevious || node.Op == formula.OpWeakPrevious) && c.time > 0:
			c.formula, c.time = node.Left, c.time-1
		default:
			return c, node
		}
	}
}

// truth returns a literal that has the cell's value in the answer set, at this and all later horizons.
func (s *step) truth(c cell) literal {
	c, node := s.follow(c)
	if s.truths[c] == 0 {
		s.truths[c] = s.newTruth(c, node)
	}
	return s.truths[c]
}

func (s *step) newTruth(c cell, node formula.Node) literal {
	switch node.Op {
	case formula.OpFalse, formula.OpPrevious:
		return never
	case formula.OpTrue, formula.OpWeakPrevious:
		return always
	case formula.OpInitial:
		return constant(c.time == 0)
	case formula.OpFinal:
		return s.final(c)
	case formula.OpAtom:
		if atom := c.atoms[node.N]; s.mayComeLater(atom) {
			return s.askEngine(c, theory.Element{Formula: s.Store.Atom(0), Atoms: []clingo.Symbol{atom}})
		}
		return s.find(c.atoms[node.N], c.time)
	case formula.OpNot:
		return s.not(s.truth(c.with(node.Left)))
	case formula.OpNext:
		return s.afterHorizon(c.with(node.Left))
	case formula.OpWeakNext:
		return -s.afterHorizon(c.with(s.Unary(formula.OpNot, node.Left)))
	case formula.OpDiamond, formula.OpBox, formula.OpClockedSomeAhead, formula.OpClockedAllAhead, formula.OpClockedSomeBack, formula.OpClockedAllBack:
		return s.askEngine(c, theory.Element{Formula: c.formula, Atoms: c.atoms})
	}
	atom := s.NewAtom()
	s.later(func() {
		left, right := s.truth(c.with(node.Left)), s.truth(c.with(node.Right))
		switch node.Op {
		case formula.OpAnd:
			s.derive(atom, left, right)
			return
		case formula.OpImplies:
			left = s.not(left)
		}
		s.derive(atom, left)
		s.derive(atom, right)
	})
	return atom
}

// find returns the literal of a formula's atom at a time point.
func (s *step) find(atom clingo.Symbol, time int) literal {
	switch found := s.atoms.FindAt(atom, time); {
	case found.Fact:
		return always
	case found.Literal != 0:
		return found.Literal
	}
	return never
}

// final returns a literal that says that the cell's time point is the last.
func (s *step) final(c cell) literal {
	if c.time < s.horizon || !s.Growing {
		return constant(c.time == s.horizon)
	}
	if s.last == 0 {
		s.last = s.askEngine(c, theory.Element{Formula: formula.Final})
	}
	return s.last
}

func (s *step) askEngine(c cell, element theory.Element) literal {
	atom := s.free()
	s.forEngine = append(s.forEngine, theory.Constraint{
		Theory: theory.Del, Literal: atom, Time: c.time, Elements: []theory.Element{element}, Position: c.position, Clock: c.clock,
	})
	return atom
}

// afterHorizon returns a literal that says that the trace goes on, and that the cell's formula holds next.
func (s *step) afterHorizon(c cell) literal {
	if !s.Growing {
		return never
	}
	atom := s.free()
	s.forbid(atom, s.final(c))
	c.time++
	s.open = append(s.open, openStep{atom, c})
	return atom
}

// closeSteps ties the open steps that now lead into the trace to their targets.
func (s *step) closeSteps() {
	wereOpen := s.open
	s.open = nil
	for _, open := range wereOpen {
		if open.target.time > s.horizon {
			s.open = append(s.open, open)
			continue
		}
		value := s.truth(open.target)
		s.forbid(open.atom, s.not(value))
		s.forbid(-open.atom, value)
	}
}
