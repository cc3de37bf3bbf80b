// Package export writes automata as facts, JSON, HOA and graphs to draw, and
// circuits as logic programs. It is pure Go, and of delingo it imports formula,
// automaton, diagram and drawing.
package export
