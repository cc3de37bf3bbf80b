package mso

import (
	"fmt"
	"strings"

	"github.com/delingo/delingo/internal/logic/formula"
)

// standard gives each subformula a predicate over a point x, and each path one
// over its ends x and y. So what occurs twice is written once.
type standard struct {
	out     *strings.Builder
	prefix  string
	store   *formula.Store
	sets    []string
	defined map[formula.ID]string
	// backward has the paths that step back. No star goes both ways.
	backward map[formula.ID]bool
}

func writeStandard(out *strings.Builder, name string, store *formula.Store, normal formula.ID, sets []string) {
	s := &standard{out, name, store, sets, map[formula.ID]string{}, map[formula.ID]bool{formula.Back: true}}
	root := s.define(normal)
	fmt.Fprintf(out, "pred %s(var1 x) = %s(x);\n", name, root)
}

// define writes a predicate after those that it uses, and returns its name.
func (s *standard) define(id formula.ID) string {
	if name, ok := s.defined[id]; ok {
		return name
	}
	node := s.store.Node(id)
	var left, right string
	if node.Op.Arity() > 0 {
		left = s.define(node.Left)
	}
	if node.Op.Arity() > 1 {
		right = s.define(node.Right)
	}
	name := fmt.Sprintf("%s_%d", s.prefix, len(s.defined))
	s.defined[id] = name
	if node.Op.IsPath() {
		s.backward[id] = s.backward[id] || s.backward[node.Left] || s.backward[node.Right]
		fmt.Fprintf(s.out, "pred %s(var1 x, var1 y) = %s;\n", name, relation(node.Op, left, right, s.backward[id]))
	} else {
		fmt.Fprintf(s.out, "pred %s(var1 x) = %s;\n", name, s.property(node, left, right))
	}
	return name
}

func (s *standard) property(node formula.Node, left, right string) string {
	switch node.Op {
	case formula.OpTrue:
		return "true"
	case formula.OpFalse:
		return "false"
	case formula.OpAtom:
		return "x in " + s.sets[node.N]
	case formula.OpNot:
		return fmt.Sprintf("~%s(x)", left)
	case formula.OpAnd:
		return fmt.Sprintf("%s(x) & %s(x)", left, right)
	case formula.OpOr:
		return fmt.Sprintf("%s(x) | %s(x)", left, right)
	case formula.OpDiamond:
		return fmt.Sprintf("ex1 y: %s(x, y) & %s(y)", left, right)
	case formula.OpBox:
		return fmt.Sprintf("all1 y: %s(x, y) => %s(y)", left, right)
	}
	panic("mso: the formula is not in normal form")
}

// A star holds if some set X of stops runs from the earlier end to the later
// one, and the body relates each stop to the next stop. That is not always the
// next time point.
const star = `ex2 X: x in X & y in X & (all1 u: u in X => %s)
  & (all1 u, v: (u in X & v in X & u < v & ~(ex1 w: w in X & u < w & w < v)) => %s(%s))`

func relation(op formula.Op, left, right string, backward bool) string {
	switch op {
	case formula.OpStep:
		return "y = x + 1"
	case formula.OpBack:
		return "x = y + 1"
	case formula.OpTest:
		return fmt.Sprintf("x = y & %s(x)", left)
	case formula.OpChoice:
		return fmt.Sprintf("%s(x, y) | %s(x, y)", left, right)
	case formula.OpSequence:
		return fmt.Sprintf("ex1 z: %s(x, z) & %s(z, y)", left, right)
	case formula.OpStar:
		if backward {
			return fmt.Sprintf(star, "y <= u & u <= x", left, "v, u")
		}
		return fmt.Sprintf(star, "x <= u & u <= y", left, "u, v")
	}
	panic("mso: the path is not in normal form")
}
