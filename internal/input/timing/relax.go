package timing

import (
	"cmp"
	"fmt"
	"maps"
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
	// Obstacle says why they are not.
	Obstacle string

	*reader
	analysis   *Analysis
	templates  *ast.Templates
	statements []clingo.Node
	left       omissions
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
	r.reader = a.reader(constants)
	hasInfimum := func(o *outline) bool { return strings.Contains(o.text, "#inf") || strings.Contains(o.text, "#max") }
	infima := influenced(outlines, predicateSet{}, hasInfimum)
	anywhere := slices.ContainsFunc(slices.Collect(maps.Values(r.definitions)), func(text string) bool { return strings.Contains(text, "#inf") })
	rewritten, unusable, changing := map[*outline]clingo.Node{}, map[*outline]string{}, map[*outline]string{}
	for _, o := range outlines {
		if rewritten[o] = o.node; !o.isRule() {
			continue
		}
		failed := !o.fact && strings.Contains(o.text, "&")
		if !failed && mentionsAny(o.text, r.varying) {
			// #inf is below every horizon, but a guard that computes with it would be undefined.
			rewritten[o], failed = r.guardBounds(o)
			failed = failed || anywhere || hasInfimum(o) || infima.hasAny(o.uses)
		}
		if failed {
			unusable[o] = "has a formula, or uses the horizon as more than an upper bound"
		}
		changing[o] = cmp.Or(r.changes(o), unusable[o])
	}
	r.left = omit(outlines, changing, nil)
	i := slices.IndexFunc(wanted, func(predicate clingo.Signature) bool { return !r.Keeps(predicate) || !r.isTimed(predicate) })
	if r.Stationary = i < 0; !r.Stationary {
		r.Obstacle = cmp.Or(r.left.predicates[wanted[i]], &Obstacle{Problem: "gives " + wanted[i].String() + " no time"}).Error()
		r.left = omit(outlines, unusable, nil)
	}
	left := slices.DeleteFunc(slices.Clone(outlines), func(o *outline) bool {
		return r.left.blame(o) != nil || !o.isRule() && o.node.Kind() != clingo.DefinitionNode && o.node.Kind() != clingo.ProgramNode
	})
	for _, o := range left {
		r.statements = append(r.statements, rewritten[o])
	}
	if a.Kind == Fixed {
		r.statements = append(r.statements, r.templates.Statement("#program base."),
			r.templates.Statement(fmt.Sprintf("#external hidden__beyond(1..%s).", constants.Horizon[0])))
	}
	return r
}

// A stationary relaxation names no time point after maxEarly, and looks at most maxOffset from a statement's own time.
const (
	maxEarly  = 2
	maxOffset = 2
	// Span is how far apart the time points of one rule can lie, and Settled the first whose rules name no early one.
	Span    = 2 * maxOffset
	Settled = maxEarly + 2*Span
)

// changes says why a statement is not the same at all time points from [Settled] on, or returns "".
func (r *Relaxation) changes(o *outline) string {
	if o.fact && !o.repeats() && !slices.ContainsFunc(o.defines, r.isTimed) && !mentionsAny(o.text, r.varying) || !o.groundedOnce() && !o.repeats() {
		return ""
	}
	pieces := []*outline{o}
	if r.kind == Fixed {
		pieces = o.pieces(r.templates)
	}
	for _, piece := range pieces {
		s, problem := r.read(piece, false)
		if problem = cmp.Or(problem, r.unsettled(s)); problem != "" {
			return problem
		}
	}
	return ""
}

// unsettled also asks that nothing is derived from the future, as a grounder that stops somewhere would miss that.
func (r *Relaxation) unsettled(s *reading) string {
	if s == nil || s.timeless {
		return ""
	}
	terms, head := s.terms(), maxOffset
	related := false
	for _, in := range s.scopes {
		for _, link := range in.relations {
			on, _ := link.dependence()
			if turn := link.turningPoint(); on == onCounter && turn > maxEarly+maxOffset || on == onEnd && max(turn, -turn) > maxOffset+1 {
				return "names a time point that is far from the start or the horizon"
			}
			related = true
		}
	}
	for _, term := range terms {
		if term.derived {
			head = min(head, term.offset)
		}
	}
	for _, term := range terms {
		switch {
		case term.name == ownTime && max(term.offset, -term.offset) > maxOffset:
			return fmt.Sprintf("speaks of time points that are more than %d steps apart", maxOffset)
		case term.name == ownTime && !term.derived && term.offset > head:
			return "reads an atom of a later step"
		case r.kind != Fixed && !s.repeats() && term.name == ownTime && term.offset < 0 && !s.constraint:
			return "derives atoms for later time points before their steps"
		}
	}
	if s.untimedHead && (len(terms) > 0 || related) {
		return "derives an atom without a time from many time points"
	}
	return ""
}

