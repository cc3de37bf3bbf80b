#include "helpers.h"

#include <string.h>

static dl_atom atom_at(clingo_symbolic_atoms_t const *atoms, clingo_symbolic_atom_iterator_t at) {
    dl_atom atom = {0};
    bool valid = false;
    atom.ok = clingo_symbolic_atoms_is_valid(atoms, at, &valid);
    if (atom.ok && valid) {
        atom.ok = clingo_symbolic_atoms_symbol(atoms, at, &atom.symbol) &&
                  clingo_symbolic_atoms_literal(atoms, at, &atom.literal) &&
                  clingo_symbolic_atoms_is_fact(atoms, at, &atom.fact) &&
                  clingo_symbolic_atoms_is_external(atoms, at, &atom.external);
    }
    return atom;
}

dl_atom dl_next_atom(clingo_symbolic_atoms_t const *atoms, clingo_symbolic_atom_iterator_t *at, clingo_literal_t from) {
    for (;;) {
        clingo_symbolic_atom_iterator_t current = *at;
        clingo_literal_t literal;
        bool valid = false;
        bool ok = clingo_symbolic_atoms_is_valid(atoms, current, &valid);
        if (!ok || !valid) {
            return (dl_atom){.ok = ok};
        }
        if (!clingo_symbolic_atoms_literal(atoms, current, &literal) ||
            !clingo_symbolic_atoms_next(atoms, current, at)) {
            return (dl_atom){.ok = false};
        }
        if (literal >= from) {
            return atom_at(atoms, current);
        }
    }
}

dl_int dl_next_timed_atoms(clingo_symbolic_atoms_t const *atoms, clingo_symbolic_atom_iterator_t *at,
                           clingo_literal_t from, int index, dl_timed_atom *found, int32_t size) {
    for (int32_t i = 0; i < size; ++i) {
        dl_timed_atom *next = &found[i];
        *next = (dl_timed_atom){dl_next_atom(atoms, at, from), NULL, -1};
        if (!next->atom.ok || next->atom.literal == 0) {
            return (dl_int){next->atom.ok, i};
        }
        size_t arity;
        if (!clingo_symbol_arguments(next->atom.symbol, &next->arguments, &arity)) {
            return (dl_int){false, i};
        }
        if ((size_t)index < arity && clingo_symbol_type(next->arguments[index]) == clingo_symbol_type_number &&
            !clingo_symbol_number(next->arguments[index], &next->time)) {
            return (dl_int){false, i};
        }
    }
    return (dl_int){true, size};
}

dl_atom dl_find_atom(clingo_symbolic_atoms_t const *atoms, clingo_symbol_t symbol) {
    clingo_symbolic_atom_iterator_t at;
    dl_atom atom = {0};
    if (clingo_symbolic_atoms_find(atoms, symbol, &at)) {
        atom = atom_at(atoms, at);
        atom.symbol = symbol;
    }
    return atom;
}

dl_atom dl_find_atom_at(clingo_symbolic_atoms_t const *atoms, clingo_symbol_t prefix, int time, int index) {
    dl_atom failed = {0};
    char const *name;
    clingo_symbol_t const *given;
    size_t size;
    bool positive;
    if (!clingo_symbol_name(prefix, &name) || !clingo_symbol_arguments(prefix, &given, &size) ||
        !clingo_symbol_is_positive(prefix, &positive)) {
        return failed;
    }
    clingo_symbol_t *arguments = malloc((size + 1) * sizeof *arguments), symbol;
    if (!arguments) {
        clingo_set_error(clingo_error_bad_alloc, "out of memory");
        return failed;
    }
    size_t place = (size_t)index < size ? (size_t)index : size;
    for (size_t i = 0; i < size; ++i) {
        arguments[i < place ? i : i + 1] = given[i];
    }
    clingo_symbol_create_number(time, &arguments[place]);
    bool ok = clingo_symbol_create_function(name, arguments, size + 1, positive, &symbol);
    free(arguments);
    return ok ? dl_find_atom(atoms, symbol) : failed;
}

dl_term dl_theory_term(clingo_theory_atoms_t const *atoms, clingo_id_t id) {
    dl_term term = {0};
    if (!clingo_theory_atoms_term_type(atoms, id, &term.kind)) {
        return term;
    }
    if (term.kind == clingo_theory_term_type_number) {
        term.ok = clingo_theory_atoms_term_number(atoms, id, &term.number);
        return term;
    }
    bool constant = term.kind == clingo_theory_term_type_symbol;
    bool named = constant || term.kind == clingo_theory_term_type_function;
    term.ok = (!named || clingo_theory_atoms_term_name(atoms, id, &term.name)) &&
              (constant || clingo_theory_atoms_term_arguments(atoms, id, &term.arguments, &term.size));
    return term;
}

dl_int dl_solver_literal(clingo_propagate_init_t *init, clingo_literal_t literal) {
    dl_int result = {0};
    result.ok = clingo_propagate_init_solver_literal(init, literal, &result.value);
    return result;
}

dl_int dl_init_literal(clingo_propagate_init_t *init, bool freeze) {
    dl_int result = {0};
    result.ok = clingo_propagate_init_add_literal(init, freeze, &result.value);
    return result;
}

