// Package theory defines the grammar of &del and &tel, and reads clingo's ground
// theory atoms into formulas. It knows other notations' operators, to name ours.
// It imports the binding, diagnostic, formula and ltlf.
package theory
