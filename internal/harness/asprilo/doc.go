// Package asprilo generates warehouse instances in the format of the asprilo
// benchmarks, and draws them with their plans.
//
// It knows nothing of the command line.
package asprilo
