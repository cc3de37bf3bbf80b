package clasp_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/solver/clasp"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

func holds(clauses [][]clasp.Literal, isTrue func(clasp.Literal) bool) bool {
	return !slices.ContainsFunc(clauses, func(clause []clasp.Literal) bool { return !slices.ContainsFunc(clause, isTrue) })
}

func with(clauses [][]clasp.Literal, units []clasp.Literal) [][]clasp.Literal {
	return slices.AppendSeq(slices.Clone(clauses), slices.Chunk(units, 1))
}

func satisfiable(clauses [][]clasp.Literal, variables []clasp.Literal) bool {
	for bits := range 1 << len(variables) {
		if holds(clauses, func(l clasp.Literal) bool { return (bits>>slices.Index(variables, max(l, -l))&1 == 1) == (l > 0) }) {
			return true
		}
	}
	return false
}

func TestModelsAndCoresAreThoseOfTruthTables(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		solver := clasp.New(clasp.AlwaysFalse)
		defer solver.Close()
		var clauses [][]clasp.Literal
		var variables []clasp.Literal
		for range 7 {
			variables = append(variables, solver.Variable())
			draw := func(count int) (literals []clasp.Literal) {
				for range count {
					literals = append(literals, formulatest.Pick(t, variables...)*formulatest.Pick[clasp.Literal](t, 1, -1))
				}
				return literals
			}
			for range formulatest.Below(t, 4) {
				clauses = append(clauses, draw(formulatest.Pick(t, 1, 2, 2, 3, 3, 3)))
				solver.Add(clauses[len(clauses)-1]...)
			}
			for range 3 {
				assumptions, modelHolds := draw(formulatest.Below(t, 5)), false
				outcome, core := solver.Solve(t.Context(), assumptions, clasp.Unlimited, func(model clingo.Model) {
					modelHolds = holds(with(clauses, assumptions), model.IsTrue)
				})
				require.NotEqual(t, modelHolds, outcome.Unsatisfiable())
				if !modelHolds {
					require.Subset(t, assumptions, core)
					require.False(t, satisfiable(with(clauses, core), variables), "%v %v %v", clauses, assumptions, core)
				}
			}
		}
	})
}

func TestALimitStopsOneCallOnly(t *testing.T) {
	const holes = 6
	solver := clasp.New(clasp.AlwaysFalse)
	defer solver.Close()
	var pigeons [holes + 1][holes]clasp.Literal
	for i := range pigeons {
		for hole := range holes {
			pigeons[i][hole] = solver.Variable()
			for _, other := range pigeons[:i] {
				solver.Add(-pigeons[i][hole], -other[hole])
			}
		}
		solver.Add(pigeons[i][:]...)
	}
	outcome, _ := solver.Solve(t.Context(), nil, 100, nil)
	require.False(t, outcome.Satisfiable() || outcome.Unsatisfiable())
	before := solver.Work()
	outcome, _ = solver.Solve(t.Context(), nil, clasp.Unlimited, nil)
	require.True(t, outcome.Unsatisfiable())
	require.Greater(t, solver.Work(), 2*before)
}

func TestACoreLeavesOutWhatPlayedNoPart(t *testing.T) {
	solver := clasp.New(clasp.AlwaysFalse)
	defer solver.Close()
	a, idle, b, x, y := solver.Variable(), solver.Variable(), solver.Variable(), solver.Variable(), solver.Variable()
	for _, clause := range [][2]clasp.Literal{{x, y}, {x, -y}, {-x, y}, {-x, -y}} {
		solver.Add(-a, -b, clause[0], clause[1])
	}
	for range 2 {
		_, core := solver.Solve(t.Context(), []clasp.Literal{a, idle, b}, clasp.Unlimited, nil)
		require.ElementsMatch(t, []clasp.Literal{a, b}, core)
	}
}
