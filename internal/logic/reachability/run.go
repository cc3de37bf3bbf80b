package reachability

import (
	"context"
	"slices"

	"github.com/delingo/delingo/internal/logic/diagram"
)

// run has the states of all prefixes of each length, as far as they are known.
type run struct {
	machine *machine
	// transitions has the one into each state, and that out of the last if it leads back.
	states, transitions []diagram.Ref
	seen                map[diagram.Ref]int
	// invariant must hold at every further point.
	invariant diagram.Ref
	lengths
	// closed says that the states have begun to repeat, and failed that the budget ended before.
	closed, failed bool
}

func (a *Analyzer) run(g group) *run {
	key := g.key()
	if a.runs[key] == nil {
		m := a.newMachine(g)
		a.runs[key] = &run{machine: m, seen: map[diagram.Ref]int{}, invariant: diagram.True, failed: m == nil}
	}
	return a.runs[key]
}

func (r *run) last() diagram.Ref {
	if len(r.states) == 0 {
		return r.machine.start
	}
	return r.states[len(r.states)-1]
}

func (r *run) knows(horizon int) bool { return r.closed || horizon < len(r.states) }

func (r *run) rulesOut(first, last int) bool {
	if r.closed && r.noneFrom(first) {
		return true
	}
	return last != Unbounded && last < len(r.possible) && !slices.Contains(r.possible[first:last+1], true)
}

func (a *Analyzer) extend(r *run, horizon int) {
	for m := r.machine; !r.failed && !r.knows(horizon); {
		time := len(r.states)
		condition := r.invariant
		if due, ok := m.due[time]; ok {
			r.invariant = m.And(r.invariant, due.always)
			condition = m.And(r.invariant, due.once)
		}
		transition := m.transition(r.last(), condition)
		state := m.forget(transition)
		possible := time >= m.shortest && m.canEnd(state)
		if r.failed = !a.sound(m); r.failed {
			return
		}
		r.transitions = append(r.transitions, transition)
		if r.loop, r.closed = r.seen[state]; r.closed {
			return
		}
		if time >= m.settled || state == diagram.False {
			r.seen[state] = time
		}
		r.states, r.possible = append(r.states, state), append(r.possible, possible)
	}
}

// witness returns the true atoms at each point of a trace, for a horizon that has one.
func (r *run) witness(ctx context.Context, horizon int) [][]int {
	return r.machine.letters(ctx, horizon+1, func(time int) diagram.Ref {
		if time == 0 {
			return r.transitions[0]
		}
		return r.transitions[r.index(time-1)+1]
	})
}

// lengths is a set of horizons that repeats from loop on.
type lengths struct {
	possible []bool
	loop     int
}

// maxPeriod bounds an intersection, whose period may be the product of its operands'.
const maxPeriod = 1 << 16

func (l lengths) period() int { return len(l.possible) - l.loop }

func (l lengths) index(horizon int) int {
	if horizon < len(l.possible) {
		return horizon
	}
	return l.loop + (horizon-l.loop)%l.period()
}

func (l lengths) has(horizon int) bool { return l.possible[l.index(horizon)] }

func (l lengths) noneFrom(horizon int) bool {
	return !slices.Contains(l.possible[min(horizon, l.loop):], true)
}

func (l lengths) intersect(other lengths) (both lengths, ok bool) {
	period := l.period()
	for period%other.period() != 0 {
		if period += l.period(); period > maxPeriod {
			return l, false
		}
	}
	both.loop = max(l.loop, other.loop)
	for horizon := range both.loop + period {
		both.possible = append(both.possible, l.has(horizon) && other.has(horizon))
	}
	return both, true
}
