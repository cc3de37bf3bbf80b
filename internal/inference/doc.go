// Package inference learns facts about a ground planning program: its state variables with their transitions,
// the letters that formulas can read, and the horizons at which those formulas can hold. The facts are plain
// data, and no solver takes part.
//
// A [Study] goes through the time points in order, and runs each of its passes
// on each. A pass proves its facts in a [Window], by unit propagation and small
// case distinctions on part of the program's completion: the rules of two
// neighbouring time points. Every stable model satisfies the completion, and
// leaving clauses out only proves less. External atoms and theory atoms are free,
// and an atom's rules all come in one step, so what is proved holds under any
// assumptions and after any later step.
//
// A proof is kept as a lemma, and holds at every time point that entails its window's
// premises. So most time points need no window of their own.
//
// An atom's time point is taken to be its last argument, and its other arguments
// suggest the variables. Those guesses only choose what to try; a wrong one
// costs knowledge, not soundness.
package inference
