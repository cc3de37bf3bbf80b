// Package export writes automata as facts, JSON and graphs to draw, and
// circuits as logic programs. It is pure Go, and of delingo it imports formula,
// automaton and drawing.
package export
