package cnf

import "github.com/delingo/delingo/cgo/clingo"

// Step builds the clauses that a propagator adds before one solve call.
type Step struct {
	*Builder
	Init    clingo.Init
	Atoms   clingo.Atoms
	Horizon int
	// Current is true during this step and false afterwards. It is True unless the program can grow.
	Current literal
}

// NewStep returns the step of a program that cannot grow. For one that can, set Current.
func NewStep(init clingo.Init, horizon int) *Step {
	return &Step{New(func() literal { return init.NewLiteral(true) }), init, init.Atoms(), horizon, True}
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
