// Package translate exports the automata of a program's ground formulas.
package translate
