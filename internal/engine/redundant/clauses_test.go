package redundant

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine/propagator"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/solver/clingotest"
	"github.com/delingo/delingo/internal/solver/ground"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

// walk moves along edge/2 from node 1. The rules that follow it belong to the step.
const walk = `at(1,0). #show at/2. #show a/1. #show b/1.
	#program step(n).
	{ go(X,Y,n) : edge(X,Y) } 1. :- go(X,_,n), not at(X,n-1).
	at(Y,n) :- go(_,Y,n). at(X,n) :- at(X,n-1), not go(_,_,n).
`

const (
	cycle   = "edge(1,2). edge(2,3). edge(3,4). edge(4,1). edge(2,1).\n"
	onNodes = "a(n) :- at(2,n). b(n) :- at(4,n).\n"
	onMoves = "a(n) :- go(X,Y,n), X < Y. b(n) :- go(X,Y,n), X > Y.\n"
)

// solver is a control with a propagator and all redundant clauses.
type solver struct {
	*clingo.Control
	propagator *propagator.Propagator
	reader     *theory.Reader
	statistics Statistics
	grounded   int
}

func newSolver(t clingotest.T, growing bool, text string) *solver {
	automata := automaton.NewCache()
	s := &solver{Control: clingotest.Control(t), reader: theory.NewReader(automata.Store)}
	setting := propagator.Setting{
		Control: s.Control, Ground: &ground.Program{}, Automata: automata, Growing: growing,
		Late: func(clingo.Signature) bool { return true }, MayInfer: func(bool) bool { return true },
	}
	require.NoError(t, s.Observe(setting.Ground))
	var err error
	s.propagator, err = propagator.Attach(setting, propagator.Options{}, New(setting, Options{}, &s.statistics), &propagator.Statistics{})
	require.NoError(t, err)
	clingotest.Ground(t, s.Control, theory.Definition()+text)
	return s
}

func (s *solver) prepare(t clingotest.T, horizon int) {
	for ; s.grounded < horizon; s.grounded++ {
		clingotest.Step(t, s.Control, s.grounded+1)
	}
	constraints, err := s.reader.Read(s.TheoryAtoms(), nil)
	require.NoError(t, err)
	require.NoError(t, s.propagator.Enforce(constraints, horizon))
}

func (s *solver) modelsAt(t clingotest.T, horizon int) []string {
	s.prepare(t, horizon)
	return clingotest.Models(t, s.Control)
}

func plainModels(t clingotest.T, text string, horizon int) []string {
	control := clingotest.Control(t)
	clingotest.Ground(t, control, text)
	for time := 1; time <= horizon; time++ {
		clingotest.Step(t, control, time)
	}
	return clingotest.Models(t, control)
}

func TestClausesKeepTheModelsOnWhichTheFormulaHolds(t *testing.T) {
	const last = 5
	for name, c := range map[string]struct {
		text string
		used func(Statistics) int
	}{
		"goals":      {cycle + walk + onNodes, func(s Statistics) int { return s.Goals }},
		"labellings": {cycle + walk + onMoves, func(s Statistics) int { return s.Labellings }},
	} {
		t.Run(name, func(t *testing.T) {
			var all [last + 1][]string
			for horizon := range all {
				all[horizon] = plainModels(t, c.text, horizon)
			}
			used := 0
			rapid.Check(t, func(t *rapid.T) {
				store := formula.NewStore()
				generator := formulatest.Generator{T: t, Store: store, Slots: 2}
				goal := store.Binary(formula.OpAnd, store.Atom(formulatest.Below(t, 2)), generator.Dynamic(2))
				f := store.Binary(formula.OpDiamond, store.Unary(formula.OpStar, formula.Step), goal)
				sign, horizons := formulatest.Pick(t, "not", "not", ""), formulatest.Pick(t, []int{last}, []int{1, 2, 4, last})
				constraint := fmt.Sprintf(":- %s &del{ %s }.\n", sign, store.Format(f, formulatest.Name))
				s := newSolver(t, len(horizons) > 1, constraint+c.text)
				for _, horizon := range horizons {
					var expected []string
					for _, model := range all[horizon] {
						if store.On(formulatest.TraceOf(model, horizon)).Holds(f, 0) == (sign == "not") {
							expected = append(expected, model)
						}
					}
					require.Equal(t, expected, s.modelsAt(t, horizon), "%s at %d of %v", constraint, horizon, horizons)
				}
				used += c.used(s.statistics)
			})
			assert.Positive(t, used)
		})
	}
}

