package why

import (
	"context"
	"errors"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/result"
	"github.com/delingo/delingo/internal/verdict"
)

// maxBrokenInstances is how many ground instances of one ordinary constraint a near miss lists.
const maxBrokenInstances = 5

// candidate is a model that may become the near miss. Its solver's judge has captured it.
type candidate struct {
	plan   *result.Model
	solver *solver
	broken []switchable
}

// consider keeps a model if it breaks fewer constraints than any before, or as few in a shorter plan.
func (r *relaxation) consider(s *solver, model clingo.Model) *result.Model {
	plan, broken := planOf(model, s.horizon), s.brokenBy(model)
	numbers := make([]int, len(broken))
	for i, each := range broken {
		numbers[i] = each.number
	}
	r.corrections = append(r.corrections, numbers)
	if best := r.nearest; len(broken) > 0 && (best == nil || len(broken) < len(best.broken) ||
		len(broken) == len(best.broken) && s.horizon < best.plan.Horizon) {
		s.judge.Capture(model)
		r.nearest = &candidate{plan, s, broken}
	}
	return plan
}

// findNearMiss improves on the tests' models for a while: first at the longest horizon, then at each from the shortest on.
func (r *relaxation) findNearMiss() error {
	if r.nearest == nil {
		return nil
	}
	first := r.nearest
	if err := r.publishNearMiss(); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(r.ctx, r.allowance(nearMissEffort))
	defer cancel()
	err := r.improveAt(ctx, r.last)
	for horizon := r.first; horizon < r.last && err == nil; horizon++ {
		err = r.improveAt(ctx, horizon)
	}
	// The end of the time for improving is no failure.
	if failed := err != nil && ctx.Err() == nil && !errors.Is(err, errGaveUp); failed {
		return err
	}
	if r.nearest == first {
		return r.ctx.Err()
	}
	return r.publishNearMiss()
}

func (r *relaxation) improveAt(ctx context.Context, horizon int) error {
	for {
		most := len(r.nearest.broken)
		if horizon >= r.nearest.plan.Horizon {
			most--
		}
		if most == 0 {
			return nil
		}
		s, err := r.solverAt(ctx, horizon)
		if err != nil {
			return err
		}
		if found, err := s.solveBreaking(ctx, most, func(model clingo.Model) { r.consider(s, model) }); !found || err != nil {
			return err
		}
	}
}

func (r *relaxation) publishNearMiss() error {
	s := r.nearest.solver
	if _, err := s.judge.Decide(nil); err != nil {
		return err
	}
	violations := s.judge.Violations()
	for _, each := range r.nearest.broken {
		for i := 0; each.guard != nil && i < min(len(each.bodies), maxBrokenInstances); i++ {
			constraint := result.ConstraintAt(each.guard.Position, s.symbols.describe(each.bodies[i], *each.guard))
			if !slices.ContainsFunc(violations, func(v verdict.Violation) bool { return v.Constraint == constraint }) {
				violations = append(violations, verdict.Violation{Constraint: constraint, Time: -1, Expected: "a false body", Table: []verdict.Row{}})
			}
		}
	}
	slices.SortStableFunc(violations, func(a, b verdict.Violation) int { return result.CompareConstraints(a.Constraint, b.Constraint) })
	// An interrupt may have cut the list short.
	if r.ctx.Err() == nil {
		r.publish(func(to *Result) { to.NearMiss = &NearMiss{*r.nearest.plan, violations} })
	}
	return r.ctx.Err()
}
