package clingo

// #include "helpers.h"
import "C"

import (
	"iter"
	"runtime"
	"slices"
	"unsafe"
)

// Atoms is the table of a control's ground atoms. Atoms that the solver has
// found false vanish from it between solve calls.
type Atoms struct {
	pointer *C.clingo_symbolic_atoms_t
	control *Control
}

// Atom is an entry of [Atoms].
type Atom struct {
	Symbol Symbol
	// Literal is the program literal, or 0 if the program has no such atom.
	Literal  Literal
	Fact     bool
	External bool
}

func readAtom(call func() C.dl_atom) Atom {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	atom := call()
	if !atom.ok {
		panic(lastError())
	}
	return atomFrom(atom)
}

func atomFrom(atom C.dl_atom) Atom {
	return Atom{Symbol(atom.symbol), Literal(atom.literal), bool(atom.fact), bool(atom.external)}
}

// Find looks a symbol up.
func (a Atoms) Find(symbol Symbol) Atom {
	return readAtom(func() C.dl_atom { return C.dl_find_atom(a.pointer, symbol.c()) })
}

// FindAt looks up the function prefix with a time as one more argument, at the place that [TimeArguments] give.
func (a Atoms) FindAt(prefix Symbol, time int) Atom {
	index := a.timeIndex(prefix)
	return readAtom(func() C.dl_atom { return C.dl_find_atom_at(a.pointer, prefix.c(), C.int(time), C.int(index)) })
}

// Signatures returns the predicates of the parts grounded so far, with or without atoms.
func (a Atoms) Signatures() []Signature {
	var size C.size_t
	must(func() C.bool { return C.clingo_symbolic_atoms_signatures_size(a.pointer, &size) })
	raw := make([]C.clingo_signature_t, size)
	must(func() C.bool { return C.clingo_symbolic_atoms_signatures(a.pointer, unsafe.SliceData(raw), size) })
	signatures := make([]Signature, size)
	for i, s := range raw {
		signatures[i] = Signature{
			Name:     C.GoString(C.clingo_signature_name(s)),
			Arity:    int(C.clingo_signature_arity(s)),
			Negative: bool(C.clingo_signature_is_negative(s)),
		}
	}
	return signatures
}

// Of yields the atoms of one predicate that have a literal.
func (a Atoms) Of(predicate Signature) iter.Seq[Atom] { return a.Since(predicate, 1) }

// Since yields the atoms of one predicate from a literal on. Literals are
// handed out in order, so this finds what later steps have added.
func (a Atoms) Since(predicate Signature, from Literal) iter.Seq[Atom] {
	return func(yield func(Atom) bool) {
		at := a.begin(predicate)
		for {
			atom := readAtom(func() C.dl_atom { return C.dl_next_atom(a.pointer, &at, C.clingo_literal_t(max(from, 1))) })
			if atom.Literal == 0 || !yield(atom) {
				return
			}
		}
	}
}

func (a Atoms) begin(predicate Signature) (at C.clingo_symbolic_atom_iterator_t) {
	var signature C.clingo_signature_t
	must(func() C.bool {
		return C.clingo_signature_create(cString(predicate.Name), C.uint32_t(predicate.Arity),
			C.bool(!predicate.Negative), &signature) && C.clingo_symbolic_atoms_begin(a.pointer, &signature, &at)
	})
	return at
}

// TimedAtom is an atom with its time argument set apart.
type TimedAtom struct {
	Atom
	// Time is that argument, or negative if that is no natural number.
	Time int
	// Others has the other arguments, unless Time is negative. They must not be changed.
	Others []Symbol
}

// TimedSince is [Atoms.Since] for many atoms whose arguments are wanted. Nothing may be grounded meanwhile.
func (a Atoms) TimedSince(predicate Signature, from Literal) iter.Seq[TimedAtom] {
	const batchSize = 64
	return func(yield func(TimedAtom) bool) {
		at, batch := a.begin(predicate), make([]C.dl_timed_atom, batchSize)
		index, _ := a.control.times.Argument(predicate)
		for count := batchSize; count == batchSize; {
			must(func() C.bool {
				found := C.dl_next_timed_atoms(a.pointer, &at, C.clingo_literal_t(max(from, 1)), C.int(index), &batch[0], batchSize)
				count = int(found.value)
				return found.ok
			})
			for _, found := range batch[:count] {
				atom := TimedAtom{Atom: atomFrom(found.atom), Time: int(found.time)}
				if atom.Time >= 0 {
					atom.Others = goSlice[Symbol](found.arguments, C.size_t(predicate.Arity))
					if index == predicate.Arity-1 {
						atom.Others = atom.Others[:index:index]
					} else {
						atom.Others = slices.Concat(atom.Others[:index], atom.Others[index+1:])
					}
				}
				if !yield(atom) {
					return
				}
			}
		}
	}
}
