package propagator

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/cnf"
)

// clockedWindow gives a window that measures the clock a literal at each time point where one is
// asked for. The formula around it takes it for an atom, and its operands are instances of their own.
//
// All four windows are one [formula.Op.Search]. For "way [m,n] >? goal" at an origin, let S(T) say that
// the search succeeds from T on, where d is the time that passes between the origin and T:
//
//	S(T) = d <= n and (d >= m and goal(T) or way(T) and S(T+1))
//
// The window holds if S(origin) does. That is the definition, since d never falls: once d > n, no later
// point is inside. S(T) is false outside the trace. These are equivalences without a cycle, so they fix
// every literal under either truth value. While the horizon can grow, the S after it is a literal that
// is false for this step only, and the next step defines it, just as for a Next gate.
type clockedWindow struct {
	formula.Node
	propagator *Propagator
	// rest is the same search without a window. One without an end turns into it once d >= m is certain.
	way, goal, rest *instance
	open            []openSearch
}

// openSearch is a literal for S(time) that has no definition yet.
type openSearch struct {
	origin, time int
	literal
}

// windowTrack returns the track of an element whose formula is such a window.
func (p *Propagator) windowTrack(element theory.Element, position clingo.Position) (_ *track, err error) {
	key, store := element.Key(), p.automata.Store
	if found := p.windowTracks[key]; found != nil {
		return found, nil
	}
	w := &clockedWindow{Node: store.Node(element.Formula), propagator: p}
	operand := func(f formula.ID) (in *instance) {
		if err == nil {
			in, err = p.instanceOf(theory.Element{Formula: f, Atoms: element.Atoms}, position, true)
		}
		return in
	}
	if w.way, w.goal = operand(w.Left), operand(w.Right); w.N == formula.Endless {
		w.rest = operand(store.Binary(w.Op.Unbounded(), w.Left, w.Right))
	}
	if err != nil {
		return nil, err
	}
	p.windowTracks[key], p.windows = &track{window: w}, append(p.windows, w)
	return p.windowTracks[key], nil
}

func (w *clockedWindow) literal(s *setup, time int) literal {
	_, value := w.Op.Search()
	return cnf.NegateIf(w.search(s, time, time), !value)
}

// resume defines the searches that the last step left open.
func (w *clockedWindow) resume(s *setup) {
	wereOpen := w.open
	w.open = nil
	for _, open := range wereOpen {
		if open.time > s.Horizon {
			w.leaveOpen(s, open)
		} else {
			s.Equate(open.literal, w.search(s, open.origin, open.time))
		}
	}
}

func (w *clockedWindow) leaveOpen(s *setup, open openSearch) {
	s.Add(-s.Current, -open.literal)
	w.open = append(w.open, open)
}

// search returns S(time).
func (w *clockedWindow) search(s *setup, origin, time int) literal {
	type point struct{ past, found, way literal }
	direction, value := w.Op.Search()
	clock, further := w.propagator.clock, cnf.False
	operand := func(in *instance) literal {
		l, err := in.value(w.propagator.target(s, in), in.automaton.Root, time)
		if err != nil {
			s.fail(err)
			return cnf.False
		}
		return cnf.NegateIf(l, !value)
	}
	var points []point
	for ; time >= 0 && s.err == nil; time += direction {
		if time > s.Horizon {
			if s.Growing() {
				further = s.Fresh()
				w.leaveOpen(s, openSearch{origin, time, further})
			}
			break
		}
		past := cnf.False
		if w.N != formula.Endless {
			past = clock.apart(s, origin, time, int64(w.N)+1)
		}
		if past == cnf.True {
			break
		}
		reached := clock.apart(s, origin, time, int64(w.M))
		if w.N == formula.Endless && reached == cnf.True {
			further = operand(w.rest)
			break
		}
		at := point{past, s.And(reached, operand(w.goal)), operand(w.way)}
		if points = append(points, at); at.found == cnf.True || at.way == cnf.False {
			break
		}
	}
	before := s.ClauseCount
	for _, at := range slices.Backward(points) {
		further = s.And(-at.past, s.Or(at.found, s.And(at.way, further)))
	}
	// A point that is settled needs no clause, but still takes a little time.
	const pointsPerClause = 16
	clock.afford(s, s.ClauseCount-before+len(points)/pointsPerClause)
	return further
}
