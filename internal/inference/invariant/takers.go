package invariant

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/prober"
	"github.com/delingo/delingo/internal/inference/proof"
	"github.com/delingo/delingo/internal/inference/timeline"
)

const (
	// A variable has at most maxGroups groups, and is tried with at most maxTakers more at once.
	maxGroups = 4
	maxTakers = 6
	// maxListed bounds a group that lists single fluents, since each may cost the proof of a step again.
	maxListed = 48
)

// findTakers looks for what becomes true when the variable loses the value of a source, which is assumed. This is the refinement
// of Helmert's invariant synthesis: what an action deletes must be balanced by something that it adds. It only guesses.
func (p *stepProof) findTakers(source int, targets []prober.Literal) {
	if !p.variable.isListed() {
		p.Under(p.findGroups, prober.Negated(targets)...)
	}
	lost := p.variable.values[source]
	// A value such as holds(at(p,l)) is also in a group by the arguments inside, which finds the same takers.
	hasWiderGroup := p.variable.groups[0].inner == clingo.Signature{} && kindOf(lost).inner.Arity > 0
	if !hasWiderGroup && (len(p.variable.groups) < maxGroups || p.variable.isListed()) &&
		!slices.ContainsFunc(p.takers, func(g *group) bool { return p.isState(g.predicate, lost) }) {
		p.added = p.findAdded(source, targets)
	}
}

// findGroups looks for groups that were false so far, and have a true atom now that the variable has none.
func (p *stepProof) findGroups() {
	for _, sibling := range p.siblings {
		if len(p.takers) == maxTakers || len(p.variable.groups) == maxGroups {
			return
		}
		if slices.ContainsFunc(sibling.members, func(value *timeline.Fluent) bool {
			return p.variable.nodes[value] != None || p.Implies(value.At(p.Time()-1))
		}) {
			continue
		}
		if !slices.ContainsFunc(sibling.members, (*timeline.Fluent).Varies) || p.variable.isUnlike(p.prover, sibling, p.Time()) {
			continue
		}
		var allFalse []prober.Literal
		for _, value := range sibling.members {
			allFalse = append(allFalse, p.Local(value.At(p.Time())).Not())
		}
		if !p.MayHold(allFalse...) {
			p.takers = append(p.takers, sibling)
		}
	}
}

// findAdded returns fluents of which each action that deletes a value adds one, or nil. It does not look at their arguments,
// so it finds that an order goes from waiting_o1 to started_o1, and that a parcel is loaded by one action and delivered by another.
func (p *stepProof) findAdded(source int, targets []prober.Literal) (added []*timeline.Fluent) {
	var effects [][]*timeline.Fluent
	start := p.Mark()
	p.Under(func() {
		for _, action := range p.causes(start) {
			p.Under(func() { effects = append(effects, p.newFluents(start, p.variable.values[source])) }, action)
		}
	}, prober.Negated(targets)...)
	for len(effects) > 0 {
		// Of the actions that are left, take the first one's effect that most of them share.
		var best *timeline.Fluent
		most := 0
		for _, f := range effects[0] {
			count := 0
			for _, others := range effects {
				if slices.Contains(others, f) {
					count++
				}
			}
			if count > most && !p.comesWhileStaying(f, source) {
				best, most = f, count
			}
		}
		if added = append(added, best); best == nil || len(added) > maxListed {
			return nil
		}
		effects = slices.DeleteFunc(effects, func(others []*timeline.Fluent) bool { return slices.Contains(others, best) })
	}
	return added
}

// comesWhileStaying reports that some action may add a fluent and leave the source's value alone.
func (p *stepProof) comesWhileStaying(f *timeline.Fluent, source int) (comes bool) {
	atom := f.At(p.Time())
	p.Under(func() {
		comes = slices.ContainsFunc(p.Supports(atom), func(rule proof.Support) bool { return p.Under(nil, rule.Body) })
	}, p.targets[source], p.Local(atom))
	return comes
}

// isState guesses whether a predicate and a lost value are both state. At time 1 no rule shows that yet, as the start is facts.
func (p *stepProof) isState(predicate clingo.Signature, lost *timeline.Fluent) bool {
	return p.prover.Persists(predicate) && p.prover.Persists(lost.Predicate) || predicate == lost.Predicate && p.Time() == 1
}

// causes returns the bodies that can support the first atom that has become true since a mark and has no support yet,
// such as the actions behind deleted(at(p,l),T).
func (p *stepProof) causes(since prober.Mark) (bodies []prober.Literal) {
	for _, l := range p.Since(since) {
		atom := p.ProgramLiteral(l)
		if atom <= 0 || p.prover.TimeOf(atom) != p.Time() {
			continue
		}
		bodies = nil
		for _, rule := range p.Supports(atom) {
			if !p.IsFalse(rule.Body) {
				bodies = append(bodies, rule.Body)
			}
		}
		if len(bodies) > 0 && !slices.ContainsFunc(bodies, p.IsTrue) {
			return bodies
		}
	}
	// One action is left, and its effects are true already.
	return []prober.Literal{prober.True}
}

// newFluents returns the state fluents that have become true since a mark, and could not be true a step before.
// Those of the lost one's own kind are left to the groups: a robot that leaves a cell is no value of that cell.
func (p *stepProof) newFluents(since prober.Mark, lost *timeline.Fluent) (fluents []*timeline.Fluent) {
	for _, l := range p.Since(since) {
		atom := p.ProgramLiteral(l)
		if atom <= 0 || p.prover.TimeOf(atom) != p.Time() {
			continue
		}
		if f := p.prover.FluentOf(atom); f != nil && p.isState(f.Predicate, lost) &&
			p.prover.Value(f.At(p.Time()-1)) == clingo.False && (kindOf(f) != kindOf(lost) || p.variable.isListed()) {
			fluents = append(fluents, f)
		}
	}
	return fluents
}

// kindOf returns the form of a fluent, with the function inside if that is its only argument.
func kindOf(f *timeline.Fluent) form {
	if len(f.Arguments) == 1 && f.Arguments[0].Kind() == clingo.FunctionSymbol {
		return form{f.Predicate, f.Arguments[0].Signature()}
	}
	return form{predicate: f.Predicate}
}

// isListed reports that the variable's last group is its own list of fluents.
func (v *Variable) isListed() bool { return v.groups[len(v.groups)-1].listed }
