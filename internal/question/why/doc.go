// Package why explains why a program has no plan. It names a minimal set of constraints that
// cannot hold together given the rules, a plan that breaks few, and a longer horizon that has a plan.
//
// Each horizon has one solver, in which every constraint has an activation literal. Assuming
// some of those tests a subset, and the solver's core shrinks it. What one test learns serves the next.
package why
