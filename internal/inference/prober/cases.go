package prober

import "slices"

// Propagation says how far a long inequality is followed.
type Propagation bool

// Narrow propagation keeps a long inequality from setting its many terms, as "one action at a time" would. It still finds conflicts.
const (
	Full   Propagation = false
	Narrow Propagation = true
)

// SetPropagation says how further assumptions are propagated, and returns how they were.
func (p *Prober) SetPropagation(how Propagation) (before Propagation) {
	before, p.propagation = p.propagation, how
	return before
}

// EachValue assumes each of some nodes in turn: its literal among the values is true, and all others are false. Node 0 has
// no literal, and stands for all being false. It passes over nodes that are contradictory. visit also gets the places
// of the watched literals that are not false, and says whether to go on.
func (p *Prober) EachValue(values []Literal, nodes []int, watched []Literal, how Propagation, visit func(node int, live []int) bool) {
	defer p.SetPropagation(p.SetPropagation(how))
	others := slices.Clone(values)
	for _, node := range nodes {
		others[node] = False
	}
	live := make([]int, len(watched))
	for place := range live {
		live[place] = place
	}
	// Halving shares the work of making the others false.
	proceed := true
	var among func(nodes, live []int)
	among = func(nodes, live []int) {
		if len(nodes) == 1 && nodes[0] != 0 && !p.assume(values[nodes[0]]) {
			return
		}
		live = slices.DeleteFunc(slices.Clone(live), func(place int) bool { return p.IsFalse(watched[place]) })
		defer p.leaveScope(p.enterScope())
		if len(nodes) == 1 {
			proceed = visit(nodes[0], live)
			return
		}
		halves := [2][]int{nodes[:len(nodes)/2], nodes[len(nodes)/2:]}
		for i, half := range halves {
			start, consistent := len(p.trail), proceed
			for _, node := range halves[1-i] {
				consistent = consistent && p.assume(values[node]^1)
			}
			if consistent {
				among(half, live)
			}
			p.retract(start)
		}
	}
	if len(nodes) > 0 {
		p.Under(func() { among(nodes, live) }, Negated(others)...)
	}
}

// PairwiseExclusive proves that no two of the literals are true, by unit propagation from each.
func (p *Prober) PairwiseExclusive(literals []Literal) bool {
	for i, l := range literals[:max(len(literals)-1, 0)] {
		if !p.ForAll(func() bool {
			*p.work -= len(literals) - i
			return !slices.ContainsFunc(literals[i+1:], func(other Literal) bool { return p.Under(nil, other) })
		}, l) {
			return false
		}
	}
	return true
}

// BoundedByOne reports that one inequality allows at most one of the literals, which must be open, to be true.
func (p *Prober) BoundedByOne(literals []Literal) bool {
	shared := map[int32]int{}
	for i, l := range literals {
		if !p.IsOpen(l) {
			return false
		}
		for _, use := range p.visibleUses(l ^ 1) {
			if shared[use.inequality] == i && 2*int(use.weight) > int(p.inequalities[use.inequality].slack) {
				if shared[use.inequality]++; shared[use.inequality] == len(literals) {
					return true
				}
			}
		}
	}
	return false
}

// Negated returns the negation of each literal.
func Negated(literals []Literal) []Literal {
	opposite := make([]Literal, len(literals))
	for i, l := range literals {
		opposite[i] = l ^ 1
	}
	return opposite
}

// Under runs explore with the literals assumed, and reports whether they were consistent.
func (p *Prober) Under(explore func(), literals ...Literal) bool {
	defer p.retract(len(p.trail))
	consistent := p.assume(literals...)
	if consistent && explore != nil {
		explore()
	}
	return consistent
}

// ForAll reports whether something holds in all cases in which the literals are
// true: they are contradictory, or prove succeeds with them assumed.
func (p *Prober) ForAll(prove func() bool, literals ...Literal) bool {
	defer p.retract(len(p.trail))
	return !p.assume(literals...) || prove()
}

// MayHold reports that neither unit propagation nor a short search refutes the literals.
func (p *Prober) MayHold(literals ...Literal) bool {
	start := p.Mark()
	return !p.ForAll(func() bool { return p.Refute(start) }, literals...)
}

// Neighbours returns the literals that imply something together with l, by a clause of two or three literals.
func (p *Prober) Neighbours(l Literal) (neighbours []Literal) {
	for _, rest := range p.visibleRests(l.Not()) {
		neighbours = append(neighbours, rest[0].Not(), rest[1].Not())
	}
	*p.work -= len(neighbours)
	return neighbours
}
