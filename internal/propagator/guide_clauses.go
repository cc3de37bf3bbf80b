package propagator

import (
	"context"
	"slices"

	"github.com/delingo/delingo/internal/automaton"
	"github.com/delingo/delingo/internal/formula"
	"github.com/delingo/delingo/internal/inference"
)

// A construction that fails costs about ten milliseconds.
var guideBudget = automaton.Budget{States: 500, Nodes: 50_000}

// maxTrellis bounds states times letters times time points, to about twenty times the paper's largest case.
const maxTrellis = 100_000

// extend gives the solver a guide's layers up to the horizon. It fails if the DFA is too large.
func (p *Propagator) extend(s *setup, g *guide) bool {
	if g.trellis == nil || len(g.trellis.dfa.Moves[automaton.Start]) < len(g.alphabet) {
		dfa, err := g.determinize(p.automata.Store)
		if err != nil {
			return false
		}
		g.lease.end(s)
		if g.lease = newLease(s); g.hasLateAtoms() {
			g.restricted = 0
		}
		conditions := []literal{g.lease.valid}
		for _, member := range g.members {
			conditions = append(conditions, negateIf(member.anchors[0], member.negated))
		}
		g.trellis, g.product = newTrellis(dfa, s.and(conditions...)), nil
	}
	if g.trellis.dfa.States()*len(g.alphabet)*(s.horizon+1) > maxTrellis {
		return false
	}
	g.lease.renew(s)
	for time := len(g.letters); time <= s.horizon; time++ {
		// Binding every atom has the trace watch for absent ones that appear.
		atoms := make([]literal, len(g.tracks))
		for slot, t := range g.tracks {
			atoms[slot] = p.trace.literal(s, t, time)
		}
		g.letters = append(g.letters, g.letterLiterals(s.cnf, time, atoms))
	}
	for _, letters := range g.letters[len(g.trellis.layers):] {
		g.trellis.extend(s.cnf, letters)
	}
	g.trellis.end(s.cnf, s.step)
	if g.course != nil {
		p.statistics.Variables++
		p.extendCourse(s, g)
	}
	return true
}

func (g *guide) determinize(store *formula.Store) (_ *automaton.Table, err error) {
	if g.automaton == nil {
		all := formula.True
		for _, member := range g.members {
			slots := make([]int, len(member.tracks))
			for slot, t := range member.tracks {
				slots[slot] = slices.Index(g.tracks, t)
			}
			f := store.Rename(member.automaton.Initial, slots)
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
		for slot := range g.tracks {
			letters[place] = append(letters[place], letter.Has(slot))
		}
	}
	return automaton.DeterminizeOver(context.Background(), g.automaton, letters, guideBudget)
}

// letterLiterals returns a literal for each letter that can occur at a time
// point, and false for the others. Each tests only enough slots to tell its
// letter from the rest, so that it often is one of the program's own atoms.
func (g *guide) letterLiterals(c *cnf, time int, atoms []literal) []literal {
	var possible []inference.Letter
	for place, letter := range g.alphabet {
		if g.lettersAt[time].Has(place) {
			possible = append(possible, letter)
		}
	}
	literals := slices.Repeat([]literal{alwaysFalse}, len(g.alphabet))
	for _, letter := range possible {
		var tests []literal
		for rivals := slices.Clone(possible); len(rivals) > 1; {
			best, fewest := 0, len(rivals)
			for slot := range g.tracks {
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
			tests = append(tests, negateIf(atoms[best], !letter.Has(best)))
			rivals = slices.DeleteFunc(rivals, func(rival inference.Letter) bool { return rival.Has(best) != letter.Has(best) })
		}
		literals[slices.Index(g.alphabet, letter)] = c.and(tests...)
	}
	return literals
}
