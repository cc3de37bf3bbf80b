// Package ground records the ground program that clingo hands to its solver. It
// imports only the binding.
package ground
