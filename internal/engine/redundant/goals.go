package redundant

import (
	"slices"

	"github.com/delingo/delingo/internal/inference"
	"github.com/delingo/delingo/internal/solver/cnf"
)

// maxGoalLiterals bounds the clauses that tie one product's values to states. Past it values are only ruled out whole.
const maxGoalLiterals = 4_000_000

// encodeGoals rules out each pair of a DFA's state and a variable's value that
// cannot be reached in time, or from which acceptance is too far for the steps that
// are left. That depends on the horizon, so the clauses hold for this step only.
func (r *Clauses) encodeGoals(s *cnf.Step) {
	if r.options.NoGoals {
		return
	}
	hopeless := false
	for _, m := range r.monitors {
		for _, p := range m.Products {
			if p.ReadsState() {
				r.statistics.Goals++
			}
			if p.RulesOut(s.Horizon) {
				s.Add(-s.Current, -m.unrolling.active)
				hopeless = true
			}
		}
	}
	for i := 0; i < len(r.monitors) && !hopeless; i++ {
		m := r.monitors[i]
		for _, p := range m.Products {
			// Literals for the pairs say all this already.
			if p.Variable != nil && (p.ReadsState() || m.pairs == nil || p.Variable != m.Labelling().Variable) {
				r.encodeGoal(s, m.unrolling, p)
			}
		}
	}
}

func (r *Clauses) encodeGoal(s *cnf.Step, u *unrolling, p *inference.Product) {
	v, limit := r.variable(p.Variable), len(s.Clauses)+maxGoalLiterals
	for layer, viable := range p.Viable(s.Horizon) {
		time, paired := p.Time(layer)
		if !paired {
			break
		}
		var states []literal
		if layer < len(u.layers) {
			states = restrictStates(s, u.layers[layer], p, viable)
		}
		// Many values have the same states, and so share the literal that says that the DFA is in another.
		elsewhere := map[inference.StateSet]literal{}
		for node, value := range v.values(s, time) {
			set := viable[node]
			switch {
			case value == cnf.False:
			case set == 0:
				s.Add(-s.Current, -u.active, -value)
			case len(s.Clauses) < limit:
				if elsewhere[set] == 0 {
					elsewhere[set] = s.Or(statesOutside(states, p, set)...)
				}
				s.Add(-s.Current, -value, -elsewhere[set])
			}
		}
	}
}

// restrictStates rules out the states that go with no value, and returns the literals of the others.
func restrictStates(s *cnf.Step, states []literal, p *inference.Product, viable []inference.StateSet) []literal {
	withAny := p.Union(viable)
	states = slices.Clone(states)
	for state, l := range states {
		if l != 0 && !p.Has(withAny, state) {
			s.Add(-s.Current, -l)
			states[state] = 0
		}
	}
	return states
}

func statesOutside(states []literal, p *inference.Product, set inference.StateSet) (outside []literal) {
	for state, l := range states {
		if l != 0 && !p.Has(set, state) {
			outside = append(outside, l)
		}
	}
	return outside
}
