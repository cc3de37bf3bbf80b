// Package induction proves that a transition system has no plan, without listing its states.
//
// It looks for an inductive invariant: a set of states that has those at time 0, that no step leaves, and
// in which no plan has ended. IC3 searches for one backwards from the end of a plan. Beside it runs a search
// for all invariants of two literals, such as mutexes, which IC3 would have to find one by one.
// A fresh solver checks the whole invariant before the proof counts.
package induction
