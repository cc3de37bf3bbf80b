package inference

import (
	"maps"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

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
	values []*fluent
	nodes  map[*fluent]int
	// narrower is the variable that this one extends by a group, from the time point born on.
	narrower *Variable
	born     int
	// startsEmpty says that it has no value before the time point born.
	startsEmpty bool
	// open says that it has had a choice of values.
	open bool
	// ended says that the next step could not be proved, and replaced that a wider variable says more.
	ended, replaced bool

	// lastLemma is from the latest step that had its own proof. Either lemma may be nil.
	lastLemma, lemmaAhead *stepLemma
	attempts              attempts
	failsAhead            bool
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
func (s *Step) Atoms() []clingo.Literal { return present(s.Literals) }

func present(atoms []literal) []literal {
	return slices.DeleteFunc(slices.Clone(atoms), func(l literal) bool { return l == 0 })
}

func newVariable(first *group, start int) *Variable {
	return &Variable{
		Steps: slices.Repeat([]Step{{Literals: []literal{0}, None: true, Explicit: true}}, start), Edges: [][]int{nil},
		groups: []*group{first}, values: []*fluent{nil}, nodes: map[*fluent]int{},
	}
}

func (v *Variable) node(value *fluent) int {
	node, known := v.nodes[value]
	if !known {
		node = len(v.values)
		v.nodes[value], v.values, v.Edges = node, append(v.values, value), append(v.Edges, nil)
	}
	return node
}

func (v *Variable) members() (members []*fluent) {
	for _, each := range v.groups {
		members = append(members, each.members...)
	}
	return members
}

// steady reports that a variable has the same nodes at a time point as at the one before.
func (v *Variable) steady(time int) bool {
	return time > v.born && slices.Equal(v.Steps[time].Nodes(), v.Steps[time-1].Nodes())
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

// Distances returns how many edges lie between each node and a landmark, whichever
// way they run. Nodes that none lead to count as one more than the farthest.
func (v *Variable) Distances(landmark int) []int {
	neighbours := make([][]int, len(v.Edges))
	for from, edges := range v.Edges {
		for _, to := range edges {
			neighbours[from], neighbours[to] = append(neighbours[from], to), append(neighbours[to], from)
		}
	}
	distances := slices.Repeat([]int{-1}, len(v.Edges))
	distances[landmark] = 0
	farthest := 0
	for queue := []int{landmark}; len(queue) > 0; queue = queue[1:] {
		farthest = distances[queue[0]]
		for _, next := range neighbours[queue[0]] {
			if distances[next] < 0 {
				distances[next], queue = farthest+1, append(queue, next)
			}
		}
	}
	for node := range distances {
		if distances[node] < 0 {
			distances[node] = farthest + 1
		}
	}
	return distances
}
