// Package translate exports the automata of a program's ground formulas. It may import
// session and what is below it, but no other question.
package translate
