package propagator

import (
	"cmp"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/prober"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/cnf"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// extend adds the steps up to the horizon.
func (c *clock) extend(s *setup) error {
	durations, err := c.Durations(s.Atoms, s.Horizon)
	if err != nil {
		return err
	}
	fixed := func(l literal) clingo.Truth { return s.Init.Fixed(s.Init.SolverLiteral(l)) }
	if c.prover != nil && s.Horizon >= len(c.steps) && !c.prover.Update(s.Atoms, fixed) {
		c.prover = nil
	}
	for time, atoms := range durations {
		old := time < len(c.steps)
		atoms = slices.DeleteFunc(atoms, func(atom theory.Duration) bool {
			known, ok := c.atoms[atom.Symbol]
			return old && ok && known == atom.Literal || s.literalOf(atom.Atom) == cnf.False
		})
		if !old {
			c.addStep(s, atoms)
		} else if len(atoms) > 0 {
			return diagnostic.Errorf(c.Position, "%s is derived after its time point has been solved; "+
				"derive the duration of the step from t-1 to t in step t or sooner", atoms[0].Symbol)
		}
	}
	return nil
}

func (c *clock) addStep(s *setup, atoms []theory.Duration) {
	slices.SortFunc(atoms, func(a, b theory.Duration) int { return cmp.Compare(b.Units, a.Units) })
	// From the greatest duration down, some says that one so far holds.
	var thresholds []threshold
	some, zero := cnf.False, cnf.False
	for _, atom := range atoms {
		if c.atoms[atom.Symbol] = atom.Literal; atom.Units == 0 {
			zero = s.literalOf(atom.Atom)
		} else {
			some = s.Or(some, s.literalOf(atom.Atom))
			thresholds = append(thresholds, threshold{atom.Units, some})
		}
	}
	// Without an atom a step takes 1 in any unit, so the finer that is, the more steps a window could span. Mostly the rules exclude that.
	switch positive := atoms[:len(thresholds)]; {
	case some == cnf.True:
	case c.oneMustHold(positive):
		s.Add(some)
		thresholds[len(thresholds)-1].literal = cnf.True
	case c.oneMustHold(atoms):
		s.Add(some, zero)
	default:
		thresholds = slices.DeleteFunc(thresholds, func(t threshold) bool { return t.units == theory.DefaultDuration })
		thresholds = append(thresholds, threshold{theory.DefaultDuration, s.Or(some, -zero)})
	}
	var step clockStep
	var most int64
	for _, each := range slices.Backward(thresholds) {
		if each.literal == cnf.True {
			step, most = clockStep{least: each.units}, each.units
		} else if each.literal != cnf.False {
			step.longer, most = append(step.longer, each), each.units
		}
	}
	before := c.steps[len(c.steps)-1]
	step.earliest, step.latest = before.earliest+step.least, before.latest+most
	c.steps = append(c.steps, step)
}

// oneMustHold reports a proof that every model, at this and all later horizons, has one of some atoms of the next step.
func (c *clock) oneMustHold(atoms []theory.Duration) bool {
	if c.prover == nil || len(atoms) == 0 || slices.ContainsFunc(atoms, func(atom theory.Duration) bool { return atom.Fact }) {
		return false
	}
	window := c.prover.Window(len(c.steps))
	if window == nil {
		return false
	}
	none := make([]prober.Literal, len(atoms))
	for i, atom := range atoms {
		none[i] = window.Local(-atom.Literal)
	}
	return !window.MayHold(none...)
}
