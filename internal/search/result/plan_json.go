package result

// CallJSON returns the value of the key "Call" in clingo's JSON, for one plan.
func CallJSON(plan Model) []map[string]any {
	atoms := make([]string, len(plan.Symbols))
	for i, atom := range plan.Symbols {
		atoms[i] = atom.String()
	}
	witness := map[string]any{"Value": atoms}
	if plan.Assignment != nil {
		witness["Assignment"] = AssignmentJSON(plan.Assignment)
	}
	return []map[string]any{{"Horizon": plan.Horizon, "Witnesses": []any{witness}}}
}
