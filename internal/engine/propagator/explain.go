package propagator

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/cnf"
)

// report gives the solver the clause for setting a cell: it implies a literal,
// or, if that is 0, conflicts with the cell's present value. The clause has only
// the solver literals that the propagation really came through.
func (s *search) report(at place, to state, cause int32, implied literal) bool {
	in := &s.layout.instances[at.instance]
	s.clause, s.reached = s.clause[:0], s.reached[:0]
	if implied != 0 {
		s.clause = append(s.clause, implied)
	} else {
		s.reach(at.cell)
	}
	s.blame(in, at.cell, to, cause)
	for i := 0; i < len(s.reached); i++ {
		cell := s.reached[i]
		s.blame(in, cell, s.states[cell], s.causes[cell])
	}
	for _, cell := range s.reached {
		s.states[cell] &^= visited
	}
	s.explanations++
	s.charge(at.instance, len(s.clause))
	return s.solver.AddClause(s.clause, clingo.LearntClause)
}

// blame goes one step back from a cell that has the given state and cause.
func (s *search) blame(in *lazyInstance, cell int32, why state, cause int32) {
	switch {
	case why&bySolver != 0:
		s.clause = append(s.clause, cnf.NegateIf(in.literal(in.locate(cell)), why&isTrue != 0))
	case why&byHorizon != 0:
		s.clause = append(s.clause, -s.step)
	case why&byCell != 0:
		s.reach(cause)
	case why&byGate != 0:
		gate, time := in.locate(cause)
		g := &in.automaton.Gates[gate]
		if cause != cell {
			s.reach(cause)
		}
		for _, input := range g.Inputs {
			if source := in.cell(int32(input.Gate()), time+int32(g.Shift())); source != cell {
				s.reach(source)
			}
		}
	}
}

func (s *search) reach(cell int32) {
	if s.states[cell]&(forGood|visited) == 0 {
		s.states[cell] |= visited
		s.reached = append(s.reached, cell)
	}
}
