package why

import (
	"cmp"
	"slices"

	"github.com/delingo/delingo/internal/conflict"
	"github.com/delingo/delingo/internal/result"
)

// findConflicts starts from a core that holds at every horizon. Of the constraints it takes
// either the temporal ones, or the others.
func (r *relaxation) findConflicts(core []int) (err error) {
	var numbers []int
	for number, temporal := range r.temporal {
		if temporal != r.ordinaryToo {
			numbers = append(numbers, number)
		}
	}
	// Package conflict counts only those, from 0.
	toNumbers := func(indices []int) (mapped []int) {
		for _, index := range indices {
			mapped = append(mapped, numbers[index])
		}
		return mapped
	}
	toIndices := func(some []int) (mapped []int) {
		for _, number := range some {
			index, _ := slices.BinarySearch(numbers, number)
			mapped = append(mapped, index)
		}
		return mapped
	}
	test := func(subset []int) (conflict.Verdict, []int) {
		var consistent bool
		var core []int
		if consistent, core, err = r.test(among(toNumbers(subset))); err != nil {
			return conflict.Unknown, nil
		} else if consistent {
			return conflict.Consistent, nil
		}
		r.noteConflict(core)
		return conflict.Conflicting, toIndices(core)
	}
	found := func(indices []int, minimal bool) {
		if minimal {
			r.noteMinimal(r.named(toNumbers(indices)))
		}
	}
	if !r.settings.AllConflicts {
		found(conflict.Shrink(toIndices(core), test))
		return err
	}
	complete := conflict.All(r.ctx, len(numbers), test, found)
	r.publish(func(to *Result) { to.Complete = complete })
	return cmp.Or(err, r.ctx.Err())
}

// noteConflict keeps the smallest so far, in case time runs out before a minimal one is known.
func (r *relaxation) noteConflict(core []int) {
	named := r.named(core)
	r.publish(func(to *Result) {
		if !to.Minimal && (to.Conflict == nil || to.InRules != r.ordinaryToo || len(named) < len(to.Conflict)) {
			to.Conflict, to.InRules = named, r.ordinaryToo
		}
	})
}

func (r *relaxation) noteMinimal(named []result.Constraint) {
	r.publish(func(to *Result) {
		if !to.Minimal {
			to.Conflict, to.Minimal = named, true
		}
		if r.settings.AllConflicts {
			if to.Conflicts = append(to.Conflicts, named); r.settings.OnConflict != nil {
				r.settings.OnConflict(named)
			}
		}
	})
}
