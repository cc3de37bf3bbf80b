package prober

import "slices"

// A move of a robot is in the rules of every cell, but once all cells but a few
// are assumed false, nearly all those clauses are satisfied. So a literal with a
// long occurrence list hides the clauses that a scope satisfies, until that ends.
// A proof over n values then takes n log n visits, and not n².
//
// Hiding changes nothing that propagation finds. A hidden clause has a true literal for as long as the
// scope lasts, so it can neither fail nor imply. Its slack stays right too: a literal's list is shortened only just
// before that literal is propagated, and restored only after it has been retracted, so both see the same list.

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
	of Literal
	list
}

func (p *Prober) enterScope() (outer int) {
	p.scopes = append(p.scopes, scope{trailSize: int32(len(p.trail))})
	return len(p.scopes) - 1
}

// leaveScope must follow the retraction of all that was assumed inside.
func (p *Prober) leaveScope(outer int) {
	for _, saved := range p.scopes[outer].before {
		p.lists[saved.of] = saved.list
	}
	p.scopes = p.scopes[:outer]
}

func (p *Prober) visibleUses(l Literal) []use {
	return p.uses[p.lists[l].uses.first:p.lists[l].uses.end]
}

func (p *Prober) visibleRests(l Literal) [][2]Literal {
	return p.rests[p.lists[l].rests.first:p.lists[l].rests.end]
}

// shorten hides the clauses of l that the scopes satisfy, the outermost first.
func (p *Prober) shorten(l Literal) {
	for state := &p.lists[l]; int(state.scopes) < len(p.scopes); state.scopes++ {
		uses, rests, current := p.visibleUses(l), p.visibleRests(l), &p.scopes[state.scopes]
		if len(uses)+len(rests) <= longList {
			return
		}
		*p.work -= len(uses) + len(rests)
		holds := func(l Literal) bool { return p.isTrue[l] && p.position[l] < current.trailSize }
		current.before = append(current.before, savedList{l, *state})
		state.rests.end -= moveToEnd(rests, func(rest [2]Literal) bool { return holds(rest[0]) || holds(rest[1]) })
		state.uses.end -= moveToEnd(uses, func(use use) bool {
			c := &p.inequalities[use.inequality]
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
