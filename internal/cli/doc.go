// Package cli is the command line, for the native program and the Python package alike.
// It reads flags, prints results and chooses exit codes; the work is that of other packages.
//
// It reaches formulas and automata only through pkg/solve.
package cli
