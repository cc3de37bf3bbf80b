package session

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
)

func loopOver(t *testing.T, text string, options config.Options) *Loop {
	source, err := program.Load(program.Input{Text: text})
	require.NoError(t, err)
	t.Cleanup(source.Close)
	options.Models = config.AllModels
	if options.OnWarning == nil {
		options.OnWarning = func(string) {}
	}
	settings, err := config.New(options)
	require.NoError(t, err)
	compiler, err := NewCompiler(settings, options.OnWarning)
	require.NoError(t, err)
	schedule, err := settings.ScheduleFor(source)
	require.NoError(t, err)
	l := NewLoop(compiler, source, schedule)
	t.Cleanup(l.Close)
	return l
}

// finish runs a loop, and returns the number of models at each horizon that was solved.
func finish(t *testing.T, l *Loop) map[int]int {
	counts := map[int]int{}
	for status := result.Unknown; ; {
		ready, err := l.Next(t.Context(), status)
		require.NoError(t, err)
		if !ready {
			return counts
		}
		require.Less(t, l.Horizon, 40, "the search does not end")
		counts[l.Horizon] = 0
		outcome, err := l.Solve(t.Context(), func(model clingo.Model) (bool, error) {
			counts[l.Horizon]++
			return true, l.Session.Verify(model, l.Horizon)
		}, func(clingo.Statistics) {})
		require.NoError(t, err)
		status = result.StatusOf(outcome)
	}
}

// freeTraces has the free atom a in each kind of program. The statements that follow are for time 0.
var freeTraces = map[string]string{
	"fixed":   "{ a(0..horizon) }.\n",
	"incmode": "#program check(t). { a(t) }. #program base.\n",
	"telingo": "#program always. { a }. #program initial.\n",
}

func TestEachKindOfProgramHasTheSameTraces(t *testing.T) {
	for kind, text := range freeTraces {
		for _, engine := range []string{"propagator", "dfa"} {
			l := loopOver(t, text+":- &tel{ >? (a & > a) }.", config.Options{Engine: engine, Horizon: &config.Range{Max: 4}, AllHorizons: true})
			assert.Equal(t, map[int]int{0: 2, 1: 3, 2: 5, 3: 8, 4: 13}, finish(t, l), "%s with %s", kind, engine)
		}
	}
}

func TestASearchSkipsToItsFirstModelAndEndsThere(t *testing.T) {
	for kind, text := range freeTraces {
		text += ":- not &tel{ 4 > a }."
		assert.Equal(t, map[int]int{0: 0, 4: 16}, finish(t, loopOver(t, text, config.Options{})), kind)
		unskipped := loopOver(t, text, config.Options{Disable: []string{config.Skipping}})
		assert.Equal(t, map[int]int{0: 0, 1: 0, 2: 0, 3: 0, 4: 16}, finish(t, unskipped), kind)
	}
}

func TestAnOpenSearchEndsAtAContradiction(t *testing.T) {
	for kind, text := range freeTraces {
		l := loopOver(t, text+":- not &tel{ >? a }. :- not &tel{ >* ~ a }.", config.Options{})
		assert.Equal(t, map[int]int{0: 0}, finish(t, l), kind)
		assert.NotEmpty(t, l.Reason, kind)
	}
}

// paths has a walk from node 0 towards node 20, in two kinds of program.
var paths = map[string]string{
	"fixed": `{ go(1..horizon) }. at(X+1,T) :- at(X,T-1), go(T), edge(X). at(X,T) :- at(X,T-1), not go(T), T <= horizon.
		:- go(T), at(X,T-1), not edge(X).`,
	"incmode": `#program step(t). { go(t) }. at(X+1,t) :- at(X,t-1), go(t), edge(X). at(X,t) :- at(X,t-1), not go(t).
		:- go(t), at(X,t-1), not edge(X).`,
}

func TestHorizonsThatTheRulesLeaveNoWayInAreSkipped(t *testing.T) {
	for kind, walk := range paths {
		counts := finish(t, loopOver(t, "at(0,0). edge(0..19). :- not &tel{ >? at(20) }.\n"+walk, config.Options{}))
		assert.Equal(t, 1, counts[20], kind)
		assert.NotContains(t, counts, 19, kind)

		l := loopOver(t, "at(0,0). edge(0..4). :- not &tel{ >? (at(5) & >? at(1)) }.\n"+walk, config.Options{})
		finish(t, l)
		assert.Contains(t, l.Reason, "given the rules", kind)
	}
}

func TestABoundComesAlthoughTheEngineHasDroppedItsMonitors(t *testing.T) {
	const late = "{ x }. :- x, &tel{ >? late }. #program step(t). late(t-1) :- go(t). { noise(1..60,t) }. "
	l := loopOver(t, "at(0,0). edge(0..4). :- not &tel{ >? at(9) }."+late+paths["incmode"], config.Options{Disable: []string{config.States}})
	finish(t, l)
	assert.Contains(t, l.Reason, "given the rules")
}

func TestAPredicateThatOnlyFormulasHaveIsReportedOnce(t *testing.T) {
	var warnings []string
	options := config.Options{Horizon: &config.Range{Max: 2}, AllHorizons: true, OnWarning: func(message string) { warnings = append(warnings, message) }}
	finish(t, loopOver(t, freeTraces["fixed"]+":- &tel{ a(1) | a(2) }.", options))
	require.Len(t, warnings, 1)
	assert.Regexp(t, `(?s)^<text>:2:\d+: info: .*a/2.*a/1`, warnings[0])
}

func TestVerifyNoticesAModelOfAnotherHorizon(t *testing.T) {
	l := loopOver(t, freeTraces["fixed"]+":- not &tel{ > a }.", config.Options{Horizon: config.Exactly(1)})
	_, err := l.Next(t.Context(), result.Unknown)
	require.NoError(t, err)
	_, err = l.Solve(t.Context(), func(model clingo.Model) (bool, error) { return true, l.Session.Verify(model, 0) }, func(clingo.Statistics) {})
	assert.ErrorContains(t, err, "verification failed")
}

func TestACancelledLoopReadiesNoHorizon(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	ready, err := loopOver(t, freeTraces["fixed"], config.Options{}).Next(ctx, result.Unknown)
	assert.False(t, ready)
	assert.ErrorIs(t, err, context.Canceled)
}
