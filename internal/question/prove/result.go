package prove

import (
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/explain"
	"github.com/delingo/delingo/internal/search/result"
)

// Verdict says whether every plan has a property.
type Verdict int

// Undecided is the verdict if there is neither a proof nor a counterexample.
const (
	Undecided Verdict = iota
	Holds
	Violated
)

// String returns "UNKNOWN", "HOLDS" or "VIOLATED".
func (v Verdict) String() string { return [...]string{"UNKNOWN", "HOLDS", "VIOLATED"}[v] }

// Result says whether every plan has a property.
type Result struct {
	Verdict Verdict
	// Interrupted says that the context ended before the verdict was known.
	Interrupted bool
	// Horizons are known to have no counterexample. It is nil if none is. After a proof for all horizons it is open.
	Horizons *config.Range

	// Method names what gave the proof, if the property holds.
	Method string
	// Plans then says whether the program has a plan at those horizons. If it has none, the property holds only for that reason.
	Plans result.Status

	// Counterexample is a shortest plan that violates the property, and Violations says how.
	Counterexample *result.Model
	Violations     []explain.Violation

	// Reason says why the verdict is undecided. It has the place of a rule that stands in the way of a proof.
	Reason string
}

// MarshalJSON has the counterexample where clingo's JSON has models, so that it can be checked.
func (r Result) MarshalJSON() ([]byte, error) {
	fields := map[string]any{"Result": r.Verdict.String()}
	switch {
	case r.Verdict == Violated:
		fields["Horizon"], fields["Call"] = r.Counterexample.Horizon, result.CallJSON(*r.Counterexample)
		fields["Violations"] = append([]explain.Violation{}, r.Violations...)
	case r.Verdict == Holds:
		if fields["Method"] = r.Method; r.Plans != result.Unknown {
			fields["Vacuous"] = r.Plans == result.Unsatisfiable
		}
		if fields["Horizons"] = []any{r.Horizons.Min, nil}; r.Horizons.Max != config.Unbounded {
			fields["Horizons"] = []int{r.Horizons.Min, r.Horizons.Max}
		}
	case r.Horizons != nil:
		fields["Horizon"] = r.Horizons.Max
	}
	if r.Reason != "" {
		fields["Reason"] = r.Reason
	}
	if r.Interrupted {
		fields["Interrupted"] = true
	}
	return result.PlainJSON(fields)
}
