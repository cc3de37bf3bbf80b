package inference

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/ground"
)

// maxTime keeps numbers that are clearly no time points from filling the tables.
const maxTime = 1_000_000

// A fluent is an atom without its time, such as at(robot(1),(2,3)). Actions count too.
type fluent struct {
	predicate clingo.Signature
	arguments []clingo.Symbol
	// varies says that some atom is no fact.
	varies bool
	// read says that some atom is in a body, and output that none of the predicate is, nor in a formula.
	read, output bool
	// atoms has the fluent's literal at each time point that has it, in the order of time.
	atoms []timedAtom
}

type timedAtom struct {
	time    int32
	literal literal
}

func (f *fluent) symbol() clingo.Symbol { return f.predicate.Apply(f.arguments...) }

func (f *fluent) search(time int) (int, bool) {
	// Most fluents have an atom at each time point from their first on.
	if last := len(f.atoms) - 1; last >= 0 {
		if i := min(max(time-int(f.atoms[0].time), 0), last); int(f.atoms[i].time) == time {
			return i, true
		}
	}
	return slices.BinarySearchFunc(f.atoms, int32(time), func(atom timedAtom, time int32) int { return int(atom.time - time) })
}

// at returns the literal at a time point, or 0.
func (f *fluent) at(time int) literal {
	if i, found := f.search(time); found {
		return f.atoms[i].literal
	}
	return 0
}

func atomsAt(fluents []*fluent, time int) []literal {
	atoms := make([]literal, len(fluents))
	for i, f := range fluents {
		atoms[i] = f.at(time)
	}
	return atoms
}

// fluents is the table of a program's fluents.
type fluents struct {
	all         []*fluent
	byArguments map[clingo.Signature]map[string]*fluent
	key         []byte
}

func newFluents() fluents {
	return fluents{byArguments: map[clingo.Signature]map[string]*fluent{}}
}

// add returns an atom's fluent, or nil if it has no time.
func (t *fluents) add(predicate clingo.Signature, atom clingo.TimedAtom) *fluent {
	arguments, time := atom.Others, atom.Time
	if time < 0 || time > maxTime {
		return nil
	}
	t.key = ground.AppendKey(t.key[:0], arguments)
	f := t.byArguments[predicate][string(t.key)]
	if f == nil {
		if t.byArguments[predicate] == nil {
			t.byArguments[predicate] = map[string]*fluent{}
		}
		f = &fluent{predicate: predicate, arguments: slices.Clone(arguments)}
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
