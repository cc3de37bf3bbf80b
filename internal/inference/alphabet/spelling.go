package alphabet

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/invariant"
	"github.com/delingo/delingo/internal/inference/proof"
)

// A Spelling has the letters that some atoms can spell at each time point.
//
// The letter of every model is among them. A model has one node of each variable, and so matches the cube that the observations
// give for that node. If those cubes leave no slot open, they are the letters. Otherwise a window tries all letters that match
// some cube of each variable, and drops only those that it refutes. So at(a) and at(b) of one walker spell {}, {at(a)} and {at(b)}
// with no proof, while go(left) and go(right) need a window to show that they never come together.
type Spelling struct {
	// Atoms has each slot's atom, without the time.
	Atoms []clingo.Symbol
	// Alphabet only grows, so a place in it keeps its meaning.
	Alphabet  []Letter
	LettersAt []LetterSet
	// NeedsVariable makes [Spelling.Extend] fail where the letters do not follow from the value of one variable.
	NeedsVariable bool

	prover       *proof.Prover
	slots        []*history
	readsActions bool
	lemma        *letterLemma
}

// A letterLemma has the letters that its subject, the slots, can spell, of those that match a cube of each list.
// The others were never tried. So beyond [proof.Prover.Holds], it needs the same lists: a lemma from when a
// walker could not be at c says nothing of the letter {at(c)}.
type letterLemma struct {
	proof.Lemma
	lists   [][]cube
	letters []Letter
}

// ReadsActions reports that some letter did not follow from the value of one variable.
func (s *Spelling) ReadsActions() bool { return s.readsActions }

// Extend finds the letters of the next time point, whose atoms must have been observed. It fails if too many can occur.
func (s *Spelling) Extend() bool {
	time := len(s.LettersAt)
	lists := [][]cube{{s.cubeAt(time, nil, invariant.None)}}
	for _, v := range s.variables(func(h *history) *invariant.Variable { return h.at[time].variable }) {
		var cubes []cube
		for _, node := range v.Steps[time].Nodes() {
			if c := s.cubeAt(time, v, node); !slices.Contains(cubes, c) {
				cubes = append(cubes, c)
			}
		}
		lists = append(lists, cubes)
	}
	letters, ok := wholeLetters(lists[len(lists)-1], len(s.slots))
	if !ok {
		if s.NeedsVariable {
			return false
		}
		s.readsActions = true
		letters, ok = s.prove(time, lists)
	}
	var set LetterSet
	for _, letter := range letters {
		if !slices.Contains(s.Alphabet, letter) {
			s.Alphabet = append(s.Alphabet, letter)
		}
		set |= 1 << slices.Index(s.Alphabet, letter)
	}
	s.LettersAt = append(s.LettersAt, set)
	return ok && len(s.Alphabet) <= MaxLetters
}

func (s *Spelling) prove(time int, lists [][]cube) (letters []Letter, ok bool) {
	slots := proof.Subject{Atoms: s.Slots(time)}
	if l := s.lemma; l != nil && slices.EqualFunc(l.lists, lists, slices.Equal) && s.prover.Holds(l.Lemma, time, slots) {
		return l.letters, true
	}
	w := s.prover.Window(time)
	if w == nil {
		return nil, false
	}
	if letters, ok = lettersWithin(s.prover, w, slots.Atoms, lists, s.Alphabet); ok {
		s.lemma = &letterLemma{w.Lemma(slots), lists, letters}
	}
	return letters, ok
}

// Slots returns the literals of the atoms at a time point that has been observed.
func (s *Spelling) Slots(time int) []clingo.Literal {
	literals := make([]literal, len(s.slots))
	for slot, h := range s.slots {
		literals[slot] = h.at[time].literal
	}
	return literals
}

// Ahead returns the literals of the atoms at a time point of the window ahead, and the alphabet followed by
// the further letters that they can spell there. It fails if those are too many.
func (s *Spelling) Ahead(w *proof.Window, time int) (slots []clingo.Literal, letters []Letter, ok bool) {
	for _, atom := range s.Atoms {
		slots = append(slots, s.prover.Find(atom, time))
	}
	later, ok := lettersWithin(s.prover, w, slots, nil, s.Alphabet)
	letters = slices.Concat(s.Alphabet, slices.DeleteFunc(later, func(letter Letter) bool { return slices.Contains(s.Alphabet, letter) }))
	return slots, letters, ok && len(letters) <= MaxLetters
}

// LettersGiven returns those that can be read at a time point while a variable is at a node.
func (s *Spelling) LettersGiven(time int, v *invariant.Variable, node int) (letters LetterSet) {
	known := s.cubeAt(time, v, node)
	for place, letter := range s.Alphabet {
		if known.admits(letter) {
			letters |= 1 << place
		}
	}
	return letters & s.LettersAt[time]
}

// StateVariables returns those that the atoms last followed from.
func (s *Spelling) StateVariables() []*invariant.Variable {
	return s.variables(func(h *history) *invariant.Variable { return h.variable })
}

// variables returns the distinct ones that the slots have.
func (s *Spelling) variables(of func(*history) *invariant.Variable) (variables []*invariant.Variable) {
	for _, h := range s.slots {
		if v := of(h); v != nil && !slices.Contains(variables, v) {
			variables = append(variables, v)
		}
	}
	return variables
}

// cubeAt returns what is known of the atoms at a time point, if a variable is at a node. The variable may be nil.
func (s *Spelling) cubeAt(time int, v *invariant.Variable, node int) (c cube) {
	for slot, h := range s.slots {
		switch h.at[time].given(v, node) {
		case clingo.True:
			c.values |= 1 << slot
			fallthrough
		case clingo.False:
			c.known |= 1 << slot
		}
	}
	return c
}
