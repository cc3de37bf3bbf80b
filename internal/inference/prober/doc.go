// Package prober draws conclusions from clauses and linear inequalities under assumptions, by unit
// propagation and short case distinctions. It knows nothing of rules or time.
//
// It is sound and incomplete: what it finds true or contradictory is so, and "open" or "may hold" claims nothing.
// So a caller may leave constraints out, and the prober may give up, at no risk but that of proving less.
package prober
