package formula

import (
	"maps"
	"slices"
)

// Trace gives the atoms' values at the time points 0 to Horizon.
type Trace struct {
	Horizon int
	Holds   func(slot, time int) bool
	// Clock has the clock's value at each time point, and never falls. Only a [Store.Clocked] formula needs it.
	Clock []int64
	// Resolution is how far Clock advances in one unit of a window, if not by 1.
	Resolution int64
}

// Evaluator decides formulas on one trace, from their definitions. It is the reference that
// everything else is tested against, so it uses neither the normal form nor an automaton.
//
// It decides each subformula at all time points at once. For an operator of &tel that is
// one pass over the trace, whatever its window and whatever the clock's unit.
type Evaluator struct {
	store *Store
	trace Trace
	// columns has the values of the formulas in decided, by their IDs. The others are empty.
	columns [][]bool
	decided []ID
	causes  map[Cause]Cause
}

// On returns an evaluator for a trace.
func (s *Store) On(trace Trace) *Evaluator { return &Evaluator{store: s, trace: trace} }

// Reset turns to another trace, and keeps the memory.
func (e *Evaluator) Reset(trace Trace) {
	for _, f := range e.decided {
		e.columns[f] = e.columns[f][:0]
	}
	e.trace, e.decided, e.causes = trace, e.decided[:0], nil
}

// Holds reports whether f holds at a time point. Outside the trace nothing holds.
func (e *Evaluator) Holds(f ID, time int) bool { return e.inside(time) && e.column(f)[time] }

func (e *Evaluator) inside(time int) bool { return 0 <= time && time <= e.trace.Horizon }

func (e *Evaluator) column(f ID) []bool {
	// Operands have smaller IDs, so the table does not move during the recursion.
	if missing := int(f) + 1 - len(e.columns); missing > 0 {
		e.columns = append(e.columns, make([][]bool, missing)...)
	}
	if len(e.columns[f]) > 0 {
		return e.columns[f]
	}
	values := slices.Grow(e.columns[f], e.trace.Horizon+1)[:e.trace.Horizon+1]
	switch node := e.store.nodes[f]; node.Op.Unbounded() {
	case OpUntil, OpRelease, OpSince, OpTrigger:
		e.search(node, values)
	case OpDiamond, OpBox:
		e.follow(node, values)
	default:
		for time := range values {
			values[time] = e.decide(node, time)
		}
	}
	e.columns[f], e.decided = values, append(e.decided, f)
	return values
}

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
	case OpFinally:
		return e.Holds(f, e.trace.Horizon)
	case OpInitially:
		return e.Holds(f, 0)
	}
	panic("formula: a path has no truth value")
}

// search decides an [Op.Search]. If any goal inside the window is reached, the nearest one is. As the
// time point moves against the direction of the search, so does the near end of its window.
func (e *Evaluator) search(node Node, values []bool) {
	direction, value := node.Op.Search()
	way, goal := e.column(node.Left), e.column(node.Right)
	last := max(0, direction*e.trace.Horizon)
	// From near on the points are far enough. nearest is the first goal among them, and stop is where the way ends.
	near, nearest, stop := last+direction, -1, last
	for time := last; e.inside(time); time -= direction {
		if way[time] != value {
			stop = time
		}
		for near != time && e.trace.Place(node, time, near-direction) >= 0 {
			if near -= direction; goal[near] == value {
				nearest = near
			}
		}
		found := nearest >= 0 && direction*(stop-nearest) >= 0 && e.trace.Place(node, time, nearest) == 0
		values[time] = found == value
	}
}

// Place says whether a time point is short of the window that a node has at another point (-1),
// inside it (0), or past it (+1). An operator without a window has all points inside.
func (t *Trace) Place(node Node, origin, time int) int {
	distance, unit := int64(time-origin), int64(1)
	if node.Op.IsClocked() {
		distance, unit = t.Clock[time]-t.Clock[origin], max(t.Resolution, 1)
	}
	switch distance = max(distance, -distance); {
	case distance < int64(node.M)*unit:
		return -1
	case node.Op.IsWindow() && node.N != Endless && distance > int64(node.N)*unit:
		return 1
	}
	return 0
}

func (e *Evaluator) follow(node Node, values []bool) {
	value, ends := node.Op == OpDiamond, times{}
	for time, holds := range e.column(node.Right) {
		if holds == value {
			ends[time] = true
		}
	}
	starts := e.starts(node.Left, ends)
	for time := range values {
		values[time] = starts[time] == value
	}
}

type times map[int]bool

// starts returns, as a new set, the time points from which the path leads to any of ends.
func (e *Evaluator) starts(path ID, ends times) times {
	node, result := e.store.nodes[path], times{}
	if len(ends) == 0 {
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
		keep(ends, -1-int(node.N), e.inside)
	case OpBack:
		keep(ends, 1+int(node.N), e.inside)
	case OpTest:
		keep(ends, 0, func(time int) bool { return e.Holds(node.Left, time) })
	case OpChoice:
		keep(e.starts(node.Left, ends), 0, e.inside)
		keep(e.starts(node.Right, ends), 0, e.inside)
	case OpSequence:
		return e.starts(node.Left, e.starts(node.Right, ends))
	case OpRepeat, OpRange, OpStar:
		least, most := int(node.M), int(node.N)
		switch node.Op {
		case OpRepeat:
			least = most
		case OpStar:
			most = Endless
		}
		for count := 0; count <= most && len(ends) > 0; count++ {
			if count >= least {
				keep(ends, 0, e.inside)
			}
			// What fewer repetitions have reached leads to nothing new.
			ends = e.starts(node.Left, ends)
			maps.DeleteFunc(ends, func(time int, _ bool) bool { return result[time] })
		}
	default:
		panic("formula: not a path")
	}
	return result
}
