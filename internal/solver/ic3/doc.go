// Package ic3 is the algorithm of that name. It is given one step as clauses, and finds out whether some
// number of steps leads from an initial state to an end. If none does, it has an inductive invariant that says so.
//
// A step is a relation, so it can be given backwards too: from the goal, to an end that is the start.
package ic3
