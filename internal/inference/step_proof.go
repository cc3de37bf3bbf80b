package inference

import (
	"cmp"
	"slices"
)

const (
	// maxSwitches bounds the depth of the case distinction, and workPerStep its size.
	maxSwitches = 24
	workPerStep = 12_000_000
	// maxNeeds keeps a conjunction of needs short. Leaving some out only says less.
	maxNeeds = 24
	// maxEdges is for one node. A graph that is denser costs more to prove than it can save.
	maxEdges = 64
	// A variable has at most maxGroups groups, and is tried with at most maxTakers more at once.
	maxGroups = 4
	maxTakers = 6
)

// stepProof proves one step of a variable, by induction: whichever value it had
// before, it now has at most one, and that is the same or the end of an edge.
//
// Unit propagation alone often cannot show that: where a shelf goes depends on
// which robot has it. So the proof distinguishes cases, by the atoms that switch
// between the variable's rules. Where no case is left, it adds edges.
type stepProof struct {
	*Window
	variable *Variable
	from, to Step
	// targets has each node's literal at this step, or never.
	targets []int32
	// exclusive says that no two targets are true, whatever the source.
	exclusive bool
	root      int
	workFloor int

	// siblings has the groups with the same owner. takers are those that are seen to
	// take over when the variable loses its value, as in(P,_) does from at(P,_).
	siblings, takers []*group
	// refuted says that the candidate is no variable in any case.
	refuted bool
}

func newStepProof(w *Window, v *Variable, siblings []*group) *stepProof {
	return &stepProof{Window: w, variable: v, siblings: siblings, root: len(w.trail), workFloor: *w.work - workPerStep}
}

// prove starts from the step before, if there is one. It leaves the values that no edge leads to in the step.
func (p *stepProof) prove(from Step) bool {
	var distinct bool
	if p.to.Literals, distinct = p.possibleValues(p.variable, p.time); !distinct {
		return false
	}
	p.from, p.targets = from, p.locals(p.to.Literals)
	nodes := p.to.Nodes()
	p.to.Explicit = len(nodes) < 2 || p.boundedByOne(p.locals(p.to.Atoms()))
	if p.time == 0 {
		p.to.None = p.under(nil, negated(p.targets)...)
		return p.to.Explicit
	}
	p.exclusive = p.to.Explicit || p.pairwiseExclusive(p.locals(p.to.Atoms()), false)
	p.workFloor -= workPerLiteral * len(p.from.Literals)
	if !p.cover(p.from.Nodes(), p.findSwitches(), true) {
		return false
	}
	// True atoms come first, as the false ones mostly follow from them.
	slices.SortFunc(p.to.Needs, func(a, b literal) int { return cmp.Compare(b, a) })
	p.to.Needs = slices.Clone(p.to.Needs[:min(len(p.to.Needs), maxNeeds)])
	return true
}

// possibleValues returns a variable's atoms at one of the window's time points, by node. In a loaded ground program two may be the same.
func (w *Window) possibleValues(v *Variable, time int) (literals []literal, distinct bool) {
	literals = make([]literal, len(v.values))
	var atoms []literal
	for _, value := range v.members() {
		if atom := value.at(time); !w.isFalse(w.local(atom)) {
			if node := v.node(value); node < len(literals) {
				literals[node] = atom
			} else {
				literals = append(literals, atom)
			}
			atoms = append(atoms, atom)
		}
	}
	slices.Sort(atoms)
	return literals, len(atoms) == len(slices.Compact(atoms))
}

// findSwitches returns the conditions that the rules of several values share,
// each followed by the bodies that can make it true.
func (p *stepProof) findSwitches() (switches []int32) {
	firstUser, taken := map[literal]literal{}, map[literal]bool{}
	for _, value := range p.to.Atoms() {
		for _, rule := range p.supportsOf(value) {
			for _, condition := range p.conditionsOf(rule) {
				info := p.knowledge.info(condition)
				if condition < 0 || int(info.time) == p.time && p.variable.nodes[info.fluent] != None {
					continue
				}
				if firstUser[condition] = cmp.Or(firstUser[condition], value); firstUser[condition] == value || taken[condition] {
					continue
				}
				taken[condition], switches = true, append(switches, p.local(condition))
				if rules := p.supportsOf(condition); len(rules) <= maxAlternatives {
					for _, each := range rules {
						switches = append(switches, each.body)
					}
				}
			}
		}
	}
	switches = slices.DeleteFunc(switches, func(l int32) bool { return !p.isOpen(l) })
	return switches[:min(len(switches), maxSwitches)]
}

