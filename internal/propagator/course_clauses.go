package propagator

import (
	"slices"

	"github.com/delingo/delingo/internal/inference"
)

const (
	// maxProduct bounds states times values times time points, to about five times the paper's largest case.
	maxProduct = 100_000
	// A letter is rare if at most one value in so many allows it, as delivering needs a station.
	rareOneIn = 8
	// maxDistance bounds how far back a rare letter's values are traced, which keeps the clauses linear in the horizon.
	maxDistance = 16
)

// extendCourse ties a guide's new layers to its state variable.
func (p *Propagator) extendCourse(s *setup, g *guide) {
	c := g.course
	for _, values := range c.Values[len(c.literals):] {
		literals := make([]literal, len(values))
		for i, value := range values {
			literals[i] = s.solverLiteral(value.Literal)
		}
		c.literals = append(c.literals, literals)
	}
	// These clauses hold whatever letters come later. Without a lease they are binary, and faster.
	var unless []literal
	if g.hasLateAtoms() {
		unless = append(unless, -g.lease.valid)
	}
	for time := max(g.restricted, 1); time < len(c.Moves); time++ {
		for place, letter := range g.letters[time] {
			if letter != alwaysFalse {
				c.restrict(s.cnf, append(unless, -letter), time, place, !p.options.NoDistances)
			}
		}
	}
	g.restricted = len(c.Moves)
	middle := len(c.Moves) / 2
	if p.options.NoProducts || g.trellis.dfa.States()*len(c.Values[middle])*len(c.Moves) > maxProduct {
		return
	}
	if g.product == nil && g.trellis.steers(c.Moves[middle]) {
		g.product = &product{trellis: g.trellis}
	}
	if g.product != nil {
		p.statistics.Products++
		for time := g.product.layers; time < len(c.Moves); time++ {
			g.product.extend(s.cnf, c.literals[time], c.Moves[time])
		}
	}
}

// restrict says which values a letter needs just before and after it. For a
// rare letter it also rules out the earlier values that are too far away. The
// clauses start with unless, which is false if the letter is read.
func (c *course) restrict(out *cnf, unless []literal, time, letter int, distances bool) {
	before, after := make([]bool, len(c.literals[time-1])), make([]bool, len(c.literals[time]))
	for _, move := range c.Moves[time] {
		if move.Letters.Has(letter) {
			before[move.From], after[move.To] = true, true
		}
	}
	unless = slices.Clip(unless)
	allow := func(values []literal, allowed []bool) (rest []literal) {
		for i, value := range values {
			if allowed[i] {
				rest = append(rest, value)
			} else {
				out.add(append(unless, -value)...)
			}
		}
		return rest
	}
	require := func(values []literal, allowed []bool) int {
		rest := allow(values, allowed)
		// A long clause would say little more than that the variable has a value.
		if 2*len(rest) < len(values) {
			out.add(append(unless, rest...)...)
		}
		return len(rest)
	}
	require(c.literals[time], after)
	if require(c.literals[time-1], before)*rareOneIn > len(before) || !distances {
		return
	}
	for earlier := time - 1; earlier > max(0, time-maxDistance) && slices.Contains(before, false); earlier-- {
		before = sourcesOf(c.Moves[earlier], before, len(c.literals[earlier-1]))
		allow(c.literals[earlier-1], before)
	}
}

// sourcesOf returns which of so many values have a move to one of the targets.
func sourcesOf(moves []inference.Move, targets []bool, values int) []bool {
	sources := make([]bool, values)
	for _, move := range moves {
		sources[move.From] = sources[move.From] || targets[move.To]
	}
	return sources
}
