package inference

import "github.com/delingo/delingo/internal/multimap"

// term is a weighted literal of an inequality, or a literal's weight in the inequality of that number.
type term struct{ of, weight int32 }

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
	// short is padded with never.
	short [][3]int32
	// pushed is where the terms of the next constraint begin, and given what they have for certain.
	pushed, given int32

	// For each literal, uses has its inequalities, and rests what else its short clauses have.
	uses  multimap.Map[term]
	rests multimap.Map[[2]int32]
}

func (c *constraints) push(l, weight int32) {
	if l == always {
		c.given += weight
	} else if l != never {
		c.terms = append(c.terms, term{l, weight})
	}
}

// require makes a constraint of the terms pushed since the last one.
func (c *constraints) require(bound int32) {
	terms := c.terms[c.pushed:]
	bound, c.given = bound-c.given, 0
	added := inequality{first: c.pushed, end: int32(len(c.terms)), bound: bound, slack: -bound}
	isClause := true
	for i, t := range terms {
		added.slack, added.heaviest = added.slack+t.weight, max(added.heaviest, t.weight)
		isClause = isClause && t.weight >= bound
		if i > 0 {
			added.heaviestOfRest = max(added.heaviestOfRest, t.weight)
		}
	}
	switch {
	case bound <= 0:
	case isClause && len(terms) == 2:
		c.short = append(c.short, [3]int32{terms[0].of, terms[1].of, never})
	case isClause && len(terms) == 3:
		c.short = append(c.short, [3]int32{terms[0].of, terms[1].of, terms[2].of})
	default:
		c.inequalities, c.pushed = append(c.inequalities, added), added.end
	}
	c.terms = c.terms[:c.pushed]
}

// clause requires one of the literals, or of the terms pushed since the last constraint.
func (c *constraints) clause(literals ...int32) {
	for _, l := range literals {
		c.push(l, 1)
	}
	c.require(1)
}

func (c *constraints) index(literals int) {
	c.uses = multimap.New(literals, func(add func(int32, term)) {
		for i, each := range c.inequalities {
			for _, t := range c.terms[each.first:each.end] {
				add(t.of, term{int32(i), t.weight})
			}
		}
	})
	c.rests = multimap.New(literals, func(add func(int32, [2]int32)) {
		for _, l := range c.short {
			add(l[0], [2]int32{l[1], l[2]})
			add(l[1], [2]int32{l[0], l[2]})
			if l[2] != never {
				add(l[2], [2]int32{l[0], l[1]})
			}
		}
	})
}
