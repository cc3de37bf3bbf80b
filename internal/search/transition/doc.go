// Package transition turns a program whose steps are alike into a transition system, and lists the successors of its states.
//
// [Build] grounds the program's start and one step, as timing.StepForm has rewritten them. Each becomes a [Circuit]:
// its inputs are the state and some guesses, and its outputs say which constraints are violated, what the
// next state is, and which letter each formula reads. A [Stepper] goes through the guesses of one state,
// and [Landmarks] says how many steps a plan needs from there.
//
// Every model of the program is a run of the system. A run need not be a model, so clingo confirms it.
package transition
