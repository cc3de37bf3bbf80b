package timing

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/input/rewrite"
)

// Late returns the predicates whose atoms a step may derive for a time point
// other than its own, as when step t chooses the action of t-1. Any other atom
// that is absent once its step is grounded stays absent.
func (a *Analysis) Late() map[clingo.Signature]bool {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	late, parameter := map[clingo.Signature]bool{}, ""
	// The heads of a step decide where their time is, whatever the constants.
	times, declares := a.timesUnder(a.timesFor), false
	var derived func(clingo.Node) bool
	derived = func(node clingo.Node) bool {
		switch node.Kind() {
		case clingo.ConditionalLiteralNode:
			node.Child(clingo.AttrLiteral).Walk(derived)
		case clingo.SymbolicAtomNode:
			for _, atom := range ast.FunctionsOf(node.Child(clingo.AttrSymbol), false) {
				time := timeText(atom, times.TimeArguments)
				if declares {
					time = timeText(atom, nil)
				}
				if time != "" && time != parameter {
					late[atom.Signature()] = true
				}
			}
		default:
			return true
		}
		return false
	}
	for _, statement := range a.statements {
		declares = rewrite.Declares(statement)
		switch kind := statement.Kind(); {
		case kind == clingo.ProgramNode:
			// Parts without a parameter are grounded at the start, or never.
			parameter = ast.FirstParameter(statement)
		case kind == clingo.RuleNode && parameter != "":
			statement.Child(clingo.AttrHead).Walk(derived)
		case kind == clingo.ExternalNode && parameter != "":
			statement.Child(clingo.AttrAtom).Walk(derived)
		}
	}
	return late
}
