// Helpers that batch calls into libclingo, and return their results by value so
// that Go allocates nothing on hot paths.
#ifndef DELINGO_HELPERS_H
#define DELINGO_HELPERS_H

#include <clingo.h>
#include <stdlib.h>

#if CLINGO_VERSION_MAJOR != 5 || CLINGO_VERSION_MINOR != 8
#error "delingo needs libclingo 5.8"
#endif

typedef struct {
    bool ok;
    int32_t value;
} dl_int;

typedef struct {
    bool ok, fact, external;
    clingo_literal_t literal;
    clingo_symbol_t symbol;
} dl_atom;

typedef struct {
    dl_atom atom;
    clingo_symbol_t const *arguments;
    // time is the argument at the index if that is a number, and -1 otherwise.
    int time;
} dl_timed_atom;

typedef struct {
    bool ok;
    clingo_theory_term_type_t kind;
    int number;
    char const *name;
    clingo_id_t const *arguments;
    size_t size;
} dl_term;

typedef struct {
    clingo_propagate_control_t *control;
    clingo_assignment_t const *assignment;
    uint32_t thread, level;
} dl_solver;

// Returns the next atom whose literal is at least from, and moves past it. At the end the literal is 0.
dl_atom dl_next_atom(clingo_symbolic_atoms_t const *atoms, clingo_symbolic_atom_iterator_t *at, clingo_literal_t from);
// Fills an array as dl_next_atom would, and returns how many it found.
dl_int dl_next_timed_atoms(clingo_symbolic_atoms_t const *atoms, clingo_symbolic_atom_iterator_t *at,
                           clingo_literal_t from, int index, dl_timed_atom *found, int32_t size);
dl_atom dl_find_atom(clingo_symbolic_atoms_t const *atoms, clingo_symbol_t symbol);
// Puts the time among the arguments of prefix at an index, or at the end if that is out of range.
dl_atom dl_find_atom_at(clingo_symbolic_atoms_t const *atoms, clingo_symbol_t prefix, int time, int index);
dl_term dl_theory_term(clingo_theory_atoms_t const *atoms, clingo_id_t id);

dl_int dl_solver_literal(clingo_propagate_init_t *init, clingo_literal_t literal);
dl_int dl_init_literal(clingo_propagate_init_t *init, bool freeze);
dl_int dl_init_clauses(clingo_propagate_init_t *init, clingo_literal_t const *literals, size_t size);
bool dl_init_watch(clingo_propagate_init_t *init, clingo_literal_t const *literals, size_t size);
dl_int dl_add_clause(clingo_propagate_control_t *control, clingo_literal_t const *literals, size_t size, int type);
dl_int dl_truth(clingo_assignment_t const *assignment, clingo_literal_t literal);
dl_int dl_assigned(clingo_assignment_t const *assignment);
dl_int dl_fixed_truth(clingo_assignment_t const *assignment, clingo_literal_t literal);

bool dl_set_file(clingo_ast_t *node, char const *file);
dl_int dl_node_kind(clingo_ast_t *node);
// Counts the nodes in an attribute, or in all if that is negative, and stores as many as fit. They belong to their parent.
dl_int dl_children(clingo_ast_t *node, clingo_ast_attribute_t attribute, clingo_ast_t **found, int32_t size);

// These take a Go handle as the callbacks' data.
bool dl_control_new(char const *const *arguments, size_t size, uintptr_t logger, clingo_control_t **control);
bool dl_parse_term(char const *text, uintptr_t logger, clingo_symbol_t *symbol);
bool dl_parse_program(char const *text, uintptr_t collector, uintptr_t logger);
// Unless core is NULL, a call without a model may set it to memory that the caller frees.
bool dl_solve(clingo_control_t *control, clingo_literal_t const *assumptions, size_t size, uintptr_t handler,
              clingo_solve_result_bitset_t *result, clingo_literal_t **core, size_t *core_size);
bool dl_register_propagator(clingo_control_t *control, uintptr_t propagator);
bool dl_register_heuristic(clingo_control_t *control, uintptr_t heuristic);
bool dl_register_observer(clingo_control_t *control, uintptr_t observer, bool replace);
// dl_ground, with the rules for one of the control's observers passed on in batches.
bool dl_ground_in_batches(clingo_control_t *control, clingo_part_t const *parts, size_t size, uintptr_t functions,
                          uintptr_t observer);

#endif
