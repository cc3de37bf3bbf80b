// Passes the ground program on to the functions that callbacks.go exports.
#include "helpers.h"

#include "_cgo_export.h"

// A call into Go takes half as long as grounding a rule, so rules go there in batches.
// These are small, as the observer can stop the grounder only between them.
enum { batch_capacity = 256 };

// Each rule is a word for "choice", the sizes of its head and body, and then those.
typedef struct {
    uintptr_t observer;
    size_t size;
    clingo_literal_t words[batch_capacity];
} batch;

// The batch of the ground call that this thread is in, or NULL.
static _Thread_local batch *current;

static bool pass_on(batch *rules) {
    if (rules == NULL || rules->size == 0) {
        return true;
    }
    size_t size = rules->size;
    rules->size = 0;
    return delingoGoRules(rules->words, size, rules->observer);
}

static batch *batch_of(void *observer) {
    return current != NULL && current->observer == (uintptr_t)observer ? current : NULL;
}

bool dl_ground_in_batches(clingo_control_t *control, clingo_part_t const *parts, size_t size, uintptr_t functions,
                          uintptr_t observer) {
    batch rules = {.observer = observer}, *outer = current;
    current = &rules;
    bool grounded = dl_ground(control, parts, size, functions);
    current = outer;
    return grounded && pass_on(&rules);
}

static bool on_rule(bool choice, clingo_atom_t const *head, size_t head_size, clingo_literal_t const *body,
                    size_t body_size, void *data) {
    batch *rules = batch_of(data);
    size_t size = 3 + head_size + body_size;
    if (rules != NULL && rules->size + size > batch_capacity && !pass_on(rules)) {
        return false;
    }
    if (rules == NULL || size > batch_capacity) {
        return delingoGoRule(choice, (clingo_atom_t *)head, head_size, (clingo_literal_t *)body, body_size,
                             (uintptr_t)data);
    }
    clingo_literal_t *word = rules->words + rules->size;
    rules->size += size;
    *word++ = choice;
    *word++ = (clingo_literal_t)head_size;
    *word++ = (clingo_literal_t)body_size;
    for (size_t i = 0; i < head_size; i++) {
        *word++ = (clingo_literal_t)head[i];
    }
    for (size_t i = 0; i < body_size; i++) {
        *word++ = body[i];
    }
    return true;
}

static bool on_weight_rule(bool choice, clingo_atom_t const *head, size_t head_size, clingo_weight_t bound,
                           clingo_weighted_literal_t const *body, size_t body_size, void *data) {
    return pass_on(batch_of(data)) && delingoGoWeightRule(choice, (clingo_atom_t *)head, head_size, bound,
                                                          (clingo_weighted_literal_t *)body, body_size, (uintptr_t)data);
}

static bool on_external(clingo_atom_t atom, clingo_external_type_t type, void *data) {
    return pass_on(batch_of(data)) && delingoGoExternal(atom, type, (uintptr_t)data);
}

static bool on_begin_step(void *data) { return delingoGoBeginStep((uintptr_t)data); }

static bool on_output_term(clingo_symbol_t term, clingo_literal_t const *condition, size_t size, void *data) {
    return pass_on(batch_of(data)) && delingoGoShowTerm(term, (clingo_literal_t *)condition, size, (uintptr_t)data);
}

bool dl_register_observer(clingo_control_t *control, uintptr_t observer, bool replace) {
    static clingo_ground_program_observer_t const callbacks = {
        .begin_step = on_begin_step, .rule = on_rule, .weight_rule = on_weight_rule, .external = on_external,
        .output_term = on_output_term};
    return clingo_control_register_observer(control, &callbacks, replace, (void *)observer);
}
