package why

import (
	"context"
	"slices"

	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
)

// probes is how often the horizon is doubled.
const probes = 3

// outlast tries a conflict of an open range at a few far horizons. If it can hold
// there though there is no plan, it was only a distant goal, and another takes its place.
func (r *relaxation) outlast(conflict []int) ([]int, error) {
	ctx, cancel := context.WithTimeout(r.ctx, r.allowance(probeEffort))
	defer cancel()
	for doubling := range probes {
		horizon := min((r.last+1)<<(doubling+1), config.MaxHorizon)
		ends, err := r.endsAt(ctx, horizon, conflict)
		if err != nil {
			// A far horizon that is too slow or too large says nothing.
			return conflict, r.ctx.Err()
		}
		if ends {
			r.further = append(r.further, horizon)
			if conflict, err = r.findMinimal(); err != nil {
				return nil, err
			}
		}
	}
	return conflict, nil
}

// endsAt reports that a conflict can hold at a horizon that has no plan.
func (r *relaxation) endsAt(ctx context.Context, horizon int, conflict []int) (bool, error) {
	q, err := r.aside()
	if err != nil {
		return false, err
	}
	probe := q.relax(false)
	defer probe.close()
	if _, err := probe.solverAt(ctx, horizon); err != nil {
		return false, err
	}
	// An instance that only the far horizon has goes with the others of its constraint.
	on := map[int]bool{}
	for constraint, number := range probe.numbers {
		if near, known := r.numbers[constraint]; known {
			on[number] = among(conflict)(near)
		} else {
			on[number] = slices.ContainsFunc(conflict, func(near int) bool { return result.CompareConstraints(r.constraints[near], constraint) == 0 })
		}
	}
	plan, _, err := probe.solveAt(ctx, horizon, func(number int) bool { return on[number] })
	if plan == nil || err != nil {
		return false, err
	}
	plan, _, err = probe.solveAt(ctx, horizon, everything)
	return plan == nil, err
}
