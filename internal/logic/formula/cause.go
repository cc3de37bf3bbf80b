package formula

// Cause says when a formula's value on a trace is settled, and by what.
type Cause struct {
	// Settled is a time point up to which the trace fixes the value, however it goes on. It is
	// past the horizon if the value rests on the end of the trace. It need not be the first such
	// point: each operator goes by its operands alone, and does not notice that they contradict each other.
	Settled int
	// Formula is the part whose value at Time was the last to be fixed.
	Formula ID
	Time    int
}

func (c Cause) orLater(other Cause) Cause {
	if other.Settled >= c.Settled {
		return other
	}
	return c
}

// Cause explains the value of f at a time point of the trace.
func (e *Evaluator) Cause(f ID, time int) Cause {
	key := Cause{Formula: f, Time: time}
	cause, known := e.causes[key]
	if !known {
		cause = e.cause(f, time)
		cause.Settled = max(cause.Settled, time)
		if e.causes == nil {
			e.causes = map[Cause]Cause{}
		}
		e.causes[key] = cause
	}
	return cause
}

func (e *Evaluator) cause(f ID, time int) Cause {
	node, end := e.store.nodes[f], e.trace.Horizon+1
	itself := func(settled int) Cause { return Cause{settled, f, time} }
	operandAt := func(other int) Cause {
		if !e.inside(other) {
			return itself(min(other, end))
		}
		return e.Cause(node.Left, other)
	}
	switch node.Op.Unbounded() {
	case OpNot:
		return operandAt(time)
	case OpNext, OpWeakNext:
		return operandAt(time + int(node.N))
	case OpPrevious, OpWeakPrevious:
		return operandAt(time - int(node.N))
	case OpInitially:
		return operandAt(0)
	case OpAnd, OpOr, OpImplies, OpEquivalent:
		return e.causeOfConnective(node, time)
	case OpUntil, OpRelease, OpSince, OpTrigger:
		return e.causeOfSearch(f, time)
	case OpFinal:
		return itself(time + 1)
	case OpFinally, OpDiamond, OpBox:
		return itself(end)
	}
	return itself(time)
}

func (e *Evaluator) causeOfConnective(node Node, time int) Cause {
	left, right := e.Cause(node.Left, time), e.Cause(node.Right, time)
	leftSuffices := node.Op != OpEquivalent && e.Holds(node.Left, time) == (node.Op == OpOr)
	rightSuffices := node.Op != OpEquivalent && e.Holds(node.Right, time) == (node.Op != OpAnd)
	switch {
	case leftSuffices && (!rightSuffices || left.Settled <= right.Settled):
		return left
	case rightSuffices:
		return right
	}
	return left.orLater(right)
}

// causeOfSearch names the goal's cause if one is found, and otherwise the search itself.
func (e *Evaluator) causeOfSearch(f ID, origin int) Cause {
	node := e.store.nodes[f]
	direction, value := node.Op.Search()
	found, cause, time := e.Holds(f, origin) == value, Cause{}, origin
	for ; e.inside(time) && e.trace.Place(node, origin, time) <= 0; time += direction {
		inWindow := e.trace.Place(node, origin, time) == 0
		if inWindow && e.Holds(node.Right, time) == value {
			return cause.orLater(e.Cause(node.Right, time))
		}
		if inWindow && !found {
			cause = cause.orLater(e.Cause(node.Right, time))
		}
		stops := e.Holds(node.Left, time) != value
		if (found || stops) && node.Left != True && node.Left != False {
			cause = cause.orLater(e.Cause(node.Left, time))
		}
		if stops {
			break
		}
	}
	return Cause{max(cause.Settled, time), f, origin}
}
