package satisfiability

import (
	"slices"

	"github.com/delingo/delingo/internal/solver/clasp"
	"github.com/delingo/delingo/internal/solver/ic3"
)

// step is one time point as clauses. It leads from one state to the next, or ends the trace.
//
// A state is a set of obligations, and more of them make it harder. An obligation is that
// a wire holds or, for the past, that a previous gate is not relied on.
type step struct {
	*encoder
	// The Invariants are the roots that say "always". They are in every state, so no state lists them.
	ic3.Step
	// rootOf has the index of a root for the variable of each invariant, and each latch of the initial state.
	rootOf map[literal]int
}

func newStep(c *circuit, roots []wire) *step {
	s := &step{encoder: newEncoder(c, roots, clasp.AlwaysFalse), rootOf: map[literal]int{}}
	var lookingBack []wire
	unreliable := map[wire]literal{}
	s.before = func(w wire) literal {
		if unreliable[w] == 0 {
			unreliable[w], lookingBack = s.solver.Variable(), append(lookingBack, w)
		}
		return -unreliable[w]
	}
	for i, root := range slices.Backward(roots) {
		s.carry(root, 1)
		s.rootOf[s.variable(root, 0)] = i
	}
	// Each latch may bring more.
	for ahead, back := 0, 0; ahead < len(s.points[1].carried) || back < len(lookingBack); s.define() {
		if ahead < len(s.points[1].carried) {
			s.addAhead(s.points[1].carried[ahead])
			ahead++
		} else {
			s.addBack(lookingBack[back], unreliable[lookingBack[back]])
			back++
		}
	}
	s.Solver, s.Continues, s.Letter = s.solver, s.points[1].exists, s.points[0].letter
	return s
}

func (s *step) addAhead(w wire) {
	now := s.variable(w, 0)
	_, isRoot := s.rootOf[now]
	if isRoot && s.isAlways(w) {
		s.Invariants = append(s.Invariants, now)
	} else {
		s.addLatch(ic3.Latch{Now: now, Then: s.variable(w, 1)}, isRoot)
	}
}

func (s *step) addBack(w wire, now literal) {
	l := ic3.Latch{Now: now, Then: s.solver.Variable()}
	input, _ := s.inputs(w)
	s.require(l.Then, input, 0)
	s.addLatch(l, !w.negated())
}

func (s *step) addLatch(l ic3.Latch, initial bool) {
	if initial {
		s.Initial = append(s.Initial, len(s.Latches))
	}
	s.Latches = append(s.Latches, l)
}
