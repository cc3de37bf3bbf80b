package mso

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/logic/mso/monatest"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

var roomy = automaton.Budget{States: 100_000, Nodes: 1_000_000}

func TestMonaAgreesWithTheDefinitionAndWithOurAutomata(t *testing.T) {
	mona, err := Find(monatest.Need(t), time.Minute)
	require.NoError(t, err)
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		automata := automaton.NewCache()
		f, _ := formulatest.Generator{T: t, Store: automata.Store, Slots: 2}.Either(3)
		for _, translation := range []Translation{Encoding, Standard} {
			source, err := Source(automata, translation, Conjunct{f, []string{"a", "b(\"\r; false; /* <&\")"}})
			require.NoError(t, err)
			theirs, err := mona.Automaton(ctx, source, 2, roomy)
			require.NoError(t, err, source)
			for horizon := range 4 {
				for trace := range formulatest.Traces(2, horizon) {
					state := automaton.Start
					for time := range horizon + 1 {
						state = theirs.Next(state, func(slot int) bool { return trace.Holds(slot, time) })
					}
					require.Equal(t, automata.Store.On(trace).Holds(f, 0), theirs.Final[state], source)
				}
			}
			// Minimal automata are numbered alike, so the same language makes them equal.
			circuit, err := automata.Alternating(f)
			require.NoError(t, err)
			ours, err := automaton.Determinize(ctx, circuit, roomy)
			require.NoError(t, err)
			require.Equal(t, ours.Final, theirs.Final, source)
			for state := range ours.States() {
				for bits := range 4 {
					letter := func(slot int) bool { return bits>>slot&1 == 1 }
					require.Equal(t, ours.Next(state, letter), theirs.Next(state, letter), source)
				}
			}
		}
	})
}

// farFromTheEnd has a DFA of 2^40 states, which keeps MONA busy until it is stopped.
func farFromTheEnd(t *testing.T) string {
	automata := automaton.NewCache()
	s := automata.Store
	f := s.Binary(formula.OpUntil, formula.True, s.Binary(formula.OpAnd, s.Atom(0), s.Counted(formula.OpNext, formula.Final, 40)))
	source, err := Source(automata, Standard, Conjunct{f, []string{"a"}})
	require.NoError(t, err)
	return source
}

func TestEachFailureHasItsOwnMessage(t *testing.T) {
	_, err := Find(filepath.Join(t.TempDir(), "mona"), time.Minute)
	require.ErrorIs(t, err, errMissing)

	installed, scripts, temporary := monatest.Need(t), t.TempDir(), t.TempDir()
	t.Setenv("TMPDIR", temporary)
	failure := func(ctx context.Context, limit string, timeout time.Duration, source string) error {
		script := filepath.Join(scripts, "limited-mona")
		require.NoError(t, os.WriteFile(script, []byte("#!/bin/sh\n"+limit+"\nexec '"+installed+"' \"$@\"\n"), 0o700))
		mona, err := Find(script, timeout)
		require.NoError(t, err)
		_, err = mona.Automaton(ctx, source, 1, roomy)
		require.Error(t, err)
		assert.NotContains(t, err.Error(), "\n")
		return err
	}
	hard := farFromTheEnd(t)
	assert.ErrorIs(t, failure(t.Context(), "", 20*time.Millisecond, hard), errTimeout)
	assert.ErrorIs(t, failure(t.Context(), "ulimit -v 40000", time.Minute, hard), errTooLarge)
	assert.ErrorIs(t, failure(t.Context(), "kill -9 $$", time.Minute, hard), errKilled)
	assert.ErrorContains(t, failure(t.Context(), "", time.Minute, "no formula"), "syntax error")
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	assert.ErrorIs(t, failure(ctx, "", time.Minute, hard), context.DeadlineExceeded)

	left, err := os.ReadDir(temporary)
	require.NoError(t, err)
	assert.Empty(t, left)
}

// sample is what MONA prints for "P2 holds first, and P0 next".
const sample = `MONA DFA
number of variables: 3
variables: P0 P1 P2
orders: 2 2 2
states: 5
initial: 0
bdd nodes: 6
final: -1 -1 -1 -1 1
behaviour: 0 1 3 4 5
bdd:
 -1 1 0
 2 3 2
 -1 3 0
 -1 2 0
 0 3 5
 -1 4 0
end
`

func TestDamagedOutputIsRefused(t *testing.T) {
	_, err := read(sample, 3, roomy)
	require.NoError(t, err)
	for length := range len(sample) - 1 {
		_, err := read(sample[:length], 3, roomy)
		assert.ErrorIs(t, err, errOutput, length)
	}
	for old, damaged := range map[string]string{
		"P2": "P3", " 2 3 2": " 2 1 2", " -1 4 0": " -1 5 0", "initial: 0": "initial: 1", " 0 3 5": " 3 3 5", "states: 5": "states: 99999999999",
	} {
		_, err := read(strings.Replace(sample, old, damaged, 1), 3, roomy)
		assert.ErrorIs(t, err, errOutput, damaged)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, output string) {
		const slots = 3
		d, err := read(output, slots, roomy)
		if err != nil {
			return
		}
		minimal, err := d.Minimize(t.Context())
		require.NoError(t, err)
		for state := range minimal.States() {
			for letter := range 1 << slots {
				require.Less(t, minimal.Next(state, func(slot int) bool { return letter>>slot&1 == 1 }), minimal.States())
			}
		}
	})
}
