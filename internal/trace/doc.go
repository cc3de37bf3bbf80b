// Package trace reads a trace or plan: facts, or the text or JSON output of
// clingo, telingo or delingo. Of delingo it may import the binding, and program,
// textfile and diagnostic to read files as programs are read.
package trace
