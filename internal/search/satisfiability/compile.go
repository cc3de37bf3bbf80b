package satisfiability

import (
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/reachability"
)

// compileCost is the work of a subformula, a step along a path, or a gate.
const compileCost = 1

// compiler puts requirements into one circuit.
type compiler struct {
	*circuit
	store *formula.Store
	// These are about the current requirement.
	atoms    []int
	formulas map[formula.ID]wire
	paths    map[pathKey]wire

	work, limit int
}

// pathKey is "the path can be taken", where stayed must hold at its end if it took no step, and moved if it did.
type pathKey struct {
	path          formula.ID
	stayed, moved wire
}

// full reports that the limit is reached. All wires from then on are meaningless.
func (c *compiler) full() bool { return c.work+compileCost*len(c.gates) > c.limit }

// requirement returns the wire of a requirement's formula, whatever its time.
func (c *compiler) requirement(r reachability.Requirement) wire {
	c.atoms, c.formulas, c.paths = r.Atoms, emptied(c.formulas), emptied(c.paths)
	return c.formula(r.Formula)
}

// emptied keeps only a small map, as clearing takes as long as the map has ever been.
func emptied[K comparable](memo map[K]wire) map[K]wire {
	if memo == nil || len(memo) > 64 {
		return map[K]wire{}
	}
	clear(memo)
	return memo
}

func (c *compiler) formula(f formula.ID) wire {
	w, known := c.formulas[f]
	if c.work += compileCost; !known && !c.full() {
		w = c.node(f)
		c.formulas[f] = w
	}
	return w
}

func directionOf(op formula.Op) kind {
	switch op {
	case formula.OpInitial, formula.OpPrevious, formula.OpWeakPrevious, formula.OpSince, formula.OpTrigger, formula.OpInitially, formula.OpBack:
		return previous
	}
	return next
}

func (c *compiler) node(id formula.ID) wire {
	node := c.store.Node(id)
	direction := directionOf(node.Op)
	switch node.Op {
	case formula.OpFalse:
		return never
	case formula.OpTrue:
		return surely
	case formula.OpAtom:
		return c.share(gate{kind: atom, first: wire(c.atoms[node.N])})
	case formula.OpInitial, formula.OpFinal:
		return c.shift(direction, surely, 1).not()
	case formula.OpDiamond:
		goal := c.formula(node.Right)
		return c.follow(node.Left, goal, goal)
	case formula.OpBox:
		goal := c.formula(node.Right).not()
		return c.follow(node.Left, goal, goal).not()
	}
	if node.Op.IsWindow() && !node.Op.IsClocked() {
		return c.formula(c.normal(id))
	}
	f := c.formula(node.Left)
	switch node.Op {
	case formula.OpNot:
		return f.not()
	case formula.OpNext, formula.OpPrevious:
		c.work += int(node.N)
		return c.shift(direction, f, int(node.N))
	case formula.OpWeakNext, formula.OpWeakPrevious:
		c.work += int(node.N)
		return c.shift(direction, f.not(), int(node.N)).not()
	case formula.OpFinally, formula.OpInitially:
		return c.until(direction, surely, c.and(c.shift(direction, surely, 1).not(), f))
	}
	return c.binary(node.Op, f, c.formula(node.Right))
}

// normal spells out an operator that has no gates of its own.
func (c *compiler) normal(id formula.ID) formula.ID {
	if c.work += compileCost * c.store.Expansion(id); c.full() {
		return id
	}
	return c.store.Normal(id)
}

func (c *compiler) binary(op formula.Op, f, g wire) wire {
	switch op {
	case formula.OpAnd:
		return c.and(f, g)
	case formula.OpOr:
		return c.or(f, g)
	case formula.OpImplies:
		return c.or(f.not(), g)
	case formula.OpEquivalent:
		return c.and(c.or(f.not(), g), c.or(f, g.not()))
	case formula.OpUntil, formula.OpSince:
		return c.until(directionOf(op), f, g)
	case formula.OpRelease, formula.OpTrigger:
		return c.until(directionOf(op), f.not(), g.not()).not()
	}
	panic("decide: no circuit for this operator")
}

// follow returns the wire of a [pathKey]. A round of a star that takes no step reaches nothing new, so it counts as failed.
func (c *compiler) follow(path formula.ID, stayed, moved wire) wire {
	key := pathKey{path, stayed, moved}
	w, known := c.paths[key]
	if c.work += compileCost; known || c.full() {
		return w
	}
	switch node := c.store.Node(path); node.Op {
	case formula.OpStep, formula.OpBack:
		w = c.shift(directionOf(node.Op), moved, 1)
	case formula.OpTest:
		w = c.and(c.formula(node.Left), stayed)
	case formula.OpChoice:
		w = c.or(c.follow(node.Left, stayed, moved), c.follow(node.Right, stayed, moved))
	case formula.OpSequence:
		w = c.follow(node.Left, c.follow(node.Right, stayed, moved), c.follow(node.Right, moved, moved))
	case formula.OpRepeat:
		for i := int32(0); i < node.N && !c.full(); i++ {
			stayed, moved = c.follow(node.Left, stayed, moved), c.follow(node.Left, moved, moved)
		}
		w = stayed
	case formula.OpStar:
		if stayed == moved {
			w = c.loop(func(self wire) wire { return c.or(moved, c.follow(node.Left, never, self)) })
		} else {
			w = c.or(stayed, c.follow(node.Left, never, c.follow(path, moved, moved)))
		}
	default:
		w = c.follow(c.normal(path), stayed, moved)
	}
	c.paths[key] = w
	return w
}
