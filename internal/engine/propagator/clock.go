package propagator

import (
	"cmp"
	"math"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/cnf"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// maxClockSize bounds the points of all windows and the terms of all sums together. It is about a gigabyte.
const maxClockSize = 40_000_000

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

// extend adds the steps up to the horizon.
func (c *clock) extend(s *setup) error {
	durations, err := c.Durations(s.Atoms, s.Horizon)
	if err != nil {
		return err
	}
	for time, atoms := range durations {
		var possible []threshold
		for _, atom := range atoms {
			old := time < len(c.steps)
			if known, ok := c.atoms[atom.Symbol]; old && ok && known == atom.Literal {
				continue
			}
			switch holds := s.literalOf(atom.Atom); {
			case holds == cnf.False:
			case old:
				return diagnostic.Errorf(c.Position, "%s is derived after its time point has been solved; "+
					"derive the duration of the step from t-1 to t in step t or sooner", atom.Symbol)
			default:
				c.atoms[atom.Symbol], possible = atom.Literal, append(possible, threshold{atom.Units, holds})
			}
		}
		if time == len(c.steps) {
			c.addStep(s, possible)
		}
	}
	return nil
}

// addStep takes the literal of each atom with its units.
func (c *clock) addStep(s *setup, atoms []threshold) {
	slices.SortStableFunc(atoms, func(a, b threshold) int { return cmp.Compare(b.units, a.units) })
	var thresholds []threshold
	// The loop goes from the greatest duration down, and some says that one so far holds.
	some := cnf.False
	for ; len(atoms) > 0 && atoms[0].units > theory.DefaultDuration; atoms = atoms[1:] {
		if some = s.Or(some, atoms[0].literal); len(atoms) == 1 || atoms[1].units < atoms[0].units {
			thresholds = append(thresholds, threshold{atoms[0].units, some})
		}
	}
	zero := cnf.False
	for _, atom := range atoms {
		if atom.units == 0 {
			zero = atom.literal
		} else {
			some = s.Or(some, atom.literal)
		}
	}
	var step clockStep
	for _, each := range slices.Backward(append(thresholds, threshold{theory.DefaultDuration, s.Or(some, -zero)})) {
		if each.literal == cnf.True {
			step = clockStep{least: each.units}
		} else if each.literal != cnf.False {
			step.longer = append(step.longer, each)
		}
	}
	before, most := c.steps[len(c.steps)-1], step.least
	if len(step.longer) > 0 {
		most = step.longer[len(step.longer)-1].units
	}
	step.earliest, step.latest = before.earliest+step.least, before.latest+most
	c.steps = append(c.steps, step)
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
		s.fail(diagnostic.Errorf(c.Position, "the windows that measure this clock need more than %d terms over this horizon", maxClockSize))
	}
	return s.err == nil
}
