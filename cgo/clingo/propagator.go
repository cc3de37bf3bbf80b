package clingo

// #include "helpers.h"
import "C"

import "sync/atomic"

// TrueLiteral is the solver literal that is always true. All facts share it.
const TrueLiteral Literal = 1

// A Propagator takes part in the search. Init runs alone, before each solve
// call. The other methods run on all solver threads at once, and their slices
// are valid during the call only.
type Propagator interface {
	Init(Init) error
	// Propagate receives the watched literals that became true at the current level.
	Propagate(solver Solver, changes []Literal) error
	// Undo is called for each level that Propagate saw, as it is taken back.
	Undo(solver Solver, changes []Literal)
	// Check is called as [Init.SetCheckMode] asks.
	Check(solver Solver) error
}

type registered struct {
	Propagator
	control     *Control
	undoFailure atomic.Pointer[error]
}

// Register adds a propagator for all later solve calls.
func (c *Control) Register(propagator Propagator) error {
	return c.try(func() C.bool {
		return C.dl_register_propagator(c.pointer, c.handle(&registered{Propagator: propagator, control: c}))
	})
}

// A Heuristic makes the solver's decisions, on all threads at once.
type Heuristic interface {
	// Decide returns an open literal to make true, or 0 to leave that to the solver. It may only read values.
	Decide(solver Solver) Literal
}

// RegisterHeuristic adds a heuristic for all later solve calls.
func (c *Control) RegisterHeuristic(heuristic Heuristic) error {
	return c.try(func() C.bool { return C.dl_register_heuristic(c.pointer, c.handle(heuristic)) })
}

// Truth is the value of a solver literal.
type Truth int8

// The values of a literal.
const (
	Unassigned Truth = C.clingo_truth_value_free
	True       Truth = C.clingo_truth_value_true
	False      Truth = C.clingo_truth_value_false
)

// CheckMode says when [Propagator.Check] is called.
type CheckMode int

// The default is CheckTotal: on every total assignment.
const (
	CheckNever    CheckMode = C.clingo_propagator_check_mode_none
	CheckTotal    CheckMode = C.clingo_propagator_check_mode_total
	CheckFixpoint CheckMode = C.clingo_propagator_check_mode_fixpoint
)

// Init sets a propagator up. What it adds lasts through all later steps.
type Init struct {
	pointer *C.clingo_propagate_init_t
	control *Control
}

// Threads returns the number of solver threads.
func (i Init) Threads() int { return int(C.clingo_propagate_init_number_of_threads(i.pointer)) }

// Atoms returns the ground atoms.
func (i Init) Atoms() Atoms {
	var atoms *C.clingo_symbolic_atoms_t
	must(func() C.bool { return C.clingo_propagate_init_symbolic_atoms(i.pointer, &atoms) })
	return Atoms{atoms, i.control}
}

// TheoryAtoms returns this step's theory atoms.
func (i Init) TheoryAtoms() TheoryAtoms {
	var atoms *C.clingo_theory_atoms_t
	must(func() C.bool { return C.clingo_propagate_init_theory_atoms(i.pointer, &atoms) })
	return TheoryAtoms{atoms}
}

// SolverLiteral maps a program literal. Many can share a solver literal, with either sign.
func (i Init) SolverLiteral(literal Literal) Literal {
	return Literal(checked(C.dl_solver_literal(i.pointer, C.clingo_literal_t(literal))))
}

// NewLiteral adds a solver literal. Preprocessing may eliminate it unless it is frozen.
func (i Init) NewLiteral(frozen bool) Literal {
	return Literal(checked(C.dl_init_literal(i.pointer, C.bool(frozen))))
}

// Freeze keeps preprocessing from eliminating a literal.
func (i Init) Freeze(literal Literal) {
	must(func() C.bool { return C.clingo_propagate_init_freeze_literal(i.pointer, C.clingo_literal_t(literal)) })
}

