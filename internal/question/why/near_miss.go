package why

import (
	"context"
	"errors"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/search/explain"
	"github.com/delingo/delingo/internal/search/result"
)

// maxBrokenInstances is how many ground instances of one ordinary constraint a near miss lists.
const maxBrokenInstances = 5

// candidate is a model that may become the near miss. Its solver's judge has captured it.
type candidate struct {
	plan   *result.Model
	solver *solver
	broken []switchable
}

// consider keeps a model if it breaks fewer constraints than any before. A preferred one may break as many.
func (r *relaxation) consider(s *solver, model clingo.Model, preferred bool) {
	broken := s.brokenBy(model)
	numbers := make([]int, len(broken))
	for i, each := range broken {
		numbers[i] = each.number
	}
	r.corrections = append(r.corrections, numbers)
	if best := r.nearest; len(broken) > 0 && (best == nil || len(broken) < len(best.broken) || preferred && len(broken) == len(best.broken)) {
		s.judge.Capture(model)
		r.nearest = &candidate{planOf(model, s.horizon), s, broken}
	}
}

// findNearMiss improves on the tests' models for a while. The minimal conflict is empty if it is not known.
func (r *relaxation) findNearMiss(conflict []int) error {
	if r.nearest == nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(r.ctx, r.allowance(nearMissEffort))
	defer cancel()
	var err error
	if len(conflict) > 0 && (r.first < r.last || len(r.nearest.broken) > 1) {
		err = r.breakOneOf(ctx, conflict)
	}
	for horizon := r.last; horizon >= r.first && err == nil; horizon-- {
		err = r.breakFewer(ctx, horizon)
	}
	// The end of the time for improving is no failure.
	if failed := err != nil && ctx.Err() == nil && !errors.Is(err, errGaveUp); failed {
		return err
	}
	return r.publishNearMiss()
}

// breakOneOf leaves out one constraint of a conflict, and then one of each further core, until there is a model.
func (r *relaxation) breakOneOf(ctx context.Context, conflict []int) error {
	horizon, leftOut, err := r.tellingHorizon(ctx, conflict)
	if err != nil {
		return err
	}
	s, err := r.solverAt(ctx, horizon)
	if err != nil {
		return err
	}
	off := map[int]bool{leftOut: true}
	for {
		found, core, err := s.solve(ctx, func(number int) bool { return !off[number] }, func(model clingo.Model) { r.consider(s, model, true) })
		if found || len(core) == 0 || err != nil {
			return err
		}
		off[core[len(core)-1]] = true
	}
}

// tellingHorizon returns the shortest horizon by which the conflict has held without each of its
// constraints, and the constraint that took longest. A shorter near miss would merely end too early.
func (r *relaxation) tellingHorizon(ctx context.Context, conflict []int) (horizon, leftOut int, err error) {
	waiting := slices.Clone(conflict)
	for horizon = r.first; horizon < r.last; horizon++ {
		leftOut = waiting[len(waiting)-1]
		waiting = slices.DeleteFunc(waiting, func(without int) bool {
			var plan *result.Model
			if err == nil {
				plan, _, err = r.solveAt(ctx, horizon, func(number int) bool { return number != without && among(conflict)(number) })
			}
			return plan != nil
		})
		if len(waiting) == 0 || err != nil {
			return horizon, leftOut, err
		}
	}
	return r.last, waiting[len(waiting)-1], nil
}

// breakFewer lowers the number of broken constraints as far as one horizon allows.
func (r *relaxation) breakFewer(ctx context.Context, horizon int) error {
	for len(r.nearest.broken) > 1 {
		s, err := r.solverAt(ctx, horizon)
		if err != nil {
			return err
		}
		found, err := s.solveBreaking(ctx, len(r.nearest.broken)-1, func(model clingo.Model) { r.consider(s, model, false) })
		if !found || err != nil {
			return err
		}
	}
	return nil
}

func (r *relaxation) publishNearMiss() error {
	s := r.nearest.solver
	if _, err := s.judge.Decide(nil); err != nil {
		return err
	}
	violations := s.judge.Violations()
	for i, violation := range violations {
		if number, known := r.numbers[violation.Constraint]; known {
			violations[i].Constraint = r.constraints[number]
		}
	}
	for _, each := range r.nearest.broken {
		for i := 0; each.guard != nil && i < min(len(each.bodies), maxBrokenInstances); i++ {
			constraint := result.ConstraintAt(each.guard.Position, s.symbols.Describe(each.bodies[i], *each.guard))
			if !slices.ContainsFunc(violations, func(v explain.Violation) bool { return v.Constraint == constraint }) {
				violations = append(violations, explain.Violation{Constraint: constraint, Time: -1, Expected: "a false body", Table: []explain.Row{}})
			}
		}
	}
	slices.SortStableFunc(violations, func(a, b explain.Violation) int { return result.CompareConstraints(a.Constraint, b.Constraint) })
	// An interrupt may have cut the list short.
	if r.ctx.Err() == nil {
		r.publish(func(to *Result) { to.NearMiss = &NearMiss{*r.nearest.plan, violations} })
	}
	return r.ctx.Err()
}
