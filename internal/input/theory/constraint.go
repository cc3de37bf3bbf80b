package theory

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Site is a place where the source has a temporal atom.
type Site struct {
	Position clingo.Position
	// Telingo says that the file is in telingo's language, where primes shift time.
	Telingo bool
	Role    Role
	// Plain is the formula that the atom stands in for, if any.
	Plain *Plain
	// Clock is the program's, if it has one.
	Clock *Clock
}

// Constraint is one ground temporal atom. Its program literal must be true
// exactly if Time is in the trace and all elements hold there.
type Constraint struct {
	Theory   string
	Literal  clingo.Literal
	Role     Role
	Time     int
	Elements []Element
	// Position is unknown if clingo parsed the program by itself.
	Position clingo.Position
	// Plain is nil unless the formula is in plain LTLf. PlainText then has it as it was written.
	Plain     *Plain
	PlainText string
	// Clock is the program's, or nil. Only the formulas that are [formula.Store.Clocked] depend on it.
	Clock *Clock
}

// Element is "formula : condition", which holds if the formula does or a
// program literal of the condition is false.
type Element struct {
	// Formula is a shape: its slots are numbered as they first occur, so all
	// ground instances of a rule have the same one unless their atoms coincide.
	Formula formula.ID
	// Atoms has each slot's atom, without the time argument.
	Atoms     []clingo.Symbol
	Condition []clingo.Literal
}

// Key tells ground formulas apart, whatever their conditions.
func (e Element) Key() string {
	return string(ground.AppendKey(binary.LittleEndian.AppendUint32(nil, uint32(e.Formula)), e.Atoms))
}

// Format returns the ground formula as users write it.
func (e Element) Format(store *formula.Store) string {
	return store.Format(e.Formula, func(slot int) string { return e.Atoms[slot].String() })
}

// Format returns the ground atom as users write it, without time and conditions.
func (c Constraint) Format(store *formula.Store) string {
	formulas := make([]string, len(c.Elements))
	for i, element := range c.Elements {
		formulas[i] = element.Format(store)
	}
	return "&" + c.Theory + "{ " + strings.Join(formulas, " ; ") + " }"
}

// Clocked reports whether some element has a window that measures the clock.
func (c Constraint) Clocked(store *formula.Store) bool {
	return slices.ContainsFunc(c.Elements, func(e Element) bool { return store.Clocked(e.Formula) })
}

// Holds decides the constraint by definition, given the value of each program literal.
func (c Constraint) Holds(store *formula.Store, atoms clingo.Atoms, horizon int, isTrue func(clingo.Literal) bool) bool {
	if c.Time < 0 || c.Time > horizon {
		return false
	}
	var clock []int64
	if c.Clocked(store) {
		// An engine has refused bad durations before there is a model.
		durations, _ := c.Clock.Durations(atoms, horizon)
		clock = ClockValues(durations, isTrue)
	}
	for _, element := range c.Elements {
		applies := true
		for _, literal := range element.Condition {
			applies = applies && isTrue(literal)
		}
		trace := formula.Trace{Horizon: horizon, Clock: clock, Holds: func(slot, time int) bool {
			atom := atoms.FindAt(element.Atoms[slot], time)
			return atom.Fact || atom.Literal != 0 && isTrue(atom.Literal)
		}}
		if applies && !store.On(trace).Holds(element.Formula, c.Time) {
			return false
		}
	}
	return true
}