dl_int dl_init_clauses(clingo_propagate_init_t *init, clingo_literal_t const *literals, size_t size) {
    bool ok = true, consistent = true;
    for (size_t start = 0, end = 0; ok && consistent && end < size; ++end) {
        if (literals[end] == 0) {
            ok = clingo_propagate_init_add_clause(init, literals + start, end - start, &consistent);
            start = end + 1;
        }
    }
    return (dl_int){ok, consistent};
}

bool dl_init_watch(clingo_propagate_init_t *init, clingo_literal_t const *literals, size_t size) {
    for (size_t i = 0; i < size; ++i) {
        if (!clingo_propagate_init_add_watch(init, literals[i])) {
            return false;
        }
    }
    return true;
}

dl_int dl_add_clause(clingo_propagate_control_t *control, clingo_literal_t const *literals, size_t size, int type) {
    bool proceed = false;
    bool ok = clingo_propagate_control_add_clause(control, literals, size, type, &proceed);
    return (dl_int){ok, proceed};
}

dl_int dl_truth(clingo_assignment_t const *assignment, clingo_literal_t literal) {
    dl_int result = {0};
    result.ok = clingo_assignment_truth_value(assignment, literal, &result.value);
    return result;
}

dl_int dl_assigned(clingo_assignment_t const *assignment) {
    uint32_t size = 0;
    bool ok = clingo_assignment_trail_size(assignment, &size);
    return (dl_int){ok, (int32_t)size};
}

dl_int dl_fixed_truth(clingo_assignment_t const *assignment, clingo_literal_t literal) {
    bool fixed = false;
    bool ok = clingo_assignment_is_fixed(assignment, literal, &fixed);
    return ok && fixed ? dl_truth(assignment, literal) : (dl_int){ok, clingo_truth_value_free};
}

static bool set_child_file(clingo_ast_t *child, char const *file) {
    if (!child) {
        return true;
    }
    bool ok = dl_set_file(child, file);
    clingo_ast_release(child);
    return ok;
}

static bool set_attribute_file(clingo_ast_t *node, clingo_ast_argument_t argument, char const *file) {
    clingo_location_t location;
    clingo_ast_t *child;
    size_t size;
    switch (argument.type) {
        case clingo_ast_attribute_type_location:
            if (!clingo_ast_attribute_get_location(node, argument.attribute, &location)) {
                return false;
            }
            location.begin_file = location.end_file = file;
            return clingo_ast_attribute_set_location(node, argument.attribute, &location);
        case clingo_ast_attribute_type_ast:
            return clingo_ast_attribute_get_ast(node, argument.attribute, &child) && set_child_file(child, file);
        case clingo_ast_attribute_type_optional_ast:
            return clingo_ast_attribute_get_optional_ast(node, argument.attribute, &child) &&
                   set_child_file(child, file);
        case clingo_ast_attribute_type_ast_array:
            if (!clingo_ast_attribute_size_ast_array(node, argument.attribute, &size)) {
                return false;
            }
            for (size_t i = 0; i < size; ++i) {
                if (!clingo_ast_attribute_get_ast_at(node, argument.attribute, i, &child) ||
                    !set_child_file(child, file)) {
                    return false;
                }
            }
            return true;
        default:
            return true;
    }
}

bool dl_set_file(clingo_ast_t *node, char const *file) {
    clingo_ast_type_t type;
    if (!clingo_ast_get_type(node, &type)) {
        return false;
    }
    clingo_ast_constructor_t const *constructor = &g_clingo_ast_constructors.constructors[type];
    for (size_t i = 0; i < constructor->size; ++i) {
        if (!set_attribute_file(node, constructor->arguments[i], file)) {
            return false;
        }
    }
    return true;
}

dl_int dl_node_kind(clingo_ast_t *node) {
    dl_int kind;
    kind.ok = clingo_ast_get_type(node, &kind.value);
    return kind;
}

static bool get_child(clingo_ast_t *node, clingo_ast_argument_t argument, size_t index, clingo_ast_t **child) {
    switch (argument.type) {
        case clingo_ast_attribute_type_ast:
            return clingo_ast_attribute_get_ast(node, argument.attribute, child);
        case clingo_ast_attribute_type_optional_ast:
            return clingo_ast_attribute_get_optional_ast(node, argument.attribute, child);
        case clingo_ast_attribute_type_ast_array:
            return clingo_ast_attribute_get_ast_at(node, argument.attribute, index, child);
        default:
            *child = NULL;
            return true;
    }
}

dl_int dl_children(clingo_ast_t *node, clingo_ast_attribute_t attribute, clingo_ast_t **found, int32_t size) {
    dl_int kind = dl_node_kind(node), count = {kind.ok, 0};
    clingo_ast_constructor_t const *constructor = &g_clingo_ast_constructors.constructors[kind.value];
    for (size_t i = 0; count.ok && i < constructor->size; ++i) {
        clingo_ast_argument_t argument = constructor->arguments[i];
        size_t length = 1;
        if (attribute >= 0 && argument.attribute != attribute) {
            continue;
        }
        if (argument.type == clingo_ast_attribute_type_ast_array) {
            count.ok = clingo_ast_attribute_size_ast_array(node, argument.attribute, &length);
        }
        for (size_t j = 0; count.ok && j < length; ++j) {
            clingo_ast_t *child;
            count.ok = get_child(node, argument, j, &child);
            if (!count.ok || child == NULL) {
                break;
            }
            clingo_ast_release(child);
            if (count.value < size) {
                found[count.value] = child;
            }
            ++count.value;
        }
    }
    return count;
}
