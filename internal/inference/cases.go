package inference

import "slices"

// eachAlone proves something in each case in which just one of the literals is
// true, by its place plus first. Halving shares the work of making the others false.
func (p *prober) eachAlone(literals []int32, first int, prove func(place int) bool) bool {
	if len(literals) <= 1 {
		return len(literals) == 0 || p.forAll(func() bool { return prove(first) }, literals[0])
	}
	low, high := literals[:len(literals)/2], literals[len(literals)/2:]
	return p.forAll(func() bool { return p.eachAlone(low, first, prove) }, negated(high)...) &&
		p.forAll(func() bool { return p.eachAlone(high, first+len(low), prove) }, negated(low)...)
}

// pairwiseExclusive proves that no two of the literals are true, by trying them.
func (p *prober) pairwiseExclusive(literals []int32) bool {
	for i, l := range literals {
		if !p.forAll(func() bool {
			return !slices.ContainsFunc(literals[i+1:], func(other int32) bool { return p.under(nil, other) })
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
		for _, use := range p.uses.Of(l ^ 1) {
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
