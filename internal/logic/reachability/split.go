package reachability

import (
	"encoding/binary"
	"slices"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
)

// conjunct is a part of a formula, with the slots that it reads.
type conjunct struct {
	formula formula.ID
	slots   []int
	// always says that the formula holds at all later points too. That takes no variable then.
	always bool
}

// piece is a conjunct of a requirement. Its atoms go with the conjunct's slots.
type piece struct {
	conjunct
	atoms []int
	time  int
	weak  bool
	// requirement is the index of the one that it is part of.
	requirement int
}

// group is pieces that are analysed together. They number their atoms from 0,
// so the ground instances of one rule make equal groups.
type group struct {
	pieces []piece
	// atoms has the caller's number for each of the group's atoms.
	atoms []int
}

// pieces splits requirements, and reports whether the budget sufficed for all.
func (a *Analyzer) pieces(requirements []Requirement) (pieces []piece, complete bool) {
	complete = true
	for i, r := range requirements {
		conjuncts, known := a.conjuncts[r.Formula]
		if !known && !automaton.TooLarge(a.store, r.Formula) {
			for _, f := range a.split(a.store.Normal(r.Formula), nil) {
				conjuncts = append(conjuncts, a.conjunct(f))
			}
		}
		// Only a formula that is too large has no conjunct.
		a.conjuncts[r.Formula], complete = conjuncts, complete && len(conjuncts) > 0
		a.tooLarge = a.tooLarge || !complete
		if !a.afford(pieceCost * len(conjuncts)) {
			return pieces, false
		}
		for _, c := range conjuncts {
			pieces = append(pieces, r.piece(c))
			pieces[len(pieces)-1].requirement = i
		}
	}
	return pieces, complete
}

func (a *Analyzer) conjunct(f formula.ID) conjunct {
	c, steps := conjunct{formula: f}, a.store.Unary(formula.OpStar, formula.Step)
	for node := a.store.Node(f); node.Op == formula.OpBox && node.Left == steps; node = a.store.Node(node.Right) {
		c.formula, c.always = node.Right, true
	}
	c.slots = a.slots(c.formula)
	return c
}

func (r Requirement) piece(c conjunct) piece {
	p := piece{conjunct: c, time: r.Time, weak: r.Weak}
	for _, slot := range c.slots {
		p.atoms = append(p.atoms, r.Atoms[slot])
	}
	return p
}

// split appends the conjuncts of a formula in normal form. A box distributes over them.
func (a *Analyzer) split(f formula.ID, into []formula.ID) []formula.ID {
	node := a.store.Node(f)
	switch {
	case !a.afford(1):
	case node.Op == formula.OpAnd:
		return a.split(node.Right, a.split(node.Left, into))
	case node.Op == formula.OpBox:
		for _, part := range a.split(node.Right, nil) {
			into = append(into, a.store.Binary(formula.OpBox, node.Left, part))
		}
		return into
	}
	return append(into, f)
}

func (a *Analyzer) slots(f formula.ID) (slots []int) {
	seen := map[formula.ID]bool{}
	var visit func(formula.ID)
	visit = func(id formula.ID) {
		if seen[id] {
			return
		}
		seen[id] = true
		node := a.store.Node(id)
		if node.Op == formula.OpAtom {
			slots = append(slots, int(node.N))
		}
		for _, operand := range []formula.ID{node.Left, node.Right}[:node.Op.Arity()] {
			visit(operand)
		}
	}
	visit(f)
	a.spent += gateCost * len(seen)
	return slots
}

func newGroup(pieces []piece) group {
	g, local := group{pieces: slices.Clone(pieces)}, map[int]int{}
	for i, p := range pieces {
		g.pieces[i].atoms = make([]int, len(p.atoms))
		for j, atom := range p.atoms {
			if _, known := local[atom]; !known {
				local[atom], g.atoms = len(g.atoms), append(g.atoms, atom)
			}
			g.pieces[i].atoms[j] = local[atom]
		}
	}
	return g
}

func appendKey(key []byte, first int, rest []int) []byte {
	key = binary.AppendVarint(key, int64(first))
	for _, number := range rest {
		key = binary.AppendVarint(key, int64(number))
	}
	return key
}

// instance is the same for pieces that differ only in their time.
func (p piece) instance() string { return string(appendKey(nil, int(p.formula), p.atoms)) }

func (g group) key() string {
	var key []byte
	for _, p := range g.pieces {
		time := 2 * p.time
		if p.always {
			time++
		}
		if p.weak {
			time = ^time
		}
		key = appendKey(append(key, p.instance()...), time, nil)
	}
	return string(key)
}

// readers lists, for each atom, the pieces that have it.
func readers(pieces []piece) map[int][]int {
	found := map[int][]int{}
	for i, p := range pieces {
		for _, atom := range p.atoms {
			found[atom] = append(found[atom], i)
		}
	}
	return found
}

// components groups the pieces that are linked by atoms. Each piece follows one
// that it shares a recent atom with, which keeps related variables close in a BDD.
func components(pieces []piece) (groups []group) {
	waiting, taken := readers(pieces), make([]bool, len(pieces))
	met := map[int]bool{}
	for first := range pieces {
		var members []piece
		var recent []int
		take := func(i int) {
			if taken[i] {
				return
			}
			taken[i], members = true, append(members, pieces[i])
			for _, atom := range pieces[i].atoms {
				if !met[atom] {
					met[atom], recent = true, append(recent, atom)
				}
			}
		}
		for take(first); len(recent) > 0; {
			atom := recent[len(recent)-1]
			if next := waiting[atom]; len(next) > 0 {
				waiting[atom] = next[1:]
				take(next[0])
			} else {
				recent = recent[:len(recent)-1]
			}
		}
		if len(members) > 0 {
			groups = append(groups, newGroup(members))
		}
	}
	return groups
}

// neighbourhoods returns, for each piece, the group of all that have no other
// atoms. What those rule out stays ruled out when the whole is too hard.
func (a *Analyzer) neighbourhoods(pieces []piece) (groups []group) {
	byAtom, seen := readers(pieces), map[string]bool{}
	for i, centre := range pieces {
		atoms := slices.Sorted(slices.Values(centre.atoms))
		key := string(appendKey(nil, 0, atoms))
		if len(atoms) > 0 && seen[key] {
			continue
		}
		seen[key] = true
		shared, members := map[int]int{}, []piece{centre}
		for _, atom := range slices.Compact(atoms) {
			if !a.afford(len(byAtom[atom])) {
				return groups
			}
			for _, j := range byAtom[atom] {
				if shared[j]++; j != i && shared[j] == len(pieces[j].atoms) {
					members = append(members, pieces[j])
				}
			}
		}
		if len(members) < len(pieces) {
			groups = append(groups, newGroup(members))
		}
	}
	return groups
}