// Watch asks to be told when the literals become true. It freezes them.
func (i Init) Watch(literals []Literal) {
	must(func() C.bool {
		return C.dl_init_watch(i.pointer, cArray[C.clingo_literal_t](literals), C.size_t(len(literals)))
	})
}

// AddClauses adds clauses that each end in 0. It returns false if the problem
// has become unsatisfiable, and Init must then return at once. Alternating it
// with NewLiteral is slow.
func (i Init) AddClauses(literals []Literal) bool {
	return checked(C.dl_init_clauses(i.pointer, cArray[C.clingo_literal_t](literals), C.size_t(len(literals)))) != 0
}

// AddAtLeast requires that the weights of the true literals reach a bound. It returns
// false if the problem has become unsatisfiable, and Init must then return at once.
func (i Init) AddAtLeast(bound int, literals []WeightedLiteral) bool {
	var consistent C.bool
	must(func() C.bool {
		return C.clingo_propagate_init_add_weight_constraint(i.pointer, C.clingo_literal_t(TrueLiteral),
			cArray[C.clingo_weighted_literal_t](literals), C.size_t(len(literals)), C.clingo_weight_t(bound),
			C.clingo_weight_constraint_type_equivalence, false, &consistent)
	})
	return bool(consistent)
}

// Propagate runs unit propagation. It returns false if the problem is
// unsatisfiable, and Init must then return at once.
func (i Init) Propagate() bool {
	var consistent C.bool
	must(func() C.bool { return C.clingo_propagate_init_propagate(i.pointer, &consistent) })
	return bool(consistent)
}

// Fixed returns the value that a solver literal has for good, if any.
func (i Init) Fixed(literal Literal) Truth {
	return Truth(checked(C.dl_fixed_truth(C.clingo_propagate_init_assignment(i.pointer), C.clingo_literal_t(literal))))
}

// SetCheckMode says when to call [Propagator.Check].
func (i Init) SetCheckMode(mode CheckMode) {
	C.clingo_propagate_init_set_check_mode(i.pointer, C.clingo_propagator_check_mode_t(mode))
}

// ClauseKind says how long a clause that is added during search stays.
type ClauseKind int

// A learnt clause may be deleted at any time, but may also outlive the step. A
// step clause stays until the solve call ends, and no longer.
const (
	LearntClause ClauseKind = C.clingo_clause_type_learnt
	StepClause   ClauseKind = C.clingo_clause_type_volatile_static
)

// Solver is one solver thread during one callback.
type Solver struct{ raw C.dl_solver }

// Thread returns the thread's number, from 0.
func (s Solver) Thread() int { return int(s.raw.thread) }

// Level returns the decision level. In Undo it is the level being taken back.
func (s Solver) Level() int { return int(s.raw.level) }

// Assigned returns how many solver variables have a value.
func (s Solver) Assigned() int { return int(checked(C.dl_assigned(s.raw.assignment))) }

// Value returns the current value of a solver literal.
func (s Solver) Value(literal Literal) Truth {
	return Truth(checked(C.dl_truth(s.raw.assignment, C.clingo_literal_t(literal))))
}

// Fixed returns the value that a solver literal has for good, if any.
func (s Solver) Fixed(literal Literal) Truth {
	return Truth(checked(C.dl_fixed_truth(s.raw.assignment, C.clingo_literal_t(literal))))
}

// NewLiteral adds a literal that lasts for this solve call and this thread.
func (s Solver) NewLiteral() Literal {
	var literal C.clingo_literal_t
	must(func() C.bool { return C.clingo_propagate_control_add_literal(s.raw.control, &literal) })
	return Literal(literal)
}

// AddClause adds a clause. If it returns false the solver must backtrack, and
// the callback must return at once.
func (s Solver) AddClause(clause []Literal, kind ClauseKind) bool {
	return checked(C.dl_add_clause(s.raw.control, cArray[C.clingo_literal_t](clause), C.size_t(len(clause)), C.int(kind))) != 0
}
