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

// CountConsequences returns how many shown atoms and terms are known to be
// consequences, and how many more may be. atoms are those of the model's control.
func (m Model) CountConsequences(atoms Atoms) (known, open int) {
	const terms, shown, absent = C.clingo_show_type_terms, C.clingo_show_type_shown, C.clingo_show_type_complement
	// clingo takes the condition of a shown term for a shown atom. A term may also equal an atom.
	asAtom := map[Symbol]int{}
	for _, symbol := range append(m.symbols(shown), m.symbols(shown|absent)...) {
		asAtom[symbol]++
	}
	trueTerms, falseTerms := m.symbols(terms), m.symbols(terms|absent)
	for _, symbol := range slices.Concat(trueTerms, falseTerms) {
		asAtom[symbol]--
	}
	known, open = m.countAtoms(atoms, func(atom Symbol) bool { return asAtom[atom] > 0 })
	// clingo does not tell the literals of terms. Brave estimates only grow, and cautious ones only shrink.
	if m.Brave() {
		return known + len(trueTerms), open + len(falseTerms)
	}
	return known, open + len(trueTerms)
}

// CountProjectedConsequences is [Model.CountConsequences] for a program with #project. Only those atoms count then.
func (m Model) CountProjectedConsequences(atoms Atoms) (known, open int) {
	return m.countAtoms(atoms, func(Symbol) bool { return true })
}

func (m Model) countAtoms(atoms Atoms, counts func(Symbol) bool) (known, open int) {
	for _, predicate := range atoms.Signatures() {
		for atom := range atoms.Of(predicate) {
			if !counts(atom.Symbol) {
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
