// Package inference learns facts about a ground planning program: its state variables with their transitions,
// the letters that formulas can read, and the horizons at which those formulas can hold. The facts are plain
// data, and no solver takes part. They hold in every stable model, under any assumptions and after any later step.
//
// A [Study] goes through the time points in order, and runs each of its passes on each. The packages below it
// have one job each, and each uses only those that come before it here:
//
//	the prover
//	  prober     unit propagation and short case distinctions on clauses
//	  timeline   the ground rules and atoms, sorted by time point
//	  proof      the clauses of two time points; lemmas, and where they may be used again
//	the passes
//	  invariant  state variables, their transitions and landmarks
//	  alphabet   the letters that the atoms of formulas can spell
//	  labelling  how those letters move a variable
//	  counting   goals of which no step achieves two
//	the products
//	  product    the paths of a DFA and a variable together
//	  monitor    which formulas get a DFA, and with which variables
//
// The times and arguments of atoms only suggest what to try. A wrong guess costs knowledge, not soundness.
package inference
