package theory

import (
	"errors"
	"fmt"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// ClockName is the name of the directive "&clock{ duration }.".
const ClockName = "clock"

// DefaultDuration is that of a step for which no atom holds.
const DefaultDuration = 1

// ErrClockForm refuses any other use of &clock.
var ErrClockForm = errors.New("a clock is declared by a fact with the name of one predicate, as in \"&clock{ duration }.\"")

// Clock says how long the steps take. Where there is one, the windows of &tel are read as [formula.Op.IsClocked].
type Clock struct {
	// Name is that of the atoms Name(D,T), of which the greatest that holds gives the step to T its duration.
	Name     string
	Position clingo.Position
	// Given has the clock's value at each time point if it comes from outside the program. Name is then not used.
	Given []int64
}

// Duration is an atom that gives a step a duration.
type Duration struct {
	clingo.Atom
	Units int64
}

// Predicate returns that of the durations.
func (c *Clock) Predicate() clingo.Signature { return clingo.Signature{Name: c.Name, Arity: 2} }

// Join returns the one clock of two declarations. c may be nil.
func (c *Clock) Join(other *Clock) (*Clock, error) {
	switch {
	case c == nil:
		return other, nil
	case c.Name != other.Name:
		return c, diagnostic.Errorf(other.Position, "a program has one clock, but this one has %s and %s", c.Name, other.Name)
	}
	return c, nil
}

// Durations returns the ground atoms for the step to each time point, up to a horizon.
func (c *Clock) Durations(atoms clingo.Atoms, horizon int) ([][]Duration, error) {
	durations := make([][]Duration, horizon+1)
	if c.Given != nil {
		for time := 1; time <= horizon; time++ {
			durations[time] = []Duration{{clingo.Atom{Fact: true}, c.Given[time] - c.Given[time-1]}}
		}
		return durations, nil
	}
	for atom := range atoms.TimedSince(c.Predicate(), 1) {
		if atom.Time < 1 || atom.Time > horizon {
			continue
		}
		switch units, isNumber := atom.Others[0].Number(); {
		case !isNumber:
			return nil, diagnostic.Errorf(c.Position, "the duration in %s is no integer", atom.Symbol)
		case units < 0:
			return nil, diagnostic.Errorf(c.Position, "the duration in %s is negative", atom.Symbol)
		default:
			durations[atom.Time] = append(durations[atom.Time], Duration{atom.Atom, int64(units)})
		}
	}
	return durations, nil
}

// ClockValues returns the clock at each time point, from 0, given the value of each program literal.
func ClockValues(durations [][]Duration, isTrue func(clingo.Literal) bool) []int64 {
	values := make([]int64, len(durations))
	for time := 1; time < len(values); time++ {
		greatest := int64(-1)
		for _, duration := range durations[time] {
			if duration.Fact || isTrue(duration.Literal) {
				greatest = max(greatest, duration.Units)
			}
		}
		if greatest < 0 {
			greatest = DefaultDuration
		}
		values[time] = values[time-1] + greatest
	}
	return values
}

// readClock takes in the directives that clingo has grounded. Where delingo reads the files, the sites have the clock instead.
func (r *Reader) readClock(atoms clingo.TheoryAtoms) (err error) {
	for i := range atoms.Len() {
		if atoms.Literal(i) != 0 || atoms.Term(atoms.Name(i)).Name != ClockName {
			continue
		}
		elements := atoms.Elements(i)
		if len(elements) != 1 || len(elements[0].Terms) != 1 || len(elements[0].Condition) > 0 {
			return ErrClockForm
		}
		name := atoms.Term(elements[0].Terms[0])
		if name.Kind != clingo.SymbolTerm || !unquoted.MatchString(name.Name) {
			return ErrClockForm
		}
		if r.countsSteps {
			return fmt.Errorf("&clock{ %s } comes after a window that counts steps; put it into the part that is grounded first", name.Name)
		}
		if r.clock, err = r.clock.Join(&Clock{Name: name.Name}); err != nil {
			return err
		}
	}
	return nil
}
