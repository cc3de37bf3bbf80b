// Adapts clingo's callback for @ terms to the function that functions.go exports.
#include "_cgo_export.h"

static bool on_call(clingo_location_t const *location, char const *name, clingo_symbol_t const *arguments, size_t size,
                    void *data, clingo_symbol_callback_t accept, void *accept_data) {
    (void)location;
    return delingoGoCall((char *)name, (clingo_symbol_t *)arguments, size, (uintptr_t)data, accept, accept_data);
}

bool dl_ground(clingo_control_t *control, clingo_part_t const *parts, size_t size, uintptr_t functions) {
    return clingo_control_ground(control, parts, size, functions == 0 ? NULL : on_call, (void *)functions);
}

bool dl_pass_symbols(clingo_symbol_callback_t accept, clingo_symbol_t const *symbols, size_t size, void *data) {
    return accept(symbols, size, data);
}
