package invariant

import (
	"slices"

	"github.com/delingo/delingo/internal/inference/prober"
)

// excludeEachOther proves that no two targets are true. stay is the one that keeps the value, or False.
// If thorough, it goes beyond unit propagation.
func (p *stepProof) excludeEachOther(targets []prober.Literal, stay prober.Literal, thorough bool) bool {
	// Only the first so many targets need to be tried against those after them.
	tried := len(targets) - 1
	if changes := slices.DeleteFunc(slices.Clone(targets), func(l prober.Literal) bool { return l == stay }); p.haveExclusiveAchievers(changes) {
		targets, tried = append([]prober.Literal{stay}, changes...), 1
	} else if !thorough {
		return p.PairwiseExclusive(targets)
	}
	if thorough {
		defer p.SetPropagation(p.SetPropagation(prober.Full))
	}
	for i, l := range targets[:max(tried, 0)] {
		start := p.Mark()
		if !p.ForAll(func() bool {
			return !slices.ContainsFunc(targets[i+1:], func(other prober.Literal) bool {
				return !p.ForAll(func() bool { return thorough && p.Refute(start) }, other)
			})
		}, l) {
			return false
		}
	}
	return true
}

// haveExclusiveAchievers proves that no two targets are true by the actions that add them, without a case for each pair.
//
// A true target has a rule whose body is true. If no two targets share a body, then two true targets have two true bodies.
// So it is enough that one constraint of the program allows at most one of all those bodies. "One action at a time" is such
// a constraint, and so is "only one action may delete holds(hoist,crate)" for all the places to drop a crate.
func (p *stepProof) haveExclusiveAchievers(targets []prober.Literal) bool {
	var bodies []prober.Literal
	for _, target := range targets {
		atom := p.ProgramLiteral(target)
		if atom == 0 || !p.IsComplete(atom) {
			return false
		}
		for _, rule := range p.Supports(atom) {
			if p.prover.Spend(1); !p.IsFalse(rule.Body) {
				bodies = append(bodies, rule.Body)
			}
		}
	}
	slices.Sort(bodies)
	return len(slices.Compact(slices.Clone(bodies))) == len(bodies) && p.BoundedByOne(bodies)
}
