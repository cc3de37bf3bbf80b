package derive

import (
	"slices"

	"github.com/delingo/delingo/internal/logic/formula"
)

// clause is a disjunction of formulas that derive nothing after their own time
// point, and of single steps to formulas that do.
type clause struct{ now, steps []formula.ID }

// Distribution may take this many formulas in all clauses, for each operator and on top of that.
// Beyond that a disjunction gets labels, which are linear in its size.
const (
	clausesPerOperator = 16
	spareClauses       = 128
	// A choice between two endless alternatives stays open, so its labels are made anew at
	// each horizon, for the whole trace. Many more clauses are cheaper than that.
	spareClausesIfEndless = 10_000
)

func (s *shapes) spare(f formula.ID) int {
	endless := 0
	for _, alternative := range s.disjuncts(nil, f) {
		if s.span(alternative).last == unbounded {
			endless++
		}
	}
	if s.growing && endless > 1 {
		return spareClausesIfEndless
	}
	return spareClauses
}

// clauses returns a disjunction as clauses, or nil if it and the disjunctions
// that its clauses pass on to later time points have too many.
func (s *shapes) clauses(f formula.ID) []clause {
	if known, ok := s.clausal[f]; ok {
		return known
	}
	budget, found := s.spare(f)+clausesPerOperator*s.size(f), map[formula.ID][]clause{}
	for pending := []formula.ID{f}; len(pending) > 0 && budget >= 0; pending = pending[1:] {
		state := s.unfold(pending[0])
		if _, known := s.clausal[state]; known || found[state] != nil {
			continue
		}
		found[state] = s.distribute(state, &budget)
		for _, c := range found[state] {
			if len(c.steps) > 0 {
				pending = append(pending, s.Node(s.stepToAny(c.steps)).Left)
			}
		}
	}
	for state, clauses := range found {
		if budget >= 0 {
			s.clausal[state] = clauses
		} else if s.spare(state) <= s.spare(f) {
			s.clausal[state] = nil
		}
	}
	return s.clausal[f]
}

// size counts the operators of f, with its counts and windows written out.
func (s *shapes) size(f formula.ID) int {
	node, size := s.Node(f), 1
	for _, operand := range operands(node) {
		size += s.size(operand)
	}
	return size + node.Steps()
}

// distribute gives up once the budget is negative.
func (s *shapes) distribute(f formula.ID, budget *int) (clauses []clause) {
	*budget--
	if s.span(f).last <= 0 || *budget < 0 {
		return []clause{{now: []formula.ID{f}}}
	}
	f = s.unfold(f)
	node := s.Node(f)
	if node.Op != formula.OpAnd && node.Op != formula.OpOr {
		return []clause{{steps: []formula.ID{f}}}
	}
	left, right := s.distribute(node.Left, budget), s.distribute(node.Right, budget)
	if node.Op == formula.OpAnd {
		return append(left, right...)
	}
	for _, l := range left {
		for _, r := range right {
			if *budget < 0 {
				return left
			}
			c := clause{union(l.now, r.now), union(l.steps, r.steps)}
			clauses, *budget = append(clauses, c), *budget-len(c.now)-len(c.steps)
		}
	}
	return clauses
}

func union(a, b []formula.ID) []formula.ID {
	both := slices.Concat(a, b)
	slices.Sort(both)
	return slices.Compact(both)
}

// anyOf returns the same formula for the same set of alternatives.
func (s *shapes) anyOf(alternatives []formula.ID) formula.ID {
	f := formula.False
	for _, alternative := range union(alternatives, nil) {
		f = s.or(f, alternative)
	}
	return f
}

// stepToAny joins single steps into one, which is weak if any of them is.
func (s *shapes) stepToAny(steps []formula.ID) formula.ID {
	op, targets := formula.OpNext, []formula.ID(nil)
	for _, step := range steps {
		node := s.Node(step)
		if targets = append(targets, node.Left); node.Op == formula.OpWeakNext {
			op = node.Op
		}
	}
	return s.Counted(op, s.anyOf(targets), 1)
}
