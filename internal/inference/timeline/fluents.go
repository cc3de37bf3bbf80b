package timeline

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/ground"
)

// maxTime keeps numbers that are clearly no time points from filling the tables.
const maxTime = 1_000_000

// A Fluent is an atom without its time, such as at(robot(1),(2,3)). Actions count too.
type Fluent struct {
	Predicate clingo.Signature
	Arguments []clingo.Symbol
	varies    bool
	// read says that some atom is in a body, and output that none of the predicate is, nor in a formula.
	read, output bool
	// persists says that one of its atoms is in the body of a rule for another.
	persists bool
	// atoms has the fluent's literal at each time point that has it, in the order of time.
	atoms []timedAtom
}

type timedAtom struct {
	time    int32
	literal literal
}

// Varies reports that some atom of the fluent is no fact.
func (f *Fluent) Varies() bool { return f.varies }

// FirstTime returns the earliest time point at which the fluent has an atom.
func (f *Fluent) FirstTime() int { return int(f.atoms[0].time) }

// Symbol returns the fluent as a formula spells it.
func (f *Fluent) Symbol() clingo.Symbol { return f.Predicate.Apply(f.Arguments...) }

func (f *Fluent) search(time int) (int, bool) {
	// Most fluents have an atom at each time point from their first on.
	if last := len(f.atoms) - 1; last >= 0 {
		if i := min(max(time-int(f.atoms[0].time), 0), last); int(f.atoms[i].time) == time {
			return i, true
		}
	}
	return slices.BinarySearchFunc(f.atoms, int32(time), func(atom timedAtom, time int32) int { return int(atom.time - time) })
}

// At returns the literal at a time point, or 0.
func (f *Fluent) At(time int) clingo.Literal {
	if i, found := f.search(time); found {
		return f.atoms[i].literal
	}
	return 0
}

// AtomsAt returns the literal of each fluent at a time point, or 0.
func AtomsAt(fluents []*Fluent, time int) []clingo.Literal {
	atoms := make([]literal, len(fluents))
	for i, f := range fluents {
		atoms[i] = f.At(time)
	}
	return atoms
}

// fluents is the table of a program's fluents.
type fluents struct {
	all         []*Fluent
	byArguments map[clingo.Signature]map[string]*Fluent
	key         []byte
}

func newFluents() fluents {
	return fluents{byArguments: map[clingo.Signature]map[string]*Fluent{}}
}

// add returns an atom's fluent, or nil if it has no time.
func (t *fluents) add(predicate clingo.Signature, atom clingo.TimedAtom) *Fluent {
	arguments, time := atom.Others, atom.Time
	if time < 0 || time > maxTime {
		return nil
	}
	t.key = ground.AppendKey(t.key[:0], arguments)
	f := t.byArguments[predicate][string(t.key)]
	if f == nil {
		if t.byArguments[predicate] == nil {
			t.byArguments[predicate] = map[string]*Fluent{}
		}
		f = &Fluent{Predicate: predicate, Arguments: slices.Clone(arguments)}
		t.byArguments[predicate][string(t.key)], t.all = f, append(t.all, f)
	}
	f.varies = f.varies || !atom.Fact
	if i, found := f.search(time); found {
		// The grounder gives a new literal to an atom that had vanished as false.
		f.atoms[i].literal = atom.Literal
	} else {
		f.atoms = slices.Insert(f.atoms, i, timedAtom{int32(time), atom.Literal})
	}
	return f
}
