package propagator

import (
	"cmp"
	"math"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/proof"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/cnf"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// maxClockSize bounds the clauses of all windows and the terms of all sums together. It is about two gigabytes.
const maxClockSize = 20_000_000

// clock has literals that say how much time passes between two time points. It has none for the
// clock's values, so their number and size do not depend on how large the durations are.
//
// A step has a literal "takes D or more" for each D that it may take. With the differences between
// neighbouring Ds as weights, the true ones add up to the greatest D that holds. For the atoms
// duration(15,T) and duration(40,T), with 1 for neither, that is
//
//	1 + 14 * [duration(15,T) or duration(40,T)] + 25 * [duration(40,T)]
//
// "At least K units pass from I to J" is then one weight constraint over the steps in between. Each
// literal is equivalent to its definition, so it has one value on a trace and never multiplies models.
// None speaks of the horizon, so all stay right while that grows, as long as no old step gets a new atom.
type clock struct {
	*theory.Clock
	// steps has the step to each time point.
	steps []clockStep
	// atoms has the program literals that the steps were made from.
	atoms map[clingo.Symbol]literal
	sums  map[interval][]threshold
	size  int
	// prover may be nil.
	prover *proof.Prover
}

type clockStep struct {
	// least is how long the step takes in any case. longer has the greater durations, in rising order.
	least  int64
	longer []threshold
	// earliest and latest bound the clock's value after the step.
	earliest, latest int64
}

// threshold is a literal that is true exactly if at least so many units pass.
type threshold struct {
	units int64
	literal
}

type interval struct{ first, last int }

func newClock(declared *theory.Clock) *clock {
	return &clock{Clock: declared, steps: []clockStep{{}}, atoms: map[clingo.Symbol]literal{}, sums: map[interval][]threshold{}}
}

// apart returns a literal that is true exactly if at least so many units lie between two time points.
func (c *clock) apart(s *setup, one, other int, units int64) literal {
	between := interval{min(one, other), max(one, other)}
	first, last := &c.steps[between.first], &c.steps[between.last]
	missing := units - (last.earliest - first.earliest)
	switch {
	case missing <= 0:
		return cnf.True
	case last.latest-first.latest < units:
		return cnf.False
	}
	known := c.sums[between]
	at, found := slices.BinarySearchFunc(known, units, byUnits)
	if !found {
		c.sums[between] = slices.Insert(known, at, threshold{units, c.sum(s, between, missing)})
		c.relate(s, between, c.sums[between][at])
	}
	return c.sums[between][at].literal
}

func byUnits(t threshold, units int64) int { return cmp.Compare(t.units, units) }

// sum returns a literal that says that the steps of an interval take so much longer than they must.
func (c *clock) sum(s *setup, between interval, missing int64) literal {
	var terms []clingo.WeightedLiteral
	var total int64
	for _, step := range c.steps[between.first+1 : between.last+1] {
		var below int64
		for _, each := range step.longer {
			// It makes no difference by how much a step overshoots.
			if extra := min(each.units-step.least, missing); extra > below {
				terms, below = append(terms, clingo.WeightedLiteral{Literal: each.literal, Weight: int32(extra - below)}), extra
			}
		}
		total += below
	}
	if total > math.MaxInt32 {
		s.fail(diagnostic.Errorf(c.Position, "the durations from time %d to %d may add up to more than the solver's %d; use a coarser unit",
			between.first, between.last, math.MaxInt32))
	}
	if !c.afford(s, len(terms)) {
		return cnf.False
	}
	return s.Sum(int(missing), terms)
}

// relate adds what follows because time never runs back: a longer interval reaches any bound that a shorter
// one does, and any lower bound too. The solver would otherwise have to try out the durations to see that.
func (c *clock) relate(s *setup, between interval, added threshold) {
	first, last := between.first, between.last
	for _, within := range []interval{between, {first + 1, last}, {first, last - 1}} {
		for _, other := range c.sums[within] {
			if other.units >= added.units && other != added {
				s.Add(-other.literal, added.literal)
				break
			}
		}
	}
	for _, around := range []interval{between, {first - 1, last}, {first, last + 1}} {
		for _, other := range slices.Backward(c.sums[around]) {
			if other.units <= added.units && other != added {
				s.Add(-added.literal, other.literal)
				break
			}
		}
	}
}

// afford books some size, and reports whether the step can go on.
func (c *clock) afford(s *setup, size int) bool {
	if c.size += size; c.size > maxClockSize {
		s.fail(diagnostic.Errorf(c.Position, "the windows that measure this clock need more than %d clauses and terms over this horizon", maxClockSize))
	}
	return s.err == nil
}
