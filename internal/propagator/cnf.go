package propagator

import (
	"cmp"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

type literal = clingo.Literal

const (
	alwaysTrue  = clingo.TrueLiteral
	alwaysFalse = -clingo.TrueLiteral
)

func variable(l literal) literal { return max(l, -l) }

func negateIf(l literal, negate bool) literal {
	if negate {
		return -l
	}
	return l
}

// cnf collects clauses, each ended by 0, to hand them over in one batch.
type cnf struct {
	newLiteral   func() literal
	clauses      []literal
	conjunctions map[[3]literal]literal

	literalCount, clauseCount int
}

func newCNF(newLiteral func() literal) *cnf {
	return &cnf{newLiteral: newLiteral, conjunctions: map[[3]literal]literal{}}
}

func (c *cnf) fresh() literal {
	c.literalCount++
	return c.newLiteral()
}

func (c *cnf) add(clause ...literal) {
	if !slices.Contains(clause, alwaysTrue) {
		c.clauses = append(append(c.clauses, clause...), 0)
		c.clauseCount++
	}
}

func (c *cnf) equate(a, b literal) {
	c.add(-a, b)
	c.add(a, -b)
}

// and returns a literal that is true exactly if all inputs are. It reorders them.
func (c *cnf) and(inputs ...literal) literal {
	slices.SortFunc(inputs, func(a, b literal) int { return cmp.Or(cmp.Compare(variable(a), variable(b)), cmp.Compare(a, b)) })
	inputs = slices.Compact(inputs)
	for i, input := range inputs {
		if input == alwaysFalse || i > 0 && input == -inputs[i-1] {
			return alwaysFalse
		}
	}
	if len(inputs) > 0 && inputs[0] == alwaysTrue {
		inputs = inputs[1:]
	}
	switch len(inputs) {
	case 0:
		return alwaysTrue
	case 1:
		return inputs[0]
	}
	var key [3]literal
	shareable := copy(key[:], inputs) == len(inputs)
	if output, ok := c.conjunctions[key]; ok && shareable {
		return output
	}
	output := c.fresh()
	if shareable {
		c.conjunctions[key] = output
	}
	for _, input := range inputs {
		c.add(-output, input)
	}
	for _, input := range inputs {
		c.clauses = append(c.clauses, -input)
	}
	c.add(output)
	return output
}

// or returns a literal that is true exactly if one of the inputs is. It changes them.
func (c *cnf) or(inputs ...literal) literal {
	for i := range inputs {
		inputs[i] = -inputs[i]
	}
	return -c.and(inputs...)
}
