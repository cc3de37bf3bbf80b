package clingo

// #include "helpers.h"
import "C"

// Brave reports that m holds brave consequences.
func (m Model) Brave() bool {
	var kind C.clingo_model_type_t
	must(func() C.bool { return C.clingo_model_type(m.pointer, &kind) })
	return kind == C.clingo_model_type_brave_consequences
}

// CountConsequences returns how many shown atoms and terms are known to be
// consequences, and how many more may be. atoms are those of the model's control.
func (m Model) CountConsequences(atoms Atoms) (known, open int) {
	for _, predicate := range atoms.Signatures() {
		for atom := range atoms.Of(predicate) {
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
	// clingo does not tell the literals of terms. Brave estimates only grow, and cautious ones only shrink.
	terms := m.count(C.clingo_show_type_terms)
	if m.Brave() {
		return known + terms, open + m.count(C.clingo_show_type_terms|C.clingo_show_type_complement)
	}
	return known, open + terms
}

func (m Model) count(selection C.clingo_show_type_bitset_t) int {
	var size C.size_t
	must(func() C.bool { return C.clingo_model_symbols_size(m.pointer, selection, &size) })
	return int(size)
}
