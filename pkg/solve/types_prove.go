// Code generated from internal/question/prove by "go generate". DO NOT EDIT.

package solve

import (
	"github.com/delingo/delingo/internal/question/prove"
)

// ProveResult says whether every plan has a property.
type ProveResult struct {
	Verdict Verdict
	// Interrupted says that the context ended before the verdict was known.
	Interrupted bool
	// Horizons are known to have no counterexample. It is nil if none is. After a proof for all horizons it is open.
	Horizons *Range

	// Method names what gave the proof, if the property holds.
	Method string
	// Plans then says whether the program has a plan at those horizons. If it has none, the property holds only for that reason.
	Plans Status

	// Counterexample is a shortest plan that violates the property, and Violations says how.
	Counterexample *Model
	Violations     []Violation

	// Reason says why the verdict is undecided. It has the place of a rule that stands in the way of a proof.
	Reason string
}

// MarshalJSON has the counterexample where clingo's JSON has models, so that it can be checked.
func (r ProveResult) MarshalJSON() ([]byte, error) {
	return convert[prove.Result](r).MarshalJSON()
}

// Verdict says whether every plan has a property.
type Verdict int

// String returns "UNKNOWN", "HOLDS" or "VIOLATED".
func (v Verdict) String() string {
	return convert[prove.Verdict](v).String()
}
