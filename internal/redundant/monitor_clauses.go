package redundant

import (
	"context"
	"slices"

	"github.com/delingo/delingo/internal/automaton"
	"github.com/delingo/delingo/internal/cnf"
	"github.com/delingo/delingo/internal/formula"
	"github.com/delingo/delingo/internal/inference"
)

// A construction that fails costs about ten milliseconds.
var monitorBudget = automaton.Budget{States: 500, Nodes: 50_000}

// maxUnrolling bounds states times letters times time points, to about twenty times the paper's largest case.
const maxUnrolling = 100_000

// extend gives the solver a monitor's layers up to the horizon. It fails if the DFA is too large.
func (r *Clauses) extend(s *cnf.Step, g *monitor) bool {
	if g.unrolling == nil || len(g.unrolling.dfa.Moves[automaton.Start]) < len(g.alphabet) {
		dfa, err := g.determinize(r.setting.Automata.Store)
		if err != nil {
			return false
		}
		g.activation.end(s)
		if g.activation = newActivation(s); g.hasLateAtoms() {
			g.restricted = 0
		}
		conditions := []literal{g.activation.valid}
		for _, member := range g.members {
			conditions = append(conditions, cnf.NegateIf(member.Holds, member.negated))
		}
		g.unrolling, g.product = newUnrolling(dfa, s.And(conditions...)), nil
	}
	if g.unrolling.dfa.States()*len(g.alphabet)*(s.Horizon+1) > maxUnrolling {
		return false
	}
	g.activation.renew(s)
	for time := len(g.letters); time <= s.Horizon; time++ {
		// Binding every atom has the trace watch for absent ones that appear.
		atoms := make([]literal, len(g.Atoms))
		for slot, t := range g.Atoms {
			atoms[slot] = r.atom(t, time)
		}
		g.letters = append(g.letters, g.letterLiterals(s.Builder, time, atoms))
	}
	for _, letters := range g.letters[len(g.unrolling.layers):] {
		g.unrolling.extend(s.Builder, letters)
	}
	g.unrolling.end(s.Builder, s.Current)
	if g.labelling != nil {
		r.statistics.Variables++
		r.extendLabelling(s, g)
	}
	return true
}

func (g *monitor) determinize(store *formula.Store) (_ *automaton.Table, err error) {
	if g.automaton == nil {
		all := formula.True
		for _, member := range g.members {
			slots := make([]int, len(member.Atoms))
			for slot, t := range member.Atoms {
				slots[slot] = slices.Index(g.Atoms, t)
			}
			f := store.Rename(member.Automaton.Initial, slots)
			if member.negated {
				f = store.Negated(f)
			}
			all = store.Binary(formula.OpAnd, all, f)
		}
		if g.automaton, err = automaton.Compile(store, all); err != nil {
			return nil, err
		}
	}
	letters := make([][]bool, len(g.alphabet))
	for place, letter := range g.alphabet {
		for slot := range g.Atoms {
			letters[place] = append(letters[place], letter.Has(slot))
		}
	}
	return automaton.DeterminizeOver(context.Background(), g.automaton, letters, monitorBudget)
}

// letterLiterals returns a literal for each letter that can occur at a time
// point, and false for the others. Each tests only enough slots to tell its
// letter from the rest, so that it often is one of the program's own atoms.
func (g *monitor) letterLiterals(c *cnf.Builder, time int, atoms []literal) []literal {
	var possible []inference.Letter
	for place, letter := range g.alphabet {
		if g.lettersAt[time].Has(place) {
			possible = append(possible, letter)
		}
	}
	literals := slices.Repeat([]literal{cnf.False}, len(g.alphabet))
	for _, letter := range possible {
		var tests []literal
		for rivals := slices.Clone(possible); len(rivals) > 1; {
			best, fewest := 0, len(rivals)
			for slot := range g.Atoms {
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
		literals[slices.Index(g.alphabet, letter)] = c.And(tests...)
	}
	return literals
}
