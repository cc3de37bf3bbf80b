// Package reachability answers questions about temporal formulas whose atoms are free: at which horizons they
// can hold together, and where a given trace breaks one.
//
// Every gate of an alternating automaton has one value at each point of a trace.
// All that a prefix and its suffix know of each other is therefore the values of
// the Next gates at the prefix's last point, and of the Previous gates at the
// point after it. One BDD holds those values for all prefixes of a length at
// once, so no deterministic automaton is built. Each such BDD is a function of
// the one before. When one comes round again, all later horizons are known.
//
// A budget counts BDD nodes and operations. What it does not suffice for is unknown.
package reachability
