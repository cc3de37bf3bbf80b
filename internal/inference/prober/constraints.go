package prober

import "slices"

// term is a weighted literal of an inequality.
type term struct {
	of     Literal
	weight int32
}

// use is a literal's weight in the inequality of that number.
type use struct{ inequality, weight int32 }

// inequality says that the weights of its true terms reach a bound. A clause
// has weights and bound 1.
type inequality struct {
	first, end, bound int32
	// slack is by how much the terms that are not false exceed the bound.
	slack int32
	// The first term, often a rule's body, can be far heavier than the rest.
	heaviest, heaviestOfRest int32
}

// constraints is what a prober propagates. Most are clauses of two or three
// literals. Those are kept apart, as they need no slack that must be restored.
type constraints struct {
	terms        []term
	inequalities []inequality
	// short is padded with False.
	short [][3]Literal

	// lists has each literal's parts of uses, which are its inequalities, and of rests, which is what else its short clauses have.
	lists []list
	uses  []use
	rests [][2]Literal
}

// span is a part of a slice.
type span struct{ first, end int32 }

// list is a literal's occurrences, without those that so many scopes hide.
type list struct {
	uses, rests span
	scopes      int32
}

func (l *list) length() int32 { return l.uses.end - l.uses.first + l.rests.end - l.rests.first }

func (c *constraints) emptied() constraints {
	return constraints{terms: c.terms[:0], inequalities: c.inequalities[:0], short: c.short[:0], lists: c.lists[:0], uses: c.uses, rests: c.rests}
}

// index sorts the occurrences by literal: it counts them, and then fills each list from its end.
func (c *constraints) index() {
	lists := c.lists
	for _, t := range c.terms {
		lists[t.of].uses.end++
	}
	for _, clause := range c.short {
		lists[clause[0]].rests.end++
		lists[clause[1]].rests.end++
		lists[clause[2]].rests.end++
	}
	lists[False].rests.end = 0
	var uses, rests int32
	for i, counts := range lists {
		uses, rests = uses+counts.uses.end, rests+counts.rests.end
		lists[i] = list{uses: span{uses, uses}, rests: span{rests, rests}}
	}
	c.uses, c.rests = slices.Grow(c.uses[:0], int(uses))[:uses], slices.Grow(c.rests[:0], int(rests))[:rests]
	for i, each := range c.inequalities {
		for _, t := range c.terms[each.first:each.end] {
			lists[t.of].uses.first--
			c.uses[lists[t.of].uses.first] = use{int32(i), t.weight}
		}
	}
	addRest := func(l, first, second Literal) {
		lists[l].rests.first--
		c.rests[lists[l].rests.first] = [2]Literal{first, second}
	}
	for _, l := range c.short {
		addRest(l[0], l[1], l[2])
		addRest(l[1], l[0], l[2])
		if l[2] != False {
			addRest(l[2], l[0], l[1])
		}
	}
}
