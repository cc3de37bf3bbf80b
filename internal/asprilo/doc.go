// Package asprilo generates warehouse instances in the format of the asprilo
// benchmarks, and draws them with their plans.
//
// It may import pkg/solve, to read an instance that is given as a program, and
// knows nothing of the command line.
package asprilo
