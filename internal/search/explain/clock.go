package explain

import (
	"fmt"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/reachability"
)

// modelClock is the clock of the captured model. It is empty if the program has none.
type modelClock struct {
	durations [][]theory.Duration
	// err says what is wrong with the durations.
	err   error
	clock []int64
	// chosen has a basis for each duration that is up to the solver, if some formula depends on them.
	chosen  []Basis
	matters bool
}

func (v *Judge) readDurations() {
	for _, constraint := range v.session.Constraints {
		if constraint.Clock != nil && v.durations == nil && v.err == nil {
			v.durations, v.err = constraint.Clock.Durations(v.session.Control.Atoms(), v.horizon)
		}
		v.matters = v.matters || constraint.Clocked(v.Store)
	}
}

func (v *Judge) captureClock(model clingo.Model) {
	if !v.matters || v.err != nil {
		return
	}
	v.clock, v.chosen = theory.ClockValues(v.durations, model.IsTrue), nil
	for _, step := range v.durations {
		for _, duration := range step {
			if otherwise := duration.Literal; !duration.Fact {
				if model.IsTrue(otherwise) {
					otherwise = -otherwise
				}
				v.chosen = append(v.chosen, Basis{[]clingo.Literal{otherwise}, duration.Symbol.String})
			}
		}
	}
}

// unmet words what a constraint that measures the clock expected, and returns the atoms that it names.
func (v *Judge) unmet(failure *reachability.Failure) (text string, named []int) {
	const maxLength = 300
	text = v.Store.Abridged(failure.Unmet, func(slot int) string {
		named = append(named, failure.Atoms[slot])
		return v.name(failure.Atoms[slot])
	}, maxLength)
	at, last := failure.UnmetAt, min(failure.Time, v.horizon)
	switch {
	case at > v.horizon:
		return fmt.Sprintf("a trace up to time %d or later", at), named
	case at == failure.Time:
		return fmt.Sprintf("%s; the clock is %d", text, v.clock[at]), named
	case at == last:
		return fmt.Sprintf("%s at time %d; the clock is %d", text, at, v.clock[at]), named
	}
	return fmt.Sprintf("%s at time %d; the clock is %d there, and %d at time %d", text, at, v.clock[at], v.clock[last], last), named
}
