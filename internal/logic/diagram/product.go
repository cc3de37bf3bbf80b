package diagram

import "math/bits"

// Operand is one side of a [Store.Product].
type Operand struct {
	Store *Store
	// Absorbing is a leaf that decides the result whatever the other side is, or [None].
	Absorbing Ref
}

// None is no diagram.
const None Ref = -1

// Product returns a function that combines a diagram of each operand's store
// into one of s. It asks pair once for the leaf of each pair of values that occur
// together, and absorbed once for the leaf of all pairs with an absorbing value.
func (s *Store) Product(left, right Operand, pair func(x, y int) int, absorbed func() int) func(f, g Ref) Ref {
	// A product is seldom smaller than its operands.
	expected := left.Store.Nodes() + right.Store.Nodes()
	s.reserve(expected)
	done, sink := pairResults{entries: make([]pairResult, 2<<bits.Len(uint(expected)))}, None
	var combine func(f, g Ref) Ref
	combine = func(f, g Ref) Ref {
		if f == left.Absorbing || g == right.Absorbing {
			if sink == None {
				sink = s.Leaf(absorbed())
			}
			return sink
		}
		result, ok := done.get(f, g)
		if ok || s.Err() != nil {
			return max(result, False)
		}
		x, y := left.Store.nodes[f], right.Store.nodes[g]
		switch {
		case x.variable < y.variable:
			result = s.branch(x.variable, combine(x.low, g), combine(x.high, g))
		case x.variable > y.variable:
			result = s.branch(y.variable, combine(f, y.low), combine(f, y.high))
		case x.variable != leafLevel:
			result = s.branch(x.variable, combine(x.low, y.low), combine(x.high, y.high))
		default:
			result = s.Leaf(pair(int(x.low), int(y.low)))
		}
		s.count()
		done.set(f, g, result)
		return result
	}
	return combine
}
