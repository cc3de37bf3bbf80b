package derive

import (
	"github.com/delingo/delingo/internal/logic/formula"
)

// unbounded stands for any number of steps. Sums of offsets stay far from overflow.
const unbounded = formula.Endless

// span is the offsets, from a formula's own time point, at which it has atoms that are not negated.
type span struct {
	first, last int
	// ahead says that one of them stands below an operator that looks ahead, and clocked below one that measures the clock.
	ahead, clocked bool
}

var emptySpan = span{first: unbounded, last: -unbounded}

func (s span) empty() bool { return s.first > s.last }

func (s span) join(other span) span {
	return span{min(s.first, other.first), max(s.last, other.last), s.ahead || other.ahead, s.clocked || other.clocked}
}

func (s span) plus(other span) span {
	if s.empty() || other.empty() {
		return emptySpan
	}
	sum := span{s.first + other.first, s.last + other.last, s.ahead || other.ahead, s.clocked || other.clocked}
	if min(s.first, other.first) == -unbounded {
		sum.first = -unbounded
	}
	if max(s.last, other.last) == unbounded {
		sum.last = unbounded
	}
	return sum
}

// operandSpan returns the offsets at which an operator reads its operands, or more.
func operandSpan(node formula.Node) span {
	m, n := int(node.M), int(node.N)
	clocked := node.Op.IsClocked()
	if clocked {
		m, n = min(m, 1), unbounded
	}
	if node.Left != formula.True && node.Left != formula.False {
		m = 0
	}
	switch node.Op {
	case formula.OpNot:
		return emptySpan
	case formula.OpNext, formula.OpWeakNext:
		return span{first: n, last: n, ahead: n > 0}
	case formula.OpPrevious, formula.OpWeakPrevious:
		return span{first: -n, last: -n}
	case formula.OpSomeAhead, formula.OpAllAhead, formula.OpClockedSomeAhead, formula.OpClockedAllAhead:
		return span{m, n, n > 0, clocked}
	case formula.OpSomeBack, formula.OpAllBack, formula.OpClockedSomeBack, formula.OpClockedAllBack:
		return span{-n, -m, false, clocked}
	case formula.OpUntil, formula.OpRelease, formula.OpFinally, formula.OpDiamond, formula.OpBox:
		return span{last: unbounded, ahead: true}
	case formula.OpSince, formula.OpTrigger, formula.OpInitially:
		return span{first: -unbounded}
	}
	return span{}
}

func operands(node formula.Node) []formula.ID {
	return []formula.ID{node.Left, node.Right}[:node.Op.Arity()]
}

// shapes has what is known of formulas whatever their atoms.
type shapes struct {
	*formula.Store
	growing bool
	spans   map[formula.ID]span
	// clausal has the clauses of each disjunction that has been looked at, or nil if they are too many.
	clausal map[formula.ID][]clause
}

func (s *shapes) span(f formula.ID) span {
	found, ok := s.spans[f]
	if ok {
		return found
	}
	node := s.Node(f)
	if node.Op != formula.OpAtom {
		found = emptySpan
		for _, operand := range operands(node) {
			found = found.join(s.span(operand).plus(operandSpan(node)))
		}
	}
	s.spans[f] = found
	return found
}

// occurrences visits each atom of f that is not negated, with its offsets.
func (s *shapes) occurrences(f formula.ID, at span, visit func(slot int, at span)) {
	switch node := s.Node(f); {
	case at.empty():
	case node.Op == formula.OpAtom:
		visit(int(node.N), at)
	default:
		for _, operand := range operands(node) {
			s.occurrences(operand, at.plus(operandSpan(node)), visit)
		}
	}
}

func (s *shapes) and(f, g formula.ID) formula.ID {
	if f == formula.True {
		return g
	}
	return s.Binary(formula.OpAnd, f, g)
}

func (s *shapes) or(f, g formula.ID) formula.ID {
	if f == formula.False {
		return g
	}
	return s.Binary(formula.OpOr, f, g)
}

// stepOf has the step by which each operator goes on to the neighbouring time point.
var stepOf = map[formula.Op]formula.Op{
	formula.OpUntil: formula.OpNext, formula.OpSomeAhead: formula.OpNext,
	formula.OpRelease: formula.OpWeakNext, formula.OpAllAhead: formula.OpWeakNext, formula.OpFinally: formula.OpWeakNext,
	formula.OpSince: formula.OpPrevious, formula.OpSomeBack: formula.OpPrevious,
	formula.OpTrigger: formula.OpWeakPrevious, formula.OpAllBack: formula.OpWeakPrevious, formula.OpInitially: formula.OpWeakPrevious,
}

// unfold rewrites f until its operator is Boolean, a single step, one of &del's, or measures the clock.
// Each rewriting keeps the meaning in here-and-there.
func (s *shapes) unfold(f formula.ID) formula.ID {
	node := s.Node(f)
	left, right, m, n := node.Left, node.Right, int(node.M), int(node.N)
	step := func(g formula.ID) formula.ID { return s.Counted(stepOf[node.Op], g, 1) }
	switch node.Op {
	case formula.OpNext, formula.OpWeakNext, formula.OpPrevious, formula.OpWeakPrevious:
		if n == 0 {
			return s.unfold(left)
		} else if n > 1 {
			return s.Counted(node.Op, s.Counted(node.Op, left, n-1), 1)
		}
	case formula.OpEquivalent:
		return s.and(s.Binary(formula.OpImplies, left, right), s.Binary(formula.OpImplies, right, left))
	case formula.OpUntil, formula.OpSince:
		return s.Binary(formula.OpOr, right, s.and(left, step(f)))
	case formula.OpRelease, formula.OpTrigger:
		return s.Binary(formula.OpAnd, right, s.or(left, step(f)))
	case formula.OpFinally:
		return s.and(s.or(s.Unary(formula.OpNot, formula.Final), left), step(f))
	case formula.OpInitially:
		return s.and(s.or(s.Unary(formula.OpNot, formula.Initial), left), step(f))
	case formula.OpSomeAhead, formula.OpSomeBack, formula.OpAllAhead, formula.OpAllBack:
		switch {
		case n == 0:
			return s.unfold(right)
		case n != unbounded:
			n--
		case m == 0:
			return s.unfold(s.Binary(node.Op.Unbounded(), left, right))
		}
		rest := step(s.BinaryWindow(node.Op, left, right, max(m-1, 0), n))
		switch _, some := node.Op.Search(); {
		case m > 0 && some:
			return s.and(left, rest)
		case m > 0:
			return s.or(left, rest)
		case some:
			return s.Binary(formula.OpOr, right, s.and(left, rest))
		}
		return s.Binary(formula.OpAnd, right, s.or(left, rest))
	}
	return f
}

// disjuncts appends the alternatives that f has at its own time point.
func (s *shapes) disjuncts(to []formula.ID, f formula.ID) []formula.ID {
	if node := s.Node(s.unfold(f)); node.Op == formula.OpOr && !s.span(f).empty() {
		return s.disjuncts(s.disjuncts(to, node.Left), node.Right)
	}
	return append(to, f)
}
