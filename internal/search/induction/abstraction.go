package induction

import (
	"context"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// hideFluents lets IC3 take each fluent for a free input, until a spurious plan shows that it matters. So
// the states that it visits, and its lemmas, leave out what the property does not depend on.
func (e *encoding) hideFluents(fluents int) {
	e.Hidden = make([]bool, len(e.Latches))
	for latch := range 2 * fluents {
		e.Hidden[latch] = true
	}
}

// refine follows IC3's way back from the start, now with all fluents. Where a step fails, the
// fluents that are to blame cease to be hidden. It reports whether there were any; if not, the way is a plan.
//
// Claim: a step that fails blames a hidden fluent. Why: IC3 took it from a state that differs in nothing else.
func (e *encoding) refine(ctx context.Context, way [][]int, limit int) (refined bool) {
	from := []literal{-e.Continues}
	var before []int
	for time := range len(way) {
		// The way has the state before each time point, the last one first. That before the start means nothing.
		target := []int(e.Initial)
		if at := len(way) - 2 - time; at >= 0 {
			target = way[at]
		}
		assumptions := slices.Clone(from)
		for _, latch := range target {
			assumptions = append(assumptions, e.Latches[latch].Now)
		}
		outcome, core := e.Solver.Solve(ctx, assumptions, limit, func(model clingo.Model) {
			from, before = []literal{e.Continues}, nil
			for i, latch := range e.Latches {
				if model.IsTrue(latch.Now) {
					from, before = append(from, latch.Then), append(before, i)
				}
			}
		})
		if outcome.Satisfiable() {
			continue
		}
		slices.Sort(core)
		for _, latch := range before {
			// If the solver gave up, any may be to blame.
			if _, blamed := slices.BinarySearch(core, e.Latches[latch].Then); e.Hidden[latch] && (blamed || !outcome.Unsatisfiable()) {
				e.Hidden[latch], e.Hidden[latch^1], refined = false, false, true
			}
		}
		return refined || !outcome.Unsatisfiable()
	}
	return false
}
