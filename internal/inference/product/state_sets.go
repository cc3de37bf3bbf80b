package product

import (
	"math/bits"

	"github.com/delingo/delingo/internal/inference/alphabet"
	"github.com/delingo/delingo/internal/logic/automaton"
)

// StateSet names a set of a DFA's states. Equal sets have equal names, and 0 is the empty one.
type StateSet int32

// stateSets remembers the operations on sets of states. Most nodes of a product have the same few.
type stateSets struct {
	dfa *automaton.Table
	// members has each set as a string of bits.
	members []string
	names   map[string]StateSet
	results map[setOperation]StateSet
	// work counts the bytes that the operations have gone through.
	work int
}

type setOperation struct {
	kind    uint8
	set     StateSet
	operand uint64
}

const (
	union = iota
	intersection
	image
	preimage
)

func newStateSets(dfa *automaton.Table) *stateSets {
	s := &stateSets{dfa: dfa, names: map[string]StateSet{}, results: map[setOperation]StateSet{}}
	s.where(func(int) bool { return false })
	return s
}

func (s *stateSets) has(set StateSet, state int) bool {
	return s.members[set][state/8]>>(state%8)&1 == 1
}

func (s *stateSets) build(fill func(bits []byte)) StateSet {
	bits := make([]byte, (s.dfa.States()+7)/8)
	fill(bits)
	s.work += len(bits)
	name, known := s.names[string(bits)]
	if !known {
		name = StateSet(len(s.members))
		s.members = append(s.members, string(bits))
		s.names[s.members[name]] = name
	}
	return name
}

func (s *stateSets) where(holds func(state int) bool) StateSet {
	s.work += s.dfa.States()
	return s.build(func(bits []byte) {
		for state := range s.dfa.States() {
			if holds(state) {
				bits[state/8] |= 1 << (state % 8)
			}
		}
	})
}

func (s *stateSets) remember(operation setOperation, compute func() StateSet) StateSet {
	result, known := s.results[operation]
	if !known {
		result = compute()
		s.results[operation] = result
	}
	return result
}

func (s *stateSets) combine(kind uint8, a, b StateSet) StateSet {
	return s.remember(setOperation{kind, min(a, b), uint64(max(a, b))}, func() StateSet {
		return s.build(func(bits []byte) {
			for i := range bits {
				if bits[i] = s.members[a][i] | s.members[b][i]; kind == intersection {
					bits[i] = s.members[a][i] & s.members[b][i]
				}
			}
		})
	})
}

func (s *stateSets) union(a, b StateSet) StateSet {
	if a == b || a == 0 || b == 0 {
		return max(a, b)
	}
	return s.combine(union, a, b)
}

func (s *stateSets) intersection(a, b StateSet) StateSet {
	if a == b || a == 0 || b == 0 {
		return min(a, b)
	}
	return s.combine(intersection, a, b)
}

func (s *stateSets) eachTarget(state int, letters alphabet.LetterSet, visit func(target int)) {
	for ; letters != 0; letters &= letters - 1 {
		visit(s.dfa.Moves[state][bits.TrailingZeros64(uint64(letters))])
	}
}

// image returns the states that one of the letters leads to from a set.
func (s *stateSets) image(set StateSet, letters alphabet.LetterSet) StateSet {
	return s.remember(setOperation{image, set, uint64(letters)}, func() StateSet {
		reached := make([]bool, s.dfa.States())
		for state := range reached {
			if s.has(set, state) {
				s.eachTarget(state, letters, func(target int) { reached[target] = true })
			}
		}
		return s.where(func(state int) bool { return reached[state] })
	})
}

// preimage returns the states from which one of the letters leads into a set.
func (s *stateSets) preimage(set StateSet, letters alphabet.LetterSet) StateSet {
	return s.remember(setOperation{preimage, set, uint64(letters)}, func() StateSet {
		return s.where(func(state int) (leads bool) {
			s.eachTarget(state, letters, func(target int) { leads = leads || s.has(set, target) })
			return leads
		})
	})
}
