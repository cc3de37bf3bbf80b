package theory

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// Tree is a formula of the source with its operators grouped, as clingo groups
// them only when it grounds.
type Tree struct {
	// Operator is empty in a leaf. A window stays an operand, as in the ground term.
	Operator string
	Operands []*Tree
	// Term is the leaf's term, or the one that the operator stands before.
	Term clingo.Node
}

// Walk visits t, and each tree below one for which visit returned true.
func (t *Tree) Walk(visit func(*Tree) bool) {
	if visit(t) {
		for _, operand := range t.Operands {
			operand.Walk(visit)
		}
	}
}

// String returns the tree with parentheses around each operator.
func (t *Tree) String() string {
	switch len(t.Operands) {
	case 0:
		return t.Term.String()
	case 1:
		return "(" + t.Operator + " " + t.Operands[0].String() + ")"
	}
	return "(" + t.Operands[0].String() + " " + t.Operator + " " + t.Operands[1].String() + ")"
}

// Operand is a tree with the operators that stand before it.
type Operand struct {
	Operators []string
	Tree      *Tree
	Term      clingo.Node
}

// Group builds the tree of a row of operands, whose operators must be the theory's.
func Group(theory string, row []Operand) *Tree {
	type waiting struct {
		tree     *Tree
		priority int
	}
	var stack []waiting
	var last *Tree
	closeFrom := func(priority int) {
		for ; len(stack) > 0 && stack[len(stack)-1].priority >= priority; stack = stack[:len(stack)-1] {
			top := stack[len(stack)-1].tree
			top.Operands, last = append(top.Operands, last), top
		}
	}
	for i, operand := range row {
		for j, operator := range operand.Operators {
			binary := i > 0 && j == 0
			group, tree := groupOf(theory, operator, !binary), &Tree{Operator: operator, Term: operand.Term}
			if binary {
				if _, takesWindow := windows[operator]; takesWindow && last.IsList() && !slices.Contains(row[i-1].Operators, WindowOperator) {
					group = groupOf(theory, ">", false)
				}
				if group.fixity == rightInfix {
					closeFrom(group.priority + 1)
				} else {
					closeFrom(group.priority)
				}
				tree.Operands = []*Tree{last}
			}
			stack = append(stack, waiting{tree, group.priority})
		}
		last = operand.Tree
	}
	closeFrom(0)
	return last
}

// IsList reports whether the tree is a term in square brackets.
func (t *Tree) IsList() bool {
	return t.Operator == "" && t.Term.Kind() == clingo.TheorySequenceNode && t.Term.String()[0] == '['
}
