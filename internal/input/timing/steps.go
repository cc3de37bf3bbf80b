package timing

import (
	"slices"
	"strconv"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// StepsAreSeparate reports that the program has the same stable models whether or not a solve call follows each step.
//
// The grounder reserves an entry for a negated atom that a recursive rule reads before it is defined. A solve call
// makes such atoms false and forgets them, and it forbids further rules for the atoms that exist. Neither matters if
// each predicate has an argument that tells which step defines an atom, and no rule negates an atom of a later step.
// "go(t-1)" in all heads tells that. "not go(t)" in a body then looks ahead: it is true after a solve call, and open without.
//
// The grounder may also reserve the next step's atom by itself, while it matches "on(t-1), not off(t)". It then
// leaves out the constraint between that atom and its classical negation. So such a pair must never be negated.
func (a *Analysis) StepsAreSeparate() bool {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	outlines, defined, stepped := a.outlines(), predicateSet{}, predicateSet{}
	for _, o := range outlines {
		if defined.add(o.defines); o.isStepped() {
			stepped.add(o.defines)
		}
	}
	uses := map[clingo.Signature]*stepUses{}
	for predicate := range stepped {
		uses[predicate] = &stepUses{}
	}
	for _, o := range outlines {
		// What defines nothing is not recursive.
		if stepped.hasAny(o.defines) || len(o.defines) > 0 && stepped.hasAny(o.uses) {
			o.noteStepUses(o.node, false, uses)
			if o.node.Kind() == clingo.RuleNode {
				o.noteStepUses(o.node.Child(clingo.AttrHead), true, uses)
			} else {
				o.noteStepUses(o.node.Child(clingo.AttrAtom), true, uses)
			}
		}
	}
	for predicate, u := range uses {
		opposite := predicate
		opposite.Negative = !predicate.Negative
		if u.negated && defined[opposite] || !u.tellStep(predicate.Arity) {
			return false
		}
	}
	return true
}

func (o *outline) isStepped() bool { return o.parameter != "" && !o.groundedOnce() }

// stepUses has the arguments of a predicate's atoms, with the step as "t".
type stepUses struct {
	// heads are those of the steps. others has the heads of the start, and the negated atoms.
	heads, others [][]moment
	negated       bool
}

// noteStepUses adds the atoms that a node derives, or else those that it negates.
func (o *outline) noteStepUses(root clingo.Node, derived bool, uses map[clingo.Signature]*stepUses) {
	root.Walk(func(node clingo.Node) bool {
		negated := node.Kind() == clingo.LiteralNode && node.Number(clingo.AttrSign) != clingo.NoSign
		switch {
		case derived && node.Kind() == clingo.ConditionalLiteralNode:
			o.noteStepUses(node.Child(clingo.AttrLiteral), true, uses)
			return false
		case derived && negated:
			return false
		case derived:
			o.noteStepUse(node, true, uses)
		case negated:
			o.noteStepUse(node.Child(clingo.AttrAtom), false, uses)
		}
		return node.Kind() != clingo.SymbolicAtomNode
	})
}

func (o *outline) noteStepUse(atom clingo.Node, derived bool, uses map[clingo.Signature]*stepUses) {
	if atom.Kind() != clingo.SymbolicAtomNode {
		return
	}
	for _, function := range ast.FunctionsOf(atom.Child(clingo.AttrSymbol), false) {
		u := uses[function.Signature()]
		if u == nil {
			continue
		}
		var arguments []moment
		for _, term := range function.List(clingo.AttrArguments) {
			arguments = append(arguments, o.relativeToStep(term.String()))
		}
		if u.negated = u.negated || !derived; derived && o.isStepped() {
			u.heads = append(u.heads, arguments)
		} else {
			u.others = append(u.others, arguments)
		}
	}
}

// relativeToStep names a term "t" if it is the step with an offset, "0" if it is a number, and nothing otherwise.
func (o *outline) relativeToStep(term string) moment {
	if number, err := strconv.Atoi(term); err == nil {
		return moment{"0", number}
	}
	if time, ok := new(vocabulary).parse(term); ok && time.name != "" && time.name == o.parameter {
		return moment{"t", time.offset}
	}
	return moment{}
}

// tellStep reports that some argument is the same in all heads, and no greater elsewhere. The first step is 0.
func (u *stepUses) tellStep(arity int) bool {
	// Only a formula derives the predicate, and that sees to the steps itself.
	if len(u.heads) == 0 {
		return !u.negated
	}
	for i := range arity {
		own := u.heads[0][i]
		if own.name == "t" && !slices.ContainsFunc(u.heads, func(head []moment) bool { return head[i] != own }) &&
			!slices.ContainsFunc(u.others, func(other []moment) bool { return other[i].name == "" || other[i].offset > own.offset }) {
			return true
		}
	}
	return false
}
