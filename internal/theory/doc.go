// Package theory defines the grammar of &del and &tel, and reads clingo's ground
// theory atoms into formulas. It imports the binding, diagnostic and formula.
package theory
