package redundant

import (
	"slices"

	"github.com/delingo/delingo/internal/cnf"
)

// maxProduct bounds states times values times time points, to some hundred megabytes of clauses.
const maxProduct = 1_000_000

// extendLabelling ties a monitor's new layers to its state variable.
func (r *Clauses) extendLabelling(s *cnf.Step, g *monitor) {
	c := g.labelling
	for _, values := range c.Values[len(c.literals):] {
		literals := make([]literal, len(values))
		for i, value := range values {
			literals[i] = s.SolverLiteral(value.Literal)
		}
		c.literals = append(c.literals, literals)
	}
	// These clauses hold whatever letters come later. Without a activation they are binary, and faster.
	var unless []literal
	if g.hasLateAtoms() {
		unless = append(unless, -g.activation.valid)
	}
	for time := max(g.restricted, 1); time < len(c.Moves); time++ {
		for place, letter := range g.letters[time] {
			if letter != cnf.False {
				c.restrict(s.Builder, append(unless, -letter), time, place)
			}
		}
	}
	g.restricted = len(c.Moves)
	middle := len(c.Moves) / 2
	if r.options.NoProducts || g.unrolling.dfa.States()*len(c.Values[middle])*len(c.Moves) > maxProduct {
		return
	}
	if g.product == nil && g.unrolling.steers(c.Moves[middle]) {
		g.product = &product{unrolling: g.unrolling}
	}
	if g.product != nil {
		r.statistics.Products++
		for time := g.product.layers; time < len(c.Moves); time++ {
			g.product.extend(s.Builder, c.literals[time], c.Moves[time])
		}
	}
}

// restrict says which values a letter needs just before and after it. The
// clauses start with unless, which is false if the letter is read.
func (c *labelling) restrict(out *cnf.Builder, unless []literal, time, letter int) {
	before, after := make([]bool, len(c.literals[time-1])), make([]bool, len(c.literals[time]))
	for _, move := range c.Moves[time] {
		if move.Letters.Has(letter) {
			before[move.From], after[move.To] = true, true
		}
	}
	requireOneOf(out, slices.Clip(unless), c.literals[time], after)
	requireOneOf(out, slices.Clip(unless), c.literals[time-1], before)
}

func requireOneOf(out *cnf.Builder, unless, values []literal, allowed []bool) {
	var rest []literal
	for i, value := range values {
		if allowed[i] {
			rest = append(rest, value)
		} else {
			out.Add(append(unless, -value)...)
		}
	}
	// A long clause would say little more than that the variable has a value.
	if 2*len(rest) < len(values) {
		out.Add(append(unless, rest...)...)
	}
}
