package inference

import "slices"

// eachValue assumes each of some nodes of a step in turn, with all its other values false. It passes
// over nodes that are contradictory. visit also gets the places of the watched literals that are not false,
// and says whether to go on.
func (w *Window) eachValue(step *Step, nodes []int, watched []int32, visit func(node int, live []int) bool) {
	values := w.locals(step.Literals)
	others := slices.Clone(values)
	for _, node := range nodes {
		others[node] = never
	}
	live := make([]int, len(watched))
	for place := range live {
		live[place] = place
	}
	// Halving shares the work of making the others false.
	proceed := true
	var among func(nodes, live []int)
	among = func(nodes, live []int) {
		if len(nodes) == 1 && nodes[0] != None && !w.assume(values[nodes[0]]) {
			return
		}
		live = slices.DeleteFunc(slices.Clone(live), func(place int) bool { return w.isFalse(watched[place]) })
		defer w.leaveScope(w.enterScope())
		if len(nodes) == 1 {
			proceed = visit(nodes[0], live)
			return
		}
		halves := [2][]int{nodes[:len(nodes)/2], nodes[len(nodes)/2:]}
		for i, half := range halves {
			start, consistent := len(w.trail), proceed
			for _, node := range halves[1-i] {
				consistent = consistent && w.assume(values[node]^1)
			}
			if consistent {
				among(half, live)
			}
			w.retract(start)
		}
	}
	if len(nodes) > 0 {
		w.under(func() { among(nodes, live) }, negated(others)...)
	}
}

// pairwiseExclusive proves that no two of the literals are true, by trying them. If thorough, it goes beyond unit propagation.
func (p *prober) pairwiseExclusive(literals []int32, thorough bool) bool {
	for i, l := range literals[:max(len(literals)-1, 0)] {
		start := len(p.trail)
		if !p.forAll(func() bool {
			*p.work -= len(literals) - i
			return !slices.ContainsFunc(literals[i+1:], func(other int32) bool {
				return !p.forAll(func() bool { return thorough && p.refute(start) }, other)
			})
		}, l) {
			return false
		}
	}
	return true
}

// boundedByOne reports that one inequality allows at most one of the literals, which must be open, to be true.
func (p *prober) boundedByOne(literals []int32) bool {
	shared := map[int32]int{}
	for i, l := range literals {
		if !p.isOpen(l) {
			return false
		}
		for _, use := range p.visibleUses(l ^ 1) {
			if shared[use.of] == i && 2*int(use.weight) > int(p.inequalities[use.of].slack) {
				if shared[use.of]++; shared[use.of] == len(literals) {
					return true
				}
			}
		}
	}
	return false
}

func negated(literals []int32) []int32 {
	opposite := make([]int32, len(literals))
	for i, l := range literals {
		opposite[i] = l ^ 1
	}
	return opposite
}

// under runs explore with the literals assumed, and reports whether they were consistent.
func (p *prober) under(explore func(), literals ...int32) bool {
	defer p.retract(len(p.trail))
	consistent := p.assume(literals...)
	if consistent && explore != nil {
		explore()
	}
	return consistent
}

// forAll reports whether something holds in all cases in which the literals are
// true: they are contradictory, or prove succeeds with them assumed.
func (p *prober) forAll(prove func() bool, literals ...int32) bool {
	defer p.retract(len(p.trail))
	return !p.assume(literals...) || prove()
}

// mayHold reports that neither unit propagation nor a short search refutes the literals.
func (p *prober) mayHold(literals ...int32) bool {
	start := len(p.trail)
	return !p.forAll(func() bool { return p.refute(start) }, literals...)
}
