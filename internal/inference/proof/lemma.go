package proof

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/prober"
	"github.com/delingo/delingo/internal/inference/timeline"
)

// A Subject is some atoms that a lemma speaks of, such as the values of a variable. 0 is an absent atom.
type Subject struct {
	Atoms []clingo.Literal
	// OneIsTrue says that they cannot all be false, so that a proof may leave that case out.
	OneIsTrue bool
}

// A Lemma is what a proof has relied on: the premises of its window, and its subjects as that window saw them.
// What the proof has shown is kept by whoever made it.
type Lemma struct {
	premises *premises
	// seen has 0 for an atom that was false for good, and the negation of one that was true for good.
	seen []Subject
}

// Lemma returns what a proof in this window about some subjects relies on.
func (w *Window) Lemma(subjects ...Subject) Lemma {
	l := Lemma{premises: w.premises}
	for _, s := range subjects {
		s.Atoms = slices.Clone(s.Atoms)
		for i, atom := range s.Atoms {
			switch w.Local(atom) {
			case prober.False:
				s.Atoms[i] = 0
			case prober.True:
				s.Atoms[i] = -atom
			}
		}
		l.seen = append(l.seen, s)
	}
	return l
}

// Time returns that of the lemma's window.
func (l Lemma) Time() int { return l.premises.time }

// Holds reports that a lemma may be used at another time point, with other subjects in the place of its own.
//
// Take any stable model, and read it as if that time point were the window's: give each atom of the window the value
// of its counterpart, which is the same fluent at the other time, or false if there is none. A timeless atom is its own
// counterpart, and an abbreviation gets the value of its definition. Call this assignment the shifted model. Holds checks:
//
//  1. The shifted model satisfies all premises of the window; see [entailment].
//  2. Each atom of a subject has the value that the shifted model gives the atom in the same place of the lemma's subject.
//  3. Where the proof took one atom of a subject to be true, one is.
//
// By 1 and 3 the shifted model is among the assignments that the proof covers, so the conclusion holds of it.
// By 2 that is the same conclusion about the new subjects in the model itself.
//
// For example, the window of time 9 has "at(b,9) :- at(a,8), go(9)." and "at(c,9) :- at(b,8), go(9).", and proves that a
// walker is in one place at most. Time 1 has only the first rule, since at(b,0) is absent. The shifted model makes
// at(b,8) false, and so satisfies the second rule too: the lemma holds at time 1. One that was proved at time 1 does not hold
// at time 9, as its subject has no counterpart for at(c,9).
func (p *Prover) Holds(l Lemma, time int, subjects ...Subject) bool {
	if p.NoLemmas {
		return false
	}
	for i, seen := range l.seen {
		if seen.OneIsTrue && !subjects[i].OneIsTrue || !p.correspond(seen.Atoms, time-l.Time(), subjects[i].Atoms) {
			return false
		}
	}
	return p.entailment.holds(l.premises, time)
}

// correspond is condition 2 of [Prover.Holds]. A list is false past its end.
func (p *Prover) correspond(seen []literal, shift int, atoms []literal) bool {
	for i := range max(len(seen), len(atoms)) {
		var original, atom literal
		if i < len(seen) {
			original = seen[i]
		}
		if i < len(atoms) {
			atom = atoms[i]
		}
		// A constant that no rule of the window reads is not among its premises.
		if original < 0 && p.Value(atom) != clingo.True {
			return false
		}
		// The value of an abbreviation is not that of any one atom.
		if original = timeline.Atom(original); p.IsAbbreviation(original) {
			return false
		}
		if counterpart := p.Shifted(original, shift); counterpart != atom && (p.Value(counterpart) != clingo.False || p.Value(atom) != clingo.False) {
			return false
		}
	}
	return true
}

// Lemmas keeps the conclusions of type C about one subject. The zero value has none.
type Lemmas[C any] struct {
	// Ahead is from the window ahead, and Last from the latest time point that had a proof of its own. Either may be nil.
	Ahead, Last *C
	attempts    Attempts
}

// Use offers the lemmas to apply until that takes one, and reports whether it did. If it takes neither, proveAhead
// may return a new one from the window ahead, or nil. The lemma ahead comes first, since it covers the most.
func (l *Lemmas[C]) Use(apply func(*C) bool, proveAhead func(*Attempts) *C) bool {
	if l.Ahead != nil && apply(l.Ahead) || l.Last != nil && apply(l.Last) {
		return true
	}
	proved := proveAhead(&l.attempts)
	if proved == nil {
		return false
	}
	l.Ahead = proved
	return apply(proved)
}
