package formula

import "slices"

// MaxWrittenOut is how far a window may reach and still be written out, one state
// a step. Up to here that takes about as many gates as blocks do.
const MaxWrittenOut = 12

// Blocked is a formula whose size does not depend on the width of its windows.
//
// For a window of w points, time is cut into blocks of w. Wherever the window
// lies, it covers the end of one block and the start of the next. So it needs only
// "f holds between here and the block's end" at its first point, and "between the
// block's start and here" at its last. These are an until and a since that stop at a
// block's start, and are reached by one long step each.
type Blocked struct {
	Formula ID
	// Periods has a number for each slot after the atoms' own. Such a slot is true at the multiples of its period.
	Periods []int
}

// InBlocks returns f with its wide windows in blocks. slots is the number of its atoms.
func (s *Store) InBlocks(f ID, slots int) Blocked {
	b := &blocker{Store: s, slots: slots, done: map[ID]ID{}}
	f = b.rewrite(f)
	return Blocked{f, b.periods}
}

type blocker struct {
	*Store
	slots   int
	periods []int
	done    map[ID]ID
}

func isWide(node Node) bool { return node.Op.IsWindow() && node.Steps() > MaxWrittenOut }

func (b *blocker) rewrite(id ID) ID {
	result, ok := b.done[id]
	if ok {
		return result
	}
	node := b.nodes[id]
	for _, operand := range []*ID{&node.Left, &node.Right}[:node.Op.Arity()] {
		*operand = b.rewrite(*operand)
	}
	switch from, to := int(node.M), int(node.N); {
	case node.Op == OpDiamond:
		result = b.diamond(node.Left, node.Right)
	case node.Op == OpBox && b.Has(node.Left, isWide):
		result = b.not(b.diamond(node.Left, b.not(node.Right)))
	case !isWide(node) || node.Op == OpRange:
		result = b.intern(node)
	case node.Op == OpSomeAhead:
		result = b.boundedUntil(OpStep, node.Left, node.Right, from, to)
	case node.Op == OpSomeBack:
		result = b.boundedUntil(OpBack, node.Left, node.Right, from, to)
	case node.Op == OpAllAhead:
		result = b.not(b.boundedUntil(OpStep, b.not(node.Left), b.not(node.Right), from, to))
	default:
		result = b.not(b.boundedUntil(OpBack, b.not(node.Left), b.not(node.Right), from, to))
	}
	b.done[id] = result
	return result
}

// diamond turns the wide repetitions of one step into windows, unless they are repeated in turn.
func (b *blocker) diamond(path, f ID) ID {
	switch node := b.nodes[path]; {
	case !b.Has(path, isWide):
	case node.Op == OpSequence:
		return b.diamond(node.Left, b.diamond(node.Right, f))
	case node.Op == OpChoice:
		return b.Binary(OpOr, b.diamond(node.Left, f), b.diamond(node.Right, f))
	case node.Op == OpRange && node.Left == Step:
		return b.some(OpStep, f, int(node.M), int(node.N))
	case node.Op == OpRange:
		if once := b.nodes[node.Left]; once.Op == OpSequence && once.Right == Step && b.nodes[once.Left].Op == OpTest {
			return b.boundedUntil(OpStep, b.nodes[once.Left].Left, f, int(node.M), int(node.N))
		}
	}
	return b.Binary(OpDiamond, path, f)
}

// boundedUntil rests on this: if any goal in the window is reached, the first one is.
func (b *blocker) boundedUntil(direction Op, way, goal ID, from, to int) ID {
	if way == True || way == b.not(False) {
		return b.some(direction, goal, from, to)
	}
	f := b.until(direction, way, goal)
	if to != Endless {
		f = b.Binary(OpAnd, f, b.some(direction, goal, 0, to-from))
	}
	f = b.jump(direction, from, f)
	if from == 0 {
		return f
	}
	return b.Binary(OpAnd, b.not(b.some(direction, b.not(way), 0, from-1)), f)
}

func (b *blocker) until(direction Op, way, goal ID) ID {
	if direction == OpBack {
		return b.Binary(OpSince, way, goal)
	}
	return b.Binary(OpUntil, way, goal)
}

func (b *blocker) not(f ID) ID { return b.Unary(OpNot, f) }

func (b *blocker) jump(direction Op, steps int, f ID) ID {
	if steps == 0 {
		return f
	}
	return b.Binary(OpDiamond, b.intern(Node{Op: direction, N: int32(steps - 1)}), f)
}

func (b *blocker) blockStart(period int) ID {
	if !slices.Contains(b.periods, period) {
		b.periods = append(b.periods, period)
	}
	return b.Atom(b.slots + slices.Index(b.periods, period))
}

func (b *blocker) some(direction Op, f ID, from, to int) ID {
	if to == Endless {
		return b.jump(direction, from, b.until(direction, True, f))
	}
	length := to - from
	if length == 0 {
		return b.jump(direction, from, f)
	}
	withinBlock := b.not(b.blockStart(length + 1))
	toEnd, fromStart := b.Binary(OpUntil, b.Counted(OpNext, withinBlock, 1), f), b.Binary(OpSince, withinBlock, f)
	if direction == OpBack {
		return b.jump(OpBack, from, b.Binary(OpOr, fromStart, b.jump(OpBack, length, toEnd)))
	}
	// The trace may end inside the window's second block.
	cutShort := b.Binary(OpAnd, b.not(b.jump(OpStep, length, True)), b.Binary(OpUntil, True, f))
	return b.jump(OpStep, from, b.Binary(OpOr, b.Binary(OpOr, toEnd, b.jump(OpStep, length, fromStart)), cutShort))
}
