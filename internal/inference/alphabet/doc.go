// Package alphabet finds the letters that a program lets the atoms of a formula spell, at each time point.
// An [Observer] ties single atoms to state variables, and a [Spelling] combines them.
package alphabet
