package formula

import (
	"math"
	"slices"
)

// Op is the operator of a [Node].
type Op uint8

// In the comments, f is Left, g is Right, and p and q are Left and Right as paths.
const (
	OpFalse   Op = iota // never
	OpTrue              // always
	OpAtom              // the atom in slot N
	OpNot               // not f
	OpAnd               // f and g
	OpOr                // f or g
	OpDiamond           // g at some end of p
	OpBox               // g at every end of p

	// These are absent from the normal form.
	OpImplies      // f implies g
	OpEquivalent   // f exactly if g
	OpInitial      // this is the first time point
	OpFinal        // this is the last time point
	OpNext         // f in N steps
	OpWeakNext     // f in N steps, unless the trace ends sooner
	OpPrevious     // f N steps ago
	OpWeakPrevious // f N steps ago, unless the trace began later
	OpUntil        // g now or later, and f until then
	OpRelease      // g up to and including the first f, or to the end
	OpSince        // g now or earlier, and f since then
	OpTrigger      // g back to and including the latest f, or to the start
	OpFinally      // f at the last time point
	OpInitially    // f at the first time point
	OpSomeAhead    // until, with g at a point M to N steps on
	OpAllAhead     // release, which asks for g only at the points M to N steps on
	OpSomeBack     // since, with g at a point M to N steps back
	OpAllBack      // trigger, which asks for g only at the points M to N steps back

	// These are the last four, with M and N in units of the clock. They stay in the normal form,
	// and have no automaton. They are operators of their own so that nothing can take them for steps.
	OpClockedSomeAhead
	OpClockedAllAhead
	OpClockedSomeBack
	OpClockedAllBack

	OpStep     // one step forward; in a [Blocked] formula, N more
	OpBack     // the same, back; only the normal form of past operators has it
	OpTest     // stay in place if f
	OpChoice   // p or q
	OpSequence // p, then q
	OpStar     // p any number of times
	OpRepeat   // p N times; absent from the normal form
	OpRange    // p M to N times; absent from the normal form
)

// IsPath reports whether the operator builds a path, not a formula.
func (op Op) IsPath() bool { return op >= OpStep }

// IsWindow reports whether the operator has the bounds M and N.
func (op Op) IsWindow() bool { return OpSomeAhead <= op && op <= OpClockedAllBack || op == OpRange }

// IsClocked reports whether the operator is a window that measures the clock.
func (op Op) IsClocked() bool { return OpClockedSomeAhead <= op && op <= OpClockedAllBack }

// Clocked returns the window that measures the clock, for one that counts steps ahead or back.
func (op Op) Clocked() Op { return op - OpSomeAhead + OpClockedSomeAhead }

// Unbounded returns until, release, since or trigger for its windows, and any other operator as it is.
func (op Op) Unbounded() Op {
	if op < OpSomeAhead || op > OpClockedAllBack {
		return op
	}
	return OpUntil + (op-OpSomeAhead)%4
}

// Search describes until, release, since and trigger, with or without a window, as one operator. Each goes
// in a direction, +1 or -1, for as long as f has a value, and has that value if it comes to a point where g has.
func (op Op) Search() (direction int, value bool) {
	op = op.Unbounded()
	if direction = 1; op == OpSince || op == OpTrigger {
		direction = -1
	}
	return direction, op == OpUntil || op == OpSince
}

// Endless is the N of a window without an end.
const Endless = math.MaxInt32

// Arity returns how many of Left and Right the operator uses.
func (op Op) Arity() int {
	switch op {
	case OpFalse, OpTrue, OpAtom, OpInitial, OpFinal, OpStep, OpBack:
		return 0
	case OpNot, OpNext, OpWeakNext, OpPrevious, OpWeakPrevious, OpFinally, OpInitially, OpTest, OpStar, OpRepeat, OpRange:
		return 1
	}
	return 2
}

// ID names a formula or a path in a [Store]. Equal structures have equal IDs.
type ID int32

