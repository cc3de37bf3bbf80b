// libdelingo adds &del and &tel to a clingo_control_t.
//
// The library has no clingo of its own. It binds to the clingo 5.8 that is
// already in the process, whose symbols must be global.
//
// A function that returns false has set clingo's error for the calling thread:
// read it with clingo_error_message(). A theory serves one control, and one
// thread at a time. Warnings go to standard error, except those of a question.
#ifndef DELINGO_H
#define DELINGO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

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
// "disable", "horizon-const", "time-argument", "step-part" and "check-part", as on the
// command line, where the last three may be repeated; and "grammar", whose
// value "program" says that the program has its own #theory definition.
// The value "empty" of "control" promises that the control has no rules but the files
// of delingo_start, which can then search over horizons for any kind of program.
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

// Evaluates @name(arguments). The numbers are of the type clingo_symbol_t. The
// values must stay where they are until the function is called again.
typedef bool (*delingo_function_t)(delingo_string_t name, uint64_t const *arguments, size_t size,
                                   uint64_t const **values, size_t *values_size, void *data);

// Has delingo_start and delingo_advance ask function for all @ terms, one at a time. NULL ends that.
bool delingo_set_functions(delingo_theory_t *theory, clingo_control_t *control, delingo_function_t function, void *data);

// Other theories, such as clingo-dl, run in the host, which knows them by names. A name is a value of
// --theory, an entry of a request's list Theories, or a value of the key "theory" for delingo_start.
// The provider takes a JSON object and replies with one, in memory from malloc. Any thread may call it, and
// several at once. Pointers and symbols are numbers. A reply with Error (a message) is a failure.
//
//     Call       the request's other keys  ->  the reply's keys
//     Find       Names  ->  MayDerive: false if the theories only restrict the models
//     Register   Names, Control, and a Number for the theories of this control
//     Rewrite    Number, Statements  ->  Statements, which must last until the next call with the Number
//     Prepare    Number
//     Model      Number, Model  ->  Assignment: a list, each with Variable (a symbol) and Value (a string)
//     Close      Number
//
// Around a solve call of its own, the host prepares the theories and shows them the models by itself.
// NULL withdraws the provider, and waits for the calls that are under way.
typedef void (*delingo_provider_t)(delingo_string_t request, char **reply, void *data);
void delingo_provide_theories(delingo_provider_t provider, void *data);

// The commands sat and check. request is a JSON object with any of Files (a list),
// Text (more of the program), Horizon ("H", "A..B" or "A.."), HorizonConst,
// Constants (an object of strings), Budget, and TraceFile or TraceText. response
// gets the JSON of --outf=2; free it with delingo_free. Another thread may set
// *stop to end the call within a second. stop may be NULL.
bool delingo_sat(delingo_string_t request, int *stop, char **response);
bool delingo_check(delingo_string_t request, int *stop, char **response);
void delingo_free(char *response);

// A question is a command that runs in the background, while the caller fetches its events:
//
//     delingo_ask("plan", request, NULL, NULL, &question);
//     while (delingo_next(question, reply, &event)) { /* handle and free it; stop at a Result */ }
//     delingo_close(question);
//
// Requests, events and replies are JSON objects. A symbol is its clingo_symbol_t, as a
// number. An empty list may be null. Besides the keys above, a request may have LTLf, LDLf and
// Next, Formula (in place of Text), TimeLimit (seconds), the lists TimeArguments, StepParts,
// CheckParts and Theories, and:
//
//     plan       Models, Search, AllHorizons, ClingoOptions, Engine, Strategy, Disable, MaxStates;
//                Plans and Progress (true to get Plan and Horizon events)
//     why        ClingoOptions, All
//     prove      Property (an object with any of Files, Text, LTLf and LDLf), ClingoOptions
//     sat        All
//     check      TraceFile, TraceText, or Traces (a list, each with File or Text, and perhaps a Name);
//                Case, CaseColumn, ActivityColumn, TimestampColumn, DateOrder
//     translate  To, ProgramLetters, MaxStates
//     accepts    only Automaton (a Number from translate) and Trace (a list of lists of atoms)
//     export     only Automaton and Format
//
// An event has one key. The next call of delingo_next carries the reply, or else NULL.
//
//     Warning    a message
//     Horizon    the horizon that the search has come to
//     Plan       Horizon, Symbols, States, Timeless, Cost, Optimal, Assignment; {"Stop": true} ends the search
//     Result     the last event. plan: Result, Horizon, LowerBound, Plans, Reason, Exhausted,
//                Interrupted, Statistics. why, prove, sat, check: Printed (the JSON of --outf=2), Text (the usual
//                output) and Plans (by name).
//                translate: a list of Number, Formula, Atoms, States. accepts: a Boolean. export: a string.
//
// function, unless NULL, evaluates the @ terms: on another thread, and never after delingo_close.
// delingo_next waits up to 50 ms, and sets *event to NULL if nothing has happened. Free an event with
// delingo_free. delingo_close ends the command within a second. Several questions may run at once.
typedef uintptr_t delingo_question_t;
bool delingo_ask(delingo_string_t command, delingo_string_t request, delingo_function_t function, void *data,
                 delingo_question_t *question);
bool delingo_next(delingo_question_t question, delingo_string_t reply, char **event);
void delingo_close(delingo_question_t question);
void delingo_release_automaton(uintptr_t number);

// Runs the command line and returns its exit code. self is a command that starts
// the same program again. An interrupted run may leave a thread behind in
// clingo, so end the process with _exit afterwards.
int delingo_main(delingo_strings_t self, size_t self_size, delingo_strings_t arguments, size_t size);

#ifdef __cplusplus
}
#endif

#endif
