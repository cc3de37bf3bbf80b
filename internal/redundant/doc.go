// Package redundant turns what package inference finds into clauses that change
// no model, and make the search shorter. It may import inference, cnf, automaton,
// and propagator, whose Redundancy it is.
package redundant
