package cnf

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// Step builds the clauses that a propagator adds before one solve call.
type Step struct {
	*Builder
	Init    clingo.Init
	Atoms   clingo.Atoms
	Horizon int
	// Current is true during this step and false afterwards. It is True unless the program can grow.
	Current literal

	exclusive [][]literal
}

// NewStep returns the step of a program that cannot grow. For one that can, set Current.
func NewStep(init clingo.Init, horizon int) *Step {
	return &Step{Builder: New(func() literal { return init.NewLiteral(true) }), Init: init, Atoms: init.Atoms(), Horizon: horizon, Current: True}
}

// Growing reports that more steps may follow.
func (s *Step) Growing() bool { return s.Current != True }

// SolverLiteral maps a program literal, to a constant if its value is fixed.
func (s *Step) SolverLiteral(program literal) literal {
	l := s.Init.SolverLiteral(program)
	switch s.Init.Fixed(l) {
	case clingo.True:
		return True
	case clingo.False:
		return False
	}
	if s.Growing() {
		s.Init.Freeze(l)
	}
	return l
}

// maxPairwise is how many literals exclude each other by binary clauses. More get a cardinality constraint.
const maxPairwise = 6

// AtMostOne allows at most one of the literals to be true.
func (s *Step) AtMostOne(literals []literal) {
	literals = slices.DeleteFunc(slices.Clone(literals), func(l literal) bool { return l == False })
	if len(literals) > maxPairwise {
		s.exclusive = append(s.exclusive, literals)
		return
	}
	for i, l := range literals {
		for _, other := range literals[:i] {
			s.Add(-l, -other)
		}
	}
}

// Send hands all constraints to the solver.
func (s *Step) Send() {
	consistent := s.Init.AddClauses(s.Clauses)
	for i := 0; consistent && i < len(s.exclusive); i++ {
		negations := make([]clingo.WeightedLiteral, len(s.exclusive[i]))
		for j, l := range s.exclusive[i] {
			negations[j] = clingo.WeightedLiteral{Literal: -l, Weight: 1}
		}
		consistent = s.Init.AddAtLeast(len(negations)-1, negations)
	}
}
