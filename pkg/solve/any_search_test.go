package solve_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/search/plantest"
	"github.com/delingo/delingo/internal/solver/clingotest"
	"github.com/delingo/delingo/pkg/solve"
)

// With a first horizon above 0, the search over states has the first turn, and so decides these small programs.
func TestAnyPlanIsAModelOfClingosLoop(t *testing.T) {
	t.Parallel()
	byStates := 0
	rapid.Check(t, func(t *rapid.T) {
		c := drawPlanningCase(t)
		if len(c.want) < 2 || !c.Finite {
			return
		}
		horizons := solve.Range{Min: 1 + formulatest.Below(t, min(len(c.want)-1, 4)), Max: len(c.want) - 1}
		var plans []solve.Model
		options := solve.Options{Horizon: &horizons, Search: formulatest.Pick(t, "any", "anytime"), Verify: true, OnModel: func(m solve.Model) error {
			plans = append(plans, m)
			return nil
		}}
		result, err := c.loaded.Solve(context.Background(), options)
		require.NoError(t, err)
		shortest := slices.IndexFunc(c.want[horizons.Min:], func(models []plantest.Model) bool { return len(models) > 0 })
		if require.Equal(t, shortest >= 0, len(plans) > 0); shortest < 0 {
			require.Equal(t, solve.Unsatisfiable, result.Status)
			return
		}
		for _, plan := range plans {
			require.Contains(t, sortedTexts(c.want[plan.Horizon], plantest.Model.String), clingotest.Text(plan.Symbols))
		}
		require.Equal(t, horizons.Min+shortest, result.Horizon)
		require.Equal(t, result.Horizon, result.LowerBound)
		if result.Statistics.Rules == 0 {
			byStates++
		}
	})
	require.Greater(t, byStates, 10)
}

// lamps has 2^45 states, and any 40 lamps will do. Proving that it takes 40 steps is hard for any method.
const lamps = `
	lamp(1..45).
	#program step(t).
	{ press(L,t) : lamp(L) } = 1.
	on(L,t) :- press(L,t), not on(L,t-1).
	on(L,t) :- on(L,t-1), not press(L,t).
	#program check(t).
	:- query(t), #count{ L : on(L,t) } < 40.
	#show press/2.`

func solveFor(t *testing.T, text string, options solve.Options) (*solve.Result, []solve.Model) {
	t.Helper()
	program, err := solve.Load(context.Background(), solve.Input{Text: text})
	require.NoError(t, err)
	defer program.Close()
	var plans []solve.Model
	options.OnModel = func(m solve.Model) error {
		plans = append(plans, m)
		return nil
	}
	result, err := program.Solve(context.Background(), options)
	require.NoError(t, err)
	return result, plans
}

func TestAnyPlanComesWithALowerBound(t *testing.T) {
	t.Parallel()
	for _, threads := range []string{"1", "2"} {
		options := solve.Options{Search: "any", Disable: []string{"dfa"}, ClingoOptions: []string{"-t", threads}}
		result, plans := solveFor(t, lamps+"#minimize{ L,T : press(L,T) }.", options)
		require.Len(t, plans, 1)
		assert.Len(t, plans[0].Symbols, 40)
		assert.Equal(t, 40, result.Horizon)
		assert.Equal(t, solve.Satisfiable, result.Status)
		assert.Less(t, result.LowerBound, 40)
		assert.False(t, result.Optimum || result.Exhausted)
	}
}

// tower needs 2^n-1 steps, and has 3^n states.
func tower(disks int) string {
	return fmt.Sprintf(`
		disk(1..%d). peg(a;b;c). on(D,a,0) :- disk(D).
		#program step(t).
		{ move(D,P,t) : disk(D), peg(P) } = 1.
		:- move(D,_,t), on(D,P,t-1), on(E,P,t-1), E < D.
		:- move(D,P,t), on(E,P,t-1), E <= D.
		on(D,P,t) :- move(D,P,t).
		on(D,P,t) :- on(D,P,t-1), not move(D,_,t).
		#program check(t).
		:- query(t), disk(D), not on(D,c,t).
		#show move/3.`, disks)
}

func TestTheStatesGiveTheShortestPlanWhereUnrollingIsSlow(t *testing.T) {
	t.Parallel()
	result, plans := solveFor(t, tower(7), solve.Options{ShowInference: true})
	require.Len(t, plans, 1)
	assert.Equal(t, 127, result.Horizon)
	assert.Len(t, result.Calls, 128)
	assert.Len(t, plans[0].Symbols, 127)
	assert.Contains(t, result.Inference, "search over states: 21 fluents")
}

func TestAllModelsAreStillFoundAtTheShortestHorizon(t *testing.T) {
	t.Parallel()
	result, plans := solveFor(t, tower(5)+"#program base. { flag(1..2) }. #show flag/1.", solve.Options{Models: solve.AllModels})
	assert.Equal(t, 31, result.Horizon)
	assert.Len(t, plans, 4)
	assert.True(t, result.Exhausted)
}

func TestAPlanThatTheProgramRefusesIsNotShown(t *testing.T) {
	t.Parallel()
	const late = `{ a(1..horizon) }. :- not a(horizon). :- #count{ T : a(T) } < 3.`
	result, _ := solveFor(t, late, solve.Options{Search: "any", Horizon: &solve.Range{Min: 1, Max: 9}, ShowInference: true})
	assert.Equal(t, 3, result.Horizon)
	assert.Contains(t, result.Inference, "no search over states: the statement at <text>:1:39")
}

func TestASearchForAnyPlanRefusesToListModels(t *testing.T) {
	t.Parallel()
	program, err := solve.Load(context.Background(), solve.Input{Text: lamps})
	require.NoError(t, err)
	defer program.Close()
	for want, options := range map[string]solve.Options{
		"unknown search":     {Search: "fast"},
		"gives single plans": {Search: "any", Models: solve.AllModels},
		"consequences":       {Search: "anytime", ClingoOptions: []string{"--enum-mode=brave"}},
	} {
		_, err := program.Solve(context.Background(), options)
		assert.ErrorContains(t, err, want)
	}
}
