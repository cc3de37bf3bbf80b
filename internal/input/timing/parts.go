package timing

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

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

// TelingoParts returns the parts of a rewritten telingo program to ground for a time point.
func TelingoParts(time int) []clingo.Part {
	name := "dynamic"
	if time == 0 {
		name = "initial"
	}
	parameters := []clingo.Symbol{clingo.Number(time)}
	return []clingo.Part{{Name: "always", Parameters: parameters}, {Name: name, Parameters: parameters}}
}

// TelingoFinal returns the external atom that says that a time point is the last.
func TelingoFinal(time int) clingo.Symbol {
	return clingo.Function(ast.HiddenPrefix+"final", clingo.Number(time))
}

// LastPoint returns the external atom that says that a time point is the last, in a program that grows.
func (k Kind) LastPoint(time int) clingo.Symbol {
	if k == Incmode {
		return IncmodeQuery(time)
	}
	return TelingoFinal(time)
}
