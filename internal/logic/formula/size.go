package formula

import "math"

// Expansion estimates how many path operators f has with its repetitions written
// out, and errs low where they can be shared. Its work is linear in f as written,
// so it can tell that the normal form is too large to build.
func (s *Store) Expansion(f ID) int {
	e := expansion{store: s, lengths: map[ID]int{}, leading: map[ID]int{}, copies: map[ID]int{}}
	e.visit(f)
	return max(sum(e.leading), sum(e.copies))
}

// Steps returns how many steps or repetitions of a count or a window have to be written out.
func (n Node) Steps() int {
	switch {
	case n.Op == OpAtom || n.Op.IsClocked():
		return 0
	case n.N == Endless:
		return int(n.M) + 1
	}
	return int(n.N)
}

type expansion struct {
	store *Store
	// lengths has the operators along the longest way through each path.
	lengths map[ID]int
	// leading has the longest path to each formula, and copies the most operators that
	// repeating a path adds to its first copy. Shorter ones may be parts of those.
	leading, copies map[ID]int
}

func sum(counts map[ID]int) (total int) {
	for _, count := range counts {
		total += count
	}
	return total
}

// visit returns the length of a path, and 0 for a formula.
func (e *expansion) visit(id ID) int {
	length, ok := e.lengths[id]
	if ok {
		return length
	}
	node := e.store.nodes[id]
	if (node.Op == OpRepeat || node.Op == OpRange) && node.N == 0 {
		return 1
	}
	var left, right int
	if node.Op.Arity() > 0 {
		left = e.visit(node.Left)
	}
	if node.Op.Arity() > 1 {
		right = e.visit(node.Right)
	}
	switch count := node.Steps(); node.Op {
	case OpDiamond, OpBox:
		e.leading[node.Right] = max(e.leading[node.Right], left)
	case OpNext, OpWeakNext, OpPrevious, OpWeakPrevious:
		e.leading[node.Left] = max(e.leading[node.Left], 2*count-1)
	case OpSomeAhead, OpAllAhead, OpSomeBack, OpAllBack:
		e.leading[node.Right] = max(e.leading[node.Right], 2*count-1)
	case OpStep, OpBack, OpTest, OpChoice, OpStar:
		length = 1 + max(left, right)
	case OpSequence:
		// In "p ;; * p" both copies of p lead to the same states.
		if next := e.store.nodes[node.Right]; next.Op == OpStar && next.Left == node.Left {
			left = 0
		}
		length = 1 + left + right
	case OpRepeat, OpRange:
		further := min((count-1)*(left+1), math.MaxInt32)
		e.copies[node.Left], length = max(e.copies[node.Left], further), left+further
	}
	// The cap keeps products of counts from overflowing.
	e.lengths[id] = min(length, math.MaxInt32)
	return e.lengths[id]
}
