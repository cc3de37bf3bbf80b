package inference

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/formula"
)

// Describe returns what has been found, for people to read.
func (s *Study) Describe() string {
	var text strings.Builder
	for _, v := range s.Variables() {
		v.describe(&text)
	}
	for _, goals := range s.SerialGoals() {
		goals.describe(&text)
	}
	for _, m := range s.Monitors {
		if m.DFA != nil {
			m.describe(&text, s.store, s.horizon)
		}
	}
	return cmp.Or(text.String(), "no state variable, and no formula with a DFA\n")
}

// String returns the patterns of the values, such as "at(p,_) or in(p,_)".
func (v *Variable) String() string {
	var patterns []string
	for _, g := range v.groups {
		count, fixed := g.predicate.Arity-1, g.owner[:]
		if g.inner != (clingo.Signature{}) {
			count += g.inner.Arity - 1
		}
		arguments := slices.Repeat([]string{"_"}, count)
		for i := range arguments {
			if g.places>>i&1 == 1 {
				arguments[i], fixed = fixed[0].String(), fixed[1:]
			}
		}
		if arity := g.inner.Arity; arity > 0 {
			arguments = slices.Replace(arguments, 0, arity, pattern(g.inner, arguments[:arity]))
		}
		patterns = append(patterns, pattern(g.predicate, arguments))
	}
	return strings.Join(patterns, " or ")
}

func pattern(function clingo.Signature, arguments []string) string {
	name, _, _ := strings.Cut(function.String(), "/")
	if len(arguments) == 0 {
		return name
	}
	return name + "(" + strings.Join(arguments, ",") + ")"
}

func (v *Variable) names(nodes []int) string {
	names := make([]string, len(nodes))
	for i, node := range nodes {
		if names[i] = "none"; node != None {
			names[i] = v.values[node].symbol().String()
		}
	}
	return strings.Join(names, " ")
}

func (v *Variable) describe(text *strings.Builder) {
	fmt.Fprintf(text, "variable %s: %d values, proved up to time %d\n", v, len(v.values)-1, len(v.Steps)-1)
	if len(v.Landmarks) > 0 {
		fmt.Fprintf(text, "  landmarks: %s\n", v.names(v.Landmarks))
	}
	for node, edges := range v.Edges {
		if len(edges) > 0 {
			fmt.Fprintf(text, "  %s -> %s\n", v.names([]int{node}), v.names(edges))
		}
	}
}

func (m *Monitor) describe(text *strings.Builder, store *formula.Store, horizon int) {
	fmt.Fprintf(text, "monitor: %d states, %d letters\n", m.DFA.States(), len(m.Alphabet))
	for _, member := range m.Members {
		fmt.Fprintf(text, "  formula: %s\n", store.Format(member.Formula, func(slot int) string { return member.Atoms[slot].String() }))
	}
	for _, letter := range m.Alphabet {
		var atoms []string
		for slot, atom := range m.Atoms {
			if letter.Has(slot) {
				atoms = append(atoms, atom.String())
			}
		}
		fmt.Fprintf(text, "  letter: {%s}\n", strings.Join(atoms, " "))
	}
	for _, p := range m.Products {
		first := 0
		for first <= horizon && p.RulesOut(first) {
			first++
		}
		if p.Variable != nil {
			fmt.Fprintf(text, "  with %s: no horizon below %d\n", p.Variable, first)
		} else {
			fmt.Fprintf(text, "  alone: no horizon below %d\n", first)
		}
	}
}
