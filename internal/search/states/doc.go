// Package states searches the states of a transition system: for a shortest plan, for any plan, and for a shorter one.
//
// All work is counted and not timed, so every run gives the same answer.
package states
