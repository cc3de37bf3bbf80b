package inference

import (
	"math/bits"
	"slices"
)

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
	return w.lettersWithin(slots, nil, nil)
}

// lettersWithin leaves out the letters that match no cube of one of the lists. It does not try hard to rule out those seen before.
func (w *Window) lettersWithin(slots []literal, lists [][]cube, seen []Letter) (letters []Letter, ok bool) {
	locals, root := w.locals(slots), len(w.trail)
	var extend func(letter Letter, slot int)
	extend = func(letter Letter, slot int) {
		for _, cubes := range lists {
			if !slices.ContainsFunc(cubes, func(c cube) bool { return (letter^c.values)&c.known&(1<<slot-1) == 0 }) {
				return
			}
		}
		if slot == len(slots) {
			// "Waits unless it picks some shelf up" takes a case for each shelf to exclude "picks up".
			if slices.Contains(seen, letter) || !w.refute(root) {
				letters = append(letters, letter)
			}
		} else if len(letters) <= MaxLetters && *w.work > 0 {
			w.under(func() { extend(letter, slot+1) }, locals[slot]^1)
			w.under(func() { extend(letter|1<<slot, slot+1) }, locals[slot])
		}
	}
	extend(0, 0)
	return letters, len(letters) <= MaxLetters && *w.work > 0
}

// spellLetters finds the letters that each monitor can read at a time point.
func (s *Study) spellLetters(time int) {
	for _, m := range s.Monitors {
		if !m.failed && len(m.LettersAt) == time {
			m.failed = !s.spell(m, time)
		}
	}
}

// spell fails if too many letters can occur.
func (s *Study) spell(m *Monitor, time int) bool {
	slots := s.slotsOf(m)
	lists := [][]cube{{cubeAt(slots, time, nil, None)}}
	for _, v := range variablesAt(slots, time) {
		var cubes []cube
		for _, node := range v.Steps[time].Nodes() {
			if c := cubeAt(slots, time, v, node); !slices.Contains(cubes, c) {
				cubes = append(cubes, c)
			}
		}
		lists = append(lists, cubes)
	}
	letters, ok := wholeLetters(lists[len(lists)-1], len(slots))
	if !ok {
		if m.needsVariable {
			return false
		}
		m.readsActions = true
		letters, ok = s.proveLetters(m, time, literalsAt(slots, time), lists)
	}
	var set LetterSet
	for _, letter := range letters {
		if !slices.Contains(m.Alphabet, letter) {
			m.Alphabet = append(m.Alphabet, letter)
		}
		set |= 1 << slices.Index(m.Alphabet, letter)
	}
	m.LettersAt = append(m.LettersAt, set)
	return ok && len(m.Alphabet) <= MaxLetters
}

// A letterLemma has the letters that some slots can spell, of those that match a cube of each list.
type letterLemma struct {
	*premises
	slots   seenAtoms
	lists   [][]cube
	letters []Letter
}

func (s *Study) proveLetters(m *Monitor, time int, slots []literal, lists [][]cube) (letters []Letter, ok bool) {
	if l := m.letterLemma; l != nil && slices.EqualFunc(l.lists, lists, slices.Equal) &&
		s.correspond(l.slots, time-l.time, slots) && s.mayReuse(time, l.premises) {
		return l.letters, true
	}
	w := s.Window(time)
	if w == nil {
		return nil, false
	}
	if letters, ok = w.lettersWithin(slots, lists, m.Alphabet); ok {
		m.letterLemma = &letterLemma{w.premises, w.seenAtoms(slots), lists, letters}
	}
	return letters, ok
}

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

func variablesAt(slots [][]*observation, time int) (variables []*Variable) {
	for _, observations := range slots {
		if v := observations[time].variable; v != nil && !slices.Contains(variables, v) {
			variables = append(variables, v)
		}
	}
	return variables
}

func literalsAt(slots [][]*observation, time int) []literal {
	literals := make([]literal, len(slots))
	for slot, observations := range slots {
		literals[slot] = observations[time].literal
	}
	return literals
}
