package diagram

import (
	"errors"
	"math"
	"math/bits"
	"slices"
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
	// nodes has every node after its children.
	nodes []node
	// unique is a hash table of the nodes, with linear probing. An entry is a Ref plus one, or 0 if it is free.
	unique []Ref
	// computed remembers results of If. An entry replaces any other with the same hash.
	computed   []choice
	operations int
	budget     int
	giveUp     func() bool
}

type choice struct{ condition, then, otherwise, result Ref }

const (
	// minTable keeps the many stores of small automata cheap. Tables have a power of two as their size.
	minTable = 64
	// maxComputed is 64 MB. Older results are seldom asked for again.
	maxComputed = 1 << 22
	// maxBudget leaves room below the greatest Ref for operations that are under way.
	maxBudget = 1 << 30
)

// NewStore returns a store for about budget nodes and operations.
func NewStore(budget int) *Store {
	s := &Store{nodes: make([]node, 0, minTable/2), unique: make([]Ref, minTable), budget: min(budget, maxBudget)}
	s.Leaf(0)
	s.Leaf(1)
	return s
}

// Watch has the store ask giveUp now and then during an operation. Its budget is spent once the answer is yes.
func (s *Store) Watch(giveUp func() bool) { s.giveUp = giveUp }

func (s *Store) count() {
	const period = 1 << 12
	if s.operations++; s.operations%period == 0 && s.giveUp != nil && s.giveUp() {
		s.budget = 0
	}
}

// Size returns how much of its budget the store has used.
func (s *Store) Size() int { return len(s.nodes) + s.operations }

// Nodes returns the number of nodes. All Refs are below it.
func (s *Store) Nodes() int { return len(s.nodes) }

// Err returns [ErrBudget] once the budget is spent. Operations then return at
// once with meaningless results, so check it before trusting any.
func (s *Store) Err() error {
	if s.Size() > s.budget {
		return ErrBudget
	}
	return nil
}

func hash(x, y, z Ref) int {
	h := (uint64(x)<<32|uint64(y))*0x9e3779b97f4a7c15 + uint64(z)*0xc2b2ae3d27d4eb4f
	return int((h ^ h>>32) * 0xd6e8feb86659fd93 >> 33)
}

func (n node) hash() int { return hash(n.low, n.high, Ref(n.variable)) }

func (s *Store) intern(n node) Ref {
	mask := len(s.unique) - 1
	at := n.hash() & mask
	for ; s.unique[at] != 0; at = (at + 1) & mask {
		if ref := s.unique[at] - 1; s.nodes[ref] == n {
			return ref
		}
	}
	s.nodes = append(s.nodes, n)
	s.unique[at] = Ref(len(s.nodes))
	if 2*len(s.nodes) >= len(s.unique) {
		s.reserve(2 * len(s.nodes))
	}
	return Ref(len(s.nodes) - 1)
}

// reserve makes room for a number of nodes.
func (s *Store) reserve(nodes int) {
	size := 1 << bits.Len(uint(2*nodes-1))
	if size <= len(s.unique) {
		return
	}
	s.nodes, s.unique = slices.Grow(s.nodes, size/2-len(s.nodes)), make([]Ref, size)
	for ref, n := range s.nodes {
		at := n.hash() & (size - 1)
		for s.unique[at] != 0 {
			at = (at + 1) & (size - 1)
		}
		s.unique[at] = Ref(ref + 1)
	}
}

// remember keeps a result of If, in a table that grows with the work done.
func (s *Store) remember(c choice) {
	if s.count(); s.operations > len(s.computed) && len(s.computed) < maxComputed {
		old := s.computed
		s.computed = make([]choice, max(minTable, 4*len(old)))
		for _, kept := range old {
			*s.entry(kept.condition, kept.then, kept.otherwise) = kept
		}
	}
	*s.entry(c.condition, c.then, c.otherwise) = c
}

func (s *Store) entry(condition, then, otherwise Ref) *choice {
	return &s.computed[hash(condition, then, otherwise)&(len(s.computed)-1)]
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
	if s.computed != nil {
		if c := s.entry(condition, then, otherwise); c.condition == condition && c.then == then && c.otherwise == otherwise {
			return c.result
		}
	}
	top := min(s.nodes[condition].variable, s.nodes[then].variable, s.nodes[otherwise].variable)
	c0, c1 := s.cofactors(condition, top)
	t0, t1 := s.cofactors(then, top)
	o0, o1 := s.cofactors(otherwise, top)
	result := s.branch(top, s.If(c0, t0, o0), s.If(c1, t1, o1))
	s.remember(choice{condition, then, otherwise, result})
	return result
}

// Not negates a BDD.
func (s *Store) Not(f Ref) Ref { return s.If(f, False, True) }

// And conjoins two BDDs.
func (s *Store) And(f, g Ref) Ref { return s.If(min(f, g), max(f, g), False) }

// Or disjoins two BDDs.
func (s *Store) Or(f, g Ref) Ref { return s.If(min(f, g), True, max(f, g)) }

// Equivalent returns the BDD that holds where two BDDs agree.
func (s *Store) Equivalent(f, g Ref) Ref { return s.If(f, g, s.Not(g)) }

// All conjoins BDDs. Going from left to right lets the earlier ones restrict the
// later ones, but each step costs the size of the result so far. So the operands
// are gathered into batches that cost a fraction of that.
func (s *Store) All(fs []Ref) Ref {
	const longList, batchShare = 512, 8
	if half := len(fs) / 2; len(fs) > longList {
		return s.And(s.All(fs[:half]), s.All(fs[half:]))
	}
	result, batch := True, True
	start, cost := s.operations, 0
	for _, f := range fs {
		if batch = s.And(batch, f); batchShare*(s.operations-start) >= cost {
			start = s.operations
			result, batch = s.And(result, batch), True
			start, cost = s.operations, s.operations-start
		}
	}
	return s.And(result, batch)
}

// Substitution returns a function that puts BDDs in place of all variables at
// once. It remembers its results, so keep it for many diagrams.
func (s *Store) Substitution(replacement func(variable int) Ref) func(Ref) Ref {
	var done results
	var substitute func(Ref) Ref
	substitute = func(f Ref) Ref {
		n := s.nodes[f]
		if n.variable == leafLevel || s.Err() != nil {
			return f
		}
		result, ok := done.get(f)
		if !ok {
			result = s.If(replacement(int(n.variable)), substitute(n.high), substitute(n.low))
			done.set(f, result)
		}
		return result
	}
	return substitute
}
