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
	Current clingo.Literal

	sums []sum
}

// sum is a weight constraint, which holds exactly if its literal does.
type sum struct {
	holds    clingo.Literal
	bound    int
	literals []clingo.WeightedLiteral
}

// NewStep returns the step of a program that cannot grow. For one that can, set Current.
func NewStep(init clingo.Init, horizon int) *Step {
	return &Step{Builder: New(func() clingo.Literal { return init.NewLiteral(true) }), Init: init, Atoms: init.Atoms(), Horizon: horizon, Current: True}
}

// Growing reports that more steps may follow.
func (s *Step) Growing() bool { return s.Current != True }

// SolverLiteral maps a program literal, to a constant if its value is fixed.
func (s *Step) SolverLiteral(program clingo.Literal) clingo.Literal {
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
func (s *Step) AtMostOne(literals []clingo.Literal) {
	literals = slices.DeleteFunc(slices.Clone(literals), func(l clingo.Literal) bool { return l == False })
	if len(literals) > maxPairwise {
		for i := range literals {
			literals[i] = -literals[i]
		}
		s.AtLeast(True, len(literals)-1, literals)
		return
	}
	for i, l := range literals {
		for _, other := range literals[:i] {
			s.Add(-l, -other)
		}
	}
}

// AtLeast requires so many of the literals to be true, if a condition is.
func (s *Step) AtLeast(condition clingo.Literal, bound int, literals []clingo.Literal) {
	added := sum{holds: True, bound: bound}
	if condition != True {
		added.literals = append(added.literals, clingo.WeightedLiteral{Literal: -condition, Weight: int32(bound)})
	}
	for _, l := range literals {
		added.literals = append(added.literals, clingo.WeightedLiteral{Literal: l, Weight: 1})
	}
	s.sums = append(s.sums, added)
}

// Sum returns a literal that is true exactly if the weights of the true terms reach a bound. It keeps the terms.
func (s *Step) Sum(bound int, terms []clingo.WeightedLiteral) clingo.Literal {
	holds := s.Fresh()
	s.sums = append(s.sums, sum{holds, bound, terms})
	return holds
}

// Send hands all constraints to the solver.
func (s *Step) Send() {
	consistent := s.Init.AddClauses(s.Clauses)
	for _, each := range s.sums {
		consistent = consistent && s.Init.AddWeightConstraint(each.holds, each.bound, each.literals)
	}
}
