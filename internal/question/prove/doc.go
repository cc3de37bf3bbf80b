// Package prove decides whether every plan of a program has a property.
//
// It searches for a shortest plan of the [program.Refutation], as solve would. So unrolling, the search over
// states and induction all take turns, and clingo confirms a counterexample. If that search ends without a plan,
// the property holds. A second search then tells whether the program has any plan.
package prove
