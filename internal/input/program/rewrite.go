package program

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Rewriter readies statements with &del and &tel for clingo. It checks where
// they stand, splits their operators, and numbers their sites.
type Rewriter struct {
	Sites     []theory.Site
	templates *templates
	declarer  *declarer
	telingo   bool
}

// NewRewriter returns a rewriter whose new nodes belong to syntax.
func NewRewriter(syntax *clingo.Syntax) *Rewriter {
	t := &templates{syntax, map[string]clingo.Node{}}
	return &Rewriter{templates: t, declarer: &declarer{templates: t, declared: map[string]bool{}}}
}

// Rewrite changes a statement in place, for a host that grounds by itself. It returns what to add:
// nothing, or the statement and then the declarations of its head's atoms. horizon names that constant.
func (r *Rewriter) Rewrite(statement clingo.Node, horizon string) ([]clingo.Node, error) {
	keep, err := r.rewriteBody(statement)
	if !keep {
		return nil, err
	}
	if !hasTemporalHead(statement) {
		return []clingo.Node{statement}, nil
	}
	head := statement.Child(clingo.AttrHead)
	atoms, err := headAtoms(head)
	if err = cmp.Or(err, r.temporalAtom(head, theory.UndeclaredHead)); err != nil {
		return nil, err
	}
	declarations, err := r.declarer.declarations(statement, atoms, func(atom headAtom, anchor string) []string {
		return r.declarer.hostedTexts(atom, anchor, horizon)
	})
	return append([]clingo.Node{statement}, declarations...), err
}

func hasTemporalHead(statement clingo.Node) bool {
	return statement.Kind() == clingo.RuleNode && theory.IsTemporal(theoryName(statement.Child(clingo.AttrHead)))
}

// rewriteAll rewrites a whole program, which a session grounds together with its [HeadParts].
func (r *Rewriter) rewriteAll(statements []clingo.Node) (output []clingo.Node, err error) {
	for _, statement := range statements {
		keep, err := r.rewriteBody(statement)
		switch {
		case err != nil:
			return nil, err
		case !keep:
			continue
		case hasTemporalHead(statement):
			added, err := r.rewriteHead(statement)
			if err != nil {
				return nil, err
			}
			output = append(output, added...)
			continue
		}
		output = append(output, statement)
	}
	return append(output, r.declarer.finish()...), nil
}

// rewriteHead returns a rule with the declarations of its head's atoms, and with the
// integrity constraint that it implies. Through that one, the analyses see the formula.
func (r *Rewriter) rewriteHead(rule clingo.Node) ([]clingo.Node, error) {
	head := rule.Child(clingo.AttrHead)
	atoms, err := headAtoms(head)
	if err != nil {
		return nil, err
	}
	implied, violated := r.templates.syntax.Copy(rule), r.templates.syntax.Copy(r.templates.literal("not &tel{}"))
	violated.MoveTo(head)
	violated.SetChild(clingo.AttrAtom, implied.Child(clingo.AttrHead))
	implied.SetChild(clingo.AttrHead, r.templates.statement("#false.").Child(clingo.AttrHead))
	implied.Append(clingo.AttrBody, violated)
	if err := cmp.Or(r.temporalAtom(violated.Child(clingo.AttrAtom), theory.Implied), r.temporalAtom(head, theory.Head)); err != nil {
		return nil, err
	}
	declarations, err := r.declarer.declarations(rule, atoms, r.declarer.texts)
	return append([]clingo.Node{rule, implied}, declarations...), err
}

func (r *Rewriter) rewriteBody(statement clingo.Node) (keep bool, err error) {
	kind := statement.Kind()
	switch {
	case kind == clingo.ProgramNode:
		r.declarer.parameter = firstParameter(statement)
		return true, nil
	case kind == clingo.CommentNode:
		return false, nil
	case kind == clingo.TheoryDefinitionNode:
		return keepOtherTheories(statement), nil
	case !statement.Has(clingo.AttrBody):
		return true, nil
	}
	for _, literal := range statement.List(clingo.AttrBody) {
		if literal.Kind() != clingo.LiteralNode {
			continue
		}
		atom := literal.Child(clingo.AttrAtom)
		if !theory.IsTemporal(theoryName(atom)) {
			continue
		}
		role := theory.Checked
		if kind == clingo.RuleNode && literal.Number(clingo.AttrSign) == clingo.NoSign && !derivesNothing(statement) {
			role = theory.Premise
		}
		// In a constraint this changes no model, and spares the grounder a helper atom that would hide the formula.
		if kind == clingo.RuleNode && literal.Number(clingo.AttrSign) == clingo.DoubleNegation && derivesNothing(statement) {
			literal.SetNumber(clingo.AttrSign, clingo.NoSign)
		}
		if err := r.temporalAtom(atom, role); err != nil {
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

func (r *Rewriter) temporalAtom(atom clingo.Node, role theory.Role) error {
	name, position := theoryName(atom), atom.Position()
	if _, guarded := atom.OptionalChild(clingo.AttrGuard); guarded {
		return diagnostic.Errorf(position, "nothing can follow the closing brace of &%s", name)
	}
	site := r.templates.term(strconv.Itoa(len(r.Sites)))
	r.Sites = append(r.Sites, theory.Site{Position: position, Telingo: r.telingo, Role: role})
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
