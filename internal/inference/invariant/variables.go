package invariant

import (
	"maps"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/proof"
	"github.com/delingo/delingo/internal/inference/timeline"
)

type literal = clingo.Literal

// None is the node that stands for no value at all.
const None = 0

// Variable is a state variable: atoms of which at most one is true at each time
// point, like the cells of one robot. Its values are numbered as nodes, from 1.
type Variable struct {
	// Steps has the time points for which this is proved, from 0.
	Steps []Step
	// Edges is the domain transition graph: for each node, the other nodes that can
	// follow it. A node may also follow itself. The graph only grows.
	Edges [][]int
	// Landmarks has values that an action or a goal needs, such as the station to which
	// a shelf must be brought. They are a guess: nothing is proved from them.
	Landmarks []int

	groups []*group
	values []*timeline.Fluent
	nodes  map[*timeline.Fluent]int
	// narrower is the variable that this one extends by a group, from the time point born on.
	narrower *Variable
	born     int
	// others has further variables that it extends.
	others []*Variable
	// startsEmpty says that it has no value before the time point born.
	startsEmpty bool
	// open says that it has had a choice of values.
	open bool
	// ended says that the next step could not be proved, and replaced that a wider variable says more.
	ended, replaced bool

	lemmas proof.Lemmas[stepLemma]
	// failsAhead says that its step could not be proved in the window ahead, which so does not assume it.
	failsAhead bool
}

// Step is a variable at one time point.
type Step struct {
	// Literals has each node's atom, or 0 if the variable cannot have that value.
	Literals []literal
	// None says that all atoms may be false.
	None bool
	// Unreachable has the atoms that no edge leads to, and which are therefore false.
	Unreachable []literal
	// Explicit says that a constraint of the program allows at most one of the atoms.
	Explicit bool
	// The value differs from the one before only if Changes, and if all of Needs are true.
	Changes bool
	Needs   []literal
}

// Has reports whether the variable may be at a node.
func (s *Step) Has(node int) bool {
	return node == None && s.None || node < len(s.Literals) && s.Literals[node] != 0
}

// Nodes returns those that the variable may be at.
func (s *Step) Nodes() (nodes []int) {
	for node := range s.Literals {
		if s.Has(node) {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// Atoms returns the atoms that may be true.
func (s *Step) Atoms() []clingo.Literal {
	return slices.DeleteFunc(slices.Clone(s.Literals), func(l literal) bool { return l == 0 })
}

// Subject returns the step as a lemma speaks of it. A lemma about one step then covers those that have fewer nodes.
func (s *Step) Subject() proof.Subject { return proof.Subject{Atoms: s.Literals, OneIsTrue: !s.None} }

func newVariable(first *group, start int) *Variable {
	return &Variable{
		Steps: slices.Repeat([]Step{{Literals: []literal{0}, None: true, Explicit: true}}, start), Edges: [][]int{nil},
		groups: []*group{first}, values: []*timeline.Fluent{nil}, nodes: map[*timeline.Fluent]int{},
	}
}

// Values returns each node's fluent. That of None is nil.
func (v *Variable) Values() []*timeline.Fluent { return v.values }

// Node returns that of a fluent, or None.
func (v *Variable) Node(value *timeline.Fluent) int { return v.nodes[value] }

// Owners returns the arguments that all values share, such as one robot. Unused places are 0.
func (v *Variable) Owners() []clingo.Symbol { return v.groups[0].owner[:] }

// StartsEmpty reports that the variable has no value before the time point [Variable.Born].
func (v *Variable) StartsEmpty() bool { return v.startsEmpty }

// Born returns the time point at which the variable was first tried, if it starts empty or widens another.
func (v *Variable) Born() int { return v.born }

// Replaced reports that a wider variable says more.
func (v *Variable) Replaced() bool { return v.replaced }

// EdgeCount returns the size of the domain transition graph. Since that only grows, an equal size means an equal graph.
func (v *Variable) EdgeCount() (count int) {
	for _, edges := range v.Edges {
		count += len(edges)
	}
	return count
}

// ProvedAtom is part of [proof.Exclusive].
func (v *Variable) ProvedAtom(f *timeline.Fluent, time int) clingo.Literal {
	if node := v.nodes[f]; time < len(v.Steps) && node < len(v.Steps[time].Literals) {
		return v.Steps[time].Literals[node]
	}
	return 0
}

// PossibleAtoms is part of [proof.Exclusive]. In a loaded ground program two fluents may share an atom.
// A mutex that counted it twice would make it false.
func (v *Variable) PossibleAtoms(time int) []clingo.Literal {
	listed := map[literal]bool{0: true}
	return slices.DeleteFunc(timeline.AtomsAt(v.members(), time), func(atom literal) bool {
		again := listed[atom]
		listed[atom] = true
		return again
	})
}

func (v *Variable) node(value *timeline.Fluent) int {
	node, known := v.nodes[value]
	if !known {
		node = len(v.values)
		v.nodes[value], v.values, v.Edges = node, append(v.values, value), append(v.Edges, nil)
	}
	return node
}

func (v *Variable) members() (members []*timeline.Fluent) {
	for _, each := range v.groups {
		members = append(members, each.members...)
	}
	return members
}

// widened returns a copy that has one more group from its next step on. So far it has always had a value.
func (v *Variable) widened(more *group) *Variable {
	wider := &Variable{
		Steps: slices.Clip(v.Steps), Landmarks: slices.Clip(v.Landmarks),
		groups: append(slices.Clip(v.groups), more), values: slices.Clip(v.values), nodes: maps.Clone(v.nodes), narrower: v, born: len(v.Steps),
	}
	for _, edges := range v.Edges {
		wider.Edges = append(wider.Edges, slices.DeleteFunc(slices.Clone(edges), func(node int) bool { return node == None }))
	}
	return wider
}

// EachTransition visits the pairs of nodes that the variable may have before and at a time point.
// Before time 0 it is at None.
func (v *Variable) EachTransition(time int, visit func(from, to int)) {
	now := &v.Steps[time]
	if time == 0 {
		for _, node := range now.Nodes() {
			visit(None, node)
		}
		return
	}
	for from, before := 0, &v.Steps[time-1]; from < len(before.Literals); from++ {
		if !before.Has(from) {
			continue
		}
		if now.Has(from) {
			visit(from, from)
		}
		for _, to := range v.Edges[from] {
			if now.Has(to) {
				visit(from, to)
			}
		}
	}
}
