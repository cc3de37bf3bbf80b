package automaton

import (
	"errors"
	"fmt"
	"slices"

	"github.com/delingo/delingo/internal/logic/formula"
)

// MaxGates bounds the work of compiling one formula. Only nested repetitions
// come near it: without them a formula has about as many gates as operators.
const MaxGates = 1_000_000

// ErrTooLarge refuses a formula past [MaxGates].
var ErrTooLarge = fmt.Errorf("the formula's automaton needs more than %d gates", MaxGates)

// ErrClocked refuses a formula that is [formula.Store.Clocked]. An automaton reads no durations.
var ErrClocked = errors.New("a window that measures the clock has no automaton; it works in solve with the engine propagator, in why and in check")

// TooLarge reports that the repetitions of f alone go past [MaxGates]. It is
// quick, whereas the normal form of such a formula may not fit into memory.
func TooLarge(store *formula.Store, f formula.ID) bool { return store.Expansion(f) > MaxGates }

// Compile returns the alternating automaton of f.
func Compile(store *formula.Store, f formula.ID) (*Alternating, error) {
	if store.Clocked(f) {
		return nil, ErrClocked
	}
	if TooLarge(store, f) {
		return nil, ErrTooLarge
	}
	c := &compiler{
		store:       store,
		gates:       []Gate{{Kind: Constant}},
		shared:      map[gateKey]Wire{},
		transitions: map[formula.ID]Wire{},
		paths:       map[pathKey]Wire{},
	}
	initial := store.Normal(f)
	root := c.transition(initial)
	for i := 0; i < len(c.gates) && !c.full(); i++ {
		if c.gates[i].Kind.Shift() != 0 {
			input := c.transition(c.gates[i].State)
			c.gates[i].Inputs = []Wire{input}
		}
	}
	if c.full() {
		return nil, ErrTooLarge
	}
	gates, root := compact(c.gates, root)
	return &Alternating{Gates: gates, Initial: initial, Root: root}, nil
}

type compiler struct {
	store       *formula.Store
	gates       []Gate
	shared      map[gateKey]Wire
	transitions map[formula.ID]Wire
	paths       map[pathKey]Wire
}

type gateKey struct {
	kind          Kind
	first, second int32
}

type pathKey struct {
	path, moved formula.ID
	stayed      Wire
}

// Paths count too, as repeated tests take work and yet may need no gate.
func (c *compiler) full() bool { return len(c.gates) > MaxGates || len(c.paths) > MaxGates }

func (c *compiler) share(key gateKey, gate Gate) Wire {
	wire, ok := c.shared[key]
	if !ok {
		wire = Output(len(c.gates))
		c.gates = append(c.gates, gate)
		c.shared[key] = wire
	}
	return wire
}

func (c *compiler) and(x, y Wire) Wire {
	x, y = min(x, y), max(x, y)
	switch x {
	case False, y.Not():
		return False
	case True, y:
		return y
	}
	return c.share(gateKey{And, int32(x), int32(y)}, Gate{Kind: And, Inputs: []Wire{x, y}})
}

func (c *compiler) or(x, y Wire) Wire { return c.and(x.Not(), y.Not()).Not() }

func (c *compiler) move(kind Kind, skip int32, state formula.ID) Wire {
	if state == formula.False {
		return False
	}
	return c.share(gateKey{kind: kind, first: int32(state), second: skip}, Gate{Kind: kind, State: state, Skip: int(skip)})
}

// transition is the paper's δ for a state in normal form.
func (c *compiler) transition(state formula.ID) Wire {
	wire, ok := c.transitions[state]
	if ok || c.full() {
		return wire
	}
	switch node := c.store.Node(state); node.Op {
	case formula.OpTrue:
		wire = True
	case formula.OpAtom:
		wire = c.share(gateKey{kind: Atom, first: node.N}, Gate{Kind: Atom, Slot: int(node.N)})
	case formula.OpNot:
		wire = c.transition(node.Left).Not()
	case formula.OpAnd:
		wire = c.and(c.transition(node.Left), c.transition(node.Right))
	case formula.OpOr:
		wire = c.or(c.transition(node.Left), c.transition(node.Right))
	case formula.OpDiamond:
		wire = c.follow(node.Left, c.transition(node.Right), node.Right)
	case formula.OpBox:
		wire = c.transition(c.store.Negated(state)).Not()
	}
	c.transitions[state] = wire
	return wire
}

// follow returns "the path can be taken", where stayed must hold at its end if
// it took no step, and moved if it did.
//
// Telling the two apart makes stars right. A round of a star that takes no step
// reaches nothing new, so such a round counts as failed. The paper's rules
// unfold it again and again instead.
func (c *compiler) follow(path formula.ID, stayed Wire, moved formula.ID) Wire {
	key := pathKey{path, moved, stayed}
	wire, ok := c.paths[key]
	if ok || c.full() {
		return wire
	}
	switch node := c.store.Node(path); node.Op {
	case formula.OpStep:
		wire = c.move(Next, node.N, moved)
	case formula.OpBack:
		wire = c.move(Previous, node.N, moved)
	case formula.OpTest:
		wire = c.and(c.transition(node.Left), stayed)
	case formula.OpChoice:
		wire = c.or(c.follow(node.Left, stayed, moved), c.follow(node.Right, stayed, moved))
	case formula.OpSequence:
		wire = c.follow(node.Left, c.follow(node.Right, stayed, moved), c.store.Binary(formula.OpDiamond, node.Right, moved))
	case formula.OpStar:
		wire = c.or(stayed, c.follow(node.Left, False, c.store.Binary(formula.OpDiamond, path, moved)))
	}
	c.paths[key] = wire
	return wire
}

// compact drops the gates that the root does not depend on, and merges each And
// gate into the And gate that is its only reader.
func compact(gates []Gate, root Wire) ([]Gate, Wire) {
	readers, merged := make([]int, len(gates)), make([]bool, len(gates))
	readers[0], readers[root.Gate()] = 1, 1
	for pending := []int{root.Gate()}; len(pending) > 0; {
		reader := gates[pending[len(pending)-1]]
		pending = pending[:len(pending)-1]
		for _, input := range reader.Inputs {
			gate := input.Gate()
			readers[gate]++
			merged[gate] = readers[gate] == 1 && reader.Kind == And && gates[gate].Kind == And && !input.Negated()
			if readers[gate] == 1 {
				pending = append(pending, gate)
			}
		}
	}

	var kept []Gate
	renamed := make([]Wire, len(gates))
	for i, gate := range gates {
		if readers[i] > 0 && !merged[i] {
			renamed[i] = Output(len(kept))
			kept = append(kept, gate)
		}
	}
	rename := func(wire Wire) Wire { return renamed[wire.Gate()] | wire&1 }
	var gather func(into, inputs []Wire) []Wire
	gather = func(into, inputs []Wire) []Wire {
		for _, input := range inputs {
			if merged[input.Gate()] {
				into = gather(into, gates[input.Gate()].Inputs)
			} else {
				into = append(into, rename(input))
			}
		}
		return into
	}
	for i := range kept {
		inputs := gather(nil, kept[i].Inputs)
		slices.Sort(inputs)
		kept[i].Inputs = slices.Compact(inputs)
	}
	return kept, rename(root)
}
