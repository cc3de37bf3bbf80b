// Package derive adds the ground rules by which formulas derive atoms and justify them, with the meaning of
// temporal equilibrium logic.
//
// In the logic of here-and-there an answer set T is minimal: no smaller H, "here",
// satisfies the rules along with it. It is enough to try those H that differ from T
// within one strongly connected component of the positive dependencies. Any atom
// outside that component can be read in T, "there", as if behind "not not". This has
// three uses.
//
// A formula in a positive body needs no rules unless it is on a loop. The engine
// decides it on T. On a loop it gets a label: an atom that is equivalent to it
// both here and there.
//
// No loop crosses from one solve call to another. So each call gets the rules for
// its own time points, with the earlier and later ones read there, and hands what
// is still required on to the next.
//
// Mostly no loop joins different time points either. A disjunction of something now
// and something later is then shifted: each is required if the other is false there.
// So is one whose alternatives share no atom and no loop. That keeps the program free
// of head cycles, which clasp is slow on.
package derive
