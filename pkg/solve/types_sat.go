// Code generated from internal/question/sat by "go generate". DO NOT EDIT.

package solve

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/question/sat"
)

// SatResult says whether a program's temporal constraints can hold when their atoms are free.
type SatResult struct {
	// Status speaks of the constraints that are not in LeftOut.
	Status Status
	// Horizon is one at which they hold, or -1. Witness has the true atoms of such a trace, by time.
	// Shortest says that no earlier horizon has one. That is so unless the budget or the time ran out.
	Horizon  int
	Witness  []clingo.Symbol
	Shortest bool
	// Conflict has constraints that cannot hold together. Minimal says that none of them can be spared.
	Conflict []Constraint
	Minimal  bool
	// With Options.AllConflicts, Conflicts has the minimal ones, and Complete says that there is no other.
	Conflicts [][]Constraint
	Complete  bool
	// Constraints counts the different ground constraints that were considered.
	Constraints int
	// LeftOut has the temporal atoms whose effect depends on the program's choices.
	LeftOut []Constraint
	// Reason says why Status is Unknown, or why the witness is not Shortest or the conflicts are not Complete.
	Reason      string
	Interrupted bool
}

// MarshalJSON has the witness where clingo's JSON has a model, so that it can be checked.
func (r SatResult) MarshalJSON() ([]byte, error) {
	return convert[sat.Result](r).MarshalJSON()
}
