package diagram

import (
	"errors"
	"math"
)

// Ref is a diagram in a [Store]. Equal functions have equal Refs.
type Ref int32

// The leaves 0 and 1.
const (
	False Ref = 0
	True  Ref = 1
)

// ErrBudget says that a store has outgrown its budget.
var ErrBudget = errors.New("the decision diagrams outgrew their budget")

// leafLevel is below every variable. A leaf keeps its value in low.
const leafLevel = math.MaxInt32

type node struct {
	variable  int32
	low, high Ref
}

// Store holds diagrams, with smaller variables nearer the root. It frees
// nothing, and is not safe for concurrent use.
type Store struct {
	nodes   []node
	refs    map[node]Ref
	choices map[[3]Ref]Ref
	budget  int
}

// NewStore returns a store for about budget nodes and remembered operations.
func NewStore(budget int) *Store {
	s := &Store{refs: map[node]Ref{}, choices: map[[3]Ref]Ref{}, budget: budget}
	s.Leaf(0)
	s.Leaf(1)
	return s
}

// Size returns how much of its budget the store has used.
func (s *Store) Size() int { return len(s.nodes) + len(s.choices) }

// Err returns [ErrBudget] once the budget is spent. Operations then return at
// once with meaningless results, so check it before trusting any.
func (s *Store) Err() error {
	if s.Size() > s.budget {
		return ErrBudget
	}
	return nil
}

func (s *Store) intern(n node) Ref {
	ref, ok := s.refs[n]
	if !ok {
		ref = Ref(len(s.nodes))
		s.nodes = append(s.nodes, n)
		s.refs[n] = ref
	}
	return ref
}

// branch returns the diagram that is high where a variable is true and low
// elsewhere. Both must have only larger variables.
func (s *Store) branch(variable int32, low, high Ref) Ref {
	if low == high {
		return low
	}
	return s.intern(node{variable, low, high})
}

// Leaf returns the constant function.
func (s *Store) Leaf(value int) Ref { return s.intern(node{variable: leafLevel, low: Ref(value)}) }

// Variable returns the BDD that is true exactly if a variable is.
func (s *Store) Variable(variable int) Ref { return s.intern(node{int32(variable), False, True}) }

// Value returns the value of a leaf, and whether f is one.
func (s *Store) Value(f Ref) (int, bool) {
	return int(s.nodes[f].low), s.nodes[f].variable == leafLevel
}

// Branches returns the first variable of a diagram that is no leaf, and what
// is left when that is false and true.
func (s *Store) Branches(f Ref) (variable int, low, high Ref) {
	n := s.nodes[f]
	return int(n.variable), n.low, n.high
}

// Evaluate returns the leaf value that an assignment leads to.
func (s *Store) Evaluate(f Ref, isTrue func(variable int) bool) int {
	n := s.nodes[f]
	for n.variable != leafLevel {
		if isTrue(int(n.variable)) {
			n = s.nodes[n.high]
		} else {
			n = s.nodes[n.low]
		}
	}
	return int(n.low)
}

func (s *Store) cofactors(f Ref, variable int32) (low, high Ref) {
	if n := s.nodes[f]; n.variable == variable {
		return n.low, n.high
	}
	return f, f
}

// If returns the diagram that is then where the BDD condition holds, and otherwise elsewhere.
func (s *Store) If(condition, then, otherwise Ref) Ref {
	switch {
	case condition == True || then == otherwise:
		return then
	case condition == False || s.Err() != nil:
		return otherwise
	case then == True && otherwise == False:
		return condition
	}
	key := [3]Ref{condition, then, otherwise}
	result, ok := s.choices[key]
	if ok {
		return result
	}
	top := min(s.nodes[condition].variable, s.nodes[then].variable, s.nodes[otherwise].variable)
	c0, c1 := s.cofactors(condition, top)
	t0, t1 := s.cofactors(then, top)
	o0, o1 := s.cofactors(otherwise, top)
	result = s.branch(top, s.If(c0, t0, o0), s.If(c1, t1, o1))
	s.choices[key] = result
	return result
}

// Not negates a BDD.
func (s *Store) Not(f Ref) Ref { return s.If(f, False, True) }

// And conjoins two BDDs.
func (s *Store) And(f, g Ref) Ref { return s.If(min(f, g), max(f, g), False) }

// Or disjoins two BDDs.
func (s *Store) Or(f, g Ref) Ref { return s.If(min(f, g), True, max(f, g)) }

// Substitution returns a function that puts BDDs in place of all variables at
// once. It remembers its results, so keep it for many diagrams.
func (s *Store) Substitution(replacement func(variable int) Ref) func(Ref) Ref {
	done := map[Ref]Ref{}
	var substitute func(Ref) Ref
	substitute = func(f Ref) Ref {
		n := s.nodes[f]
		if n.variable == leafLevel || s.Err() != nil {
			return f
		}
		result, ok := done[f]
		if !ok {
			result = s.If(replacement(int(n.variable)), substitute(n.high), substitute(n.low))
			done[f] = result
		}
		return result
	}
	return substitute
}
