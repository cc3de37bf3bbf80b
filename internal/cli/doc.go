// Package cli is the command line, for the native program and the Python package alike.
// It reads flags, prints results and chooses exit codes; the work is that of other packages.
//
// It may import pkg/solve, sweep, report, asprilo and encodings, and the binding,
// diagnostic, process and textfile. It reaches formulas and automata only through pkg/solve.
package cli
