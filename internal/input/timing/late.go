package timing

import (
	"slices"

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
	var now []string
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
				if time != "" && !slices.Contains(now, time) {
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
			now = namesOfStep(statement, parameter)
			statement.Child(clingo.AttrHead).Walk(derived)
		case kind == clingo.ExternalNode && parameter != "":
			now = namesOfStep(statement, parameter)
			statement.Child(clingo.AttrAtom).Walk(derived)
		}
	}
	return late
}

// namesOfStep returns a part's parameter, and the variables that a statement's body equates with it, as in T = t.
func namesOfStep(statement clingo.Node, parameter string) []string {
	names := []string{parameter}
	for _, literal := range statement.List(clingo.AttrBody) {
		for _, link := range comparisonsOf(literal) {
			for _, ends := range [][2]string{{link.left, link.right}, {link.right, link.left}} {
				if link.relation == "=" && ends[0] == parameter && variableName.MatchString(ends[1]) {
					names = append(names, ends[1])
				}
			}
		}
	}
	return names
}
