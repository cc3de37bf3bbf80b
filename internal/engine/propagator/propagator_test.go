package propagator_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine/propagator"
	"github.com/delingo/delingo/internal/engine/redundant"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/solver/clingotest"
	"github.com/delingo/delingo/internal/solver/ground"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

// solver is a control with a propagator, and no redundant clauses.
type solver struct {
	*clingo.Control
	propagator *propagator.Propagator
	reader     *theory.Reader
	statistics propagator.Statistics
}

func newSolver(t clingotest.T, options propagator.Options, growing bool, text string) *solver {
	automata := automaton.NewCache()
	s := &solver{Control: clingotest.Control(t), reader: theory.NewReader(automata.Store)}
	setting := propagator.Setting{
		Control: s.Control, Ground: &ground.Program{}, Automata: automata, Growing: growing,
		Late: func(clingo.Signature) bool { return true }, Hosted: true, Unread: s.reader.HasUnread,
	}
	require.NoError(t, s.Observe(setting.Ground))
	var err error
	s.propagator, err = propagator.Attach(setting, options, redundant.New(setting, redundant.Options{Off: true}, &redundant.Statistics{}), &s.statistics)
	require.NoError(t, err)
	clingotest.Ground(t, s.Control, theory.Definition()+text)
	return s
}

func (s *solver) modelsAt(t clingotest.T, horizon int) []string {
	constraints, err := s.reader.Read(s.TheoryAtoms(), nil)
	require.NoError(t, err)
	require.NoError(t, s.propagator.Enforce(constraints, horizon))
	defer s.propagator.Collect()
	return clingotest.Models(t, s.Control)
}

func eachStrategy(t *testing.T, test func(*testing.T, propagator.Options)) {
	for _, strategy := range []propagator.Strategy{propagator.Eager, propagator.Lazy} {
		t.Run(string(strategy), func(t *testing.T) { test(t, propagator.Options{Strategy: strategy, NoPromotion: true}) })
	}
}

// drawConstraint returns a constraint that requires or forbids a formula at some time, and its meaning.
func drawConstraint(t *rapid.T) (text string, accepts func(formula.Trace) bool) {
	store := formula.NewStore()
	f, name := formulatest.Generator{T: t, Store: store, Slots: 2, Windows: 3}.Either(3)
	time, sign := formulatest.Below(t, 3), formulatest.Pick(t, "not", "")
	return fmt.Sprintf(":- %s &%s(%d){ %s }.", sign, name, time, formulatest.ForClingo(store, f)), func(trace formula.Trace) bool {
		return (time <= trace.Horizon && store.On(trace).Holds(f, time)) == (sign == "not")
	}
}

func TestOneHorizonHasTheModelsOfTheDefinition(t *testing.T) {
	eachStrategy(t, func(t *testing.T, options propagator.Options) {
		rapid.Check(t, func(t *rapid.T) {
			constraint, accepts := drawConstraint(t)
			s := newSolver(t, options, false, "{ a(0..2); b(0..2) }."+constraint)
			require.Equal(t, formulatest.Models(2, 2, accepts), s.modelsAt(t, 2), constraint)
		})
	})
}

func TestNothingOfAShorterHorizonStays(t *testing.T) {
	eachStrategy(t, func(t *testing.T, options propagator.Options) {
		rapid.Check(t, func(t *rapid.T) {
			constraint, accepts := drawConstraint(t)
			s := newSolver(t, options, true, constraint+"#program step(n). { a(n); b(n) }.")
			for horizon := range 3 {
				clingotest.Step(t, s.Control, horizon)
				require.Equal(t, formulatest.Models(2, horizon, accepts), s.modelsAt(t, horizon), "%s at %d", constraint, horizon)
			}
		})
	})
}

func TestAnAbsentAtomIsFalseUntilItAppears(t *testing.T) {
	eachStrategy(t, func(t *testing.T, options propagator.Options) {
		// One step's external atom holds it false at first, and the epoch's later.
		for _, last := range []int{1, 3} {
			s := newSolver(t, options, true, "{ b(0) }. :- not &tel{ >? (a | b) }. #program step(n). { a(0) }.")
			for horizon := range last {
				assert.Equal(t, []string{"b(0)"}, s.modelsAt(t, horizon))
			}
			clingotest.Step(t, s.Control, last)
			assert.Equal(t, []string{"a(0)", "a(0) b(0)", "b(0)"}, s.modelsAt(t, last))
		}
	})
}

func TestAnElementCountsOnlyUnderItsCondition(t *testing.T) {
	eachStrategy(t, func(t *testing.T, options propagator.Options) {
		s := newSolver(t, options, false, "{ a(1); c }. :- not &tel{ > a : c }.")
		assert.Equal(t, []string{"", "a(1)", "a(1) c"}, s.modelsAt(t, 1))
	})
}

func TestAnchorsShareAnInstanceOfTheStrategyAskedFor(t *testing.T) {
	const text = "{ a(1..2,0..2) }. :- not &tel(T){ >? a(X) }, X = 1..2, T = 0..2."
	for strategy, expected := range map[propagator.Strategy][2]int{propagator.Eager: {2, 0}, propagator.Lazy: {0, 2}} {
		s := newSolver(t, propagator.Options{Strategy: strategy}, false, text)
		assert.Len(t, s.modelsAt(t, 2), 16)
		assert.Equal(t, expected, [2]int{s.statistics.Eager, s.statistics.Lazy}, strategy)
	}
}

// A count and a parity that the solver can only relate by trying make a lazy instance explain much.
func TestAnInstanceThatIsPromotedInMidSearchKeepsItsModels(t *testing.T) {
	const even = ":- not &del{ * (* ~ a ;; a ;; * ~ a ;; a) ;; * ~ a .>? &final & ~ a }."
	s := newSolver(t, propagator.Options{Strategy: propagator.Lazy}, false, "3 { a(0..10) } 5."+even)
	assert.Equal(t, clingotest.Plain(t, "{ a(0..9) } = 4."), s.modelsAt(t, 10))
	assert.Equal(t, 1, s.statistics.Promoted)
}

func TestCallsOutOfOrderAreRefused(t *testing.T) {
	s := newSolver(t, propagator.Options{}, true, "{ a(0..1) }. #program step(n). :- not &tel{ > a }.")
	require.Len(t, s.modelsAt(t, 1), 4)
	require.ErrorContains(t, s.propagator.Enforce(nil, 0), "cannot shrink")
	clingotest.Step(t, s.Control, 1)
	_, err := s.Solve(t.Context(), nil, nil)
	assert.ErrorContains(t, err, "call prepare")
}
