package diagram

import "math"

// Connective says what an [Expression] is.
type Connective uint8

// The kinds of expression.
const (
	Never Connective = iota
	Always
	Positive    // Variable
	Negative    // not Variable
	Conjunction // Left and Right
	Disjunction // Left or Right
)

// Expression is a propositional formula. Expressions share their parts.
type Expression struct {
	Connective  Connective
	Variable    int
	Left, Right *Expression
	// Literals counts the variables in the written formula, up to a billion.
	Literals int
}

func join(connective Connective, left, right *Expression) *Expression {
	return &Expression{Connective: connective, Left: left, Right: right, Literals: min(left.Literals+right.Literals, math.MaxInt32/2)}
}

// Factorer returns a function that writes BDDs as formulas. It finds conjunctions and
// disjunctions of parts with separate variables, so (a|b)&(c|d) does not become four cubes.
func (s *Store) Factorer() func(Ref) *Expression {
	f := &factorer{Store: s, done: []*Expression{False: {Connective: Never}, True: {Connective: Always}}}
	return f.factor
}

type factorer struct {
	*Store
	// done is indexed by Ref.
	done []*Expression
	// dominators is indexed by the leaf.
	dominators [2]results
}

func (f *factorer) factor(g Ref) *Expression {
	if int(g) >= len(f.done) {
		f.done = append(f.done, make([]*Expression, len(f.nodes)-len(f.done))...)
	}
	if f.done[g] == nil {
		if f.Err() != nil {
			return f.done[False]
		}
		e := f.decompose(g)
		f.done[g] = e
	}
	return f.done[g]
}

func (f *factorer) decompose(g Ref) *Expression {
	n := f.nodes[g]
	switch {
	case n.low == False && n.high == True:
		return &Expression{Connective: Positive, Variable: int(n.variable), Literals: 1}
	case n.low == True && n.high == False:
		return &Expression{Connective: Negative, Variable: int(n.variable), Literals: 1}
	case n.low == False:
		return join(Conjunction, f.factor(f.branch(n.variable, False, True)), f.factor(n.high))
	case n.high == False:
		return join(Conjunction, f.factor(f.branch(n.variable, True, False)), f.factor(n.low))
	}
	if rest := f.dominator(g, True); rest != True {
		return join(Conjunction, f.factor(f.cut(g, rest, True)), f.factor(rest))
	}
	if rest := f.dominator(g, False); rest != False {
		return join(Disjunction, f.factor(f.cut(g, rest, False)), f.factor(rest))
	}
	// A branch that implies the other one needs no test of the variable.
	low, high, both := n.low, n.high, f.And(n.low, n.high)
	if both != n.low {
		low = f.branch(n.variable, low, False)
	}
	if both != n.high {
		high = f.branch(n.variable, False, high)
	}
	return join(Disjunction, f.factor(high), f.factor(low))
}

// dominator returns the first node after g on all ways from g to a leaf. That may be the leaf.
func (f *factorer) dominator(g, leaf Ref) Ref {
	x, ok := f.dominators[leaf].get(g)
	if ok {
		return x
	}
	x, y := f.nodes[g].low, f.nodes[g].high
	switch other := 1 - leaf; {
	case x == other:
		x = y
	case y == other:
		y = x
	}
	for x != y {
		if f.nodes[x].variable > f.nodes[y].variable {
			x, y = y, x
		}
		x = f.dominator(x, leaf)
	}
	f.dominators[leaf].set(g, x)
	return x
}

// cut puts a leaf in the place of a dominator.
func (f *factorer) cut(g, dominator, leaf Ref) Ref {
	done := map[Ref]Ref{False: False, True: True, dominator: leaf}
	var visit func(Ref) Ref
	visit = func(at Ref) Ref {
		result, ok := done[at]
		if !ok {
			n := f.nodes[at]
			result = f.branch(n.variable, visit(n.low), visit(n.high))
			done[at] = result
			f.count()
		}
		return result
	}
	return visit(g)
}
