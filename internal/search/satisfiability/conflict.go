package satisfiability

import (
	"github.com/delingo/delingo/internal/logic/reachability"
	"github.com/delingo/delingo/internal/solver/mus"
)

// Most subsets of a conflict have short witnesses. Once so many have had one of at most
// this horizon, a single solver for all subsets is cheaper than deciding each afresh.
const (
	witnessesBeforeSharing = 4
	maxSharedHorizon       = 16
)

// Subsets tests which subsets of some requirements conflict in a range of horizons. Close it to free it.
type Subsets struct {
	decider      *Decider
	requirements []reachability.Requirement
	among        []int
	first, last  int

	// witnesses counts the short ones so far, and horizon is the greatest of theirs.
	witnesses, horizon int
	// shared is an unrolling in which each requirement has a selector, which switches it on.
	shared    *encoder
	roots     []wire
	selectors map[int]literal
}

// Subsets prepares to test the subsets of the requirements whose indices are among some.
func (d *Decider) Subsets(requirements []reachability.Requirement, among []int, first, last int) *Subsets {
	return &Subsets{decider: d, requirements: requirements, among: among, first: first, last: last}
}

// Close frees the solver.
func (s *Subsets) Close() {
	if s.shared != nil {
		s.shared.solver.Close()
	}
}

// Test is a [mus.Test].
func (s *Subsets) Test(subset []int) (mus.Verdict, []int) {
	if s.witnesses >= witnessesBeforeSharing && s.decider.left > 0 && s.hasShortWitness(subset) {
		return mus.Consistent, nil
	}
	s.decider.left -= len(subset)
	switch answer := s.decider.Decide(chosen(s.requirements, subset), s.first, s.last); answer.Verdict {
	case reachability.Possible:
		if horizon := len(answer.Witness) - 1; horizon <= maxSharedHorizon {
			s.witnesses, s.horizon = s.witnesses+1, max(s.horizon, horizon)
		}
		return mus.Consistent, nil
	case reachability.Impossible:
		return mus.Conflicting, chosen(subset, answer.Core)
	}
	return mus.Unknown, nil
}

func chosen[T any](all []T, indices []int) []T {
	some := make([]T, len(indices))
	for i, index := range indices {
		some[i] = all[index]
	}
	return some
}

func (s *Subsets) hasShortWitness(subset []int) bool {
	if s.shared == nil && !s.share() {
		s.witnesses = 0
		return false
	}
	e, before := s.shared, s.shared.solver.Work()
	for e.depth < s.horizon {
		e.deepen()
		for i, index := range s.among {
			if s.requirements[index].Time == e.depth {
				applies := e.solver.Variable()
				e.solver.Add(-s.selectors[index], -e.at(e.depth).exists, applies)
				e.require(-applies, s.roots[i], e.depth)
			}
		}
		e.define()
	}
	assumptions := []literal{e.at(s.first).exists, -e.at(s.horizon + 1).exists}
	for _, index := range subset {
		assumptions = append(assumptions, s.selectors[index])
	}
	outcome, _ := e.solver.Solve(s.decider.ctx, assumptions, firstEffort, ignore)
	s.decider.left -= e.solver.Work() - before
	return outcome.Satisfiable()
}

// share starts the unrolling, and reports whether the budget sufficed.
func (s *Subsets) share() bool {
	d := s.decider
	all := newSearch(d.ctx, d.store, chosen(s.requirements, s.among), s.first, s.last)
	compiled := all.compile(d.left)
	if d.left -= all.work(); !compiled {
		return false
	}
	s.roots, s.selectors = all.roots, map[int]literal{}
	s.shared = newUnrolled(all.circuit, s.roots)
	for _, index := range s.among {
		s.selectors[index] = s.shared.solver.Variable()
		if r := s.requirements[index]; !r.Weak {
			s.shared.solver.Add(-s.selectors[index], s.shared.at(min(r.Time, maxSharedHorizon+1)).exists)
		}
	}
	return true
}
