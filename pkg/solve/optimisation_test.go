package solve_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/pkg/solve"
)

var optimisationStrategies = []string{"bb", "bb,hier", "bb,dec", "usc", "usc", "usc,pmres,disjoint", "usc,k,stratify"}

func TestOptimaAreThoseByDefinition(t *testing.T) {
	t.Parallel()
	const horizon = 3
	rapid.Check(t, func(t *rapid.T) {
		s, options := drawScenario(t), drawPropagatorOptions(t)
		options.Horizon = solve.Exactly(horizon)
		options.ClingoOptions = append(slices.Clip(options.ClingoOptions), "--opt-strategy="+formulatest.Pick(t, optimisationStrategies...))
		text := s.fixedText() + ":~ a(T). [1,T,a] :~ b(T). [-1,T,b] :~ h(I,T). [-2@1,I,T] :~ . [0@0] :~ . [0@1]"
		t.Log(text, options)
		var best []int64
		for _, model := range s.expected(horizon)[horizon] {
			count := func(prefix string) int64 { return int64(strings.Count(model, prefix)) }
			if cost := []int64{-2 * count("h("), count("a(") - count("b(")}; best == nil || slices.Compare(cost, best) < 0 {
				best = cost
			}
		}
		_, found := run(t, solve.Input{Text: text}, options)
		require.Equal(t, best, found.Cost)
	})
}

// clasp crashes if a propagator adds a clause while it looks ahead, and then extracts a core.
func TestCoresAndLookaheadGoTogether(t *testing.T) {
	const text = `{ a(0..horizon); b(0..horizon) }.
		:- a(T), not &tel(T){ ~ a | ~ b }.
		:- not &tel{ >* (a -> >: ~ a) & >* (b -> >: ~ b) & >? (a & > b) }.
		:~ not a(T), T = 0..horizon. [2@1,T]
		:~ not &tel(T){ b | > b }, T = 0..horizon. [1,T]`
	_, expected := run(t, solve.Input{Text: text}, solve.Options{Horizon: solve.Exactly(9), Engine: "tseitin"})
	for _, lookahead := range []string{"--lookahead=atom", "--lookahead=hybrid", "--heuristic=unit"} {
		options := solve.Options{Horizon: solve.Exactly(9), Strategy: "lazy", ClingoOptions: []string{"--opt-strategy=usc", lookahead}}
		_, actual := run(t, solve.Input{Text: text}, options)
		assert.Equal(t, expected.Cost, actual.Cost)
		assert.Zero(t, statistic(actual, "Explanations"))
	}
}
