// Package mistakes notices the usual mistakes in formulas: an atom that exists at no time, a horizon
// that the program's atoms outlast, and a constraint that fails at time 0 whatever the horizon.
package mistakes
