package plan

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
)

func load(t *testing.T, text string) *program.Program {
	source, err := program.Load(program.Input{Text: text})
	require.NoError(t, err)
	t.Cleanup(source.Close)
	return source
}

const free = "{ a(0..horizon) }.\n"

func TestTheResultSumsUpTheHorizons(t *testing.T) {
	// Only the horizons 2 and 3 have models: 4 and 8.
	source := load(t, free+":- not &tel{ 2 > a }. :- horizon > 3.")
	for _, c := range []struct {
		options       config.Options
		status        result.Status
		models, calls int
		exhausted     bool
	}{
		{config.Options{}, result.Satisfiable, 1, 3, false},
		{config.Options{Models: config.AllModels}, result.Satisfiable, 4, 3, true},
		{config.Options{Models: config.AllModels, Horizon: &config.Range{Max: 4}, AllHorizons: true}, result.Satisfiable, 12, 5, true},
		{config.Options{Horizon: &config.Range{Min: 4, Max: 5}}, result.Unsatisfiable, 0, 2, true},
	} {
		found, err := Search(t.Context(), source, c.options)
		require.NoError(t, err)
		assert.Equal(t, []any{c.status, c.models, c.calls, c.exhausted}, []any{found.Status, found.Models, len(found.Calls), found.Exhausted}, "%+v", c.options)
	}
}

func TestTheCostIsTheOptimumOfTheShortestHorizon(t *testing.T) {
	found, err := Search(t.Context(), load(t, free+":- not &tel{ >? (a & 2 > a) }. :~ a(T). [T+1,T]"), config.Options{})
	require.NoError(t, err)
	assert.Equal(t, []any{2, []int64{4}, true}, []any{found.Horizon, found.Cost, found.Optimum})
}

func TestOnModelCanEndTheSearch(t *testing.T) {
	source, mine := load(t, free+":- not &tel{ > a }."), errors.New("mine")
	searchWith := func(onModel func(result.Model) error) (*Result, error) {
		return Search(t.Context(), source, config.Options{
			Horizon: &config.Range{Max: 9}, AllHorizons: true, Models: config.AllModels, ClingoOptions: []string{"--parallel-mode=4"}, OnModel: onModel,
		})
	}
	found, err := searchWith(func(result.Model) error { return ErrStop })
	require.NoError(t, err)
	assert.Equal(t, []any{result.Satisfiable, 1, 1, false}, []any{found.Status, found.Horizon, found.Models, found.Interrupted})

	_, err = searchWith(func(result.Model) error { return mine })
	assert.ErrorIs(t, err, mine)
	_, err = searchWith(func(result.Model) error { panic("mine too") })
	assert.ErrorContains(t, err, "mine too")
}

func TestCancellingKeepsWhatWasFound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	found, err := Search(ctx, load(t, free), config.Options{
		Horizon: config.Exactly(40), Models: config.AllModels, OnModel: func(result.Model) error { cancel(); return nil },
	})
	require.NoError(t, err)
	assert.Equal(t, []any{result.Satisfiable, true, false}, []any{found.Status, found.Interrupted, found.Exhausted})

	found, err = Search(ctx, load(t, free), config.Options{})
	require.NoError(t, err)
	assert.Equal(t, []any{result.Unknown, true}, []any{found.Status, found.Interrupted})
}
