package inference

import "slices"

// A move of a robot is in the rules of every cell, but once all cells but a few
// are assumed false, nearly all those clauses are satisfied. So a literal with a
// long occurrence list hides the clauses that a scope satisfies, until that ends.
// A proof over n values then takes n log n visits, and not n².

// Lists up to longList are not worth shortening, and clauses over longClause not worth looking through.
const (
	longList   = 64
	longClause = 8
)

// A scope is the literals that are true up to a point on the trail.
type scope struct {
	trailSize int32
	// before has the lists as they were outside the scope.
	before []savedList
}

type savedList struct {
	of int32
	list
}

func (p *prober) enterScope() (outer int) {
	p.scopes = append(p.scopes, scope{trailSize: int32(len(p.trail))})
	return len(p.scopes) - 1
}

// leaveScope must follow the retraction of all that was assumed inside.
func (p *prober) leaveScope(outer int) {
	for _, saved := range p.scopes[outer].before {
		p.lists[saved.of] = saved.list
	}
	p.scopes = p.scopes[:outer]
}

func (p *prober) visibleUses(l int32) []term {
	return p.uses[p.lists[l].uses.first:p.lists[l].uses.end]
}

func (p *prober) visibleRests(l int32) [][2]int32 {
	return p.rests[p.lists[l].rests.first:p.lists[l].rests.end]
}

// shorten hides the clauses of l that the scopes satisfy, the outermost first.
func (p *prober) shorten(l int32) {
	for state := &p.lists[l]; int(state.scopes) < len(p.scopes); state.scopes++ {
		uses, rests, current := p.visibleUses(l), p.visibleRests(l), &p.scopes[state.scopes]
		if len(uses)+len(rests) <= longList {
			return
		}
		*p.work -= len(uses) + len(rests)
		holds := func(l int32) bool { return p.isTrue[l] && p.position[l] < current.trailSize }
		current.before = append(current.before, savedList{l, *state})
		state.rests.end -= moveToEnd(rests, func(rest [2]int32) bool { return holds(rest[0]) || holds(rest[1]) })
		state.uses.end -= moveToEnd(uses, func(use term) bool {
			c := &p.inequalities[use.of]
			return c.bound == 1 && c.end-c.first <= longClause && slices.ContainsFunc(p.terms[c.first:c.end], func(t term) bool { return holds(t.of) })
		})
	}
}

func moveToEnd[E any](entries []E, moves func(E) bool) (moved int32) {
	kept := 0
	for i, entry := range entries {
		if !moves(entry) {
			entries[kept], entries[i] = entry, entries[kept]
			kept++
		}
	}
	return int32(len(entries) - kept)
}
