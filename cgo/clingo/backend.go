package clingo

// #include "helpers.h"
import "C"

import "cmp"

// ExternalValue is what an external atom is set to.
type ExternalValue int

// A released atom is false for good.
const (
	ExternalFree    ExternalValue = C.clingo_external_type_free
	ExternalTrue    ExternalValue = C.clingo_external_type_true
	ExternalFalse   ExternalValue = C.clingo_external_type_false
	ExternalRelease ExternalValue = C.clingo_external_type_release
)

// WeightedLiteral is an element of a weight rule's body.
type WeightedLiteral struct {
	Literal Literal
	Weight  int32
}

// Backend adds ground rules over program literals.
type Backend struct{ pointer *C.clingo_backend_t }

// Backend lends the control's backend to use.
func (c *Control) Backend(use func(Backend) error) error {
	var pointer *C.clingo_backend_t
	err := c.try(func() C.bool { return C.clingo_control_backend(c.pointer, &pointer) && C.clingo_backend_begin(pointer) })
	if err != nil {
		return err
	}
	failure := Guard(func() error { return use(Backend{pointer}) })
	// An observer's own error comes from this call, and is the cause of any other.
	return cmp.Or(c.try(func() C.bool { return C.clingo_backend_end(pointer) }), failure)
}

// NewAtom returns an atom without a symbol, which no model shows.
func (b Backend) NewAtom() Literal {
	var atom C.clingo_atom_t
	must(func() C.bool { return C.clingo_backend_add_atom(b.pointer, nil, &atom) })
	return Literal(atom)
}

// Atom returns the atom of a symbol, and adds it if it is new.
func (b Backend) Atom(symbol Symbol) Literal {
	var atom C.clingo_atom_t
	name := symbol.c()
	must(func() C.bool { return C.clingo_backend_add_atom(b.pointer, &name, &atom) })
	return Literal(atom)
}

// Rule adds a choice or a disjunctive rule; with no head, an integrity constraint.
func (b Backend) Rule(choice bool, head, body []Literal) {
	must(func() C.bool {
		return C.clingo_backend_rule(b.pointer, C.bool(choice), cArray[C.clingo_atom_t](head), C.size_t(len(head)),
			cArray[C.clingo_literal_t](body), C.size_t(len(body)))
	})
}

// WeightRule adds a rule whose body holds if the weights of its true literals add up to bound or more.
func (b Backend) WeightRule(choice bool, head []Literal, bound int, body []WeightedLiteral) {
	must(func() C.bool {
		return C.clingo_backend_weight_rule(b.pointer, C.bool(choice), cArray[C.clingo_atom_t](head), C.size_t(len(head)),
			C.clingo_weight_t(bound), cArray[C.clingo_weighted_literal_t](body), C.size_t(len(body)))
	})
}

// External declares an atom external with a value, or releases it.
func (b Backend) External(atom Literal, value ExternalValue) {
	must(func() C.bool {
		return C.clingo_backend_external(b.pointer, C.clingo_atom_t(atom), C.clingo_external_type_t(value))
	})
}

// PreferFalse makes the domain heuristic decide on an atom before the others, and try false first.
func (b Backend) PreferFalse(atom Literal) {
	must(func() C.bool {
		return C.clingo_backend_heuristic(b.pointer, C.clingo_atom_t(atom), C.clingo_heuristic_type_false, 1, 0, nil, 0)
	})
}
