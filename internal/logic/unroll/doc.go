// Package unroll gives each gate of an automaton's circuit a literal at each time point. Clauses or rules define
// them, as the consumer likes.
package unroll
