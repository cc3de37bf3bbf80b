package rewrite

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/input/theory"
)

// ClockOf returns the clock that some statements declare, or nil.
func ClockOf(statements []clingo.Node) *theory.Clock {
	// Rewriting reports the error.
	_, clock, _ := takeClock(statements, nil)
	return clock
}

// Further is [Program] for statements that follow a program with some sites and a clock. It returns the sites of both.
func Further(syntax *clingo.Syntax, statements []clingo.Node, telingo bool, sites []theory.Site, clock *theory.Clock, warn clingo.Logger) ([]clingo.Node, []theory.Site, error) {
	r := NewRewriter(syntax)
	r.Sites, r.clock = slices.Clone(sites), clock
	output, err := r.program(statements, telingo, warn)
	return output, r.Sites, err
}

// Deriving returns a copy of an integrity constraint that derives an atom where the constraint is violated.
func Deriving(templates *ast.Templates, constraint clingo.Node, atom string) clingo.Node {
	rule := templates.Syntax.Copy(constraint)
	if head := rule.Child(clingo.AttrHead); head.String() != "#false" {
		sign := clingo.Negation
		if head.Number(clingo.AttrSign) == clingo.Negation {
			sign = clingo.DoubleNegation
		}
		head.SetNumber(clingo.AttrSign, sign)
		rule.Append(clingo.AttrBody, head)
	}
	rule.SetChild(clingo.AttrHead, templates.Statement(atom+".").Child(clingo.AttrHead))
	return rule
}
