package inference

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/solver/clingotest"
	"github.com/delingo/delingo/internal/solver/ground"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

// studied is a study, with the symbols of its literals.
type studied struct {
	*Study
	names map[literal]string
}

// atInit is a propagator that only looks at the program, when the solver has fixed what it can.
type atInit func(clingo.Init)

func (look atInit) Init(init clingo.Init) error {
	init.Propagate()
	look(init)
	return nil
}
func (atInit) Propagate(clingo.Solver, []literal) error { return nil }
func (atInit) Undo(clingo.Solver, []literal)            {}
func (atInit) Check(clingo.Solver) error                { return nil }

// studyOf studies a program up to a horizon. Each formula is required, over the atoms a and b.
func studyOf(t clingotest.T, text string, horizon int, store *formula.Store, required ...formula.ID) studied {
	return studyAnd(t, text, horizon, store, required, func(studied) {})
}

// studyAnd also calls a function while the solver can still be asked for values.
func studyAnd(t clingotest.T, text string, horizon int, store *formula.Store, required []formula.ID, then func(studied)) studied {
	control, rules := clingotest.Control(t, "--solve-limit=0"), &ground.Program{}
	s := studied{NewStudy(rules, store, Options{}), map[literal]string{}}
	for i, f := range required {
		s.Require([]Requirement{{Formula: f, Atoms: []clingo.Symbol{clingo.Function("a"), clingo.Function("b")}, Origin: i}})
	}
	read := false
	require.NoError(t, control.Observe(rules))
	require.NoError(t, control.Register(atInit(func(init clingo.Init) {
		atoms := init.Atoms()
		for _, predicate := range atoms.Signatures() {
			for atom := range atoms.Of(predicate) {
				s.names[atom.Literal] = atom.Symbol.String()
			}
		}
		read = s.Update(atoms, func(l literal) clingo.Truth { return init.Fixed(init.SolverLiteral(l)) })
		s.Advance(atoms, horizon)
		then(s)
	})))
	clingotest.Ground(t, control, text)
	_, err := control.Solve(context.Background(), nil, nil)
	require.NoError(t, err)
	require.True(t, read)
	return s
}

// holds reports whether a model has a literal.
func (s studied) holds(model string, l literal) bool {
	return strings.Contains(" "+model+" ", " "+s.names[atomOf(l)]+" ") == (l > 0)
}

// nodesIn returns the nodes of a step whose atoms a model has, or None.
func (s studied) nodesIn(model string, step Step) (nodes []int) {
	for node, atom := range step.Literals {
		if atom != 0 && s.holds(model, atom) {
			nodes = append(nodes, node)
		}
	}
	if nodes == nil {
		return []int{None}
	}
	return nodes
}

// variable returns the variable with some patterns.
func (s studied) variable(t require.TestingT, patterns string) *Variable {
	variables := s.Variables()
	i := slices.IndexFunc(variables, func(v *Variable) bool { return v.String() == patterns })
	require.NotEqual(t, -1, i, "%s is not among %v", patterns, variables)
	return variables[i]
}
