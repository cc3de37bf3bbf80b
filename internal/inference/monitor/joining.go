package monitor

import (
	"slices"

	"github.com/delingo/delingo/internal/inference/alphabet"
	"github.com/delingo/delingo/internal/inference/invariant"
	"github.com/delingo/delingo/internal/inference/product"
)

const (
	// A joint DFA can be as large as the product of its members'.
	maxJoined           = 8
	maxJoinedByVariable = 24
	// fewStates is a size up to which a joint DFA costs little, whether or not it helps.
	fewStates = 32
)

// joinByVariable gives one monitor to a goal and the requirements that speak of nothing but the same variable.
// Places that a robot must each visit then become a tour.
func (s *Set) joinByVariable() {
	// Goals go first, as they may use up the budget of states.
	tours := map[*invariant.Variable]*Monitor{}
	for _, goals := range []bool{true, false} {
		for _, m := range slices.Clone(s.Monitors) {
			variables := m.StateVariables()
			if m.ReadsActions() || len(variables) != 1 || m.HasGoal() != goals {
				continue
			}
			// Goals that contradict each other leave a tour without a goal, which the second pass meets again.
			if tour := tours[variables[0]]; tour != nil && tour != m {
				tours[variables[0]] = s.join(tour, m)
			} else if goals {
				tours[variables[0]] = m
			}
		}
	}
}

// join replaces two monitors by their joint one, and returns that. If it is too large, it returns the first.
func (s *Set) join(tour, m *Monitor) *Monitor {
	if slices.Contains(m.tooLargeWith, tour) || len(tour.Members)+len(m.Members) > maxJoinedByVariable {
		return tour
	}
	joint := s.stateMonitor(slices.Concat(tour.Members, m.Members))
	// A safety property with a memory, such as "at most once", doubles the states and hardly changes a distance.
	if joint == nil || !m.HasGoal() && joint.DFA.States() > max(fewStates, tour.DFA.States()+m.DFA.States()) {
		m.tooLargeWith = append(m.tooLargeWith, tour)
		return tour
	}
	s.Monitors[slices.Index(s.Monitors, tour)] = joint
	s.Monitors = slices.DeleteFunc(s.Monitors, func(other *Monitor) bool { return other == m })
	return joint
}

// stateMonitor returns a monitor up to the horizon for requirements whose atoms have been observed.
// It is nil if it is too large, or if its letters do not follow from one variable.
func (s *Set) stateMonitor(members []Requirement) *Monitor {
	m := &Monitor{Members: members, Spelling: s.observer.Spelling(atomsOf(members...))}
	m.NeedsVariable = true
	for range s.prover.Horizon() + 1 {
		if len(m.Atoms) > alphabet.MaxSlots || !m.Extend() {
			return nil
		}
	}
	if !m.determinize(s.store) {
		return nil
	}
	return m
}

// Conflict returns the origins of some members of a monitor that has a product which never accepts,
// by [product.Product.FirstAfter]. Where the letters follow from the variables, none of them can be spared.
func (s *Set) Conflict(m *Monitor) (origins []int) {
	members := m.Members
	for i := len(members) - 1; i >= 0 && len(members) > 1 && !m.ReadsActions(); i-- {
		fewer := s.stateMonitor(slices.Delete(slices.Clone(members), i, i+1))
		if fewer == nil {
			continue
		}
		fewer.pairWithVariables(!s.options.NoGoals)
		if slices.ContainsFunc(fewer.Products, func(p *product.Product) bool {
			_, never := p.FirstAfter(s.prover.Horizon())
			return never && p.RulesOut(s.prover.Horizon())
		}) {
			members = fewer.Members
		}
	}
	for _, member := range members {
		origins = append(origins, member.Origin)
	}
	return origins
}
