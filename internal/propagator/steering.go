package propagator

import (
	"cmp"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
)

const steeredThread = 1

// steering gives one solver thread another strategy. Every other decision of its
// goes to the guides' earliest open state, the one nearest to acceptance. That
// shortens some searches fivefold and lengthens others far more, so it is only
// for a thread that competes with one that is left alone.
type steering struct {
	// order has the states' literals by time, then by guide, then by the letters that remain.
	order []literal
	// assigned[l] is how much of the order was assigned at the last decision on level l.
	assigned []int
	turn     bool
	steered  int
}

// suitsSteering reports that threads compete, and that no #heuristic of the
// user's counts: that can decide which models there are, as with --enum-mode=domRec.
func suitsSteering(control *clingo.Control) bool {
	threads, mode, _ := strings.Cut(control.Option("solve.parallel_mode"), ",")
	return threads != "1" && mode != "split" && !strings.HasPrefix(strings.ToLower(control.Option("solver.heuristic")), "domain")
}

// follow starts afresh with some guides. It does nothing on nil steering.
func (s *steering) follow(guides []*guide) {
	if s == nil {
		return
	}
	s.order, s.assigned = nil, nil
	byRemaining := make([][]int, len(guides))
	for i, g := range guides {
		for state := range g.trellis.remaining {
			byRemaining[i] = append(byRemaining[i], state)
		}
		slices.SortStableFunc(byRemaining[i], func(a, b int) int { return cmp.Compare(g.trellis.remaining[a], g.trellis.remaining[b]) })
	}
	for time := 0; len(guides) > 0 && time < len(guides[0].trellis.layers); time++ {
		for i, g := range guides {
			for _, state := range byRemaining[i] {
				if l := g.trellis.layers[time][state]; l != 0 {
					s.order = append(s.order, l)
				}
			}
		}
	}
}

// Decide steers one thread, and leaves the others to their own heuristics.
func (p *Propagator) Decide(solver clingo.Solver) clingo.Literal {
	if solver.Thread() != steeredThread {
		return 0
	}
	s, next := p.steering, 0
	if s.assigned = s.assigned[:min(len(s.assigned), solver.Level())]; len(s.assigned) > 0 {
		next = s.assigned[len(s.assigned)-1]
	}
	for next < len(s.order) && solver.Value(s.order[next]) != clingo.Unassigned {
		next++
	}
	for len(s.assigned) <= solver.Level() {
		s.assigned = append(s.assigned, next)
	}
	if s.turn = !s.turn; !s.turn || next == len(s.order) {
		return 0
	}
	s.steered++
	return s.order[next]
}
