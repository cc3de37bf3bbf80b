package solve

import (
	"bytes"
	"encoding/json"
	"time"
)

// MarshalJSON has the witness where clingo's JSON has a model, so that it can be checked.
func (r SatResult) MarshalJSON() ([]byte, error) {
	type object = map[string]any
	fields := object{"Result": r.Status.String(), "Constraints": r.Constraints, "LeftOut": append([]Constraint{}, r.LeftOut...)}
	switch r.Status {
	case Satisfiable:
		atoms := make([]string, len(r.Witness))
		for i, atom := range r.Witness {
			atoms[i] = atom.String()
		}
		fields["Horizon"], fields["Call"] = r.Horizon, []object{{"Horizon": r.Horizon, "Witnesses": []object{{"Value": atoms}}}}
	case Unsatisfiable:
		fields["Conflict"], fields["Minimal"] = r.Conflict, r.Minimal
	default:
		fields["Reason"] = r.Reason
	}
	return plainJSON(fields)
}

// MarshalJSON adds "Result", which is "HOLDS" or "VIOLATED", and has the times as a search's JSON does.
func (r CheckResult) MarshalJSON() ([]byte, error) {
	type fields CheckResult
	seconds := func(d time.Duration) float64 { return float64(d.Milliseconds()) / 1e3 }
	r.Violations = append([]Violation{}, r.Violations...)
	return plainJSON(struct {
		Result string
		fields
		Time map[string]float64
	}{
		map[bool]string{true: "HOLDS", false: "VIOLATED"}[len(r.Violations) == 0], fields(r),
		map[string]float64{"Ground": seconds(r.Grounding), "Solve": seconds(r.Checking)},
	})
}

// plainJSON leaves the operators of formulas readable.
func plainJSON(value any) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return text.Bytes(), err
}
