// Package timeline sorts a ground program's atoms and rules by time point, and keeps the values that atoms have for good.
//
// An atom's time is a guess that only chooses which rules a proof looks at. A wrong one costs knowledge, not soundness.
package timeline
