// Package trace reads a trace or plan: facts, the text or JSON output of clingo, telingo or delingo,
// a JSON list of time points, or a table. It also tells what a file looks like that is none of these.
package trace
