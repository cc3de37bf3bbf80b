package analysis

import "slices"

// Conflict takes requirements that cannot hold together in a range of horizons,
// and returns the indices of some that cannot either. If minimal, none of those
// can be spared; otherwise the budget ended first.
//
// It halves the candidates, so a small conflict among many takes few tests.
func (a *Analyzer) Conflict(requirements []Requirement, first, last int) (indices []int, minimal bool) {
	minimal = true
	conflicting := func(indices []int) bool {
		verdict := Unknown
		if a.afford(len(indices)) {
			subset := make([]Requirement, len(indices))
			for i, index := range slices.Sorted(slices.Values(indices)) {
				subset[i] = requirements[index]
			}
			_, verdict = a.Horizons(subset).Shortest(first, last)
		}
		minimal = minimal && verdict != Unknown
		return verdict == Impossible
	}
	// needed returns those of the candidates that make a conflict with the kept ones, as all of them do.
	var needed func(kept, candidates []int, untested bool) []int
	needed = func(kept, candidates []int, untested bool) []int {
		if untested && conflicting(kept) {
			return nil
		}
		if len(candidates) <= 1 || !a.afford(0) {
			minimal = minimal && len(candidates) <= 1
			return candidates
		}
		front, back := candidates[:len(candidates)/2], candidates[len(candidates)/2:]
		back = needed(slices.Concat(kept, front), back, true)
		return slices.Concat(needed(slices.Concat(kept, back), front, len(back) > 0), back)
	}
	all := make([]int, len(requirements))
	for i := range all {
		all[i] = i
	}
	indices = needed(nil, all, false)
	return indices, minimal
}
