package inference

// Letter gives a value to each of some slots, one bit a slot.
type Letter uint64

// LetterSet is a set of places in a list of letters, one bit a place.
type LetterSet uint64

// Letters and sets of them are single words. A program that allows more letters
// than this does not restrict its atoms enough for a DFA to pay.
const (
	MaxSlots   = 64
	MaxLetters = 64
)

// Has reports whether the letter makes a slot true.
func (l Letter) Has(slot int) bool { return l>>slot&1 == 1 }

// Has reports whether the set has the letter at a place.
func (s LetterSet) Has(place int) bool { return s>>place&1 == 1 }

// Letters returns a list that has every letter that the slots can spell. A slot
// is a program literal, or 0 if it is false. It fails past [MaxLetters].
func (w *Window) Letters(slots []literal) (letters []Letter, ok bool) {
	locals := w.locals(slots)
	var extend func(letter Letter, slot int)
	extend = func(letter Letter, slot int) {
		if slot == len(slots) {
			letters = append(letters, letter)
		} else if len(letters) <= MaxLetters && *w.work > 0 {
			w.under(func() { extend(letter, slot+1) }, locals[slot]^1)
			w.under(func() { extend(letter|1<<slot, slot+1) }, locals[slot])
		}
	}
	extend(0, 0)
	return letters, len(letters) <= MaxLetters && *w.work > 0
}

// possible adds to a set the letters that are consistent with what is assumed.
// If thorough, it goes beyond unit propagation.
func (w *Window) possible(slots []int32, letters []Letter, set LetterSet, thorough bool) LetterSet {
	spelled := make([]int32, len(slots))
	for place, letter := range letters {
		if set.Has(place) {
			continue
		}
		for slot, l := range slots {
			if spelled[slot] = l; !letter.Has(slot) {
				spelled[slot] ^= 1
			}
		}
		start := len(w.trail)
		if w.assume(spelled...) && (!thorough || !w.refute(start)) {
			set |= 1 << place
		}
		w.retract(start)
	}
	return set
}
