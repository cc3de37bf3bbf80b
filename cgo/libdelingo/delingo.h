// libdelingo adds &del and &tel to a clingo_control_t.
//
// The library has no clingo of its own. It binds to the clingo 5.8 that is
// already in the process, whose symbols must be global.
//
// A function that returns false has set clingo's error for the calling thread:
// read it with clingo_error_message(). A theory serves one control, and one
// thread at a time. Warnings go to standard error.
#ifndef DELINGO_H
#define DELINGO_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct clingo_control clingo_control_t;
typedef struct clingo_ast clingo_ast_t;
typedef struct clingo_statistic clingo_statistics_t;

typedef struct delingo_theory delingo_theory_t;
typedef char const *delingo_string_t;
typedef delingo_string_t const *delingo_strings_t;
typedef bool (*delingo_ast_callback_t)(clingo_ast_t *statement, void *data);

// As a horizon: the value of the program's horizon constant.
#define DELINGO_HORIZON_CONSTANT (-2147483647 - 1)

void delingo_version(int *major, int *minor, int *patch);

bool delingo_create(delingo_theory_t **theory);

// Frees the theory. If its control lives on, grounding and solving with it fail.
bool delingo_destroy(delingo_theory_t *theory);

// Sets an option, before registering. The keys are "engine", "strategy",
// "disable" and "horizon-const", as on the command line; and "grammar", whose
// value "program" says that the program has its own #theory definition.
bool delingo_configure(delingo_theory_t *theory, delingo_string_t key, delingo_string_t value);

// Adds the grammar and the propagator. Call it before the first ground call.
bool delingo_register(delingo_theory_t *theory, clingo_control_t *control);

// Optional, for hosts that parse the program: passes to add the statement with
// its operators split and its place recorded, or nothing if it is to be dropped.
// A rule with a formula in its head is followed by #external statements for its atoms.
bool delingo_rewrite_ast(delingo_theory_t *theory, clingo_ast_t *statement, delingo_ast_callback_t add, void *data);

// Call it after each ground call. The horizon may grow, but not shrink.
bool delingo_prepare(delingo_theory_t *theory, clingo_control_t *control, int horizon);

// Call it from the statistics event of a solve call, with that event's two trees.
bool delingo_on_statistics(delingo_theory_t *theory, clingo_statistics_t *step, clingo_statistics_t *accu);

// The horizon loop, in place of delingo_register, grounding and delingo_prepare:
//
//     delingo_start(theory, control, files, size, "0..", &horizon);
//     while (horizon >= 0) { /* solve */ delingo_advance(theory, result, &horizon); }
//
// The files, if any, are added to the control. horizons is "H", "A..B", "A..",
// or NULL for the horizon constant or else "0..". result is the solve call's
// clingo_solve_result_bitset_t. horizon becomes -1 when the search is over.
bool delingo_start(delingo_theory_t *theory, clingo_control_t *control, delingo_strings_t files, size_t size,
                   delingo_string_t horizons, int *horizon);
bool delingo_advance(delingo_theory_t *theory, unsigned result, int *horizon);

// The commands sat and check. request is a JSON object with any of Files (a list),
// Text (more of the program), Horizon ("H", "A..B" or "A.."), HorizonConst,
// Constants (an object of strings), Budget, and TraceFile or TraceText. response
// gets the JSON of --outf=2; free it with delingo_free. Another thread may set
// *stop to end the call within a second. stop may be NULL.
bool delingo_sat(delingo_string_t request, int *stop, char **response);
bool delingo_check(delingo_string_t request, int *stop, char **response);
void delingo_free(char *response);

// Runs the command line and returns its exit code. self is a command that starts
// the same program again. An interrupted run may leave a thread behind in
// clingo, so end the process with _exit afterwards.
int delingo_main(delingo_strings_t self, size_t self_size, delingo_strings_t arguments, size_t size);

#ifdef __cplusplus
}
#endif

#endif
