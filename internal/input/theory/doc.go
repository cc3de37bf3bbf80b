// Package theory defines the grammar of &del and &tel, and reads clingo's ground theory atoms into formulas. It
// knows other notations' operators, to name ours.
package theory
