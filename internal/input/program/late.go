package program

import "github.com/delingo/delingo/cgo/clingo"

// Late returns the predicates whose atoms a step may derive for a time point
// other than its own, as when step t chooses the action of t-1. Any other atom
// that is absent once its step is grounded stays absent.
func (p *Program) Late() map[clingo.Signature]bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	late, parameter := map[clingo.Signature]bool{}, ""
	var derived func(clingo.Node) bool
	derived = func(node clingo.Node) bool {
		switch node.Kind() {
		case clingo.ConditionalLiteralNode:
			node.Child(clingo.AttrLiteral).Walk(derived)
		case clingo.SymbolicAtomNode:
			for _, atom := range functionsOf(node.Child(clingo.AttrSymbol), false) {
				if arguments := atom.List(clingo.AttrArguments); len(arguments) > 0 && arguments[len(arguments)-1].String() != parameter {
					late[atom.signature()] = true
				}
			}
		default:
			return true
		}
		return false
	}
	for _, statement := range p.statements {
		switch kind := statement.Kind(); {
		case kind == clingo.ProgramNode:
			// Parts without a parameter are grounded at the start, or never.
			parameter = firstParameter(statement)
		case kind == clingo.RuleNode && parameter != "":
			statement.Child(clingo.AttrHead).Walk(derived)
		case kind == clingo.ExternalNode && parameter != "":
			statement.Child(clingo.AttrAtom).Walk(derived)
		}
	}
	return late
}