// guardBounds returns a copy of a statement with a guard beside each upper bound by the horizon. It fails if that has other uses.
func (r *Relaxation) guardBounds(o *outline) (statement clingo.Node, failed bool) {
	statement = r.templates.Syntax.Copy(o.node)
	if statement.Kind() == clingo.RuleNode {
		switch head := statement.Child(clingo.AttrHead); head.Kind() {
		case clingo.LiteralNode:
			r.nameInterval(head, statement, clingo.AttrBody)
		case clingo.AggregateNode:
			for _, element := range head.List(clingo.AttrElements) {
				r.nameInterval(element.Child(clingo.AttrLiteral), element, clingo.AttrCondition)
			}
		}
	}
	uses := 0
	for _, name := range r.varying {
		uses += mentions(o.text, name)
	}
	statement.Walk(func(node clingo.Node) bool {
		for _, list := range []clingo.Attribute{clingo.AttrBody, clingo.AttrCondition} {
			// An element of a head aggregate has one node as its condition, and the list inside that.
			if node.Has(list) && node.Kind() != clingo.HeadAggregateElementNode {
				uses -= r.guardList(node, list)
			}
		}
		return true
	})
	return statement, uses != 0
}

// nameInterval turns the head time(0..horizon) into time(T), and adds T = 0..horizon to a list of its owner.
func (r *Relaxation) nameInterval(literal, owner clingo.Node, list clingo.Attribute) {
	const variable = "Delingo__Time"
	atom := literal.Child(clingo.AttrAtom)
	if atom.Kind() != clingo.SymbolicAtomNode {
		return
	}
	functions := ast.FunctionsOf(atom.Child(clingo.AttrSymbol), false)
	if len(functions) != 1 {
		return
	}
	index, timed := r.argument(functions[0].Signature())
	if !timed {
		return
	}
	time := functions[0].List(clingo.AttrArguments)[index].String()
	if relations, ok := r.relations(comparison{left: variable, relation: "=", right: time}); ok && len(relations) == 2 && relations[1].right.name == horizonName {
		setArgument(functions[0], index, r.templates.Term(variable))
		owner.Append(list, r.templates.Literal(variable+" = "+time))
	}
}

func setArgument(function ast.Function, index int, term clingo.Node) {
	place := -1
	function.Replace(func(_, node clingo.Node) (clingo.Node, bool) {
		if place++; place == index {
			return term, true
		}
		return node, true
	})
}

// guardList returns how many of the text's uses of the horizon it has accounted for.
func (r *Relaxation) guardList(owner clingo.Node, list clingo.Attribute) (guarded int) {
	for _, literal := range owner.List(list) {
		for _, link := range comparisonsOf(literal) {
			for _, name := range r.varying {
				guarded -= mentions(link.shared, name)
			}
			relations, ok := r.relations(link)
			if !ok {
				continue
			}
			bound := relations[len(relations)-1]
			if bound.operator[0] != '<' || !bound.left.isVariable() || bound.right.name != horizonName {
				continue
			}
			time := moment{ownTime, bound.left.offset - bound.right.offset + map[string]int{"<": 1}[bound.operator]}
			owner.Append(list, r.templates.Literal("not hidden__beyond("+time.spell(bound.left.name)+")"))
			guarded++
		}
	}
	return guarded
}

// Keeps reports that the relaxation has all rules of a predicate.
func (r *Relaxation) Keeps(predicate clingo.Signature) bool {
	return r.left.predicates[predicate] == nil
}

// AddTo adds the relaxation to a control. A program for the constant horizon needs the longest horizon in that.
func (r *Relaxation) AddTo(control *clingo.Control) error {
	return r.analysis.add(control, r.statements)
}

// Close frees the relaxation.
func (r *Relaxation) Close() { r.templates.Syntax.Close() }
