package inferencetest

import (
	"context"
	"slices"
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference"
	"github.com/delingo/delingo/internal/inference/invariant"
	"github.com/delingo/delingo/internal/inference/timeline"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/clingotest"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Studied is a study, with the symbols of its literals.
type Studied struct {
	*inference.Study
	Names map[clingo.Literal]string
}

// atInit is a propagator that only looks at the program, when the solver has fixed what it can.
type atInit func(clingo.Init)

func (look atInit) Init(init clingo.Init) error {
	init.Propagate()
	look(init)
	return nil
}
func (atInit) Propagate(clingo.Solver, []clingo.Literal) error { return nil }
func (atInit) Undo(clingo.Solver, []clingo.Literal)            {}
func (atInit) Check(clingo.Solver) error                       { return nil }

// Study studies a program up to a horizon. Each formula is required, over the atoms a and b.
func Study(t clingotest.T, text string, horizon int, store *formula.Store, required ...formula.ID) Studied {
	return StudyAnd(t, text, horizon, store, required, func(Studied) {})
}

// StudyAnd also calls a function while the solver can still be asked for values.
func StudyAnd(t clingotest.T, text string, horizon int, store *formula.Store, required []formula.ID, then func(Studied)) Studied {
	var requirements []inference.Requirement
	for i, f := range required {
		requirements = append(requirements, inference.Requirement{Formula: f, Atoms: []clingo.Symbol{clingo.Function("a"), clingo.Function("b")}, Origin: i})
	}
	return StudyLoaded(t, func(control *clingo.Control) { clingotest.Ground(t, control, text) }, horizon, store, requirements, then)
}

// StudyLoaded is [StudyAnd] for a program that a function puts into the control, and formulas over any atoms.
func StudyLoaded(t clingotest.T, load func(*clingo.Control), horizon int, store *formula.Store, required []inference.Requirement, then func(Studied)) Studied {
	control, rules := clingotest.Control(t, "--solve-limit=0"), &ground.Program{}
	s := Studied{inference.NewStudy(rules, store, inference.Options{}), map[clingo.Literal]string{}}
	for i := range required {
		s.Require(required[i : i+1])
	}
	read := false
	require.NoError(t, control.Observe(rules))
	require.NoError(t, control.Register(atInit(func(init clingo.Init) {
		atoms := init.Atoms()
		for _, predicate := range atoms.Signatures() {
			for atom := range atoms.Of(predicate) {
				s.Names[atom.Literal] = atom.Symbol.String()
			}
		}
		s.NoteTheoryAtoms(init.TheoryAtoms())
		read = s.Update(atoms, func(l clingo.Literal) clingo.Truth { return init.Fixed(init.SolverLiteral(l)) })
		s.Advance(atoms, horizon)
		then(s)
	})))
	load(control)
	_, err := control.Solve(context.Background(), nil, nil)
	require.NoError(t, err)
	require.True(t, read)
	return s
}

// Has reports whether a model has a literal.
func (s Studied) Has(model string, l clingo.Literal) bool {
	return strings.Contains(" "+model+" ", " "+s.Names[timeline.Atom(l)]+" ") == (l > 0)
}

// NodesIn returns the nodes of a step whose atoms a model has, or None.
func (s Studied) NodesIn(model string, step invariant.Step) (nodes []int) {
	for node, atom := range step.Literals {
		if atom != 0 && s.Has(model, atom) {
			nodes = append(nodes, node)
		}
	}
	if nodes == nil {
		return []int{invariant.None}
	}
	return nodes
}

// Variable returns the variable with some patterns.
func (s Studied) Variable(t require.TestingT, patterns string) *invariant.Variable {
	variables := s.Variables()
	i := slices.IndexFunc(variables, func(v *invariant.Variable) bool { return v.String() == patterns })
	require.NotEqual(t, -1, i, "%s is not among %v", patterns, variables)
	return variables[i]
}
