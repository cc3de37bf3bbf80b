package why

import (
	"cmp"
	"context"
	"slices"

	"github.com/delingo/delingo/internal/solver/mus"
)

// inQuestion returns the constraints that conflicts are made of: either the temporal ones, or the others.
func (r *relaxation) inQuestion() (numbers []int) {
	for number, temporal := range r.temporal {
		if temporal != r.ordinaryToo {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// tester returns a test for package conflict, which keeps the error that makes it give up.
func (r *relaxation) tester(ctx context.Context, failure *error) mus.Test {
	return func(subset []int) (mus.Verdict, []int) {
		consistent, core, err := r.test(ctx, among(subset))
		switch {
		case err != nil:
			*failure = err
			return mus.Unknown, nil
		case consistent:
			return mus.Consistent, nil
		}
		r.noteConflict(core)
		return mus.Conflicting, core
	}
}

// shrink makes a conflict minimal.
func (r *relaxation) shrink(ctx context.Context, core []int) (minimal []int, err error) {
	r.noteConflict(core)
	minimal, _ = mus.Shrink(core, r.tester(ctx, &err))
	return minimal, err
}

// report publishes the first minimal conflict, and then all others if they are wanted.
func (r *relaxation) report(first []int) (err error) {
	if r.noteMinimal(first); !r.settings.AllConflicts {
		return nil
	}
	// mus.All counts the constraints in question from 0.
	numbers, test := r.inQuestion(), r.tester(r.ctx, &err)
	toNumbers := func(indices []int) (mapped []int) {
		for _, index := range indices {
			mapped = append(mapped, numbers[index])
		}
		return mapped
	}
	testIndices := func(subset []int) (mus.Verdict, []int) {
		verdict, core := test(toNumbers(subset))
		return verdict, slices.DeleteFunc(slices.Clone(subset), func(index int) bool { return !among(core)(numbers[index]) })
	}
	complete := mus.All(r.ctx, len(numbers), testIndices, func(indices []int, minimal bool) {
		if found := toNumbers(indices); minimal && !slices.Equal(found, first) {
			r.noteMinimal(found)
		}
	})
	r.publish(func(to *Result) { to.Complete = complete })
	return cmp.Or(err, r.ctx.Err())
}

// noteConflict keeps the smallest so far, in case time runs out before a minimal one is known.
func (r *relaxation) noteConflict(core []int) {
	if len(core) == 0 && !r.ordinaryToo {
		return
	}
	named := r.named(core)
	r.publish(func(to *Result) {
		if !to.Minimal && (to.Conflict == nil || len(named) < len(to.Conflict)) {
			to.Conflict = named
		}
	})
}

func (r *relaxation) noteMinimal(numbers []int) {
	named := r.named(numbers)
	r.publish(func(to *Result) {
		if !to.Minimal {
			to.Conflict, to.Minimal, to.EveryHorizon = named, true, r.lasting
		}
		if r.settings.AllConflicts {
			if to.Conflicts = append(to.Conflicts, named); r.settings.OnConflict != nil {
				r.settings.OnConflict(named)
			}
		}
	})
}
