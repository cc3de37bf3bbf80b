package program

import "github.com/delingo/delingo/cgo/clingo"

// IncmodeExternal is what clingo's incmode adds to a program. It has a part of
// its own, so that having a check part stays the mark of the user's program.
const IncmodeExternal = "#program " + queryPart + "(t). #external query(t)."

const queryPart = "__delingo_query"

// IncmodeParts returns the parts of an incmode program to ground for a time point.
func IncmodeParts(time int) []clingo.Part {
	parameters := []clingo.Symbol{clingo.Number(time)}
	first := clingo.Part{Name: "step", Parameters: parameters}
	if time == 0 {
		first = clingo.Part{Name: "base"}
	}
	return []clingo.Part{first, {Name: "check", Parameters: parameters}, {Name: queryPart, Parameters: parameters}}
}

// IncmodeQuery returns the external atom that says that a time point is the last.
func IncmodeQuery(time int) clingo.Symbol { return clingo.Function("query", clingo.Number(time)) }
