package mus

import (
	"context"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/clasp"
)

// All passes each minimal conflict among the constraints 0 to count-1 to found, once, as soon as it
// has it. It reports whether there are no more. That is unknown if a test gave up or ctx ended;
// the last conflict may then not be minimal.
//
// This is the algorithm MARCO. A SAT solver has a variable for leaving each constraint out. Its
// models are the subsets that contain no known conflict, and lie in no set known to be consistent.
// It leaves few out, so that a subset either has a new conflict or rules many others out.
func All(ctx context.Context, count int, test Test, found func(conflict []int, minimal bool)) (complete bool) {
	unexplored := clasp.New(clasp.AlwaysFalse)
	defer unexplored.Close()
	leftOut := make([]clasp.Literal, count)
	for i := range leftOut {
		leftOut[i] = unexplored.Variable()
	}
	// corrections has what each consistent subset left out. Many tests of Shrink are answered by them.
	var corrections [][]int
	remembering := func(subset []int) (Verdict, []int) {
		if slices.ContainsFunc(corrections, func(correction []int) bool { return disjoint(correction, subset) }) {
			return Consistent, nil
		}
		return test(subset)
	}
	for {
		var subset, others []int
		outcome, _ := unexplored.Solve(ctx, nil, clasp.Unlimited, func(model clingo.Model) {
			for i, literal := range leftOut {
				if model.IsTrue(literal) {
					others = append(others, i)
				} else {
					subset = append(subset, i)
				}
			}
		})
		if !outcome.Satisfiable() {
			return outcome.Unsatisfiable()
		}
		var clause []clasp.Literal
		switch verdict, core := test(subset); verdict {
		case Unknown:
			return false
		case Consistent:
			corrections = append(corrections, others)
			for _, i := range others {
				clause = append(clause, -leftOut[i])
			}
		case Conflicting:
			conflict, minimal := Shrink(core, remembering)
			if found(slices.Clone(conflict), minimal); !minimal {
				return false
			}
			for _, i := range conflict {
				clause = append(clause, leftOut[i])
			}
		}
		unexplored.Add(clause...)
	}
}

func disjoint(few, sorted []int) bool {
	return !slices.ContainsFunc(few, func(constraint int) bool {
		_, found := slices.BinarySearch(sorted, constraint)
		return found
	})
}
