package ast

import "github.com/delingo/delingo/cgo/clingo"

// Function is a name with arguments, as in an atom.
type Function struct {
	clingo.Node
	negative bool
}

// Signature returns the predicate of the atom.
func (f Function) Signature() clingo.Signature {
	return clingo.Signature{Name: f.Text(clingo.AttrName), Arity: len(f.List(clingo.AttrArguments)), Negative: f.negative}
}

// FunctionsOf looks through the classical negations and pools of an atom's term.
func FunctionsOf(term clingo.Node, negative bool) (functions []Function) {
	switch term.Kind() {
	case clingo.FunctionNode:
		return []Function{{term, negative}}
	case clingo.UnaryOperationNode:
		return FunctionsOf(term.Child(clingo.AttrArgument), !negative)
	case clingo.PoolNode:
		for _, alternative := range term.List(clingo.AttrArguments) {
			functions = append(functions, FunctionsOf(alternative, negative)...)
		}
	}
	return functions
}

// FirstParameter returns "" for a #program part that has none.
func FirstParameter(part clingo.Node) string {
	for _, parameter := range part.List(clingo.AttrParameters) {
		return parameter.Text(clingo.AttrName)
	}
	return ""
}

// TheoryName returns the name of a theory atom, and "" for any other node.
func TheoryName(node clingo.Node) string {
	if node.Kind() != clingo.TheoryAtomNode {
		return ""
	}
	for _, function := range FunctionsOf(node.Child(clingo.AttrTerm), false) {
		return function.Text(clingo.AttrName)
	}
	return ""
}

// DerivesNothing reports whether a rule's head is absent, false or negated.
func DerivesNothing(rule clingo.Node) bool {
	head := rule.Child(clingo.AttrHead)
	return head.Kind() == clingo.LiteralNode &&
		(head.Number(clingo.AttrSign) != clingo.NoSign || head.Child(clingo.AttrAtom).Kind() != clingo.SymbolicAtomNode)
}

// SignatureOf reads a #show or #defined statement.
func SignatureOf(statement clingo.Node) clingo.Signature {
	return clingo.Signature{
		Name: statement.Text(clingo.AttrName), Arity: statement.Number(clingo.AttrArity), Negative: statement.Number(clingo.AttrPositive) == 0,
	}
}
