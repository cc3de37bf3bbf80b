package timing

import (
	"regexp"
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
		if atom, found := o.atomNotAtZero(stepped); a.Kind == Telingo {
			return diagnostic.Errorf(o.node.Position(), problem, "its atoms", `put it after "#program always.", or after "#program initial." if that is meant`)
		} else if found {
			return diagnostic.Errorf(o.node.Position(), problem, atom, `put it after "#program check(t)." and write t for the time, or write 0 if that is meant`)
		}
	}
	return nil
}

// atomNotAtZero returns an atom of one of some predicates that has no argument 0.
func (o *outline) atomNotAtZero(among predicateSet) (text string, found bool) {
	isZero := func(argument clingo.Node) bool { return argument.String() == "0" }
	o.node.Walk(func(node clingo.Node) bool {
		if node.Kind() != clingo.SymbolicAtomNode {
			return !found
		}
		for _, atom := range ast.FunctionsOf(node.Child(clingo.AttrSymbol), false) {
			if !found && among[atom.Signature()] && !slices.ContainsFunc(atom.List(clingo.AttrArguments), isZero) {
				text, found = node.String(), true
			}
		}
		return false
	})
	return text, found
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
		dependents := predicateSet{predicate: true}
		grow(helpers, dependents, func(other *outline) predicates {
			if dependents.hasAny(other.uses) || dependents.hasAny(other.observed()) {
				return other.defines
			}
			return nil
		})
		switch {
		case strings.HasPrefix(predicate.Name, ast.HiddenPrefix):
			return "derives an atom for a later time point"
		case taken[predicate]:
			return "derives " + predicate.Name + ", which the program has too"
		case taken[opposite] || slices.ContainsFunc(helpers, func(other *outline) bool { return slices.Contains(other.defines, opposite) }):
			return "derives the classical negation of another atom"
		case !o.fact && dependents.hasAny(o.unstratified()):
			return "lies on a cycle through negation"
		}
	}
	return ""
}

var (
	lowered = regexp.MustCompile(`\w-[1-9]\d*\)`)
	raised  = regexp.MustCompile(`\w\+[1-9]\d*\)`)
)

// unstratified returns what a rule reads other than as a positive literal, unless that lies earlier, as in "odd(T) :- not odd(T-1).".
func (o *outline) unstratified() predicates {
	found := o.observed()
	for _, literal := range o.node.List(clingo.AttrBody) {
		if literal.Kind() == clingo.LiteralNode && literal.Child(clingo.AttrAtom).Kind() == clingo.SymbolicAtomNode {
			head, text := o.node.Child(clingo.AttrHead).String(), literal.String()
			earlier := lowered.MatchString(text) && !lowered.MatchString(head) || raised.MatchString(head) && !raised.MatchString(text)
			if earlier || literal.Number(clingo.AttrSign) == clingo.NoSign {
				continue
			}
		}
		found.addAll(literal)
	}
	return found
}
