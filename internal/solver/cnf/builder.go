package cnf

import (
	"cmp"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// True and False are the solver literals that have those values for good.
const (
	True  = clingo.TrueLiteral
	False = -clingo.TrueLiteral
)

// Variable returns a literal without its sign.
func Variable(l clingo.Literal) clingo.Literal { return max(l, -l) }

// NegateIf returns l or its negation.
func NegateIf(l clingo.Literal, negate bool) clingo.Literal {
	if negate {
		return -l
	}
	return l
}

// Builder collects clauses, each ended by 0, to hand them over in one batch.
type Builder struct {
	newLiteral   func() clingo.Literal
	Clauses      []clingo.Literal
	conjunctions map[[3]clingo.Literal]clingo.Literal

	LiteralCount, ClauseCount int
}

// New returns a builder that gets its literals from newLiteral.
func New(newLiteral func() clingo.Literal) *Builder {
	return &Builder{newLiteral: newLiteral, conjunctions: map[[3]clingo.Literal]clingo.Literal{}}
}

// Fresh returns a new literal.
func (c *Builder) Fresh() clingo.Literal {
	c.LiteralCount++
	return c.newLiteral()
}

// Add adds a clause.
func (c *Builder) Add(clause ...clingo.Literal) {
	if !slices.Contains(clause, True) {
		c.Clauses = append(append(c.Clauses, clause...), 0)
		c.ClauseCount++
	}
}

// Equate makes two literals equivalent.
func (c *Builder) Equate(a, b clingo.Literal) {
	c.Add(-a, b)
	c.Add(a, -b)
}

// And returns a literal that is true exactly if all inputs are. It reorders them.
func (c *Builder) And(inputs ...clingo.Literal) clingo.Literal {
	slices.SortFunc(inputs, func(a, b clingo.Literal) int { return cmp.Or(cmp.Compare(Variable(a), Variable(b)), cmp.Compare(a, b)) })
	inputs = slices.Compact(inputs)
	for i, input := range inputs {
		if input == False || i > 0 && input == -inputs[i-1] {
			return False
		}
	}
	if len(inputs) > 0 && inputs[0] == True {
		inputs = inputs[1:]
	}
	switch len(inputs) {
	case 0:
		return True
	case 1:
		return inputs[0]
	}
	var key [3]clingo.Literal
	shareable := copy(key[:], inputs) == len(inputs)
	if output, ok := c.conjunctions[key]; ok && shareable {
		return output
	}
	output := c.Fresh()
	if shareable {
		c.conjunctions[key] = output
	}
	for _, input := range inputs {
		c.Add(-output, input)
	}
	for _, input := range inputs {
		c.Clauses = append(c.Clauses, -input)
	}
	c.Add(output)
	return output
}

// Or returns a literal that is true exactly if one of the inputs is. It changes them.
func (c *Builder) Or(inputs ...clingo.Literal) clingo.Literal {
	for i := range inputs {
		inputs[i] = -inputs[i]
	}
	return -c.And(inputs...)
}
