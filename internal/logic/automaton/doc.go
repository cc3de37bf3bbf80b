// Package automaton compiles formulas into automata.
//
// The paper's alternating automaton maps a state and a letter to a positive
// Boolean formula over states. [Alternating] keeps all those transitions in one
// circuit, since their disjunctive normal form is exponential for a box over
// many choices. The circuit is read at every time point. Its Next and Previous
// gates look at the neighbouring point, which is how it also covers the past.
//
// On a given trace every gate has exactly one value at every time point: each
// cycle of the circuit moves through time, and in one direction only. A solver
// literal that is tied to a gate therefore never multiplies models.
//
// [Determinize] works on that circuit. It splits the formula at its outer
// conjunctions and disjunctions (distribute.go, compose.go), builds each part
// by formula progression over BDDs (progress.go, feasible.go), and multiplies
// the parts, smallest first, minimising at every step (minimize.go).
package automaton
