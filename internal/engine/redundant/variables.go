package redundant

import (
	"slices"

	"github.com/delingo/delingo/internal/inference"
	"github.com/delingo/delingo/internal/solver/cnf"
)

// variable is what the solver has been told of a state variable.
type variable struct {
	*inference.Variable
	// literals has the solver literals of the steps so far, by node. That of None is 0 until it is needed.
	literals [][]literal
	// encoded counts the steps that have their clauses.
	encoded   int
	distances []*landmarkDistance
}

func (r *Clauses) variable(v *inference.Variable) *variable {
	if r.variables[v] == nil {
		r.variables[v] = &variable{Variable: v}
	}
	return r.variables[v]
}

// atoms returns the solver literal of each node at a time point. It is False for None, and for nodes that cannot be.
func (v *variable) atoms(s *cnf.Step, time int) []literal {
	for len(v.literals) <= time {
		step := &v.Steps[len(v.literals)]
		literals := slices.Repeat([]literal{cnf.False}, len(step.Literals))
		for node, atom := range step.Literals {
			if atom != 0 {
				literals[node] = s.SolverLiteral(atom)
			}
		}
		v.literals = append(v.literals, literals)
	}
	return v.literals[time]
}

// values is atoms with a literal for None too.
func (v *variable) values(s *cnf.Step, time int) []literal {
	values := v.atoms(s, time)
	if v.Steps[time].None && values[inference.None] == cnf.False {
		values[inference.None] = -s.Or(slices.Clone(values)...)
	}
	return values
}

// encodeVariables says that a variable has one value at a time. The program implies that,
// but often only through its actions, where the solver would find out by conflicts.
func (r *Clauses) encodeVariables(s *cnf.Step) {
	for _, found := range r.study.Variables() {
		r.statistics.StateVariables++
		for v := r.variable(found); v.encoded < len(v.Steps) && !r.options.NoMutexes; v.encoded++ {
			v.encodeStep(s, v.encoded)
		}
	}
}

func (v *variable) encodeStep(s *cnf.Step, time int) {
	step, atoms := &v.Steps[time], v.atoms(s, time)[1:]
	for _, atom := range step.Unreachable {
		s.Add(-s.SolverLiteral(atom))
	}
	if !step.Explicit {
		s.AtMostOne(atoms)
		if !step.None {
			s.Add(atoms...)
		}
	}
}
