package config

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/result"
)

func TestRangesAreReadOrRefused(t *testing.T) {
	for text, expected := range map[string]Range{"3": {3, 3}, "0..4": {0, 4}, "2..": {2, Unbounded}, "1 .. 2": {1, 2}} {
		actual, err := ParseRange(text)
		require.NoError(t, err, text)
		assert.Equal(t, expected, *actual)
	}
	for _, text := range []string{"", "..3", "-1", "1..-1", "4..3", "1..2..3", "x", "1000001", "99999999999999999999"} {
		_, err := ParseRange(text)
		assert.Error(t, err, text)
	}
}

func scheduleOf(t *testing.T, text string, options Options) (Schedule, error) {
	source, err := program.Load(program.Input{Text: text})
	require.NoError(t, err)
	t.Cleanup(source.Close)
	settings, err := New(options)
	require.NoError(t, err)
	return settings.ScheduleFor(source)
}

func TestWhereASearchBeginsAndEnds(t *testing.T) {
	const fixed, steps = "p(0..horizon). ", "#program step(t). p(t). #program base. "
	for _, c := range []struct {
		text    string
		options Options
		// The horizons from 3 to 6 have a model.
		first, last int
	}{
		{fixed, Options{}, 0, 3},
		{fixed + "#const horizon = 2.", Options{}, 2, 2},
		{fixed + "#const horizon = 2.", Options{Constants: map[string]string{"horizon": "4+1"}}, 5, 5},
		{fixed + "#const horizon = 2.", Options{Horizon: &Range{1, 9}}, 1, 3},
		{fixed, Options{Horizon: &Range{1, 9}, AllHorizons: true}, 1, 9},
		{fixed + "#const imax = 2.", Options{}, 0, 3},
		{steps + "#const imax = 2.", Options{}, 0, 1},
		{steps + "#const imin = 6.", Options{}, 0, 5},
		{steps + `#const imin = 4. #const istop = "UNSAT".`, Options{}, 0, 7},
	} {
		s, err := scheduleOf(t, c.text, c.options)
		require.NoError(t, err, c.text)
		last := s.First
		for !s.Stops(last, map[bool]result.Status{true: result.Satisfiable, false: result.Unsatisfiable}[3 <= last && last <= 6]) {
			last++
		}
		assert.Equal(t, [2]int{c.first, c.last}, [2]int{s.First, last}, "%s%+v", c.text, c.options)
	}
}

func TestOptionsThatMakeNoSenseAreRefused(t *testing.T) {
	for message, options := range map[string]Options{
		"unknown method": {Disable: []string{"luck"}}, "unknown strategy": {Strategy: "idle"}, "number of models": {Models: -2},
		"not the name of a constant": {Constants: map[string]string{"N": "1"}}, "is empty": {Horizon: &Range{2, 1}},
	} {
		_, err := New(options)
		assert.ErrorContains(t, err, message)
	}
	_, err := scheduleOf(t, "p(horizon).", Options{Horizon: Exactly(1), Constants: map[string]string{"horizon": "2"}})
	require.ErrorContains(t, err, "given twice")
	_, err = scheduleOf(t, "p(horizon). #const horizon = x.", Options{})
	assert.ErrorContains(t, err, "must be an integer")
}
