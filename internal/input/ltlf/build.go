package ltlf

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/formula"
)

// Part is a formula with its place in the file.
type Part struct {
	// Formula numbers its slots as they first occur. Atoms has each slot's index in [File.Atoms].
	Formula  formula.ID
	Atoms    []int
	Position clingo.Position
	// Text is the formula as it was written.
	Text string
}

// Whole puts the file's formula into a store. Its slot i is the atom File.Atoms[i].
func (f *File) Whole(store *formula.Store) Part { return f.builder(store).part(f.root()) }

// Conjuncts puts the parts that & joins at the top into a store, in their order.
func (f *File) Conjuncts(store *formula.Store) []Part {
	b, operands := f.builder(store), f.chain(f.root(), and)
	parts := make([]Part, len(operands))
	for i, operand := range operands {
		parts[i] = b.part(operand)
	}
	return parts
}

func (f *File) root() int32 { return int32(len(f.nodes) - 1) }

// chain returns the operands of nested uses of one operator.
func (f *File) chain(root int32, operator kind) (operands []int32) {
	for pending := []int32{root}; len(pending) > 0; {
		if index := pop(&pending); f.nodes[index].kind == operator {
			pending = append(pending, f.nodes[index].right, f.nodes[index].left)
		} else {
			operands = append(operands, index)
		}
	}
	return operands
}

type builder struct {
	*File
	store *formula.Store
	// atoms has the current part's atoms by slot, and slots has one more than each atom's slot.
	atoms, slots []int
}

func (f *File) builder(store *formula.Store) *builder {
	return &builder{File: f, store: store, slots: make([]int, len(f.Atoms))}
}

func (b *builder) part(root int32) Part {
	n := b.nodes[root]
	part := Part{Position: b.position(int(n.start)), Text: b.text[n.start:n.stop]}
	if b.dynamic {
		part.Formula = b.statement(root).inside
	} else {
		part.Formula = b.build(root)
	}
	for _, atom := range b.atoms {
		b.slots[atom] = 0
	}
	part.Atoms, b.atoms = b.atoms, nil
	return part
}

var operators = [end]formula.Op{
	strongNext: formula.OpNext, weakNext: formula.OpWeakNext, previous: formula.OpPrevious, weakPrevious: formula.OpWeakPrevious,
	eventually: formula.OpUntil, always: formula.OpRelease, once: formula.OpSince, historically: formula.OpTrigger,
	until: formula.OpUntil, release: formula.OpRelease, since: formula.OpSince, trigger: formula.OpTrigger,
	and: formula.OpAnd, or: formula.OpOr, implies: formula.OpImplies, equivalent: formula.OpEquivalent,
}

func (b *builder) build(index int32) formula.ID {
	switch n := b.nodes[index]; {
	case n.kind == atom:
		if b.slots[n.left] == 0 {
			b.atoms = append(b.atoms, int(n.left))
			b.slots[n.left] = len(b.atoms)
		}
		return b.store.Atom(b.slots[n.left] - 1)
	case n.kind.operand():
		return [...]formula.ID{top: formula.True, bottom: formula.False, first: formula.Initial, last: formula.Final}[n.kind]
	case n.kind.unary():
		return b.unary(n.token, b.build(n.right))
	case n.kind == and || n.kind == or:
		var operands []formula.ID
		for _, operand := range b.chain(index, n.kind) {
			operands = append(operands, b.build(operand))
		}
		return balanced(operands, func(f, g formula.ID) formula.ID { return b.binary(n.kind, f, g) })
	default:
		return b.binary(n.kind, b.build(n.left), b.build(n.right))
	}
}

// balanced keeps a long chain shallow.
func balanced[T any](operands []T, join func(T, T) T) T {
	if len(operands) == 1 {
		return operands[0]
	}
	half := (len(operands) + 1) / 2
	return join(balanced(operands[:half], join), balanced(operands[half:], join))
}

func (b *builder) unary(t token, f formula.ID) formula.ID {
	if steps, ok := b.bounds(t); ok {
		return b.bounded(t.kind, steps, f)
	}
	switch t.kind {
	case not:
		return b.store.Unary(formula.OpNot, f)
	case eventually, once:
		return b.store.Binary(operators[t.kind], formula.True, f)
	case always, historically:
		return b.store.Binary(operators[t.kind], formula.False, f)
	}
	return b.store.Counted(operators[t.kind], f, 1)
}

// bounded spells out Spot's X[n], F[m..n] and G[m..n].
func (b *builder) bounded(operator kind, steps bounds, f formula.ID) formula.ID {
	next, connective, result := operators[b.bareNext], formula.OpAnd, f
	if steps.strong {
		next = formula.OpNext
	}
	if operator == eventually {
		connective = formula.OpOr
	}
	for range steps.last - steps.first {
		result = b.store.Binary(connective, f, b.store.Counted(next, result, 1))
	}
	return b.store.Counted(next, result, steps.first)
}

func (b *builder) binary(operator kind, f, g formula.ID) formula.ID {
	s := b.store
	switch operator {
	case xor:
		return s.Unary(formula.OpNot, s.Binary(formula.OpEquivalent, f, g))
	case weakUntil:
		return s.Binary(formula.OpRelease, g, s.Binary(formula.OpOr, f, g))
	case strongRelease:
		return s.Binary(formula.OpUntil, g, s.Binary(formula.OpAnd, f, g))
	}
	return s.Binary(operators[operator], f, g)
}
