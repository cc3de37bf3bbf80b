package result

import (
	"encoding/json"

	"github.com/delingo/delingo/cgo/clingo"
)

// AssignmentJSON returns an object with each variable's value: a number, or else a term as a string. It is nil for nil.
func AssignmentJSON(assignment []clingo.Assigned) map[string]any {
	if assignment == nil {
		return nil
	}
	values := map[string]any{}
	for _, each := range assignment {
		var number json.Number
		if values[each.Variable.String()] = each.Value; json.Unmarshal([]byte(each.Value), &number) == nil && string(number) == each.Value {
			values[each.Variable.String()] = number
		}
	}
	return values
}
