package inference

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// seenAtoms are those that a lemma speaks of, as its window saw them: 0 if false, and knownTrue if true.
type seenAtoms []literal

const knownTrue literal = -1

func (w *Window) seenAtoms(atoms []literal) seenAtoms {
	seen := slices.Clone(atoms)
	for i, atom := range atoms {
		switch w.local(atom) {
		case never:
			seen[i] = 0
		case always:
			seen[i] = knownTrue
		}
	}
	return seen
}

// correspond reports that some atoms are those that were seen, some time points later. A list is false past its end.
func (k *Knowledge) correspond(seen seenAtoms, shift int, atoms []literal) bool {
	for i := range max(len(seen), len(atoms)) {
		var original, atom literal
		if i < len(seen) {
			original = seen[i]
		}
		if i < len(atoms) {
			atom = atoms[i]
		}
		if original == knownTrue {
			if k.valueOf(atom) != clingo.True {
				return false
			}
		} else if other := k.shifted(original, shift); other != atom && (k.valueOf(other) != clingo.False || k.valueOf(atom) != clingo.False) {
			return false
		}
	}
	return true
}

// seenStep is a variable's step as a lemma's window saw it.
type seenStep struct {
	values seenAtoms
	none   bool
}

func (w *Window) seenStep(step *Step) seenStep {
	return seenStep{w.seenAtoms(step.Literals), step.None}
}

// covers reports that a step is one that was seen, some time points later, or has fewer values.
func (k *Knowledge) covers(seen seenStep, shift int, step *Step) bool {
	return (seen.none || !step.None) && k.correspond(seen.values, shift, step.Literals)
}
