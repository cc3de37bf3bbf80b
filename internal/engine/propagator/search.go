package propagator

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/solver/cnf"
)

// state is a cell's value, and why it has it.
type state uint8

const (
	isTrue state = 1 << iota
	isFalse
	// The solver has the cell's literal, and the clause that implies it if we did.
	bySolver
	// The cell is a Next gate that reads past the last time point.
	byHorizon
	// The cause is one other cell: a false input, or a true reader.
	byCell
	// The cause is a gate, of which every other cell, input or output, is set.
	byGate
	// The value holds for good, so explanations leave it out.
	forGood
	visited

	valueBits = isTrue | isFalse
)

func valueOf(truth bool) state {
	if truth {
		return isTrue
	}
	return isFalse
}

// search is one solver thread's unit propagation over the lazy cells. Methods
// that return false have made the solver backtrack, and must be left at once.
// The solver then always takes the current level back, so the levels below it
// stay at their fixpoints.
type search struct {
	*layout
	instances []instanceState
	states    []state
	causes    []int32

	// trail has the cells that are set and not for good; those from head on are yet to be followed.
	trail  []place
	head   int
	levels []levelStart
	// lasting is forGood while what is set holds for good, and 0 otherwise.
	lasting state
	started bool

	solver       clingo.Solver
	clause       []literal
	reached      []int32
	explanations int
	ordered      int
	promotions
	order order
}

type levelStart struct{ level, trailSize int }

func newSearch(l *layout) *search {
	return &search{
		layout:    l,
		instances: make([]instanceState, len(l.instances)),
		states:    make([]state, l.cells),
		causes:    make([]int32, l.cells),
	}
}

// start sets what is known before any decision. clingo reports a fixed value
// only once, perhaps in an earlier step, so this asks for each.
func (s *search) start(solver clingo.Solver) bool {
	s.solver = solver
	if s.started {
		return true
	}
	s.lasting = forGood
	consistent := true
	for v := cnf.True; v <= s.variables && consistent; v++ {
		if len(s.watchers.of(int32(v))) > 0 {
			if value := solver.Fixed(v); value != clingo.Unassigned {
				consistent = s.assign(cnf.NegateIf(v, value == clingo.False)) && s.follow()
			}
		}
	}
	s.started = consistent && s.falsify(automaton.Constant, 0) && s.falsify(automaton.Previous, 0) &&
		(s.step != cnf.True || s.falsify(automaton.Next, 0))
	if !s.started {
		clear(s.states)
		s.trail, s.head = s.trail[:0], 0
	}
	return s.started
}

// falsify sets all gates of a kind false where they have nothing to read.
func (s *search) falsify(kind automaton.Kind, reason state) bool {
	for i := range s.layout.instances {
		in := &s.layout.instances[i]
		for gate := range in.width {
			g, from, to := &in.automaton.Gates[gate], int32(0), s.horizon
			switch g.Kind {
			case automaton.Next:
				from = max(from, to-int32(g.Skip))
			case automaton.Previous:
				to = min(to, int32(g.Skip))
			}
			for time := from; time <= to && g.Kind == kind; time++ {
				if !s.set(place{int32(i), in.cell(gate, time)}, isFalse|reason, 0) || !s.follow() {
					return false
				}
			}
		}
	}
	return true
}

func (s *search) propagate(solver clingo.Solver, changes []literal) {
	if !s.start(solver) {
		return
	}
	s.lasting = forGood
	if level := solver.Level(); level > 0 {
		s.lasting = 0
		if len(s.levels) == 0 || s.levels[len(s.levels)-1].level != level {
			s.levels = append(s.levels, levelStart{level, len(s.trail)})
		}
	}
	horizonSet := false
	for _, changed := range changes {
		horizonSet = horizonSet || changed == s.step
		if !s.assign(changed) {
			return
		}
	}
	if s.follow() && horizonSet {
		s.falsify(automaton.Next, byHorizon)
	}
}

// assign sets the cells that are tied to a solver literal which is true.
func (s *search) assign(holds literal) bool {
	for _, each := range s.watchers.of(int32(cnf.Variable(holds))) {
		if !s.set(each.place, valueOf(each.tied == holds)|bySolver, 0) {
			return false
		}
	}
	return true
}

func (s *search) undo(level int) {
	for len(s.levels) > 0 && s.levels[len(s.levels)-1].level >= level {
		size := s.levels[len(s.levels)-1].trailSize
		for _, at := range s.trail[size:] {
			s.states[at.cell] = 0
		}
		s.trail, s.head, s.levels = s.trail[:size], size, s.levels[:len(s.levels)-1]
	}
}

// set gives a cell a value with its reason, and tells the solver what it must know.
func (s *search) set(at place, to state, cause int32) bool {
	old := s.states[at.cell]
	if old&to&valueBits != 0 || s.instances[at.instance].retired {
		return true
	}
	if old != 0 {
		s.report(at, to, cause, 0)
		return false
	}
	if in := &s.layout.instances[at.instance]; to&bySolver == 0 {
		if tied := in.literal(in.locate(at.cell)); tied != 0 {
			implied := cnf.NegateIf(tied, to&isFalse != 0)
			if s.solver.Value(implied) != clingo.True && !s.report(at, to, cause, implied) {
				return false
			}
			to = to&valueBits | bySolver
		}
	}
	s.states[at.cell], s.causes[at.cell] = to|s.lasting, cause
	s.trail = append(s.trail, at)
	return true
}

// follow propagates to a fixpoint.
func (s *search) follow() bool {
	for ; s.head < len(s.trail); s.head++ {
		at := s.trail[s.head]
		in := &s.layout.instances[at.instance]
		gate, time := in.locate(at.cell)
		if !s.inspect(at.instance, gate, time) {
			return false
		}
		for _, reader := range in.readers[gate] {
			readAt := time - int32(in.automaton.Gates[reader].Shift())
			if 0 <= readAt && readAt <= s.horizon && !s.inspect(at.instance, reader, readAt) {
				return false
			}
		}
	}
	if s.lasting != 0 {
		s.trail, s.head = s.trail[:0], 0
	}
	return true
}

// inspect draws the conclusions from "this cell is true exactly if all its inputs are".
func (s *search) inspect(instance, gate, time int32) bool {
	in := &s.layout.instances[instance]
	inputs, self := in.automaton.Gates[gate].Inputs, in.cell(gate, time)
	time += int32(in.automaton.Gates[gate].Shift())
	if len(inputs) == 0 || time < 0 || time > s.horizon {
		return true
	}
	row := in.cell(0, time)
	unset, last := 0, automaton.False
	for _, input := range inputs {
		source := row + int32(input.Gate())
		switch s.states[source] & valueBits {
		case 0:
			unset, last = unset+1, input
		case valueOf(input.Negated()):
			return s.set(place{instance, self}, isFalse|byCell, source)
		}
	}
	switch output := s.states[self]; {
	case unset == 0:
		return s.set(place{instance, self}, isTrue|byGate, self)
	case output&isFalse != 0 && unset == 1:
		return s.set(place{instance, row + int32(last.Gate())}, valueOf(last.Negated())|byGate, self)
	case output&isTrue != 0:
		for _, input := range inputs {
			if !s.set(place{instance, row + int32(input.Gate())}, valueOf(!input.Negated())|byCell, self) {
				return false
			}
		}
	}
	return true
}
