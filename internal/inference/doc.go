// Package inference learns from the ground program which letters can occur at a
// time point, how the program's state variables move, and which of their values
// are landmarks. It imports the binding and ground.
//
// Everything is proved by unit propagation and small case distinctions on part
// of the program's completion: the rules of two neighbouring time points. Every
// stable model satisfies the completion, and leaving clauses out only proves
// less. External atoms and theory atoms are free, and an atom's rules all come
// in one step, so what is proved holds under any assumptions and after any later step.
//
// An atom's time point is taken to be its last argument. That guess only
// chooses which rules to look at; a wrong one costs knowledge, not soundness.
package inference
