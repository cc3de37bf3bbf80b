package alphabet

import (
	"math/bits"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/proof"
)

type literal = clingo.Literal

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

// A cube gives values to some slots.
type cube struct{ known, values Letter }

func (c cube) admits(letter Letter) bool { return letter&c.known == c.values }

// wholeLetters returns the letters of cubes that leave no slot open.
func wholeLetters(cubes []cube, slots int) (letters []Letter, ok bool) {
	for _, c := range cubes {
		if bits.OnesCount64(uint64(c.known)) < slots {
			return nil, false
		}
		letters = append(letters, c.values)
	}
	return letters, true
}

// Letters returns a list that has every letter that the slots can spell in a window. A slot
// is a program literal, or 0 if it is false. It fails past [MaxLetters], and if the work runs out.
func Letters(p *proof.Prover, w *proof.Window, slots []clingo.Literal) (letters []Letter, ok bool) {
	return lettersWithin(p, w, slots, nil, nil)
}

// lettersWithin leaves out the letters that match no cube of one of the lists. It does not try hard to rule out those seen before.
func lettersWithin(p *proof.Prover, w *proof.Window, slots []literal, lists [][]cube, seen []Letter) (letters []Letter, ok bool) {
	locals, root := w.Locals(slots), w.Mark()
	// A search pays for actions, whose rules branch. What excludes values of the state is not in one window.
	search := slices.ContainsFunc(slots, func(atom literal) bool { return !p.IsState(atom) })
	var extend func(letter Letter, slot int)
	extend = func(letter Letter, slot int) {
		for _, cubes := range lists {
			if !slices.ContainsFunc(cubes, func(c cube) bool { return (letter^c.values)&c.known&(1<<slot-1) == 0 }) {
				return
			}
		}
		if slot == len(slots) {
			// "Waits unless it picks some shelf up" takes a case for each shelf to exclude "picks up".
			if !search || slices.Contains(seen, letter) || !w.Refute(root) {
				letters = append(letters, letter)
			}
		} else if len(letters) <= MaxLetters && p.WorkLeft() > 0 {
			w.Under(func() { extend(letter, slot+1) }, locals[slot].Not())
			w.Under(func() { extend(letter|1<<slot, slot+1) }, locals[slot])
		}
	}
	extend(0, 0)
	return letters, len(letters) <= MaxLetters && p.WorkLeft() > 0
}
