package ast

import (
	"fmt"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// offset is how far from a head's time point an atom may first be derived.
type offset struct {
	steps int
	// terms has the counts that are written as terms, each after a "+".
	terms string
	// Onward says that any later time point is possible too.
	Onward bool
}

func (o offset) plus(count *theory.Tree) offset {
	o.terms += "+" + count.String()
	return o
}

// At returns the term for the time point, if the head is read at anchor.
func (o offset) At(anchor string) string { return fmt.Sprintf("(%s)+%d%s", anchor, o.steps, o.terms) }

// HeadAtom is an atom that a head may derive.
type HeadAtom struct {
	Predicate clingo.Signature
	Arguments []string
	offset
	Condition []clingo.Node
}

// HeadAtoms lists the atoms of a temporal atom that are not negated, and checks its operators.
func HeadAtoms(head clingo.Node) (atoms []HeadAtom, err error) {
	if TheoryName(head) == theory.Del {
		return nil, diagnostic.Errorf(head.Position(), "&del cannot stand in a rule's head; write the formula in &tel, "+
			"or choose the atoms and add \":- not &del{ ... }, body.\"")
	}
	for _, element := range head.List(clingo.AttrElements) {
		for _, term := range element.List(clingo.AttrTerms) {
			tree, err := parseTerm(theory.Tel, term)
			if err != nil {
				return nil, err
			}
			c := &collector{atoms: atoms, condition: element.List(clingo.AttrCondition)}
			if c.collect(tree, offset{}, false); c.err != nil {
				return nil, c.err
			}
			atoms = c.atoms
		}
	}
	return atoms, nil
}

type collector struct {
	atoms     []HeadAtom
	condition []clingo.Node
	err       error
}

// collect leaves what is no formula for the reader to refuse.
func (c *collector) collect(t *theory.Tree, at offset, negated bool) {
	if predicate, arguments, ok := atomOf(t); ok {
		atom := HeadAtom{Predicate: predicate, offset: at, Condition: c.condition}
		for _, argument := range arguments {
			atom.Arguments = append(atom.Arguments, argument.String())
		}
		if !negated {
			c.atoms = append(c.atoms, atom)
		}
		return
	}
	err := theory.CheckHeadOperator(t.Operator)
	if t.Operator == "" && t.Term.Kind() == clingo.VariableNode && !negated {
		err = fmt.Errorf("a head must name the predicate of each atom, but %s is a variable", t.Term)
	}
	if err != nil && c.err == nil {
		c.err = diagnostic.Errorf(t.Term.Position(), "%v", err)
	}
	if len(t.Operands) == 0 || t.Operator == "&" && len(t.Operands) == 1 {
		return
	}
	first, last, next := t.Operands[0], t.Operands[len(t.Operands)-1], at
	next.steps++
	switch binary := len(t.Operands) == 2; t.Operator {
	case ">", ">:":
		if binary {
			next = at.plus(first)
		}
		c.collect(last, next, negated)
	case ";>", ";>:":
		c.collect(first, at, negated)
		c.collect(last, next, negated)
	case ">?", ">*", ">>":
		if at.Onward = true; binary && !first.IsList() {
			c.collect(first, at, negated)
		} else if binary && len(first.Term.List(clingo.AttrTerms)) > 0 {
			at = at.plus(&theory.Tree{Term: first.Term.List(clingo.AttrTerms)[0]})
		}
		c.collect(last, at, negated)
	default:
		for _, operand := range t.Operands {
			c.collect(operand, at, negated || t.Operator == "~")
		}
	}
}

// HasTemporalHead reports a rule whose head is a formula.
func HasTemporalHead(statement clingo.Node) bool {
	return statement.Kind() == clingo.RuleNode && theory.IsTemporal(TheoryName(statement.Child(clingo.AttrHead)))
}
