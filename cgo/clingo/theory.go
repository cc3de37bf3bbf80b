package clingo

// #include "helpers.h"
import "C"

import "slices"

// TheoryAtoms is the table of one step's ground theory atoms. Its numbers are
// reused after each solve call, so nothing may be cached by them.
type TheoryAtoms struct{ pointer *C.clingo_theory_atoms_t }

// TermID numbers a term in [TheoryAtoms].
type TermID uint32

// TermKind tells the kinds of theory term apart.
type TermKind int

// An operator with its operands is a FunctionTerm. A SymbolTerm is a constant,
// a string with its quotes, #inf or #sup.
const (
	TupleTerm    TermKind = C.clingo_theory_term_type_tuple
	ListTerm     TermKind = C.clingo_theory_term_type_list
	SetTerm      TermKind = C.clingo_theory_term_type_set
	FunctionTerm TermKind = C.clingo_theory_term_type_function
	NumberTerm   TermKind = C.clingo_theory_term_type_number
	SymbolTerm   TermKind = C.clingo_theory_term_type_symbol
)

// Term is one node of a ground theory term.
type Term struct {
	Kind      TermKind
	Name      string
	Number    int
	Arguments []TermID
}

// TheoryElement is "terms : condition".
type TheoryElement struct {
	Terms     []TermID
	Condition []Literal
}

// Len returns the number of atoms.
func (t TheoryAtoms) Len() int {
	var size C.size_t
	must(func() C.bool { return C.clingo_theory_atoms_size(t.pointer, &size) })
	return int(size)
}

// Name returns the term between "&" and "{" of an atom.
func (t TheoryAtoms) Name(atom int) TermID {
	var term C.clingo_id_t
	must(func() C.bool { return C.clingo_theory_atoms_atom_term(t.pointer, C.clingo_id_t(atom), &term) })
	return TermID(term)
}

// Literal returns the program literal of an atom.
func (t TheoryAtoms) Literal(atom int) Literal {
	var literal C.clingo_literal_t
	must(func() C.bool { return C.clingo_theory_atoms_atom_literal(t.pointer, C.clingo_id_t(atom), &literal) })
	return Literal(literal)
}

// Elements returns the elements of an atom.
func (t TheoryAtoms) Elements(atom int) []TheoryElement {
	var ids, terms *C.clingo_id_t
	var condition *C.clingo_literal_t
	var size C.size_t
	must(func() C.bool { return C.clingo_theory_atoms_atom_elements(t.pointer, C.clingo_id_t(atom), &ids, &size) })
	elements := make([]TheoryElement, size)
	for i, id := range slices.Clone(goSlice[C.clingo_id_t](ids, size)) {
		must(func() C.bool { return C.clingo_theory_atoms_element_tuple(t.pointer, id, &terms, &size) })
		elements[i].Terms = slices.Clone(goSlice[TermID](terms, size))
		must(func() C.bool { return C.clingo_theory_atoms_element_condition(t.pointer, id, &condition, &size) })
		elements[i].Condition = slices.Clone(goSlice[Literal](condition, size))
	}
	return elements
}

// Term returns one node of a term.
func (t TheoryAtoms) Term(id TermID) Term {
	var term C.dl_term
	must(func() C.bool { term = C.dl_theory_term(t.pointer, C.clingo_id_t(id)); return term.ok })
	return Term{
		Kind:      TermKind(term.kind),
		Name:      C.GoString(term.name),
		Number:    int(term.number),
		Arguments: slices.Clone(goSlice[TermID](term.arguments, term.size)),
	}
}

// TermString returns a whole term in clingo's syntax.
func (t TheoryAtoms) TermString(id TermID) string {
	return readString(
		func(size *C.size_t) C.bool {
			return C.clingo_theory_atoms_term_to_string_size(t.pointer, C.clingo_id_t(id), size)
		},
		func(text *C.char, size C.size_t) C.bool {
			return C.clingo_theory_atoms_term_to_string(t.pointer, C.clingo_id_t(id), text, size)
		})
}
