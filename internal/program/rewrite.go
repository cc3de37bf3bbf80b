package program

import (
	"slices"
	"strconv"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/diagnostic"
	"github.com/delingo/delingo/internal/theory"
)

// PositiveUse explains why a temporal atom cannot support a rule's head.
const PositiveUse = "a temporal formula cannot stand positively in the body of a rule with a head: " +
	"it is decided on the finished answer set, so it cannot justify an atom; put \"not not\" before it"

// Rewriter readies statements with &del and &tel for clingo. It checks where
// they stand, splits their operators, and numbers their sites.
type Rewriter struct {
	Sites     []theory.Site
	templates *templates
	telingo   bool
}

// NewRewriter returns a rewriter whose new nodes belong to syntax.
func NewRewriter(syntax *clingo.Syntax) *Rewriter {
	return &Rewriter{templates: &templates{syntax, map[string]clingo.Node{}}}
}

// Rewrite changes a statement in place, and says whether to keep it.
func (r *Rewriter) Rewrite(statement clingo.Node) (keep bool, err error) {
	kind := statement.Kind()
	switch {
	case kind == clingo.CommentNode:
		return false, nil
	case kind == clingo.TheoryDefinitionNode:
		return keepOtherTheories(statement), nil
	case !statement.Has(clingo.AttrBody):
		return true, nil
	}
	if kind == clingo.RuleNode {
		if head := statement.Child(clingo.AttrHead); theory.IsTemporal(theoryName(head)) {
			return false, diagnostic.Errorf(head.Position(), "a temporal formula cannot stand in a rule's head: delingo checks "+
				"formulas and derives nothing from them; choose the atoms and add \":- not &%s{ ... }, body.\"", theoryName(head))
		}
	}
	for _, literal := range statement.List(clingo.AttrBody) {
		if literal.Kind() != clingo.LiteralNode {
			continue
		}
		atom := literal.Child(clingo.AttrAtom)
		if !theory.IsTemporal(theoryName(atom)) {
			continue
		}
		if kind == clingo.RuleNode && literal.Number(clingo.AttrSign) == clingo.NoSign && !derivesNothing(statement) {
			return false, diagnostic.Errorf(atom.Position(), PositiveUse)
		}
		// In a constraint this changes no model, and spares the grounder a helper atom that would hide the formula.
		if kind == clingo.RuleNode && literal.Number(clingo.AttrSign) == clingo.DoubleNegation && derivesNothing(statement) {
			literal.SetNumber(clingo.AttrSign, clingo.NoSign)
		}
		if err := r.temporalAtom(atom); err != nil {
			return false, err
		}
	}
	return true, nil
}

// keepOtherTheories drops a user's own definitions of our atoms, and reports
// whether the #theory statement defines anything else.
func keepOtherTheories(definition clingo.Node) bool {
	atoms := definition.List(clingo.AttrAtoms)
	others := len(atoms)
	for i, atom := range slices.Backward(atoms) {
		if theory.IsTemporal(atom.Text(clingo.AttrName)) {
			definition.Delete(clingo.AttrAtoms, i)
			others--
		}
	}
	return others > 0
}

func (r *Rewriter) temporalAtom(atom clingo.Node) error {
	name, position := theoryName(atom), atom.Position()
	if _, guarded := atom.OptionalChild(clingo.AttrGuard); guarded {
		return diagnostic.Errorf(position, "nothing can follow the closing brace of &%s", name)
	}
	site := r.templates.term(strconv.Itoa(len(r.Sites)))
	r.Sites = append(r.Sites, theory.Site{Position: position, Telingo: r.telingo})
	for _, function := range functionsOf(atom.Child(clingo.AttrTerm), false) {
		switch function.signature().Arity {
		case 0:
			function.Append(clingo.AttrArguments, r.templates.term("0"))
		case 1:
		default:
			return diagnostic.Errorf(position, "&%s takes at most one argument, the time point", name)
		}
		function.Append(clingo.AttrArguments, site)
	}
	var err error
	atom.Walk(func(node clingo.Node) bool {
		if err == nil && node.Kind() == clingo.TheoryUnparsedTermNode {
			err = splitOperators(name, node)
		}
		return err == nil
	})
	return err
}
