package host

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/solver/clingotest"
)

func newTheory(t *testing.T) *Theory {
	theory := &Theory{Warn: func(string) {}}
	t.Cleanup(theory.Close)
	return theory
}

func TestAHostGrowsItsOwnHorizon(t *testing.T) {
	theory, control := newTheory(t), clingotest.Control(t)
	require.NoError(t, theory.Register(control, true))
	clingotest.Ground(t, control, ":- not &tel{ ~ a >? (a & &final) }. #program step(n). { a(n) }.")
	for horizon, expected := range []string{"a(0)", "a(1)", "a(2)"} {
		clingotest.Step(t, control, horizon)
		require.NoError(t, theory.Prepare(horizon))
		assert.Equal(t, []string{expected}, clingotest.Models(t, control))
	}
}

func TestAHostSolvesEachHorizonThatTheLoopReadies(t *testing.T) {
	source, err := program.Load(program.Input{Text: ":- not &tel{ 2 > a }. #program step(t). { a(t) }."})
	require.NoError(t, err)
	defer source.Close()
	theory, control := newTheory(t), clingotest.Control(t)
	satisfiable := map[int]bool{}
	ready, err := theory.Start(control, source, &config.Range{Max: 5})
	for require.NoError(t, err); ready; require.NoError(t, err) {
		outcome, solveErr := control.Solve(t.Context(), nil, nil)
		require.NoError(t, solveErr)
		satisfiable[theory.Horizon()] = outcome.Satisfiable()
		ready, err = theory.Advance(outcome)
	}
	assert.Equal(t, map[int]bool{0: false, 2: true}, satisfiable)
}

func TestCallsOutOfOrderAreRefused(t *testing.T) {
	theory := newTheory(t)
	require.ErrorIs(t, theory.Prepare(0), errUnregistered)
	require.ErrorContains(t, theory.Configure("strategy", "idle"), "unknown strategy")
	require.NoError(t, theory.Register(clingotest.Control(t), true))
	require.ErrorContains(t, theory.Configure("strategy", "lazy"), "before registering")
	require.ErrorContains(t, theory.Register(clingotest.Control(t), true), "already registered")
	require.ErrorContains(t, theory.Prepare(-1), "negative")
}
