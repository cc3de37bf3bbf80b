package inference

import (
	"cmp"
	"slices"
)

const (
	// maxSwitches bounds the depth of the case distinction, and workPerStep its size.
	maxSwitches = 24
	workPerStep = 5_000_000
	// maxNeeds keeps a conjunction of needs short. Leaving some out only says less.
	maxNeeds = 24
	// A value that can be followed by more than this gives no distances to speak of.
	maxEdges = 16
)

// stepProof proves one step of a graph. Unit propagation alone seldom can: where a
// shelf goes depends on which robot has it. So it distinguishes cases, by the
// atoms that switch between the variable's rules, until in each case every value
// is seen to keep to the known edges. Where no case is left, it adds edges.
type stepProof struct {
	*Window
	graph    *TransitionGraph
	from, to Step
	sources  []int32
	targets  []int32
	// targetOf has each node's literal at this step, or never.
	targetOf []int32
	// exclusive says that the program itself allows at most one target.
	exclusive bool
	root      int
	workFloor int
	// needs has the program literals that were true at every change so far.
	needs []literal
}

// Extend extends a graph to the window's time point. It fails unless it can
// prove that exactly one value is true there, as it has for the point before.
func (w *Window) Extend(r *TransitionGraph) bool {
	t := &stepProof{Window: w, graph: r, root: len(w.trail), workFloor: *w.work - workPerStep}
	for _, value := range r.Variable.values[w.time] {
		if l := w.local(value.Literal); !w.isFalse(l) {
			t.to.Literals, t.to.Nodes = append(t.to.Literals, value.Literal), append(t.to.Nodes, r.node(value.name))
		}
	}
	t.targets, t.targetOf = w.locals(t.to.Literals), make([]int32, len(r.Edges))
	for i, node := range t.to.Nodes {
		// An atom that a later step gave a second literal would be taken to stay where it is.
		if t.targetOf[node] != never {
			return false
		}
		t.targetOf[node] = t.targets[i]
	}
	if len(r.Steps) == 0 {
		if len(t.targets) != 1 || !w.isTrue[t.targets[0]] {
			return false
		}
	} else {
		t.from = r.Steps[len(r.Steps)-1]
		t.sources, t.exclusive = w.locals(t.from.Literals), w.boundedByOne(t.targets)
		if !t.cover(make([]bool, len(t.sources)), t.findSwitches()) {
			return false
		}
	}
	// True atoms come first, as the false ones mostly follow from them.
	slices.SortStableFunc(t.needs, func(a, b literal) int { return cmp.Compare(b, a) })
	t.to.Needs = slices.Clone(t.needs[:min(len(t.needs), maxNeeds)])
	r.Steps = append(r.Steps, t.to)
	return true
}

// findSwitches returns the conditions that the rules of several values share,
// each followed by the bodies that can make it true.
func (t *stepProof) findSwitches() (switches []int32) {
	firstUser, taken := map[literal]literal{}, map[literal]bool{}
	for _, source := range t.from.Literals {
		taken[source] = true
	}
	for _, value := range t.to.Literals {
		for _, rule := range t.supportsOf(value) {
			for _, condition := range rule.conditions {
				atom := atomOf(condition)
				if firstUser[atom] = cmp.Or(firstUser[atom], value); firstUser[atom] == value || taken[atom] || condition < 0 {
					continue
				}
				taken[atom], switches = true, append(switches, t.local(atom))
				if rules := t.supportsOf(atom); len(rules) <= maxAlternatives {
					for _, each := range rules {
						switches = append(switches, each.body)
					}
				}
			}
		}
	}
	switches = slices.DeleteFunc(switches, func(l int32) bool { return !t.isOpen(l) })
	return switches[:min(len(switches), maxSwitches)]
}

// cover proves the step in the case that is assumed, for the sources that are not done yet.
func (t *stepProof) cover(done []bool, switches []int32) bool {
	for len(switches) > 0 && !t.isOpen(switches[0]) {
		switches = switches[1:]
	}
	proved := t.eachAlone(t.sources, 0, func(source int) bool {
		if t.outOfWork() {
			return false
		}
		done[source] = done[source] || t.keepsToEdges(t.from.Nodes[source], len(switches) == 0)
		return done[source]
	})
	if proved || len(switches) == 0 || t.outOfWork() {
		return proved
	}
	return t.forAll(func() bool { return t.cover(slices.Clone(done), switches[1:]) }, switches[0]) &&
		t.forAll(func() bool { return t.cover(done, switches[1:]) }, switches[0]^1)
}

func (t *stepProof) outOfWork() bool { return *t.work < t.workFloor || !t.hasWorkToSpare() }

// keepsToEdges proves that exactly one target follows the node, which is assumed: itself, or the end of a edge.
func (t *stepProof) keepsToEdges(node int, mayAddEdges bool) bool {
	if !t.exclusive && !t.pairwiseExclusive(t.targets) {
		return false
	}
	return t.forAll(func() bool {
		var ends []int32
		for _, next := range t.graph.Edges[node] {
			ends = append(ends, t.targetOf[next]^1)
		}
		if t.under(nil, ends...) && (!mayAddEdges || !t.addEdges(node)) {
			return false
		}
		t.noteChange()
		return true
	}, t.targetOf[node]^1)
}

func (t *stepProof) addEdges(node int) bool {
	if t.under(nil, negated(t.targets)...) {
		return false
	}
	edges := slices.Clone(t.graph.Edges[node])
	for i, next := range t.to.Nodes {
		if !slices.Contains(edges, next) && t.under(nil, t.targets[i]) {
			edges = append(edges, next)
		}
		if len(edges) > maxEdges {
			return false
		}
	}
	t.graph.Edges[node] = edges
	return true
}

// noteChange keeps of the needs those that are true now.
func (t *stepProof) noteChange() {
	if !t.to.Changes {
		t.to.Changes = true
		trail := slices.Clone(t.trail[t.root:])
		slices.Sort(trail)
		for _, atom := range t.atoms {
			for _, l := range []literal{atom, -atom} {
				if _, found := slices.BinarySearch(trail, t.local(l)); found && t.knowledge.info(l).named {
					t.needs = append(t.needs, l)
				}
			}
		}
	}
	t.needs = slices.DeleteFunc(t.needs, func(l literal) bool { return !t.isTrue[t.local(l)] })
}
