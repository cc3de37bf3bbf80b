package clingo

// #include "helpers.h"
import "C"

import "slices"

// Brave reports that m holds brave consequences.
func (m Model) Brave() bool {
	var kind C.clingo_model_type_t
	must(func() C.bool { return C.clingo_model_type(m.pointer, &kind) })
	return kind == C.clingo_model_type_brave_consequences
}

// ShownTerm is a ground #show statement for a term.
type ShownTerm struct {
	Term      Symbol
	Condition []Literal
}

// A TermObserver also sees the terms that are shown.
type TermObserver interface {
	Observer
	ShowTerm(ShownTerm)
}

// CountConsequences returns how many shown atoms and terms are known to be consequences, and how
// many more may be. atoms are those of the model's control. After several steps, see [Model.Estimate].
func (m Model) CountConsequences(atoms Atoms) (known, open int) {
	known, open = m.countAtoms(atoms, m.shownAtoms())
	return m.addTerms(known, open, len(m.symbols(showTerms)), len(m.symbols(showTerms|showAbsent)))
}

// Estimate returns the consequences that the clingo program would print, with their counts. terms are all that an
// observer has seen. projected says that the program has #project, so that only those atoms count.
//
// [Model.Shown] may lack a term of an earlier step. The grounder has simplified
// its condition since, and the solver keeps consequences only for the one that it was given.
func (m Model) Estimate(atoms Atoms, terms []ShownTerm, projected bool) (symbols []Symbol, known, open int) {
	shown := m.shownAtoms()
	for _, symbol := range m.Shown() {
		if shown[symbol] {
			symbols = append(symbols, symbol)
		}
	}
	if len(terms) > 0 {
		// A term may equal an atom.
		slices.SortFunc(symbols, Symbol.Compare)
		symbols = slices.DeleteFunc(slices.Compact(symbols), func(atom Symbol) bool { return !m.IsTrue(atoms.Find(atom).Literal) })
	}
	trueAtoms := len(symbols)
	for _, term := range terms {
		if !slices.ContainsFunc(term.Condition, func(literal Literal) bool { return !m.IsTrue(literal) }) {
			symbols = append(symbols, term.Term)
		}
	}
	if projected {
		known, open = m.countAtoms(atoms, nil)
		return symbols, known, open
	}
	known, open = m.countAtoms(atoms, shown)
	known, open = m.addTerms(known, open, len(symbols)-trueAtoms, len(terms)-len(symbols)+trueAtoms)
	return symbols, known, open
}

const showTerms, showAbsent = C.clingo_show_type_terms, C.clingo_show_type_complement

// addTerms does without the solver's verdicts, which it gives only for atoms. Brave estimates only grow, and cautious ones only shrink.
func (m Model) addTerms(known, open, trueTerms, falseTerms int) (int, int) {
	if m.Brave() {
		return known + trueTerms, open + falseTerms
	}
	return known, open + trueTerms
}

// shownAtoms returns the atoms that #show selects, true or not. The solver would also count the conditions of terms.
func (m Model) shownAtoms() map[Symbol]bool {
	times, atoms := map[Symbol]int{}, map[Symbol]bool{}
	for _, symbol := range append(m.symbols(showTerms), m.symbols(showTerms|showAbsent)...) {
		times[symbol]--
	}
	for _, symbol := range append(m.Shown(), m.symbols(C.clingo_show_type_shown|showAbsent)...) {
		if times[symbol]++; times[symbol] > 0 {
			atoms[symbol] = true
		}
	}
	return atoms
}

// countAtoms counts among some atoms, or among all if that is nil.
func (m Model) countAtoms(atoms Atoms, among map[Symbol]bool) (known, open int) {
	for _, predicate := range atoms.Signatures() {
		for atom := range atoms.Of(predicate) {
			if among != nil && !among[atom.Symbol] {
				continue
			}
			var verdict C.clingo_consequence_t
			must(func() C.bool {
				return C.clingo_model_is_consequence(m.pointer, C.clingo_literal_t(atom.Literal), &verdict)
			})
			switch verdict {
			case C.clingo_consequence_true:
				known++
			case C.clingo_consequence_unknown:
				open++
			}
		}
	}
	return known, open
}
