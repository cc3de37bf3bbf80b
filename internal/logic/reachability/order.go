package reachability

import (
	"slices"

	"github.com/delingo/delingo/internal/logic/automaton"
)

// circuit is an automaton on some of a group's atoms.
type circuit struct {
	*automaton.Alternating
	// atoms has the atom of each slot, and cells the cell of each Atom, Next and Previous gate.
	atoms map[int]int
	cells []int
}

// arrange gives each atom, Next gate and Previous gate a cell, in the order of
// the BDD's variables. It keeps each gate beside the atoms that it is about,
// and returns the kind of each cell and the cell of each atom.
func arrange(circuits []*circuit, atoms int) (kinds []automaton.Kind, atomCells []int) {
	type cell struct {
		kind   automaton.Kind
		number *int
	}
	// Each atom opens a row, in which the gates that go with it follow. The rows are a
	// linked list from row 0, so that a new atom can stand beside the one that it is related to.
	rows, next, rowOf := [][]cell{nil}, []int{0}, make([]int, atoms)
	atomCells = make([]int, atoms)
	open := func(atom, after int) int {
		rowOf[atom], rows, next = len(rows), append(rows, []cell{{automaton.Atom, &atomCells[atom]}}), append(next, next[after])
		next[after] = rowOf[atom]
		return rowOf[atom]
	}
	for _, c := range circuits {
		c.cells = make([]int, len(c.Gates))
		row := 0
		for _, atom := range c.atoms {
			row = max(row, rowOf[atom])
		}
		visited := make([]bool, len(c.Gates))
		for pending := []automaton.Wire{c.Root}; len(pending) > 0; {
			index := pending[len(pending)-1].Gate()
			if pending = pending[:len(pending)-1]; visited[index] {
				continue
			}
			visited[index] = true
			gate := c.Gates[index]
			if atom := c.atoms[gate.Slot]; gate.Kind == automaton.Atom && rowOf[atom] == 0 {
				row = open(atom, row)
			} else if gate.Kind.Shift() != 0 {
				rows[row] = append(rows[row], cell{gate.Kind, &c.cells[index]})
			}
			for _, input := range slices.Backward(gate.Inputs) {
				pending = append(pending, input)
			}
		}
	}
	for atom, row := range rowOf {
		if row == 0 {
			open(atom, 0)
		}
	}
	for row, left := 0, len(rows); left > 0; row, left = next[row], left-1 {
		for _, c := range rows[row] {
			*c.number, kinds = len(kinds), append(kinds, c.kind)
		}
	}
	for _, c := range circuits {
		for index, gate := range c.Gates {
			if gate.Kind == automaton.Atom {
				c.cells[index] = atomCells[c.atoms[gate.Slot]]
			}
		}
	}
	return kinds, atomCells
}
