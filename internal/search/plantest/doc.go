// Package plantest draws whole planning programs for property tests, and finds their models without delingo.
//
// A program moves a robot over a few nodes. Its rules are written once, in notation.go's notation, and spelt out as
// any of the three kinds of program. The oracle runs plain clingo, with one solve call a step, on the rules without
// the formulas, and decides those by definition.
package plantest