// cover proves the step for some sources, in the case that is assumed. The first try is a quick one.
func (p *stepProof) cover(sources []int, switches []int32, quick bool) bool {
	for len(switches) > 0 && !p.isOpen(switches[0]) {
		switches = switches[1:]
	}
	last := len(switches) == 0 && !quick
	var left []int
	p.narrowFanOut = quick
	p.eachValue(&p.from, sources, p.targets, func(source int, live []int) bool {
		if !p.outOfWork() && p.keepsToEdges(source, live, last, quick && len(switches) == 0) {
			return true
		}
		if left = append(left, source); quick && !p.refuted && !p.outOfWork() {
			return true
		}
		// Where one source needs more cases, the later ones mostly do too.
		left = append(left, sources[slices.Index(sources, source)+1:]...)
		return false
	})
	p.narrowFanOut = false
	switch {
	case len(left) == 0:
		return true
	case last || p.refuted || p.outOfWork():
		return false
	case len(switches) == 0:
		return p.cover(left, nil, false)
	}
	return p.forAll(func() bool { return p.cover(left, switches[1:], false) }, switches[0]) &&
		p.forAll(func() bool { return p.cover(left, switches[1:], false) }, switches[0]^1)
}

func (p *stepProof) outOfWork() bool { return *p.work < p.workFloor || !p.hasWorkToSpare() }

// keepsToEdges proves the step from a source, which is assumed. live has the targets that may be true.
// If there is no case left to try, it adds the edges that are missing.
func (p *stepProof) keepsToEdges(source int, live []int, last, noSwitches bool) bool {
	targets := make([]int32, len(live))
	for i, node := range live {
		targets[i] = p.targets[node]
	}
	if !p.exclusive && !p.pairwiseExclusive(targets, last || noSwitches) {
		return false
	}
	edges := &p.variable.Edges[source]
	if source == None || slices.Contains(*edges, None) {
		p.to.None = p.to.None || p.under(nil, negated(targets)...)
	}
	return p.forAll(func() bool {
		if !p.followsEdge(source, live) && (!last && !noSwitches || !p.addEdges(source, live, targets)) {
			return false
		}
		p.noteChange()
		return true
	}, p.targets[source]^1)
}

// followsEdge proves that the next node, which is not the source, is the end of a known edge.
func (p *stepProof) followsEdge(source int, live []int) bool {
	edges := p.variable.Edges[source]
	if source == None || slices.Contains(edges, None) {
		return !slices.ContainsFunc(live, func(node int) bool { return !slices.Contains(edges, node) && p.under(nil, p.targets[node]) })
	}
	ends := make([]int32, len(edges))
	for i, node := range edges {
		ends[i] = p.targets[node] ^ 1
	}
	return !p.under(nil, ends...)
}

func (p *stepProof) addEdges(source int, live []int, targets []int32) bool {
	v := p.variable
	edges := slices.Clip(v.Edges[source])
	for _, node := range live {
		if !slices.Contains(edges, node) && p.mayHold(p.targets[node]) {
			edges = append(edges, node)
		}
		if p.refuted = len(edges) > maxEdges; p.refuted {
			return false
		}
	}
	if source != None && !slices.Contains(edges, None) && p.mayHold(negated(targets)...) {
		if !p.to.None && !slices.ContainsFunc(v.Steps[min(lastStart, len(v.Steps)):], func(step Step) bool { return step.None }) {
			p.under(p.findTakers, negated(targets)...)
		}
		// A variable was widened only so that it always has a value.
		if p.refuted = v.narrower != nil; p.refuted {
			return false
		}
		edges, p.to.None = append(edges, None), true
	}
	v.Edges[source] = edges
	return true
}

// findTakers looks for groups that were false so far, and have a true atom now that the variable has none.
func (p *stepProof) findTakers() {
	for _, sibling := range p.siblings {
		if len(p.takers) == maxTakers || len(p.variable.groups) == maxGroups {
			return
		}
		if slices.ContainsFunc(sibling.members, func(value *fluent) bool {
			return p.variable.nodes[value] != None || p.holds(value.at(p.time-1))
		}) {
			continue
		}
		if !slices.ContainsFunc(sibling.members, func(value *fluent) bool { return value.varies }) {
			continue
		}
		var allFalse []int32
		for _, value := range sibling.members {
			allFalse = append(allFalse, p.local(value.at(p.time))^1)
		}
		if !p.mayHold(allFalse...) {
			p.takers = append(p.takers, sibling)
		}
	}
}

// noteChange keeps of the needs those that are true now.
func (p *stepProof) noteChange() {
	if !p.to.Changes {
		p.to.Changes = true
		for _, l := range p.trail[p.root:] {
			if need := p.programLiteral(l); need != 0 && p.knowledge.info(need).named {
				p.to.Needs = append(p.to.Needs, need)
			}
		}
	}
	p.to.Needs = slices.DeleteFunc(p.to.Needs, func(l literal) bool { return !p.holds(l) })
}
