package redundant

import (
	"slices"

	"github.com/delingo/delingo/internal/inference"
	"github.com/delingo/delingo/internal/solver/cnf"
)

// maxUnrolling bounds a DFA's transitions times the time points, to some twenty times the paper's largest case.
// A tour's DFA gets more, since the distances to its goals do most of the work.
const (
	maxUnrolling     = 100_000
	maxTourUnrolling = 1_000_000
)

// monitor is what the solver has been told of a DFA. The clauses are redundant:
// the propagator decides what is a model, and they let the solver see dead ends sooner.
type monitor struct {
	*inference.Monitor
	// late says that an absent atom may yet appear.
	late bool
	// letters[t] has each letter's literal at time t.
	letters [][]literal
	// activation guards the clauses, which are wrong once a new letter can occur.
	activation *activation
	unrolling  *unrolling
	// restricted counts the time points whose letters have been tied to the labelling.
	restricted int
	pairs      *pairs
}

// encodeMonitors unrolls each DFA up to the horizon, and withdraws those that the study has given up.
func (r *Clauses) encodeMonitors(s *cnf.Step) {
	r.monitors = slices.DeleteFunc(r.monitors, func(m *monitor) bool {
		gone := !slices.Contains(r.study.Monitors, m.Monitor)
		if gone {
			m.activation.end(s)
		}
		return gone
	})
	for _, found := range r.study.Monitors {
		if !slices.ContainsFunc(r.monitors, func(m *monitor) bool { return m.Monitor == found }) {
			late := slices.ContainsFunc(found.Members, func(member inference.Requirement) bool { return r.required[member.Origin].Late })
			r.monitors = append(r.monitors, &monitor{Monitor: found, late: late})
		}
	}
	for _, m := range r.monitors {
		r.statistics.Monitors++
		r.unroll(s, m)
	}
}

func (r *Clauses) unroll(s *cnf.Step, m *monitor) {
	if m.unrolling == nil || m.unrolling.dfa != m.DFA {
		m.activation.end(s)
		if m.activation = newActivation(s); m.late {
			m.restricted = 0
		}
		conditions := []literal{m.activation.valid}
		for _, member := range m.Members {
			conditions = append(conditions, r.required[member.Origin].Holds)
		}
		m.unrolling, m.pairs = newUnrolling(m.DFA, s.And(conditions...)), nil
	}
	m.activation.renew(s)
	for time := len(m.letters); time <= s.Horizon; time++ {
		// Binding every atom has the propagator watch for absent ones that appear.
		atoms := make([]literal, len(m.Atoms))
		for slot, atom := range m.Atoms {
			atoms[slot] = r.atom(atom, time)
		}
		m.letters = append(m.letters, m.letterLiterals(s.Builder, time, atoms))
	}
	limit := maxUnrolling
	if slices.ContainsFunc(m.Products, (*inference.Product).ReadsState) && m.HasGoal() {
		limit = maxTourUnrolling
	}
	if m.DFA.States()*len(m.Alphabet)*(s.Horizon+1) > limit {
		return
	}
	for _, letters := range m.letters[len(m.unrolling.layers):] {
		m.unrolling.extend(s.Builder, letters)
	}
	m.unrolling.end(s.Builder, s.Current)
}

// letterLiterals returns a literal for each letter that can occur at a time
// point, and false for the others. Each tests only enough slots to tell its
// letter from the rest, so that it often is one of the program's own atoms.
func (m *monitor) letterLiterals(c *cnf.Builder, time int, atoms []literal) []literal {
	var possible []inference.Letter
	for place, letter := range m.Alphabet {
		if m.LettersAt[time].Has(place) {
			possible = append(possible, letter)
		}
	}
	literals := slices.Repeat([]literal{cnf.False}, len(m.Alphabet))
	for _, letter := range possible {
		var tests []literal
		for rivals := slices.Clone(possible); len(rivals) > 1; {
			best, fewest := 0, len(rivals)
			for slot := range m.Atoms {
				alike := 0
				for _, rival := range rivals {
					if rival.Has(slot) == letter.Has(slot) {
						alike++
					}
				}
				if alike < fewest {
					best, fewest = slot, alike
				}
			}
			tests = append(tests, cnf.NegateIf(atoms[best], !letter.Has(best)))
			rivals = slices.DeleteFunc(rivals, func(rival inference.Letter) bool { return rival.Has(best) != letter.Has(best) })
		}
		literals[slices.Index(m.Alphabet, letter)] = c.And(tests...)
	}
	return literals
}
