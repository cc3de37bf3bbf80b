package satisfiability

import (
	"context"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/clasp"
)

// step is one time point as clauses. It leads from one state to the next, or ends the trace.
//
// A state is a set of obligations, and more of them make it harder. An obligation is that
// a wire holds or, for the past, that a previous gate is not relied on.
type step struct {
	*encoder
	latches []latch
	initial state
	// invariants has the variables of the roots that say "always". They are in every state, so no state lists them.
	invariants []literal
	// rootOf has the index of a root for the variable of each invariant, and each latch of the initial state.
	rootOf map[literal]int
}

// latch is an obligation's variables before and after the step.
type latch struct{ now, then literal }

// state has indices of latches, in ascending order.
type state []int

func (s state) within(other state) bool {
	return len(s) <= len(other) && !slices.ContainsFunc(s, func(latch int) bool {
		_, found := slices.BinarySearch(other, latch)
		return !found
	})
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
	return s
}

func (s *step) addAhead(w wire) {
	now := s.variable(w, 0)
	_, isRoot := s.rootOf[now]
	if isRoot && s.isAlways(w) {
		s.invariants = append(s.invariants, now)
	} else {
		s.addLatch(latch{now, s.variable(w, 1)}, isRoot)
	}
}

func (s *step) addBack(w wire, now literal) {
	l := latch{now, s.solver.Variable()}
	input, _ := s.inputs(w)
	s.require(l.then, input, 0)
	s.addLatch(l, !w.negated())
}

func (s *step) addLatch(l latch, initial bool) {
	if initial {
		s.initial = append(s.initial, len(s.latches))
	}
	s.latches = append(s.latches, l)
}

// continues says that the trace does not end with this step.
func (s *step) continues() literal { return s.points[1].exists }

// lemma is a state from which some step is impossible, with the invariants that make it so.
type lemma struct {
	state      state
	invariants []literal
}

// take asks for a step from a state under a condition. If there is none, it returns the part of the state that is to blame.
func (s *step) take(ctx context.Context, from state, condition literal, limit int, use func(clingo.Model)) (clingo.Outcome, lemma) {
	assumptions := append(slices.Clone(s.invariants), condition)
	for _, i := range from {
		assumptions = append(assumptions, s.latches[i].now)
	}
	outcome, core := s.solver.Solve(ctx, assumptions, limit, use)
	slices.Sort(core)
	needed := func(variable literal) bool {
		_, found := slices.BinarySearch(core, variable)
		return found
	}
	var blamed lemma
	for _, i := range from {
		if needed(s.latches[i].now) {
			blamed.state = append(blamed.state, i)
		}
	}
	for _, variable := range s.invariants {
		if needed(variable) {
			blamed.invariants = append(blamed.invariants, variable)
		}
	}
	return outcome, blamed
}

// successor returns the state that a model leads to.
func (s *step) successor(model clingo.Model) (following state) {
	for i, l := range s.latches {
		if model.IsTrue(l.then) {
			following = append(following, i)
		}
	}
	return following
}
