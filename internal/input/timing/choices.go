package timing

import (
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// AddChoosingTo adds the program to a control, with its choices cut down to some atoms.
//
// Claim: each model of that control is a model of the program.
//
// Why: only predicates are cut down that nothing but choices derives. An atom that has lost its elements thus has no
// rule, and is false. With the elements back in place the same model can leave it false, and no bound counts it.
//
// Example: for the atom go(a,1), "1 { go(X,t) : room(X) } 1." is grounded as "1 { go(a,1) } 1." in step 1.
func (a *Analysis) AddChoosingTo(control *clingo.Control, atoms []clingo.Symbol) error {
	err := control.Backend(func(backend clingo.Backend) error {
		for _, atom := range atoms {
			backend.Rule(false, []clingo.Literal{backend.Atom(clingo.Function(ast.HiddenPrefix+"chosen", atom))}, nil)
		}
		return nil
	})
	if err != nil {
		return err
	}
	templates := ast.NewTemplates(&clingo.Syntax{})
	a.mutex.Lock()
	statements := a.choosing(templates)
	a.mutex.Unlock()
	err = a.add(control, statements)
	a.mutex.Lock()
	defer a.mutex.Unlock()
	templates.Syntax.Close()
	return err
}

func (a *Analysis) choosing(templates *ast.Templates) (statements []clingo.Node) {
	// An interval or a pool in an element would be expanded apart from its copy in the condition.
	isChoice := func(o *outline) bool {
		if !o.guesses || o.node.Child(clingo.AttrHead).Kind() != clingo.AggregateNode {
			return false
		}
		return !slices.ContainsFunc(o.node.Child(clingo.AttrHead).List(clingo.AttrElements), func(element clingo.Node) bool {
			literal := element.Child(clingo.AttrLiteral)
			return literal.Number(clingo.AttrSign) != clingo.NoSign || literal.Child(clingo.AttrAtom).Kind() != clingo.SymbolicAtomNode ||
				strings.Contains(literal.String(), "..") || strings.ContainsAny(literal.String(), ";@#")
		})
	}
	derived := predicateSet{}
	for _, o := range a.outlines() {
		if !isChoice(o) {
			derived.add(o.defines)
		}
		// Which atoms such a statement declares depends on what can be derived.
		if !o.fact && o.node.Kind() == clingo.ExternalNode && len(o.uses) > 0 && !strings.HasSuffix(o.text, "[false]") {
			return a.statements
		}
	}
	statements = append(statements, templates.Statement("#defined hidden__chosen/1."))
	for _, o := range a.outlines() {
		if !isChoice(o) {
			statements = append(statements, o.node)
			continue
		}
		rule := templates.Syntax.Copy(o.node)
		for _, element := range rule.Child(clingo.AttrHead).List(clingo.AttrElements) {
			var chosen predicates
			literal := element.Child(clingo.AttrLiteral)
			if chosen.addAll(literal); !derived.hasAny(chosen) {
				element.Append(clingo.AttrCondition, templates.Literal("hidden__chosen("+literal.String()+")"))
			}
		}
		statements = append(statements, rule)
	}
	return statements
}
