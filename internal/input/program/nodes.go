package program

import (
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
)

// function is a name with arguments, as in an atom.
type function struct {
	clingo.Node
	negative bool
}

func (f function) signature() clingo.Signature {
	return clingo.Signature{Name: f.Text(clingo.AttrName), Arity: len(f.List(clingo.AttrArguments)), Negative: f.negative}
}

// functionsOf looks through the classical negations and pools of an atom's term.
func functionsOf(term clingo.Node, negative bool) (functions []function) {
	switch term.Kind() {
	case clingo.FunctionNode:
		return []function{{term, negative}}
	case clingo.UnaryOperationNode:
		return functionsOf(term.Child(clingo.AttrArgument), !negative)
	case clingo.PoolNode:
		for _, alternative := range term.List(clingo.AttrArguments) {
			functions = append(functions, functionsOf(alternative, negative)...)
		}
	}
	return functions
}

// firstParameter returns "" for a #program part that has none.
func firstParameter(part clingo.Node) string {
	for _, parameter := range part.List(clingo.AttrParameters) {
		return parameter.Text(clingo.AttrName)
	}
	return ""
}

// theoryName returns the name of a theory atom, and "" for any other node.
func theoryName(node clingo.Node) string {
	if node.Kind() != clingo.TheoryAtomNode {
		return ""
	}
	for _, function := range functionsOf(node.Child(clingo.AttrTerm), false) {
		return function.Text(clingo.AttrName)
	}
	return ""
}

// derivesNothing reports whether a rule's head is absent, false or negated.
func derivesNothing(rule clingo.Node) bool {
	head := rule.Child(clingo.AttrHead)
	return head.Kind() == clingo.LiteralNode &&
		(head.Number(clingo.AttrSign) != clingo.NoSign || head.Child(clingo.AttrAtom).Kind() != clingo.SymbolicAtomNode)
}

// In a template, a predicate with hiddenMarker gets hiddenPrefix instead. clingo
// never shows a name that starts with it, and no user can write one.
const (
	hiddenMarker = "hidden__"
	hiddenPrefix = "#delingo_"
)

// templateFile is the place of the nodes that rewriting makes.
const templateFile = "<delingo>"

// templates builds nodes by parsing text. Nodes for the same text are shared,
// so they must not be changed.
type templates struct {
	syntax *clingo.Syntax
	parsed map[string]clingo.Node
}

func (t *templates) statement(text string) clingo.Node {
	statement, ok := t.parsed[text]
	if ok {
		return statement
	}
	statement, err := t.parse(text)
	if err != nil {
		panic(err)
	}
	t.parsed[text] = statement
	return statement
}

// parse returns a statement that is not shared.
func (t *templates) parse(text string) (clingo.Node, error) {
	statements, err := t.syntax.Parse(templateFile, text, nil)
	if err != nil {
		return clingo.Node{}, err
	}
	statement := statements[1]
	statement.Walk(func(node clingo.Node) bool {
		if kind := node.Kind(); kind == clingo.FunctionNode || kind == clingo.DefinedNode {
			if name, hidden := strings.CutPrefix(node.Text(clingo.AttrName), hiddenMarker); hidden {
				node.SetText(clingo.AttrName, hiddenPrefix+name)
			}
		}
		return true
	})
	return statement, nil
}

func (t *templates) literal(text string) clingo.Node {
	return t.statement(":- " + text + ".").List(clingo.AttrBody)[0]
}

func (t *templates) term(text string) clingo.Node {
	return t.statement("#show " + text + " : #true.").Child(clingo.AttrTerm)
}

func (t *templates) theoryTerm(text string) clingo.Node {
	atom := t.literal("&tel{ " + text + " }").Child(clingo.AttrAtom)
	return t.syntax.Copy(atom.List(clingo.AttrElements)[0].List(clingo.AttrTerms)[0])
}
