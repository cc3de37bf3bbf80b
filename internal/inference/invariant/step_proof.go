package invariant

import (
	"cmp"
	"slices"

	"github.com/delingo/delingo/internal/inference/prober"
	"github.com/delingo/delingo/internal/inference/proof"
	"github.com/delingo/delingo/internal/inference/timeline"
)

const (
	// maxSwitches bounds the depth of the case distinction.
	maxSwitches = 24
	// A proof may take costlyWork and workPerRule for each rule of its step, up to maxWork. A shelf that robots carry
	// takes some 300 for each. workPerSource is added for each value that the variable may have had.
	costlyWork    = 1_000_000
	workPerRule   = 400
	maxWork       = 12_000_000
	workPerSource = 500
	// maxNeeds keeps a conjunction of needs short. Leaving some out only says less.
	maxNeeds = 24
	// maxEdges is for one node. A graph that is denser costs more to prove than it can save.
	maxEdges = 64
)

// stepProof proves one step of a variable, by induction: whichever value it had
// before, it now has at most one, and that is the same or the end of an edge.
//
// The step before is proved, so every model has exactly one of its nodes as the source. For each source the proof
// assumes that one, and shows that no two targets are true, and that a target which differs from the source is the end of an edge.
// An edge is added wherever the prover cannot rule it out, so the graph may be too large, but is never too small.
// With "at(b,T) :- at(a,T-1), go(T)." and inertia unless go(T), the source a leaves at(a,T) and at(b,T) open. The first
// needs "not go(T)" and the second go(T), so they exclude each other, and the edge from a to b is added.
//
// Unit propagation alone often cannot show that: where a shelf goes depends on
// which robot has it. So the proof distinguishes cases, by the atoms that switch
// between the variable's rules. Where no case is left, it adds edges.
type stepProof struct {
	*proof.Window
	prover   *proof.Prover
	variable *Variable
	from, to Step
	// targets has each node's literal at this step, or False.
	targets []prober.Literal
	// exclusive says that no two targets are true, whatever the source.
	exclusive bool
	root      prober.Mark
	workFloor int

	// siblings has the groups with the same owner. takers are those that are seen to
	// take over when the variable loses its value, as in(P,_) does from at(P,_).
	siblings, takers []*group
	// added has single fluents that take over, where no such group does.
	added []*timeline.Fluent
	// losesValue says that the variable may be without a value for the first time, after the source at hand.
	losesValue bool
	// refuted says that the candidate is no variable in any case.
	refuted bool
}

func newStepProof(prover *proof.Prover, w *proof.Window, v *Variable, siblings []*group) *stepProof {
	work := min(costlyWork+workPerRule*len(prover.RulesAt(w.Time())), maxWork)
	return &stepProof{Window: w, prover: prover, variable: v, siblings: siblings, root: w.Mark(), workFloor: prover.WorkLeft() - work}
}

// prove starts from the step before, if there is one. It leaves the values that no edge leads to in the step.
func (p *stepProof) prove(from Step) bool {
	var distinct bool
	if p.to.Literals, distinct = p.variable.possibleValues(p.Window, p.Time()); !distinct {
		return false
	}
	p.from, p.targets = from, p.Locals(p.to.Literals)
	nodes := p.to.Nodes()
	p.to.Explicit = len(nodes) < 2 || p.BoundedByOne(p.Locals(p.to.Atoms()))
	if p.Time() == 0 {
		p.to.None = p.Under(nil, prober.Negated(p.targets)...)
		return p.to.Explicit
	}
	p.exclusive = p.to.Explicit || p.PairwiseExclusive(p.Locals(p.to.Atoms()))
	p.workFloor -= workPerSource * len(p.from.Literals)
	if !p.cover(p.from.Nodes(), p.findSwitches(), true) {
		return false
	}
	// True atoms come first, as the false ones mostly follow from them.
	slices.SortFunc(p.to.Needs, func(a, b literal) int { return cmp.Compare(b, a) })
	p.to.Needs = slices.Clone(p.to.Needs[:min(len(p.to.Needs), maxNeeds)])
	return true
}

