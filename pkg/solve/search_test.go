package solve_test

import (
	"fmt"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/pkg/solve"
)

func load(t *testing.T, text string) *solve.Program {
	program, err := solve.Load(t.Context(), solve.Input{Text: text})
	require.NoError(t, err)
	t.Cleanup(program.Close)
	return program
}

func TestOneProgramIsSolvedManyTimesAtOnce(t *testing.T) {
	program := load(t, freeTrace+":- not &del{ * &t .>* a }.")
	var group sync.WaitGroup
	for horizon := range 8 {
		group.Go(func() {
			result, err := program.Solve(t.Context(), solve.Options{Horizon: solve.Exactly(horizon), Models: solve.AllModels, Strategy: "lazy"})
			if assert.NoError(t, err) {
				assert.Equal(t, 2<<horizon, result.Models)
			}
		})
	}
	group.Wait()
}

func TestInstancesShareOneAutomatonAcrossHorizons(t *testing.T) {
	const text = "job(1..300). { go(J,0..horizon) } :- job(J). :- job(J), not &del{ * &t .>? go(J) & &final }."
	_, result := run(t, solve.Input{Text: text}, solve.Options{Horizon: &solve.Range{Min: 79, Max: 80}, AllHorizons: true})
	assert.Equal(t, []float64{80, 1, 600}, []float64{float64(result.Horizon), statistic(result, "Automata"), statistic(result, "Lazy")})
}

func TestFormulaAtEveryTimePointStaysLinear(t *testing.T) {
	clauses := func(horizon int) float64 {
		const text = "#program always. { a; b }. :- a, not &tel{ >? (b & <? a) }. #program final. :- &tel{ &true }."
		_, result := run(t, solve.Input{Text: text}, solve.Options{Horizon: &solve.Range{Max: horizon}, Disable: []string{"skipping"}})
		require.Len(t, result.Calls, horizon+1)
		return statistic(result, "Clauses")
	}
	assert.InEpsilon(t, 4*clauses(50), clauses(200), 0.1)
}

func TestLongChainsAndWideChoicesAreSolved(t *testing.T) {
	chain, choices := "&true", "&t"
	for i := range 40 {
		chain = fmt.Sprintf("* &t ;; ? p(%d) ;; &t .>? %s", i, chain)
		choices += fmt.Sprintf(" ;; (? p(%d) + &t)", i)
	}
	for _, f := range []string{chain, choices + " .>* p(40)"} {
		text := "{ p(0..40,0..horizon) }. :- not &del{ " + f + " }."
		_, result := run(t, solve.Input{Text: text}, solve.Options{Horizon: solve.Exactly(45), Verify: true})
		assert.Equal(t, solve.Satisfiable, result.Status)
	}
}

func TestASearchThatThrashesIsPutInOrder(t *testing.T) {
	input := solve.Input{Files: []string{inRepository("benchmarks", "jobs", "jobs-derived-idle.lp"), inRepository("benchmarks", "jobs", "serve-later.lp")}}
	options := solve.Options{Horizon: solve.Exactly(100), Constants: map[string]string{"jobs": "120"}, Strategy: "lazy", Verify: true}
	_, ordered := run(t, input, options)
	options.Disable = []string{"ordering"}
	_, free := run(t, input, options)
	assert.Equal(t, solve.Satisfiable, ordered.Status)
	assert.NotZero(t, statistic(ordered, "Ordered"))
	assert.Zero(t, statistic(free, "Ordered"))
}
