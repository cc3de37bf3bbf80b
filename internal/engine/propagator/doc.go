// Package propagator runs automata inside clingo's solver.
//
// An instance is an automaton with ground atoms in its slots. Its cells are its
// gates at the time points 0 to the horizon. Every theory atom is tied to the
// root cell at its time, in both directions, so one instance serves all anchors
// and both truth values.
//
// An eager instance gives the cells solver literals and clauses, over which the
// solver learns. A lazy instance does the same unit propagation on one byte a
// cell, and tells the solver only what follows for the trace. One that talks too
// much is promoted to eager in mid-search.
//
// Clauses that only make the search shorter come from a [Redundancy].
//
// A wide window runs as a [formula.Blocked], with long steps. One that measures the
// clock is a sum over the durations: see clock.go and clocked.go.
//
// Only the Next gates of the last time point depend on the horizon. While the
// horizon can grow, an external atom that is true for one step makes them false,
// so a new horizon adds one layer and every learnt clause stays valid.
package propagator
