package timing

import (
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Violated starts the names of the atoms that say that a constraint of a property is violated.
// Nothing reads them but the rules that carry them to the last time point, and the constraint that asks for one there.
const Violated = "__delingo_violated"

// Property returns the statements from an index on, which are a property's, without those that the program has too.
// It refuses rules that could take a plan away or change it, since the property might then hold only for that reason.
// namesParts says that the property has a #program statement for another part than base.
func (a *Analysis) Property(from int, namesParts bool) (statements []clingo.Node, err error) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	known, taken := map[[2]string]bool{}, predicateSet{}
	for _, o := range a.outlines()[:from] {
		known[[2]string{o.part, o.text}] = true
		taken.add(slices.Concat(o.defines, o.uses, o.observed()))
	}
	var helpers []*outline
	for _, o := range a.outlines()[from:] {
		if !o.constraint && o.node.Kind() != clingo.ProgramNode && known[[2]string{o.part, o.text}] {
			continue
		}
		if statements = append(statements, o.node); o.restricts() && !o.constraint {
			helpers = append(helpers, o)
		}
	}
	for _, o := range helpers {
		if problem := o.helperProblem(taken, helpers); problem != "" {
			return nil, diagnostic.Errorf(o.node.Position(), "a property may have constraints, and rules that define new atoms from a plan, but this statement %s", problem)
		}
	}
	if a.Kind == Incmode || a.Kind == Telingo && !namesParts {
		err = a.checkFirstStep(from)
	}
	return statements, err
}

// checkFirstStep refuses a statement that seems to be about all time points, but is grounded before any step has been.
func (a *Analysis) checkFirstStep(from int) error {
	stepped := predicateSet{}
	for _, o := range a.outlines() {
		if o.repeats() && (a.Kind == Incmode || !o.fact) {
			stepped.add(o.defines)
		}
	}
	for _, o := range a.outlines()[from:] {
		// In telingo's language, an atom beside a formula is the usual way to bind its variables at time 0.
		if !o.groundedOnce() || !stepped.hasAny(o.uses) || a.Kind == Telingo && o.constraint && len(o.temporal) > 0 {
			continue
		}
		const problem = "in this kind of program the statement would see time 0 alone, although later steps derive %s:\n  %s"
		if a.Kind == Telingo {
			return diagnostic.Errorf(o.node.Position(), problem, "its atoms", `put it after "#program always.", or after "#program initial." if that is meant`)
		}
		for _, atom := range atomsAmong(o.node, stepped) {
			if !slices.ContainsFunc(atom.List(clingo.AttrArguments), func(n clingo.Node) bool { return n.String() == "0" }) {
				return diagnostic.Errorf(o.node.Position(), problem, atom, `put it after "#program check(t)." and write t for the time, or write 0 if that is meant`)
			}
		}
	}
	return nil
}

// observed returns the predicates of a statement's formulas, with their time.
func (o *outline) observed() (found predicates) {
	for _, atom := range o.temporal {
		for _, predicate := range ast.FormulaPredicates(atom) {
			predicate.Arity++
			found = append(found, predicate)
		}
	}
	return found
}

func (o *outline) helperProblem(taken predicateSet, helpers []*outline) string {
	if o.guesses || !o.fact && o.node.Kind() != clingo.RuleNode {
		return "is not a normal rule; put it in the program"
	}
	for _, predicate := range o.defines {
		opposite := predicate
		opposite.Negative = !predicate.Negative
		switch {
		case strings.HasPrefix(predicate.Name, ast.HiddenPrefix):
			return "derives an atom for a later time point"
		case taken[predicate]:
			return "derives " + predicate.Name + ", which the program has too"
		case taken[opposite] || slices.ContainsFunc(helpers, func(other *outline) bool { return slices.Contains(other.defines, opposite) }):
			return "derives the classical negation of another atom"
		}
	}
	if !o.fact && !isStratified(o, helpers) {
		return "lies on a cycle through negation"
	}
	return ""
}

// isStratified reports that no ground atom of the cycle through a rule depends on its own negation.
//
// Claim: that is so if, on this cycle, some argument never rises from a head to its body, and falls at each negation.
//
// Why: that argument would have to fall and yet come back to its value. It need not be the time, but it mostly is.
//
// Example: "odd(T) :- not odd(T-1), time(T)." passes. With "p(T) :- not q(T-1). q(T-1) :- p(T).", the second rule rises.
func isStratified(o *outline, helpers []*outline) bool {
	after, cycle := dependentsOf(o, helpers), predicateSet{}
	var rules []*outline
	for _, other := range helpers {
		if !other.fact && after.hasAny(other.defines) && dependentsOf(other, helpers).hasAny(slices.Concat(o.uses, o.observed())) {
			rules = append(rules, other)
			cycle.add(other.defines)
		}
	}
	all := func(holds func(*outline) bool) bool {
		return !slices.ContainsFunc(rules, func(rule *outline) bool { return cycle.hasAny(rule.observed()) || !holds(rule) })
	}
	first := func(arguments []clingo.Node) clingo.Node { return arguments[0] }
	last := func(arguments []clingo.Node) clingo.Node { return arguments[len(arguments)-1] }
	return all(func(rule *outline) bool { return len(rule.reads(cycle, false)) == 0 }) ||
		all(func(rule *outline) bool { return rule.descends(cycle, last) }) ||
		all(func(rule *outline) bool { return rule.descends(cycle, first) })
}

// reads returns the atoms of some predicates in a rule's body: those that are positive literals, or all others.
func (o *outline) reads(among predicateSet, positive bool) (atoms []clingo.Node) {
	for _, literal := range o.node.List(clingo.AttrBody) {
		isPositive := literal.Kind() == clingo.LiteralNode && literal.Number(clingo.AttrSign) == clingo.NoSign &&
			literal.Child(clingo.AttrAtom).Kind() == clingo.SymbolicAtomNode
		if isPositive == positive {
			atoms = append(atoms, atomsAmong(literal, among)...)
		}
	}
	return atoms
}

func atomsAmong(root clingo.Node, among predicateSet) (atoms []clingo.Node) {
	root.Walk(func(node clingo.Node) bool {
		if node.Kind() != clingo.SymbolicAtomNode {
			return true
		}
		for _, atom := range ast.FunctionsOf(node.Child(clingo.AttrSymbol), false) {
			if among[atom.Signature()] {
				atoms = append(atoms, atom.Node)
			}
		}
		return false
	})
	return atoms
}

// descends reports that one argument of the cycle's atoms is no greater in a rule's body than in its head, and less under negation.
func (o *outline) descends(cycle predicateSet, pick func([]clingo.Node) clingo.Node) bool {
	valueOf := func(atom clingo.Node) (moment, bool) {
		if len(atom.List(clingo.AttrArguments)) == 0 {
			return moment{}, false
		}
		return new(vocabulary).parse(pick(atom.List(clingo.AttrArguments)).String())
	}
	for _, head := range atomsAmong(o.node.Child(clingo.AttrHead), cycle) {
		top, ok := valueOf(head)
		for fall, atoms := range [][]clingo.Node{o.reads(cycle, true), o.reads(cycle, false)} {
			if !ok || slices.ContainsFunc(atoms, func(atom clingo.Node) bool {
				value, ok := valueOf(atom)
				return !ok || value.name != top.name || value.offset > top.offset-fall
			}) {
				return false
			}
		}
	}
	return true
}
