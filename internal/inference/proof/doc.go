// Package proof proves facts about one time point of a ground program, and says at which others they hold too.
//
// A [Window] is a prober for the rules of two neighbouring time points. What is proved in it can be kept as a [Lemma].
// [Prover.Holds] says where a lemma may be used again, and has the argument for that. [Lemmas] keeps those on one subject,
// so that most time points need no window of their own.
package proof
