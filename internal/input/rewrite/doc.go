// Package rewrite turns what clingo alone would not understand into what it does: formulas in bodies
// and heads, and telingo's programs.
package rewrite
