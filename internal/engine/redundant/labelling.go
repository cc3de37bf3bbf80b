package redundant

import (
	"slices"

	"github.com/delingo/delingo/internal/inference"
	"github.com/delingo/delingo/internal/solver/cnf"
)

// maxPairs bounds states times values times time points, to some hundred megabytes of clauses.
const maxPairs = 1_000_000

// encodeLabellings ties each monitor's letters to the variable that they move.
func (r *Clauses) encodeLabellings(s *cnf.Step) {
	for _, m := range r.monitors {
		if m.Labelling() != nil && len(m.unrolling.layers) > s.Horizon {
			r.statistics.Labellings++
			r.encodeLabelling(s, m)
		}
	}
}

func (r *Clauses) encodeLabelling(s *cnf.Step, m *monitor) {
	transitions, v := m.Labelling().Transitions, r.variable(m.Labelling().Variable)
	after := func(letter int) []literal { return v.atoms(s, letter+m.Labelling().Lead) }
	// These clauses hold whatever letters come later. Without an activation literal they are binary, and faster.
	var unless []literal
	if m.late {
		unless = append(unless, -m.activation.valid)
	}
	for time := max(m.restricted, 1); time < len(transitions); time++ {
		for place, letter := range m.letters[time] {
			if letter != cnf.False {
				restrict(s.Builder, slices.Clip(append(unless, -letter)), place, transitions[time], after(time-1), after(time))
			}
		}
	}
	m.restricted = len(transitions)
	middle := len(transitions) / 2
	if r.options.NoProducts || m.DFA.States()*len(after(middle))*len(transitions) > maxPairs {
		return
	}
	if m.pairs == nil && m.unrolling.steers(transitions[middle]) {
		m.pairs = &pairs{unrolling: m.unrolling}
	}
	if m.pairs != nil {
		r.statistics.Products++
		for time := m.pairs.layers; time < len(transitions); time++ {
			m.pairs.extend(s.Builder, after(time), transitions[time])
		}
	}
}

// restrict says which values a letter needs just before and after it. The
// clauses start with unless, which is false if the letter is read.
func restrict(out *cnf.Builder, unless []literal, letter int, transitions []inference.Transition, before, after []literal) {
	from, to := make([]bool, len(before)), make([]bool, len(after))
	for _, t := range transitions {
		if t.Letters.Has(letter) {
			from[t.From], to[t.To] = true, true
		}
	}
	requireOneOf(out, unless, after, to)
	requireOneOf(out, unless, before, from)
}

func requireOneOf(out *cnf.Builder, unless, values []literal, allowed []bool) {
	var rest []literal
	excluded := 0
	for i, value := range values {
		if allowed[i] {
			rest = append(rest, value)
		} else if value != cnf.False {
			out.Add(append(unless, -value)...)
			excluded++
		}
	}
	// A long clause would say little more than that the variable has a value.
	if len(rest) < excluded {
		out.Add(append(unless, rest...)...)
	}
}
