package sat

import "github.com/delingo/delingo/internal/search/result"

// MarshalJSON has the witness where clingo's JSON has a model, so that it can be checked.
func (r Result) MarshalJSON() ([]byte, error) {
	type object = map[string]any
	fields := object{"Result": r.Status.String(), "Constraints": r.Constraints, "LeftOut": append([]result.Constraint{}, r.LeftOut...)}
	switch r.Status {
	case result.Satisfiable:
		atoms := make([]string, len(r.Witness))
		for i, atom := range r.Witness {
			atoms[i] = atom.String()
		}
		fields["Horizon"], fields["Call"] = r.Horizon, []object{{"Horizon": r.Horizon, "Witnesses": []object{{"Value": atoms}}}}
		fields["Shortest"] = r.Shortest
	case result.Unsatisfiable:
		fields["Conflict"], fields["Minimal"] = r.Conflict, r.Minimal
		if r.Conflicts != nil {
			fields["Conflicts"], fields["Complete"] = r.Conflicts, r.Complete
		}
	}
	if r.Reason != "" {
		fields["Reason"] = r.Reason
	}
	return result.PlainJSON(fields)
}
