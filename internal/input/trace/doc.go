// Package trace reads a trace or plan: facts, or the text or JSON output of clingo, telingo or delingo.
package trace
