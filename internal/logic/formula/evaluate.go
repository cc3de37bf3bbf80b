package formula

// Trace gives the atoms' values at the time points 0 to Horizon.
type Trace struct {
	Horizon int
	Holds   func(slot, time int) bool
}

// Evaluator decides formulas on one trace, straight from their definitions. It
// is the reference that everything else is tested against, so it uses neither
// the normal form nor an automaton.
type Evaluator struct {
	store *Store
	trace Trace
	known map[point]bool
}

type point struct {
	formula ID
	time    int
}

// On returns an evaluator for a trace.
func (s *Store) On(trace Trace) *Evaluator {
	return &Evaluator{store: s, trace: trace, known: map[point]bool{}}
}

// Holds reports whether f holds at a time point. Outside the trace nothing holds.
func (e *Evaluator) Holds(f ID, time int) bool {
	if !e.inside(time) {
		return false
	}
	value, ok := e.known[point{f, time}]
	if !ok {
		value = e.decide(e.store.nodes[f], time)
		e.known[point{f, time}] = value
	}
	return value
}

func (e *Evaluator) inside(time int) bool { return 0 <= time && time <= e.trace.Horizon }

func (e *Evaluator) decide(node Node, time int) bool {
	f, g, n := node.Left, node.Right, int(node.N)
	switch node.Op {
	case OpFalse, OpTrue:
		return node.Op == OpTrue
	case OpAtom:
		return e.trace.Holds(n, time)
	case OpNot:
		return !e.Holds(f, time)
	case OpAnd:
		return e.Holds(f, time) && e.Holds(g, time)
	case OpOr:
		return e.Holds(f, time) || e.Holds(g, time)
	case OpImplies:
		return !e.Holds(f, time) || e.Holds(g, time)
	case OpEquivalent:
		return e.Holds(f, time) == e.Holds(g, time)
	case OpDiamond:
		return e.someEnd(f, time, g, true)
	case OpBox:
		return !e.someEnd(f, time, g, false)
	case OpInitial:
		return time == 0
	case OpFinal:
		return time == e.trace.Horizon
	case OpNext:
		return e.Holds(f, time+n)
	case OpWeakNext:
		return !e.inside(time+n) || e.Holds(f, time+n)
	case OpPrevious:
		return e.Holds(f, time-n)
	case OpWeakPrevious:
		return !e.inside(time-n) || e.Holds(f, time-n)
	case OpUntil:
		return e.reaches(f, g, time, +1, true)
	case OpSince:
		return e.reaches(f, g, time, -1, true)
	case OpRelease:
		return !e.reaches(f, g, time, +1, false)
	case OpTrigger:
		return !e.reaches(f, g, time, -1, false)
	case OpFinally:
		return e.Holds(f, e.trace.Horizon)
	case OpInitially:
		return e.Holds(f, 0)
	case OpSomeAhead:
		return e.someBetween(f, time+int(node.M), time+n, true)
	case OpAllAhead:
		return !e.someBetween(f, time+int(node.M), time+n, false)
	case OpSomeBack:
		return e.someBetween(f, time-n, time-int(node.M), true)
	case OpAllBack:
		return !e.someBetween(f, time-n, time-int(node.M), false)
	}
	panic("formula: a path has no truth value")
}

// reaches reports whether goal comes to have the value, while way has it on the way there.
func (e *Evaluator) reaches(way, goal ID, time, direction int, value bool) bool {
	for ; e.inside(time); time += direction {
		if e.Holds(goal, time) == value {
			return true
		}
		if e.Holds(way, time) != value {
			break
		}
	}
	return false
}

func (e *Evaluator) someBetween(f ID, first, last int, value bool) bool {
	for time := max(first, 0); time <= min(last, e.trace.Horizon); time++ {
		if e.Holds(f, time) == value {
			return true
		}
	}
	return false
}

func (e *Evaluator) someEnd(path ID, time int, f ID, value bool) bool {
	for end := range e.ends(path, times{time: true}) {
		if e.Holds(f, end) == value {
			return true
		}
	}
	return false
}

type times map[int]bool

// ends returns, as a new set, the time points that the path relates any of starts to.
func (e *Evaluator) ends(path ID, starts times) times {
	node, result := e.store.nodes[path], times{}
	if len(starts) == 0 {
		return result
	}
	keep := func(set times, shift int, accept func(int) bool) {
		for time := range set {
			if accept(time + shift) {
				result[time+shift] = true
			}
		}
	}
	switch node.Op {
	case OpStep:
		keep(starts, 1+int(node.N), e.inside)
	case OpBack:
		keep(starts, -1-int(node.N), e.inside)
	case OpTest:
		keep(starts, 0, func(time int) bool { return e.Holds(node.Left, time) })
	case OpChoice:
		keep(e.ends(node.Left, starts), 0, e.inside)
		keep(e.ends(node.Right, starts), 0, e.inside)
	case OpSequence:
		return e.ends(node.Right, e.ends(node.Left, starts))
	case OpRepeat:
		keep(starts, 0, e.inside)
		for range node.N {
			result = e.ends(node.Left, result)
		}
	case OpRange:
		for count := int32(0); count <= node.N && len(starts) > 0; count++ {
			if count >= node.M {
				keep(starts, 0, e.inside)
			}
			starts = e.ends(node.Left, starts)
		}
	case OpStar:
		for frontier := starts; len(frontier) > 0; {
			keep(frontier, 0, e.inside)
			frontier = e.ends(node.Left, frontier)
			for time := range frontier {
				if result[time] {
					delete(frontier, time)
				}
			}
		}
	default:
		panic("formula: not a path")
	}
	return result
}
