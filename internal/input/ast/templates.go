package ast

import (
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
)

// In a template, a predicate with HiddenMarker gets HiddenPrefix instead. clingo
// never shows a name that starts with it, and no user can write one.
const (
	HiddenMarker = "hidden__"
	HiddenPrefix = "#delingo_"
)

// TemplateFile is the place of the nodes that rewriting makes.
const TemplateFile = "<delingo>"

// Templates builds nodes by parsing text. Nodes for the same text are shared,
// so they must not be changed.
type Templates struct {
	Syntax *clingo.Syntax
	parsed map[string]clingo.Node
}

// Statement returns a shared statement. The text must be well-formed.
func (t *Templates) Statement(text string) clingo.Node {
	statement, ok := t.parsed[text]
	if ok {
		return statement
	}
	statement, err := t.Parse(text)
	if err != nil {
		panic(err)
	}
	t.parsed[text] = statement
	return statement
}

// Parse returns a statement that is not shared.
func (t *Templates) Parse(text string) (clingo.Node, error) {
	statements, err := t.Syntax.Parse(TemplateFile, text, nil)
	if err != nil {
		return clingo.Node{}, err
	}
	statement := statements[1]
	statement.Walk(func(node clingo.Node) bool {
		if kind := node.Kind(); kind == clingo.FunctionNode || kind == clingo.DefinedNode {
			if name, hidden := strings.CutPrefix(node.Text(clingo.AttrName), HiddenMarker); hidden {
				node.SetText(clingo.AttrName, HiddenPrefix+name)
			}
		}
		return true
	})
	return statement, nil
}

// Literal returns a shared literal of a body.
func (t *Templates) Literal(text string) clingo.Node {
	return t.Statement(":- " + text + ".").List(clingo.AttrBody)[0]
}

// Term returns a shared term.
func (t *Templates) Term(text string) clingo.Node {
	return t.Statement("#show " + text + " : #true.").Child(clingo.AttrTerm)
}

// TheoryTerm returns a term for the inside of a formula.
func (t *Templates) TheoryTerm(text string) clingo.Node {
	atom := t.Literal("&tel{ " + text + " }").Child(clingo.AttrAtom)
	return t.Syntax.Copy(atom.List(clingo.AttrElements)[0].List(clingo.AttrTerms)[0])
}

// Now is the parameter of every rewritten part. telingo has the same name for
// it, and some of its users' programs mention it.
const Now = "__t"

// HeadsPart is the #program part that declares the atoms of formulas in heads.
const HeadsPart = "__delingo_heads"

// NewTemplates returns templates whose nodes belong to syntax.
func NewTemplates(syntax *clingo.Syntax) *Templates {
	return &Templates{syntax, map[string]clingo.Node{}}
}
