// Package ground records the ground program that clingo hands to its solver, and finds the atoms of formulas in
// it.
package ground
