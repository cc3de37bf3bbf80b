// Adapts clingo's callback signatures to the functions that callbacks.go exports.
#include "helpers.h"

#include <string.h>

#include "_cgo_export.h"

// clingo's own default. Past it warnings are dropped, and errors stop the call.
enum { message_limit = 20 };

static void log_message(clingo_warning_t code, char const *message, void *data) {
    delingoGoLog(code, (char *)message, (uintptr_t)data);
}

bool dl_control_new(char const *const *arguments, size_t size, uintptr_t logger, clingo_control_t **control) {
    return clingo_control_new(arguments, size, log_message, (void *)logger, message_limit, control);
}

bool dl_parse_term(char const *text, uintptr_t logger, clingo_symbol_t *symbol) {
    return clingo_parse_term(text, log_message, (void *)logger, message_limit, symbol);
}

static bool collect(clingo_ast_t *node, void *data) {
    clingo_ast_acquire(node);
    return delingoGoStatement(node, (uintptr_t)data);
}

bool dl_parse_program(char const *text, uintptr_t collector, uintptr_t logger) {
    return clingo_ast_parse_string(text, collect, (void *)collector, NULL, log_message, (void *)logger, message_limit);
}

// Never fails, as clingo ends the process when some events do. Go keeps the error.
static bool on_event(clingo_solve_event_type_t type, void *event, void *data, bool *proceed) {
    if (type == clingo_solve_event_type_model) {
        *proceed = delingoGoModel(event, (uintptr_t)data);
    } else if (type == clingo_solve_event_type_finish) {
        delingoGoFinish((uintptr_t)data);
    }
    return true;
}

bool dl_solve(clingo_control_t *control, clingo_literal_t const *assumptions, size_t size, uintptr_t handler,
              clingo_solve_result_bitset_t *result, clingo_literal_t **core, size_t *core_size) {
    clingo_solve_handle_t *handle = NULL;
    if (!clingo_control_solve(control, 0, assumptions, size, on_event, (void *)handler, &handle)) {
        return false;
    }
    bool ok = clingo_solve_handle_get(handle, result);
    if (ok && core != NULL && (*result & clingo_solve_result_unsatisfiable)) {
        clingo_literal_t const *found = NULL;
        ok = clingo_solve_handle_core(handle, &found, core_size);
        if (ok && *core_size > 0) {
            *core = malloc(*core_size * sizeof *found);
            if ((ok = *core != NULL)) {
                memcpy(*core, found, *core_size * sizeof *found);
            } else {
                clingo_set_error(clingo_error_bad_alloc, "out of memory");
            }
        }
    }
    return clingo_solve_handle_close(handle) && ok;
}

static bool on_init(clingo_propagate_init_t *init, void *data) { return delingoGoInit(init, (uintptr_t)data); }

static dl_solver solver_of(clingo_propagate_control_t const *control) {
    clingo_assignment_t const *assignment = clingo_propagate_control_assignment(control);
    return (dl_solver){(clingo_propagate_control_t *)control, assignment, clingo_propagate_control_thread_id(control),
                       clingo_assignment_decision_level(assignment)};
}

static bool on_propagate(clingo_propagate_control_t *control, clingo_literal_t const *changes, size_t size,
                         void *data) {
    return delingoGoPropagate(solver_of(control), (clingo_literal_t *)changes, size, (uintptr_t)data);
}

static void on_undo(clingo_propagate_control_t const *control, clingo_literal_t const *changes, size_t size,
                    void *data) {
    delingoGoUndo(solver_of(control), (clingo_literal_t *)changes, size, (uintptr_t)data);
}

static bool on_check(clingo_propagate_control_t *control, void *data) {
    return delingoGoCheck(solver_of(control), (uintptr_t)data);
}

bool dl_register_propagator(clingo_control_t *control, uintptr_t propagator) {
    static clingo_propagator_t const callbacks = {on_init, on_propagate, on_undo, on_check, NULL};
    return clingo_control_register_propagator(control, &callbacks, (void *)propagator, false);
}

static bool on_decide(clingo_id_t thread, clingo_assignment_t const *assignment, clingo_literal_t fallback, void *data,
                      clingo_literal_t *decision) {
    (void)fallback;
    dl_solver solver = {NULL, assignment, thread, clingo_assignment_decision_level(assignment)};
    return delingoGoDecide(solver, (uintptr_t)data, decision);
}

bool dl_register_heuristic(clingo_control_t *control, uintptr_t heuristic) {
    static clingo_propagator_t const callbacks = {.decide = on_decide};
    return clingo_control_register_propagator(control, &callbacks, (void *)heuristic, false);
}
