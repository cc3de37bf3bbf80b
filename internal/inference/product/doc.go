// Package product runs a DFA and a state variable together, to find the horizons and the pairs of a state and a value that no model can have.
package product
