package rewrite

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Rewriter readies statements with &del and &tel for clingo. It checks where
// they stand, splits their operators, and numbers their sites.
type Rewriter struct {
	Sites []theory.Site
	// Times says where [Rewriter.Rewrite] puts the time in the atoms of heads.
	Times     clingo.TimeArguments
	templates *ast.Templates
	declarer  *declarer
	telingo   bool
	clock     *theory.Clock
}

// NewRewriter returns a rewriter whose new nodes belong to syntax.
func NewRewriter(syntax *clingo.Syntax) *Rewriter {
	t := ast.NewTemplates(syntax)
	return &Rewriter{templates: t, declarer: &declarer{Templates: t, declared: map[string]bool{}}}
}

// Rewrite changes a statement in place, for a host that grounds by itself. It returns what to add:
// nothing, or the statement and then the declarations of its head's atoms. horizon names that constant.
func (r *Rewriter) Rewrite(statement clingo.Node, horizon string) ([]clingo.Node, error) {
	keep, err := r.rewriteBody(statement)
	if !keep {
		return nil, err
	}
	if !ast.HasTemporalHead(statement) {
		return []clingo.Node{statement}, nil
	}
	head := statement.Child(clingo.AttrHead)
	atoms, err := ast.HeadAtoms(head)
	if err = cmp.Or(err, r.temporalAtom(head, theory.UndeclaredHead)); err != nil {
		return nil, err
	}
	declarations, err := r.declarer.declarations(statement, atoms, func(atom ast.HeadAtom, anchor string) []string {
		return r.declarer.hostedTexts(atom, anchor, horizon)
	})
	return append([]clingo.Node{statement}, PlaceTimes(r.templates.Syntax, declarations, r.Times)...), err
}

// Program rewrites a whole program, which a session grounds together with its [HeadParts].
// The atoms of a telingo program get their time arguments.
func Program(syntax *clingo.Syntax, statements []clingo.Node, telingo bool, warn clingo.Logger) (output []clingo.Node, sites []theory.Site, err error) {
	return Further(syntax, statements, telingo, nil, nil, warn)
}

func (r *Rewriter) program(statements []clingo.Node, telingo bool, warn clingo.Logger) (_ []clingo.Node, err error) {
	if statements, r.clock, err = takeClock(statements, r.clock); err != nil {
		return nil, err
	}
	if r.telingo = telingo; telingo {
		if statements, err = rewriteTelingo(r.templates, statements, warn); err != nil {
			return nil, err
		}
	}
	return r.rewriteAll(statements)
}

func (r *Rewriter) rewriteAll(statements []clingo.Node) (output []clingo.Node, err error) {
	for _, statement := range statements {
		keep, err := r.rewriteBody(statement)
		switch {
		case err != nil:
			return nil, err
		case !keep:
			continue
		case ast.HasTemporalHead(statement):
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
	atoms, err := ast.HeadAtoms(head)
	if err != nil {
		return nil, err
	}
	implied, violated := r.templates.Syntax.Copy(rule), r.templates.Syntax.Copy(r.templates.Literal("not &tel{}"))
	violated.MoveTo(head)
	violated.SetChild(clingo.AttrAtom, implied.Child(clingo.AttrHead))
	implied.SetChild(clingo.AttrHead, r.templates.Statement("#false.").Child(clingo.AttrHead))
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
		r.declarer.parameter = ast.FirstParameter(statement)
		return true, nil
	case kind == clingo.CommentNode:
		return false, nil
	case kind == clingo.TheoryDefinitionNode:
		return keepOtherTheories(statement), nil
	case !statement.Has(clingo.AttrBody):
		return true, nil
	}
	sites := len(r.Sites)
	for _, literal := range statement.List(clingo.AttrBody) {
		if literal.Kind() != clingo.LiteralNode {
			continue
		}
		atom := literal.Child(clingo.AttrAtom)
		if !theory.IsTemporal(ast.TheoryName(atom)) {
			continue
		}
		role := theory.Checked
		if kind == clingo.RuleNode && literal.Number(clingo.AttrSign) == clingo.NoSign && !ast.DerivesNothing(statement) {
			role = theory.Premise
		}
		// In a constraint this changes no model, and spares the grounder a helper atom that would hide the formula.
		if kind == clingo.RuleNode && literal.Number(clingo.AttrSign) == clingo.DoubleNegation && ast.DerivesNothing(statement) {
			literal.SetNumber(clingo.AttrSign, clingo.NoSign)
		}
		if err := r.temporalAtom(atom, role); err != nil {
			return false, err
		}
	}
	if len(r.Sites) > sites {
		err = ast.CheckVariables(statement)
	}
	return err == nil, err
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
	name, position := ast.TheoryName(atom), atom.Position()
	if _, guarded := atom.OptionalChild(clingo.AttrGuard); guarded {
		return diagnostic.Errorf(position, "nothing can follow the closing brace of &%s", name)
	}
	site := r.templates.Term(strconv.Itoa(len(r.Sites)))
	r.Sites = append(r.Sites, theory.Site{Position: position, Telingo: r.telingo, Role: role, Clock: r.clock})
	for _, function := range ast.FunctionsOf(atom.Child(clingo.AttrTerm), false) {
		switch function.Signature().Arity {
		case 0:
			function.Append(clingo.AttrArguments, r.templates.Term("0"))
		case 1:
		default:
			return diagnostic.Errorf(position, "&%s takes at most one argument, the time point", name)
		}
		function.Append(clingo.AttrArguments, site)
	}
	var err error
	atom.Walk(func(node clingo.Node) bool {
		if err == nil && node.Kind() == clingo.TheoryUnparsedTermNode {
			err = ast.SplitOperators(name, node)
		}
		return err == nil
	})
	return err
}
