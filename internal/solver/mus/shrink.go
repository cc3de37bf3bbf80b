package mus

import "slices"

// Verdict is what a test found.
type Verdict int

// Unknown is the verdict of a test that ran out of time or budget.
const (
	Unknown Verdict = iota
	Consistent
	Conflicting
)

// A Test decides whether some constraints, in ascending order, can hold together.
// If they conflict it returns a core: those of them that it needed, or simply all.
// Adding constraints to a conflict must leave it one.
type Test func(subset []int) (verdict Verdict, core []int)

// Shrink returns a part of a conflict, in ascending order, that is still one. If
// minimal, none of that can be spared. Otherwise it is the smallest so far, as a test gave up.
//
// It tries to drop half of the candidates at once, then a quarter and so on, so a
// small conflict among many takes few tests even without cores.
func Shrink(conflict []int, test Test) (smaller []int, minimal bool) {
	candidates := slices.Sorted(slices.Values(conflict))
	var needed []int
	for stride := len(candidates); len(candidates) > 0; {
		stride = max(1, min(stride, len(candidates)/2))
		rest := candidates[:len(candidates)-stride]
		switch verdict, core := test(union(needed, rest)); {
		case verdict == Unknown:
			return union(needed, candidates), false
		case verdict == Conflicting:
			candidates, stride = intersection(rest, core), 2*stride
		case stride == 1:
			needed, candidates = append(needed, candidates[len(rest)]), rest
		default:
			stride /= 2
		}
	}
	return union(needed, nil), true
}

func union(a, b []int) []int {
	both := slices.Concat(a, b)
	slices.Sort(both)
	return both
}

func intersection(a, b []int) []int {
	sorted := union(b, nil)
	return slices.DeleteFunc(slices.Clone(a), func(constraint int) bool {
		_, found := slices.BinarySearch(sorted, constraint)
		return !found
	})
}
