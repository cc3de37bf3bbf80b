// Code generated from internal/question/why by "go generate". DO NOT EDIT.

package solve

import (
	"github.com/delingo/delingo/internal/question/why"
)

// NearMiss is a model of the rules that breaks as few constraints as could be found.
type NearMiss struct {
	Plan       Model
	Violations []Violation
}

// WhyResult says why there is no plan, or has one.
type WhyResult struct {
	// Status is Unknown if the context ended before every horizon was decided, or if an open
	// range has no plan as far as it was tried. In that second case there still is a conflict.
	Status      Status
	Interrupted bool
	// Plan is a shortest one, if Status is Satisfiable.
	Plan *Model
	// Horizons are known to have no plan, and the conflicts hold at each. It is nil if none is.
	Horizons *Range
	// Reason says why no later horizon has a plan either, or why Status is Unknown.
	Reason string

	// Conflict has ground temporal constraints that cannot hold together, given the
	// rules. If Minimal, any fewer can. Otherwise it is the smallest so far.
	Conflict []Constraint
	Minimal  bool
	// EveryHorizon says that Conflict has been proved for all horizons past Horizons too.
	EveryHorizon bool
	// InRules says that the rules have no model even without the temporal constraints. Conflict then
	// has their own integrity constraints, as written, and is empty if they have no model without those either.
	InRules bool
	// With Options.AllConflicts, Conflicts has the minimal ones, and Complete says that there is no other.
	Conflicts [][]Constraint
	Complete  bool

	// NearMiss is nil if none was found.
	NearMiss *NearMiss
	// Longer is a shortest plan past Horizons. If it is nil, there is none up to the horizon Tried.
	Longer *Model
	Tried  int
}

// MarshalJSON has the keys of a result of Sat, and plans where clingo's JSON has models, so that they can be checked.
func (r WhyResult) MarshalJSON() ([]byte, error) {
	return convert[why.Result](r).MarshalJSON()
}
