// Package export writes automata as facts, JSON, HOA and graphs to draw, and circuits as logic programs.
package export
