package sat

import (
	"context"

	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/requirement"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/search/satisfiability"
	"github.com/delingo/delingo/internal/solver/mus"
)

// refutation is some of a set's constraints that cannot hold together in a range of horizons.
type refutation struct {
	set      *requirement.Set
	core     []int
	horizons config.Range
}

func (s *search) subsets(r refutation, among []int) *satisfiability.Subsets {
	return s.decider.Subsets(r.set.Requirements, among, r.horizons.Min, r.horizons.Max)
}

func (s *search) shrinkOne(r refutation) (smaller []int, minimal bool) {
	subsets := s.subsets(r, r.core)
	defer subsets.Close()
	return mus.Shrink(r.core, subsets.Test)
}

// shrink returns the constraints that the refutations need. Only those of a single one can be known to be minimal.
func (s *search) shrink(refutations []refutation) (constraints []result.Constraint, minimal bool) {
	s.decider.Allow(s.options.PolishingBudget())
	for _, r := range refutations {
		var smaller []int
		smaller, minimal = s.shrinkOne(r)
		constraints = append(constraints, r.set.Describe(smaller)...)
	}
	return result.SortedConstraints(constraints), minimal && len(refutations) == 1
}

// explain gives an unsatisfiable answer its conflicts.
func (s *search) explain(ctx context.Context, answer Result, refutations ...refutation) *Result {
	for _, r := range refutations {
		answer.Conflict = append(answer.Conflict, r.set.Describe(r.core)...)
	}
	answer.Conflict = result.SortedConstraints(answer.Conflict)
	s.publish(answer, nil)
	if s.options.AllConflicts {
		answer.Conflicts = [][]result.Constraint{}
	}
	if s.options.AllConflicts && len(refutations) == 1 {
		answer.Complete = s.enumerate(ctx, &answer, refutations[0])
	} else {
		answer.Conflict, answer.Minimal = s.shrink(refutations)
	}
	switch {
	case !s.options.AllConflicts:
	case s.varying:
		answer.Complete, answer.Reason = false, "there may be more conflicts: the constraints differ from one horizon to the next; give one horizon"
	case !answer.Complete && ctx.Err() != nil:
		answer.Reason = interruptedList
	case !answer.Complete:
		answer.Reason = "there may be more conflicts: " + s.spent()
	}
	return &answer
}

const interruptedList = "there may be more conflicts: interrupted"

// enumerate gives each test the whole budget, as there can be any number of conflicts.
func (s *search) enumerate(ctx context.Context, answer *Result, r refutation) (complete bool) {
	subsets := s.subsets(r, r.set.Indices())
	defer subsets.Close()
	return mus.All(ctx, len(r.set.Requirements), func(subset []int) (mus.Verdict, []int) {
		if len(subset) == len(r.set.Requirements) {
			return mus.Conflicting, r.core
		}
		s.decider.Allow(s.options.AnalysisBudget())
		return subsets.Test(subset)
	}, func(indices []int, minimal bool) {
		found := r.set.Describe(indices)
		if len(answer.Conflicts) == 0 {
			answer.Conflict, answer.Minimal = found, minimal
		}
		if minimal {
			answer.Conflicts = append(answer.Conflicts, found)
			soFar := *answer
			soFar.Reason = interruptedList
			s.publish(soFar, found)
		}
	})
}
