package diagram

import "math"

// Paths returns the number of ways from some diagrams down to a leaf, or the greatest float if that is less.
func (s *Store) Paths(roots []Ref) (total float64) {
	paths := make([]float64, len(s.nodes))
	for f, n := range s.nodes {
		if paths[f] = 1; n.variable != leafLevel {
			paths[f] = paths[n.low] + paths[n.high]
		}
	}
	for _, root := range roots {
		total += paths[root]
	}
	return min(total, math.MaxFloat64)
}

// Case is a value of a diagram, with the BDD of where it has that value.
type Case struct {
	Value int
	Where Ref
}

// Splitter returns a function that lists a diagram's cases by value, with their
// BDDs in another store. It remembers its results, which callers must not change.
func (s *Store) Splitter(into *Store) func(Ref) []Case {
	done := make([][]Case, len(s.nodes))
	var split func(Ref) []Case
	split = func(f Ref) []Case {
		n := s.nodes[f]
		switch {
		case done[f] != nil || into.Err() != nil:
		case n.variable == leafLevel:
			done[f] = []Case{{int(n.low), True}}
		default:
			low, high := split(n.low), split(n.high)
			done[f] = make([]Case, 0, len(low)+len(high))
			for len(low)+len(high) > 0 {
				value := min(firstValue(low), firstValue(high))
				done[f] = append(done[f], Case{value, into.branch(n.variable, take(&low, value), take(&high, value))})
				into.count()
			}
		}
		return done[f]
	}
	return split
}

func firstValue(cases []Case) int {
	if len(cases) == 0 {
		return math.MaxInt
	}
	return cases[0].Value
}

// take removes the first case if it is that of a value, and returns where the value is taken.
func take(cases *[]Case, value int) (where Ref) {
	if firstValue(*cases) == value {
		where, *cases = (*cases)[0].Where, (*cases)[1:]
	}
	return where
}
