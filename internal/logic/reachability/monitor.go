package reachability

import (
	"context"
	"maps"
	"slices"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/diagram"
)

// monitor follows single traces through the machine of one formula.
type monitor struct {
	*machine
	analyzer *Analyzer
	root     diagram.Ref
	// steps remembers the state after a state and a condition, and lives which states can reach an end.
	steps map[[2]diagram.Ref]diagram.Ref
	lives map[diagram.Ref]bool
	// letterOf has the condition that the atoms have certain values.
	letterOf map[string]diagram.Ref
	remedies map[situation]Failure
}

func (m *monitor) ok() bool { return m.analyzer.sound(m.machine) }

func (m *monitor) after(state, condition diagram.Ref) diagram.Ref {
	next, known := m.steps[[2]diagram.Ref{state, condition}]
	if !known {
		next = m.step(state, condition)
		m.steps[[2]diagram.Ref{state, condition}] = next
	}
	return next
}

// letter takes one byte, 0 or 1, for each atom.
func (m *monitor) letter(values []byte) diagram.Ref {
	letter, known := m.letterOf[string(values)]
	if !known {
		literals := make([]diagram.Ref, len(values))
		for atom, value := range values {
			literals[atom] = m.literal(current(m.atomCells[atom]), value == 1)
		}
		letter = m.all(literals)
		m.letterOf[string(values)] = letter
	}
	return letter
}

// alive reports whether a state that is past the formula's time has a way to end.
func (m *monitor) alive(state diagram.Ref) bool {
	path := map[diagram.Ref]bool{}
	lives, known := m.lives[state]
	for !known && !path[state] && m.ok() {
		if path[state], lives = true, m.canEnd(state); lives {
			break
		}
		state = m.after(state, diagram.True)
		lives, known = m.lives[state]
	}
	for visited := range path {
		m.lives[visited] = lives
	}
	return lives
}

// catchUp takes the state at one time, through any letters, to the formula's time.
func (m *monitor) catchUp(state diagram.Ref, time, due int) diagram.Ref {
	if time >= due {
		return state
	}
	for previous := diagram.Ref(-1); time+1 < due && state != previous && m.ok(); time++ {
		previous, state = state, m.after(state, diagram.True)
	}
	return m.after(state, m.root)
}

// viable returns the letters after a state with which the formula can still
// hold, as a BDD over the atoms' carried variables. They stand at time.
func (m *monitor) viable(state diagram.Ref, time, due int) diagram.Ref {
	var conditions []diagram.Ref
	for _, cell := range m.atomCells {
		conditions = append(conditions, m.equal(carried(cell), m.Variable(current(cell))))
	}
	if time == due {
		conditions = append(conditions, m.root)
	}
	state = m.catchUp(m.after(state, m.all(conditions)), time, due)
	ends := diagram.False
	for seen := map[diagram.Ref]bool{}; !seen[state] && m.ok(); state = m.after(state, diagram.True) {
		seen[state], ends = true, m.Or(ends, m.finish(state))
	}
	return m.Projection(func(variable int) bool { return m.kinds[variable/2] != automaton.Atom })(ends)
}

// maxAlternatives is as many as a reader will look at.
const maxAlternatives = 6

// alternatives covers a result of viable with conjunctions that have no needless literal.
func (m *monitor) alternatives(letters diagram.Ref) (cover [][]Literal, more bool) {
	conjoin := func(values map[int]bool) diagram.Ref {
		var literals []diagram.Ref
		for _, variable := range slices.Sorted(maps.Keys(values)) {
			literals = append(literals, m.literal(variable, values[variable]))
		}
		return m.all(literals)
	}
	rest := letters
	for rest != diagram.False && len(cover) < maxAlternatives && m.ok() {
		values := m.Complete(rest, nil)
		var conjunction []Literal
		for atom, cell := range m.atomCells {
			value, used := values[carried(cell)]
			if delete(values, carried(cell)); used && m.If(conjoin(values), letters, diagram.True) != diagram.True {
				values[carried(cell)], conjunction = value, append(conjunction, Literal{atom, value})
			}
		}
		cover, rest = append(cover, conjunction), m.If(conjoin(values), diagram.False, rest)
	}
	return cover, rest != diagram.False
}

// continuation returns a shortest way to end from a living state at a time.
func (m *monitor) continuation(state diagram.Ref, time, due int) [][]int {
	var transitions []diagram.Ref
	for ; (time < due || !m.canEnd(state)) && m.ok() && m.analyzer.afford(horizonCost); time++ {
		condition := diagram.True
		if time+1 == due {
			condition = m.root
		}
		transitions, state = append(transitions, m.transition(state, condition)), m.after(state, condition)
	}
	if !m.ok() {
		return nil
	}
	return m.letters(context.Background(), len(transitions), func(point int) diagram.Ref { return transitions[point] })
}
