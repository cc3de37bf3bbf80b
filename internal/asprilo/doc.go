// Package asprilo generates warehouse instances in the format of the asprilo
// benchmarks, and draws them with their plans.
//
// It may import the binding, textfile and trace to read atoms, and pkg/solve for
// an instance that is given as a program. It knows nothing of the command line.
package asprilo