func TestPairsOfStatesAndValuesKeepTheModels(t *testing.T) {
	const procedure = ":- not &del{ &t ;; * (a ;; a ;; a ;; b) .>? &final }.\n"
	s := newSolver(t, true, procedure+cycle+walk+onMoves)
	for horizon := 1; horizon <= 9; horizon++ {
		// The last letter is free, and those before it go round the cycle.
		var expected []string
		if horizon%4 == 1 {
			expected = plainModels(t, cycle+walk+onMoves+fmt.Sprintf(`:- n < %d, not at(n\4+1,n).`, horizon), horizon)
		}
		require.Equal(t, expected, s.modelsAt(t, horizon), horizon)
	}
	assert.Positive(t, s.statistics.Products)
}

func TestDistancesKeepTheModels(t *testing.T) {
	// Only a needs a value: a move that named its node would make each one as much of a landmark.
	const text = `at(1,0). #program step(n). { go(n) }. at(X+1,n) :- at(X,n-1), go(n). at(X,n) :- at(X,n-1), not go(n).
		{ a(n) }. :- a(n), not at(8,n-1).`
	s := newSolver(t, true, text)
	for _, horizon := range []int{8, 9, 10} {
		assert.Equal(t, plainModels(t, text, horizon), s.modelsAt(t, horizon), horizon)
	}
	assert.Positive(t, s.statistics.Landmarks)
}

func TestAGoalThatIsTooFarIsRefutedWithoutSearch(t *testing.T) {
	const tour = "edge(X,X+1; X+1,X) :- X = 1..5. :- not &tel{ >? (a & >? (b & >? a)) }.\n" + walk + "a(n) :- at(6,n). b(n) :- at(1,n)."
	s := newSolver(t, false, tour)
	require.Empty(t, s.modelsAt(t, 14))
	statistics, err := s.Statistics()
	require.NoError(t, err)
	choices, _ := statistics.Value("solving.solvers.choices")
	assert.Zero(t, choices)
	assert.Len(t, newSolver(t, false, tour).modelsAt(t, 15), 1)
}

func TestAMonitorIsWithdrawnWhenItsLettersChange(t *testing.T) {
	const constraint = ":- not &tel{ >? (a & b) }.\n"
	for change, text := range map[string]string{
		"a new letter":           "#program step(n). { a(n); b(n) } 1 :- n < 3. { a(n); b(n) } :- n = 3.",
		"an absent atom appears": "#program step(n). { a(n) }. { b(1) } :- n = 3.",
	} {
		s := newSolver(t, true, constraint+text)
		require.Empty(t, s.modelsAt(t, 1))
		require.Empty(t, s.modelsAt(t, 2))
		expected := slices.DeleteFunc(plainModels(t, text, 3), func(model string) bool {
			trace := formulatest.TraceOf(model, 3)
			return !slices.ContainsFunc([]int{1, 2, 3}, func(time int) bool { return trace.Holds(0, time) && trace.Holds(1, time) })
		})
		require.NotEmpty(t, expected)
		assert.Equal(t, expected, s.modelsAt(t, 3), change)
	}
}

func TestAMonitorIsOffWhileItsFormulaIsNotRequired(t *testing.T) {
	const text = cycle + walk + onNodes
	s := newSolver(t, true, "#external wanted. [true] :- wanted, not &tel{ >? b }.\n"+text)
	require.Empty(t, s.modelsAt(t, 2))
	require.Positive(t, s.statistics.Monitors)
	require.NoError(t, s.SetExternal(clingo.Function("wanted"), clingo.ExternalFalse))
	assert.Equal(t, plainModels(t, text, 2), s.modelsAt(t, 2))
}
