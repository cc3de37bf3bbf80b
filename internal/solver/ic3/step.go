package ic3

import (
	"context"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/clasp"
)

// Step leads from one state to the next, or to the end.
type Step struct {
	Solver  *clasp.Solver
	Latches []Latch
	Initial State
	// Continues says that the step does not lead to the end.
	Continues clasp.Literal
	// Invariants are assumed in every step.
	Invariants []clasp.Literal
	// Hidden, unless it is nil, marks the latches that no state lists. Each step chooses them afresh, so a witness may be spurious.
	Hidden []bool
	// Letter, unless it is nil, returns what a witness keeps of a step.
	Letter func(clingo.Model) []int
}

// Latch is a condition on a state, before and after the step.
type Latch struct{ Now, Then clasp.Literal }

// State has the indices of the latches that hold, in ascending order. More of them make it harder to take a step.
type State []int

// Within reports that another state has all latches of this one.
func (s State) Within(other State) bool {
	return len(s) <= len(other) && !slices.ContainsFunc(s, func(latch int) bool {
		_, found := slices.BinarySearch(other, latch)
		return !found
	})
}

// Lemma is a state from which some step is impossible, with the invariants that make it so.
type Lemma struct {
	State      State
	Invariants []clasp.Literal
}

// take asks for a step from a state under some conditions. If there is none, it returns the part of the state that is to blame.
func (s *Step) take(ctx context.Context, from State, conditions []clasp.Literal, limit int, use func(clingo.Model)) (clingo.Outcome, Lemma) {
	assumptions := slices.Concat(s.Invariants, conditions)
	for _, i := range from {
		assumptions = append(assumptions, s.Latches[i].Now)
	}
	outcome, core := s.Solver.Solve(ctx, assumptions, limit, use)
	slices.Sort(core)
	needed := func(variable clasp.Literal) bool {
		_, found := slices.BinarySearch(core, variable)
		return found
	}
	var blamed Lemma
	for _, i := range from {
		if needed(s.Latches[i].Now) {
			blamed.State = append(blamed.State, i)
		}
	}
	for _, variable := range s.Invariants {
		if needed(variable) {
			blamed.Invariants = append(blamed.Invariants, variable)
		}
	}
	return outcome, blamed
}

// Avoid makes a condition imply that the step does not lead to a state with some latches.
func (s *Step) Avoid(condition clasp.Literal, state State) {
	clause := []clasp.Literal{-condition, -s.Continues}
	for _, i := range state {
		clause = append(clause, -s.Latches[i].Then)
	}
	s.Solver.Add(clause...)
}

// Successor returns the state that a model leads to.
func (s *Step) Successor(model clingo.Model) (following State) {
	for i, l := range s.Latches {
		if (s.Hidden == nil || !s.Hidden[i]) && model.IsTrue(l.Then) {
			following = append(following, i)
		}
	}
	return following
}
