package inference

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// Variable is a group of atoms that may be a state variable: one of them true
// at each time point, like the nodes of one robot. [Window.Label] and
// [Window.Extend] prove that step by step.
type Variable struct {
	// Owner has the arguments that all its atoms share.
	Owner []clingo.Symbol
	// values has the atoms of each time point.
	values map[int][]Value
}

// Value is one atom of a variable.
type Value struct {
	Literal literal
	// name is the same at every time point.
	name valueName
}

type valueName [maxArguments]clingo.Symbol

type timedAtom struct {
	literal   literal
	arguments []clingo.Symbol
	time      int
}

// maxArguments keeps the ways to split arguments into owner and value few.
const maxArguments = 4

// owner names a group: the arguments that its atoms share, the others being 0.
type owner struct {
	predicate clingo.Signature
	shared    int
	arguments [maxArguments]clingo.Symbol
}

func (a timedAtom) owner(predicate clingo.Signature, shared int) owner {
	o := owner{predicate: predicate, shared: shared}
	for i, argument := range a.arguments {
		if shared>>i&1 == 1 {
			o.arguments[i] = argument
		}
	}
	return o
}

// variables finds the groups that have a single atom at time 0.
type variables struct {
	// Candidates has them in the order of discovery.
	Candidates []*Variable
	byOwner    map[owner]*Variable
	// splits has, for each predicate, the sets of shared arguments that have groups.
	splits map[clingo.Signature][]int
}

func (v *variables) sortIntoVariables(predicate clingo.Signature, atoms []timedAtom) {
	if predicate.Arity < 2 || predicate.Arity > maxArguments+1 {
		return
	}
	if _, known := v.splits[predicate]; !known {
		v.discover(predicate, slices.DeleteFunc(slices.Clone(atoms), func(atom timedAtom) bool { return atom.time != 0 }))
	}
	for _, shared := range v.splits[predicate] {
		for _, atom := range atoms {
			if variable := v.byOwner[atom.owner(predicate, shared)]; variable != nil {
				value := Value{Literal: atom.literal}
				copy(value.name[:], atom.arguments)
				variable.values[atom.time] = append(variable.values[atom.time], value)
			}
		}
	}
}

func (v *variables) discover(predicate clingo.Signature, initial []timedAtom) {
	if v.splits == nil {
		v.splits, v.byOwner = map[clingo.Signature][]int{}, map[owner]*Variable{}
	}
	for shared := range 1<<(predicate.Arity-1) - 1 {
		sizes := map[owner]int{}
		for _, atom := range initial {
			sizes[atom.owner(predicate, shared)]++
		}
		before := len(v.Candidates)
		for _, atom := range initial {
			if group := atom.owner(predicate, shared); sizes[group] == 1 {
				v.byOwner[group] = &Variable{Owner: slices.DeleteFunc(slices.Clone(group.arguments[:]), func(s clingo.Symbol) bool { return s == 0 }), values: map[int][]Value{}}
				v.Candidates = append(v.Candidates, v.byOwner[group])
			}
		}
		if len(v.Candidates) > before {
			v.splits[predicate] = append(v.splits[predicate], shared)
		}
	}
}