// Every store holds these.
const (
	False ID = iota
	True
	Step
	Back
	Initial
	Final
)

// Node is one operator with its operands.
type Node struct {
	Op          Op
	Left, Right ID
	M, N        int32
}

// Store holds formulas as they were written: it simplifies nothing. It is not
// safe for concurrent use.
type Store struct {
	nodes   []Node
	ids     map[Node]ID
	clocked []bool
	normal  map[signed]ID
	// chains has the normal forms of one, two and more repetitions of a path.
	chains map[ID][]ID
}

// NewStore returns a store with the constants.
func NewStore() *Store {
	s := &Store{ids: map[Node]ID{}, normal: map[signed]ID{}, chains: map[ID][]ID{}}
	for _, op := range []Op{OpFalse, OpTrue, OpStep, OpBack, OpInitial, OpFinal} {
		s.intern(Node{Op: op})
	}
	return s
}

func (s *Store) intern(node Node) ID {
	id, ok := s.ids[node]
	if !ok {
		id = ID(len(s.nodes))
		s.nodes = append(s.nodes, node)
		s.ids[node] = id
		s.clocked = append(s.clocked, node.Op.IsClocked() || node.Op.Arity() > 0 && (s.clocked[node.Left] || s.clocked[node.Right]))
	}
	return id
}

// Node returns the operator and operands of id.
func (s *Store) Node(id ID) Node { return s.nodes[id] }

// Atom returns the atom in a slot.
func (s *Store) Atom(slot int) ID { return s.intern(Node{Op: OpAtom, N: int32(slot)}) }

// Unary applies an operator with one operand and no count.
func (s *Store) Unary(op Op, operand ID) ID { return s.intern(Node{Op: op, Left: operand}) }

// Binary applies an operator with two operands.
func (s *Store) Binary(op Op, left, right ID) ID {
	return s.intern(Node{Op: op, Left: left, Right: right})
}

// Counted applies OpRepeat, or one of the next and previous operators.
func (s *Store) Counted(op Op, operand ID, count int) ID {
	return s.intern(Node{Op: op, Left: operand, N: int32(count)})
}

// Window applies OpRange, or another window to one operand: "at some point" or "at every point".
func (s *Store) Window(op Op, operand ID, from, to int) ID {
	if op == OpRange {
		return s.intern(Node{Op: op, Left: operand, M: int32(from), N: int32(to)})
	}
	if _, some := op.Search(); some {
		return s.BinaryWindow(op, True, operand, from, to)
	}
	return s.BinaryWindow(op, False, operand, from, to)
}

// BinaryWindow applies a window other than OpRange to two operands.
func (s *Store) BinaryWindow(op Op, left, right ID, from, to int) ID {
	return s.intern(Node{Op: op, Left: left, Right: right, M: int32(from), N: int32(to)})
}

// Clocked reports whether f has a window that measures the clock.
func (s *Store) Clocked(f ID) bool { return s.clocked[f] }

// Has reports whether some node of f passes a test.
func (s *Store) Has(f ID, test func(Node) bool) bool {
	seen := map[ID]bool{}
	var has func(ID) bool
	has = func(id ID) bool {
		if seen[id] {
			return false
		}
		seen[id] = true
		node := s.nodes[id]
		return test(node) || slices.ContainsFunc([]ID{node.Left, node.Right}[:node.Op.Arity()], has)
	}
	return has(f)
}

// Propositional reports whether f has only atoms, constants and Boolean connectives.
func (s *Store) Propositional(f ID) bool {
	switch node := s.nodes[f]; node.Op {
	case OpFalse, OpTrue, OpAtom, OpInitial, OpFinal:
		return true
	case OpNot:
		return s.Propositional(node.Left)
	case OpAnd, OpOr, OpImplies, OpEquivalent:
		return s.Propositional(node.Left) && s.Propositional(node.Right)
	}
	return false
}
