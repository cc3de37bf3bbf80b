package reachability

import (
	"context"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/diagram"
)

// letters walks back from the end of a trace, and returns the true atoms of each point, or nil if ctx ends.
// Each of the transitions must follow from the one before, and the last must be able to end.
//
// A formula that counts n steps has n cells and needs n points. So a point costs only as much as its true variables.
func (m *machine) letters(ctx context.Context, points int, transition func(point int) diagram.Ref) [][]int {
	letters, values := make([][]int, points), make([]bool, 2*len(m.kinds))
	isTrue := func(variable int) bool { return values[variable] }
	idle, readers := m.readers()
	// Zero spares the cells at point 0, before which nothing is needed.
	evaluatedAt := make([]int, len(m.kinds))
	var trues, before []int
	for point := points - 1; point >= 0; point-- {
		if ctx.Err() != nil {
			return nil
		}
		given := func(variable int) (value, fixed bool) {
			cell := variable / 2
			return values[variable], m.kinds[cell] == automaton.Next && variable == current(cell) ||
				m.kinds[cell] == automaton.Previous && variable == carried(cell) && point < points-1
		}
		for variable, value := range m.Complete(transition(point), given) {
			if value && !values[variable] {
				values[variable], trues = true, append(trues, variable)
			}
		}
		for atom, cell := range m.atomCells {
			if values[current(cell)] {
				letters[point] = append(letters[point], atom)
			}
		}
		evaluate := func(cells []int) {
			for _, cell := range cells {
				if evaluatedAt[cell] != point && m.Evaluate(m.inputs[cell], isTrue) == 1 {
					before = append(before, current(cell))
				}
				evaluatedAt[cell] = point
			}
		}
		evaluate(idle)
		for _, variable := range trues {
			evaluate(readers[variable])
			if cell := variable / 2; m.kinds[cell] == automaton.Previous && variable == current(cell) {
				before = append(before, carried(cell))
			}
		}
		setAll(values, trues, false)
		setAll(values, before, true)
		trues, before = before, trues[:0]
	}
	return letters
}

func setAll(values []bool, variables []int, value bool) {
	for _, variable := range variables {
		values[variable] = value
	}
}

// readers evaluates the input of each Next cell with all variables false. It returns the cells that are true
// then, and for each variable those that have read it. Any other cell is false unless a variable that it has read is true.
func (m *machine) readers() (idle []int, readers [][]int) {
	readers = make([][]int, 2*len(m.kinds))
	for cell, kind := range m.kinds {
		read := func(variable int) bool {
			readers[variable] = append(readers[variable], cell)
			return false
		}
		if kind == automaton.Next && m.Evaluate(m.inputs[cell], read) == 1 {
			idle = append(idle, cell)
		}
	}
	return idle, readers
}
