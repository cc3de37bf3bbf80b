// Package invariant finds state variables: fluents of which at most one is true at each time point.
//
// A [Synthesis] guesses candidates, and proves each by induction over time, one step after the other. A variable claims
// nothing past its last proved step, so one that fails at time 40 is still right up to 39.
package invariant
