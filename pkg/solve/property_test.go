package solve_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/pkg/solve"
)

func TestModelsAreThoseOfTheDefinition(t *testing.T) {
	t.Parallel()
	for kind, text := range map[string]func(scenario) string{"fixed": scenario.fixedText, "incmode": scenario.incmodeText} {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			rapid.Check(t, func(t *rapid.T) {
				s := drawScenario(t)
				expected := s.expected(3)
				for range 3 {
					options := upTo(3, drawPropagatorOptions(t))
					actual, _ := run(t, solve.Input{Text: text(s)}, options)
					require.Equal(t, expected, actual, "%s%+v", text(s), options)
				}
			})
		})
	}
}

func TestWeakConstraintsReachTheOptimum(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		const horizon = 3
		store := formula.NewStore()
		generator := formulatest.Generator{T: t, Store: store, Slots: 2}
		liked, likedTheory := generator.Either(3)
		disliked, dislikedTheory := generator.Either(3)
		weak := fmt.Sprintf(":~ not &%s(T){ %s }, T = 0..%d. [2,liked,T]\n:~ &%s(T){ %s }, T = 0..%[3]d. [3,disliked,T]\n",
			likedTheory, store.Format(liked, formulatest.Name), horizon, dislikedTheory, store.Format(disliked, formulatest.Name))
		best := int64(5 * (horizon + 1))
		for trace := range formulatest.Traces(2, horizon) {
			on, cost := store.On(trace), int64(0)
			for time := range horizon + 1 {
				cost += map[bool]int64{false: 2}[on.Holds(liked, time)] + map[bool]int64{true: 3}[on.Holds(disliked, time)]
			}
			best = min(best, cost)
		}
		options := drawPropagatorOptions(t)
		options.ClingoOptions = formulatest.Pick(t, nil, []string{"--opt-strategy=usc"}, []string{"--parallel-mode=4"}, []string{"--opt-mode=optN"})
		options.Horizon, options.AllHorizons, options.Verify = &solve.Range{Min: 1, Max: horizon}, true, true
		_, result := run(t, solve.Input{Text: formulatest.Pick(t, freeTrace, freeGrowingTrace) + weak}, options)
		require.Equal(t, []int64{best}, result.Cost, "%s%+v", weak, options)
		require.True(t, result.Optimum)
	})
}

// A count and a parity that the solver can only relate by trying make a lazy instance explain much.
func TestPromotionKeepsTheModels(t *testing.T) {
	t.Parallel()
	const even = "(* (* ~ a ;; a ;; * ~ a ;; a) ;; * ~ a .>? &final & ~ a)"
	promotions := 0.0
	rapid.Check(t, func(t *rapid.T) {
		store := formula.NewStore()
		other := store.Format(formulatest.Generator{T: t, Store: store, Slots: 2}.Dynamic(2), formulatest.Name)
		text := formulatest.Pick(t,
			"{ a(0..horizon); b(0..1) }. :- not 3 { a(T) } 4.",
			"#program check(t). { a(t) }. :- not 3 { a(T) } 4, query(t). #program base. { b(0..1) }.",
		) + ":- not &del{ " + even + " " + formulatest.Pick(t, "&", "|") + " (" + other + ") }."
		options := solve.Options{Horizon: &solve.Range{Min: 7, Max: 8}, AllHorizons: true, Models: solve.AllModels, Strategy: "eager"}
		eager, _ := run(t, solve.Input{Text: text}, options)
		options.Strategy, options.ClingoOptions, options.Verify = "lazy", formulatest.Pick(t, solverOptions...), true
		lazy, result := run(t, solve.Input{Text: text}, options)
		require.Equal(t, eager, lazy, "%s%+v", text, options)
		promotions += statistic(result, "Promoted")
	})
	// About 30, but the cases with threads vary from run to run.
	require.Greater(t, promotions, 10.0)
}
