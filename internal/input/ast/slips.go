package ast

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// compares reports a comparison with a variable or a number, where no formula has such an operator.
func compares(left clingo.Node, operator string, right clingo.Node) bool {
	isValue := func(term clingo.Node) bool {
		return term.Kind() == clingo.VariableNode || term.Kind() == clingo.SymbolicTermNode && term.Symbol().Kind() != clingo.FunctionSymbol
	}
	return slices.Contains([]string{"=", "==", "!=", "<=", ">="}, operator) && (isValue(left) || isValue(right))
}

// joinedOperator matches an operator of LTL that is written against its atom, as in Ga.
var joinedOperator = regexp.MustCompile(`^([XFG]+)[a-z]`)

// NotAnAtom explains a word with a capital that stands in the place of an atom.
func NotAnAtom(name, word string) error {
	err := fmt.Errorf("%s is a variable that the rule does not bind; an atom starts with a small letter", word)
	if joined := joinedOperator.FindStringSubmatch(word); joined != nil {
		return fmt.Errorf("%w, and %w", err, theory.Misspelling(name, joined[1], false))
	}
	return err
}

// CheckVariables refuses a variable that stands as an operand in a statement's formulas, and occurs nowhere else.
func CheckVariables(statement clingo.Node) (err error) {
	var atoms []clingo.Node
	bound := map[string]bool{}
	var visit func(clingo.Node) bool
	visit = func(node clingo.Node) bool {
		switch {
		case node.Kind() == clingo.VariableNode:
			bound[node.String()] = true
		case theory.IsTemporal(TheoryName(node)):
			atoms = append(atoms, node)
			for _, element := range node.List(clingo.AttrElements) {
				for _, condition := range element.List(clingo.AttrCondition) {
					condition.Walk(visit)
				}
			}
			return false
		}
		return true
	}
	statement.Walk(visit)
	for _, atom := range atoms {
		walkFormulas(atom, func(t *theory.Tree) bool {
			if err == nil && t.Operator == "" && t.Term.Kind() == clingo.VariableNode && !bound[t.Term.String()] {
				err = diagnostic.Errorf(t.Term.Position(), "%v", NotAnAtom(TheoryName(atom), t.Term.String()))
			}
			return true
		})
	}
	return err
}
