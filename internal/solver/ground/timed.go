package ground

import (
	"encoding/binary"
	"iter"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// TimedPredicate returns the program's predicate for a formula's atom, which lacks the time.
func TimedPredicate(atom clingo.Symbol) clingo.Signature {
	predicate := atom.Signature()
	predicate.Arity++
	return predicate
}

// AppendKey adds symbols to the key of a map.
func AppendKey(key []byte, symbols []clingo.Symbol) []byte {
	for _, symbol := range symbols {
		key = binary.LittleEndian.AppendUint64(key, uint64(symbol))
	}
	return key
}

// Occurrences yields the program's atoms for some distinct atoms of formulas, up to a horizon, each with its place in
// that list. It goes through the atoms that exist: asking for each that might would create them all as symbols.
func Occurrences(atoms clingo.Atoms, wanted []clingo.Symbol, horizon int) iter.Seq2[int, clingo.TimedAtom] {
	var predicates []clingo.Signature
	places := map[clingo.Signature]map[string]int{}
	for place, atom := range wanted {
		predicate := TimedPredicate(atom)
		if places[predicate] == nil {
			predicates, places[predicate] = append(predicates, predicate), map[string]int{}
		}
		places[predicate][string(AppendKey(nil, atom.Arguments()))] = place
	}
	return func(yield func(int, clingo.TimedAtom) bool) {
		var key []byte
		for _, predicate := range predicates {
			byArguments := places[predicate]
			for atom := range atoms.TimedSince(predicate, 1) {
				key = AppendKey(key[:0], atom.Others)
				if place, ok := byArguments[string(key)]; ok && 0 <= atom.Time && atom.Time <= horizon && !yield(place, atom) {
					return
				}
			}
		}
	}
}

// TakeTime returns an atom without one of its arguments, if that is a number.
func TakeTime(atom clingo.Symbol, index int) (rest clingo.Symbol, time int, ok bool) {
	if index < 0 {
		return 0, 0, false
	}
	arguments := atom.Arguments()
	if time, ok = arguments[index].Number(); ok {
		rest = atom.Signature().Apply(slices.Delete(arguments, index, index+1)...)
	}
	return rest, time, ok
}

// AtTime returns the program's atom for a formula's atom at a time.
func AtTime(times clingo.TimeArguments, atom clingo.Symbol, time int) clingo.Symbol {
	index, _ := times.Argument(TimedPredicate(atom))
	return atom.Signature().Apply(slices.Insert(atom.Arguments(), index, clingo.Number(time))...)
}
