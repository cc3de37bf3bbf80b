// Package satisfiability finds out whether temporal formulas over free atoms can hold together.
//
// Three methods take turns, with more work in each round, until one has the answer:
//
//   - the decision diagrams of package reachability, which are best for few atoms and long traces;
//   - bounded model checking, which gives clasp one growing unrolling and finds short witnesses
//     of large formulas;
//   - IC3, which gives clasp a single step and can prove that there is no witness.
//
// Turns are counted in work and not in time, so every run gives the same answer.
package satisfiability
