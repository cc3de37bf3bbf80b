package ast

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// operatorsOf returns the operators before each operand of an unparsed term, with runs split.
func operatorsOf(name string, elements []clingo.Node) ([][]string, error) {
	operators := make([][]string, len(elements))
	for i, element := range elements {
		term := element.Child(clingo.AttrTerm)
		if term.Kind() == clingo.TheorySequenceNode && term.String() == "[]" {
			return nil, diagnostic.Errorf(term.Position(), "%v", theory.Misspelling(name, "[]", false))
		}
		for j, run := range element.Texts(clingo.AttrOperators) {
			afterOperand := i > 0 && j == 0
			// Before these two, "&&" means the same in C as it does when it is split.
			if afterOperand && run == "&&" && slices.Contains([]string{"true", "false"}, term.String()) {
				operators[i] = []string{"&", "&"}
				continue
			}
			if afterOperand && compares(elements[i-1].Child(clingo.AttrTerm), run, term) {
				return nil, diagnostic.Errorf(term.Position(), "a formula cannot compare terms; put %s %s %s into the rule's body, "+
					"or into a condition as in &%s{ f : c }", elements[i-1].Child(clingo.AttrTerm), run, term, name)
			}
			split, err := theory.SplitOperators(name, run, afterOperand)
			if err == nil {
				operators[i] = append(operators[i], split...)
				continue
			}
			if afterOperand && name == theory.Del && strings.HasPrefix(elements[i-1].Child(clingo.AttrTerm).String(), "[") {
				err = fmt.Errorf("%w; in &del a window is written p ^ [m,n]", err)
			}
			// clingo takes the G of "G ~a" for a variable.
			if afterOperand {
				if previous := elements[i-1].Child(clingo.AttrTerm); previous.Kind() == clingo.VariableNode && (run[0] == '~' || run[0] == '!') {
					err = cmp.Or(theory.Misspelling(name, previous.String(), false), err)
				}
			}
			return nil, diagnostic.Errorf(term.Position(), "%v", err)
		}
	}
	return operators, nil
}

// walkFormulas passes over a formula that cannot be parsed.
func walkFormulas(atom clingo.Node, visit func(*theory.Tree) bool) {
	for _, element := range atom.List(clingo.AttrElements) {
		for _, term := range element.List(clingo.AttrTerms) {
			if tree, err := parseTerm(TheoryName(atom), term); err == nil {
				tree.Walk(visit)
			}
		}
	}
}

// SplitOperators splits the runs of operators in an unparsed term of the theory name, in place.
func SplitOperators(name string, term clingo.Node) error {
	elements := term.List(clingo.AttrElements)
	operators, err := operatorsOf(name, elements)
	for i := range operators {
		elements[i].SetTexts(clingo.AttrOperators, operators[i])
	}
	return err
}

// parseTerm groups the operators of a formula, but not those in its atoms' arguments.
func parseTerm(name string, term clingo.Node) (*theory.Tree, error) {
	if term.Kind() != clingo.TheoryUnparsedTermNode {
		return &theory.Tree{Term: term}, nil
	}
	elements := term.List(clingo.AttrElements)
	operators, err := operatorsOf(name, elements)
	if err != nil {
		return nil, err
	}
	row := make([]theory.Operand, len(elements))
	for i, element := range elements {
		row[i] = theory.Operand{Operators: operators[i], Term: element.Child(clingo.AttrTerm)}
		if row[i].Tree, err = parseTerm(name, row[i].Term); err != nil {
			return nil, err
		}
	}
	return theory.Group(name, row), nil
}

// atomOf returns the predicate and arguments of a formula that is an atom.
func atomOf(t *theory.Tree) (predicate clingo.Signature, arguments []clingo.Node, ok bool) {
	for ; t.Operator == "-" && len(t.Operands) == 1; t = t.Operands[0] {
		predicate.Negative = !predicate.Negative
	}
	switch kind := t.Term.Kind(); {
	case t.Operator != "":
	case kind == clingo.TheoryFunctionNode:
		arguments = t.Term.List(clingo.AttrArguments)
		predicate.Name, predicate.Arity = t.Term.Text(clingo.AttrName), len(arguments)
	case kind == clingo.SymbolicTermNode && t.Term.Symbol().Kind() == clingo.FunctionSymbol:
		predicate.Name = t.Term.Symbol().Signature().Name
	}
	return predicate, arguments, predicate.Name != ""
}

// FormulaPredicates returns the predicates of a temporal atom's formulas, without the time.
func FormulaPredicates(atom clingo.Node) (found []clingo.Signature) {
	walkFormulas(atom, func(t *theory.Tree) bool {
		if predicate, _, ok := atomOf(t); ok {
			found = append(found, predicate)
			return false
		}
		return t.Operator != "&" || len(t.Operands) == 2
	})
	return found
}
