package states

import "github.com/delingo/delingo/internal/search/transition"

// shortest is A*, with the greater of the automata's distance and the count of landmarks as its estimate.
//
// Claim: no plan has a horizon below bound, and the first plan found is a shortest one.
//
// Why: a state's key is its time plus a lower bound on the steps that it still needs, so no plan through it is shorter.
// Every plan passes a state in the queue, which has been reached no later than on that plan: the first of its states
// that has not been expanded at that time or sooner. So the least key is a lower bound, and an empty queue means no plan.
//
// Example: under ">? (a & > b)" a state that has not seen a needs two more steps. At time 3 it has the key 5.
type shortest struct {
	*explorer
	open  queue
	bound int
	// expanded marks the states whose successors are known from their earliest time.
	expanded []bool
	// within, unless it is nil, has the only states that may be used. The bound then proves nothing.
	within *registry
}

func newShortest(t *task) *shortest {
	s := &shortest{explorer: newExplorer(t), bound: t.earliest}
	s.open.push(0, beforeStart)
	return s
}

func (s *shortest) advance() (more bool) {
	// Among equal keys, the newest state tends to be the nearest to a plan.
	parent := s.open.popNewest()
	if parent == beforeStart || !s.expanded[parent] {
		if parent != beforeStart {
			s.expanded[parent] = true
		}
		time := s.timeAfter(parent)
		s.expand(parent, func(next *transition.Successor) bool {
			if s.within != nil && s.within.find(next.State, time) < 0 {
				return true
			}
			state, isNew, sooner := s.add(next.State, parent)
			if isNew {
				s.expanded = append(s.expanded, false)
			}
			if sooner {
				s.expanded[state] = false
				s.open.push(int(time)+max(next.Distance, s.landmarks.Count(next.Fluents)), state)
			}
			return true
		})
	}
	switch {
	case s.found != nil:
	case s.open.length > 0:
		s.bound = max(s.bound, s.open.key())
		// Beyond this, the keys are out of order.
		s.partial = s.partial || s.open.key() == maxKey
		return s.open.key() < maxKey
	}
	return false
}