// possibleValues returns a variable's atoms at one of the window's time points, by node. In a loaded ground program two may be the same.
func (v *Variable) possibleValues(w *proof.Window, time int) (literals []literal, distinct bool) {
	literals = make([]literal, len(v.values))
	var atoms []literal
	for _, value := range v.members() {
		if atom := value.At(time); !w.IsFalse(w.Local(atom)) {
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
func (p *stepProof) findSwitches() (switches []prober.Literal) {
	firstUser, taken := map[literal]literal{}, map[literal]bool{}
	for _, value := range p.to.Atoms() {
		for _, rule := range p.Supports(value) {
			for _, condition := range p.Conditions(rule) {
				if condition < 0 || p.prover.TimeOf(condition) == p.Time()-1 && p.variable.nodes[p.prover.FluentOf(condition)] != None {
					continue
				}
				if firstUser[condition] = cmp.Or(firstUser[condition], value); firstUser[condition] == value || taken[condition] {
					continue
				}
				taken[condition], switches = true, append(switches, p.Local(condition))
				if rules := p.Supports(condition); len(rules) <= prober.MaxAlternatives {
					for _, each := range rules {
						switches = append(switches, each.Body)
					}
				}
			}
		}
	}
	switches = slices.DeleteFunc(switches, func(l prober.Literal) bool { return !p.IsOpen(l) })
	return switches[:min(len(switches), maxSwitches)]
}

// cover proves the step for some sources, in the case that is assumed. The first try is a quick one.
func (p *stepProof) cover(sources []int, switches []prober.Literal, quick bool) bool {
	for len(switches) > 0 && !p.IsOpen(switches[0]) {
		switches = switches[1:]
	}
	last := len(switches) == 0 && !quick
	var left []int
	p.EachValue(p.Locals(p.from.Literals), sources, p.targets, prober.Propagation(quick), func(source int, live []int) bool {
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
	switch {
	case len(left) == 0:
		return true
	case last || p.refuted || p.outOfWork():
		return false
	case len(switches) == 0:
		return p.cover(left, nil, false)
	}
	return p.ForAll(func() bool { return p.cover(left, switches[1:], false) }, switches[0]) &&
		p.ForAll(func() bool { return p.cover(left, switches[1:], false) }, switches[0].Not())
}

func (p *stepProof) outOfWork() bool {
	return p.prover.WorkLeft() < p.workFloor || !p.prover.HasWorkToSpare()
}

// keepsToEdges proves the step from a source, which is assumed. live has the targets that may be true.
// If there is no case left to try, it adds the edges that are missing.
func (p *stepProof) keepsToEdges(source int, live []int, last, noSwitches bool) bool {
	targets := make([]prober.Literal, len(live))
	for i, node := range live {
		targets[i] = p.targets[node]
	}
	if !p.exclusive && !p.excludeEachOther(targets, p.targets[source], last || noSwitches) {
		return false
	}
	edges := &p.variable.Edges[source]
	if source == None || slices.Contains(*edges, None) {
		p.to.None = p.to.None || p.Under(nil, prober.Negated(targets)...)
	}
	proved := p.ForAll(func() bool {
		if !p.followsEdge(source, live) && (!last && !noSwitches || !p.addEdges(source, live, targets)) {
			return false
		}
		p.noteChange()
		return true
	}, p.targets[source].Not())
	if p.losesValue {
		p.losesValue = false
		p.findTakers(source, targets)
	}
	return proved
}

// followsEdge proves that the next node, which is not the source, is the end of a known edge.
func (p *stepProof) followsEdge(source int, live []int) bool {
	edges := p.variable.Edges[source]
	if source == None || slices.Contains(edges, None) {
		return p.ForAll(func() bool {
			return !slices.ContainsFunc(live, func(node int) bool { return p.Under(nil, p.targets[node]) })
		}, p.noneOf(edges)...)
	}
	return !p.Under(nil, p.noneOf(edges)...)
}

func (p *stepProof) noneOf(nodes []int) []prober.Literal {
	literals := make([]prober.Literal, len(nodes))
	for i, node := range nodes {
		literals[i] = p.targets[node].Not()
	}
	return literals
}

// withMoreEnds adds the nodes that may be true to some edges. The targets exclude each other, so it may take the ends that
// it has for false. That often leaves no other target open. So it starts with those that a rule names together with the source.
func (p *stepProof) withMoreEnds(edges []int, source int, live []int) []int {
	known := len(edges)
	try := func(likely func(prober.Literal) bool) {
		p.Under(func() {
			for _, node := range live {
				if len(edges) <= maxEdges && likely(p.targets[node]) && p.MayHold(p.targets[node]) {
					edges = append(edges, node)
				}
			}
		}, p.noneOf(edges)...)
	}
	near := p.Neighbours(p.Local(p.from.Literals[source]))
	try(func(l prober.Literal) bool { return slices.Contains(near, l) })
	try(func(l prober.Literal) bool { return !slices.Contains(near, l) })
	slices.Sort(edges[known:])
	return edges
}

func (p *stepProof) addEdges(source int, live []int, targets []prober.Literal) bool {
	v := p.variable
	edges := p.withMoreEnds(slices.Clip(v.Edges[source]), source, live)
	if p.refuted = len(edges) > maxEdges; p.refuted {
		return false
	}
	if source != None && !slices.Contains(edges, None) && p.MayHold(prober.Negated(targets)...) {
		if !p.to.None && !slices.ContainsFunc(v.Steps[min(lastStart, len(v.Steps)):], func(step Step) bool { return step.None }) {
			p.losesValue = true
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

// noteChange keeps of the needs those that are true now.
func (p *stepProof) noteChange() {
	if !p.to.Changes {
		p.to.Changes = true
		for _, l := range p.Since(p.root) {
			if need := p.ProgramLiteral(l); need != 0 && p.prover.IsNamed(need) {
				p.to.Needs = append(p.to.Needs, need)
			}
		}
	}
	p.to.Needs = slices.DeleteFunc(p.to.Needs, func(l literal) bool { return !p.Implies(l) })
}
