package clingo

// #include "helpers.h"
import "C"

// AddWeightConstraint makes a solver literal true exactly if the weights of the true literals reach a
// bound. It returns false if the problem has become unsatisfiable, and Init must then return at once.
func (i Init) AddWeightConstraint(literal Literal, bound int, literals []WeightedLiteral) bool {
	var consistent C.bool
	must(func() C.bool {
		return C.clingo_propagate_init_add_weight_constraint(i.pointer, C.clingo_literal_t(literal),
			cArray[C.clingo_weighted_literal_t](literals), C.size_t(len(literals)), C.clingo_weight_t(bound),
			C.clingo_weight_constraint_type_equivalence, false, &consistent)
	})
	return bool(consistent)
}
