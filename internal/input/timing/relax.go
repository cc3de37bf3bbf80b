package timing

import (
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// Beyond returns the external atom of a [Relaxation] that says that a time point lies past the horizon.
func Beyond(time int) clingo.Symbol {
	return clingo.Function(ast.HiddenPrefix+"beyond", clingo.Number(time))
}

// Relaxation is a part of a program that serves all horizons at once. Every model
// of the program, at any horizon, is one of the relaxation's on the predicates that it keeps.
//
// It has no formulas. Where the program bounds a time by the constant horizon, the
// relaxation also asks that the time is not [Beyond] it, so that one grounding stands for
// all shorter horizons too. Statements that use the constant otherwise, such as goals, are
// left out, with all that depends on them.
type Relaxation struct {
	// Stationary says that its rules are the same at every time point from [Settled] on.
	Stationary bool

	analysis   *Analysis
	templates  *ast.Templates
	statements []clingo.Node
	dropped    predicateSet
}

func (o *outline) isRule() bool {
	return o.node.Kind() == clingo.RuleNode || o.node.Kind() == clingo.ExternalNode
}

// Relax returns a relaxation for some timed predicates, or nil if the program has none. Close it to free it.
func (a *Analysis) Relax(constants Constants, wanted []clingo.Signature) *Relaxation {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	outlines := a.outlines()
	// A script may answer differently each time, and a theory atom in a head may derive anything.
	if a.statements == nil || slices.ContainsFunc(outlines, func(o *outline) bool {
		// Other statements are left out, and the @ in them may only be a priority's.
		kept := o.isRule() || o.node.Kind() == clingo.DefinitionNode
		return kept && o.callsScript() || !o.fact && o.node.Kind() == clingo.RuleNode && o.node.Child(clingo.AttrHead).Kind() == clingo.TheoryAtomNode
	}) {
		return nil
	}
	r := &Relaxation{analysis: a, templates: ast.NewTemplates(&clingo.Syntax{})}
	names, definitions := horizonNames{}, constants.definitions(outlines)
	var varying []string
	if a.Kind == Fixed {
		// The second name is the paper's lambda.
		for excess, name := range constants.Horizon {
			names[name] = excess
		}
		varying = dependents(definitions, constants.Horizon...)
	}
	rewritten, unusable := map[*outline]clingo.Node{}, map[*outline]bool{}
	for _, o := range outlines {
		if rewritten[o] = o.node; !o.isRule() {
			continue
		}
		if unusable[o] = !o.fact && strings.Contains(o.text, "&"); !unusable[o] && mentionsAny(o.text, varying) {
			rewritten[o], unusable[o] = r.guardBounds(o, names, varying)
		}
	}
	changing := changingStatements(outlines, wanted, names)
	left := r.leaveOut(outlines, func(o *outline) bool {
		_, redefined := definitions[o.parameter]
		return unusable[o] || changing[o] || redefined
	})
	if r.Stationary = !r.dropped.hasAny(wanted); !r.Stationary {
		left = r.leaveOut(outlines, func(o *outline) bool { return unusable[o] })
	}
	for _, o := range left {
		r.statements = append(r.statements, rewritten[o])
	}
	if a.Kind == Fixed {
		r.statements = append(r.statements, r.templates.Statement("#program base."),
			r.templates.Statement(fmt.Sprintf("#external hidden__beyond(1..%s).", constants.Horizon[0])))
	}
	return r
}

// leaveOut returns the statements without some, and without all that touch a predicate which those define.
func (r *Relaxation) leaveOut(outlines []*outline, unwanted func(*outline) bool) []*outline {
	goes := func(o *outline) bool {
		return o.isRule() && (unwanted(o) || r.dropped.hasAny(o.uses) || r.dropped.hasAny(o.defines))
	}
	r.dropped = predicateSet{}
	grow(outlines, r.dropped, func(o *outline) predicates {
		if goes(o) {
			return o.defines
		}
		return nil
	})
	return slices.DeleteFunc(slices.Clone(outlines), func(o *outline) bool {
		return goes(o) || !o.isRule() && o.node.Kind() != clingo.DefinitionNode && o.node.Kind() != clingo.ProgramNode
	})
}

// guardBounds returns a copy of a statement with a guard beside each upper bound by the horizon. It fails if that has other uses.
func (r *Relaxation) guardBounds(o *outline, names horizonNames, varying []string) (statement clingo.Node, failed bool) {
	statement = r.templates.Syntax.Copy(o.node)
	if statement.Kind() == clingo.RuleNode {
		switch head := statement.Child(clingo.AttrHead); head.Kind() {
		case clingo.LiteralNode:
			r.nameInterval(head, statement, clingo.AttrBody, names)
		case clingo.AggregateNode:
			for _, element := range head.List(clingo.AttrElements) {
				r.nameInterval(element.Child(clingo.AttrLiteral), element, clingo.AttrCondition, names)
			}
		}
	}
	uses := 0
	for _, name := range varying {
		uses += mentions(o.text, name)
	}
	statement.Walk(func(node clingo.Node) bool {
		for _, list := range []clingo.Attribute{clingo.AttrBody, clingo.AttrCondition} {
			// An element of a head aggregate has one node as its condition, and the list inside that.
			if node.Has(list) && node.Kind() != clingo.HeadAggregateElementNode {
				uses -= r.guardList(node, list, names, varying)
			}
		}
		return true
	})
	return statement, uses != 0
}

// nameInterval turns the head time(0..horizon) into time(T), and adds T = 0..horizon to a list of its owner.
func (r *Relaxation) nameInterval(literal, owner clingo.Node, list clingo.Attribute, names horizonNames) {
	const variable = "Delingo__Time"
	atom := literal.Child(clingo.AttrAtom)
	if atom.Kind() != clingo.SymbolicAtomNode {
		return
	}
	functions := ast.FunctionsOf(atom.Child(clingo.AttrSymbol), false)
	if len(functions) != 1 {
		return
	}
	last := lastArgumentOf(functions[0])
	if bound, ok := names.boundOfInterval(last.term); ok && parseShifted(bound.from).name != "" {
		functions[0].Delete(clingo.AttrArguments, last.predicate.Arity-1)
		functions[0].Append(clingo.AttrArguments, r.templates.Term(variable))
		owner.Append(list, r.templates.Literal(variable+" = "+last.term))
	}
}

// guardList returns how many of the text's uses of the horizon it has accounted for.
func (r *Relaxation) guardList(owner clingo.Node, list clingo.Attribute, names horizonNames, varying []string) (guarded int) {
	for _, literal := range owner.List(list) {
		for _, link := range comparisonsOf(literal) {
			for _, name := range varying {
				guarded -= mentions(link.shared, name)
			}
			bound, ok := names.boundOf(link)
			if !ok {
				continue
			}
			time := bound.name
			if bound.offset != 0 {
				time += fmt.Sprintf("%+d", bound.offset)
			}
			owner.Append(list, r.templates.Literal("not hidden__beyond("+time+")"))
			guarded++
		}
	}
	return guarded
}

// Keeps reports that the relaxation has all rules of a predicate.
func (r *Relaxation) Keeps(predicate clingo.Signature) bool { return !r.dropped[predicate] }

// AddTo adds the relaxation to a control. A program for the constant horizon needs the longest horizon in that.
func (r *Relaxation) AddTo(control *clingo.Control) error {
	return r.analysis.add(control, r.statements)
}

// Close frees the relaxation.
func (r *Relaxation) Close() { r.templates.Syntax.Close() }
