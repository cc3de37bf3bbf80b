// Package clingo binds libclingo 5.8. It is the only package that includes
// clingo.h, and it imports nothing else of delingo.
//
// Operations that a user's input can make fail return an error. Accessors that
// fail only when misused, or when memory runs out, panic with an [*Error].
// Every callback recovers panics, and the call that led to the callback returns
// them as errors; [Guard] does the same for other code.
//
// A [Control] is used by one goroutine at a time. Propagators are called from
// all solver threads at once.
//
// With the build tag hostclingo the package is linked without libclingo, and
// binds to the clingo that is already in the process. Two copies of clingo in
// one process would corrupt each other's symbols.
package clingo
