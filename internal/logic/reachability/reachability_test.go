package reachability_test

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/logic/reachability"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

const (
	ample = 1_000_000
	// Traces over two atoms are enumerated up to this horizon.
	enumerated = 3
)

func draw(t *rapid.T, store *formula.Store) reachability.Requirement {
	slots := formulatest.Pick(t, 1, 2, 2)
	f, _ := formulatest.Generator{T: t, Store: store, Slots: slots}.Either(3)
	return reachability.Requirement{
		Formula: f, Atoms: formulatest.Pick(t, []int{0, 1}, []int{1, 0})[:slots],
		Time: formulatest.Pick(t, 0, 0, 0, 1, 2), Weak: formulatest.Pick(t, false, true),
	}
}

func meets(store *formula.Store, trace formula.Trace, requirements ...reachability.Requirement) bool {
	return !slices.ContainsFunc(requirements, func(r reachability.Requirement) bool {
		renamed := formula.Trace{Horizon: trace.Horizon, Holds: func(slot, time int) bool { return trace.Holds(r.Atoms[slot], time) }}
		return (!r.Weak || r.Time <= trace.Horizon) && !store.On(renamed).Holds(r.Formula, r.Time)
	})
}

func possibleAt(store *formula.Store, horizon int, requirements []reachability.Requirement) bool {
	for trace := range formulatest.Traces(2, horizon) {
		if meets(store, trace, requirements...) {
			return true
		}
	}
	return false
}

func traceOf(letters [][]int) formula.Trace {
	return formula.Trace{Horizon: len(letters) - 1, Holds: func(atom, time int) bool { return slices.Contains(letters[time], atom) }}
}

func TestVerdictsAreThoseOfEnumeration(t *testing.T) {
	verdicts := map[reachability.Verdict]int{}
	rapid.Check(t, func(t *rapid.T) {
		store := formula.NewStore()
		requirements := make([]reachability.Requirement, 1+formulatest.Below(t, 4))
		for i := range requirements {
			requirements[i] = draw(t, store)
		}
		analyzer := reachability.New(context.Background(), store, ample)
		horizons := analyzer.Horizons(requirements)
		starved := reachability.New(context.Background(), store, formulatest.Below(t, 1500)).Horizons(requirements)
		shortest, verdict := horizons.Shortest(0, reachability.Unbounded)
		verdicts[verdict]++
		if horizon, guess := starved.Shortest(0, reachability.Unbounded); guess != reachability.Unknown {
			require.Equal(t, verdict, guess)
			require.True(t, guess == reachability.Impossible || horizon == shortest)
		}
		for horizon := range enumerated + 1 {
			possible := possibleAt(store, horizon, requirements)
			require.Equal(t, !possible, horizons.RulesOut(horizon), "horizon %d", horizon)
			require.False(t, possible && (starved.RulesOut(horizon) || verdict != reachability.Possible || horizon < shortest))
		}
		for horizon := range 12 {
			if !horizons.RulesOut(horizon) {
				require.False(t, horizons.NoneFrom(horizon))
				require.True(t, meets(store, traceOf(horizons.Witness(horizon)), requirements...), "horizon %d", horizon)
			}
		}
	})
	require.Zero(t, verdicts[reachability.Unknown])
	require.Greater(t, min(verdicts[reachability.Possible], verdicts[reachability.Impossible]), 10)
}

// mendable reports whether a few more points after a prefix meet the requirement.
func mendable(store *formula.Store, prefix [][]int, r reachability.Requirement) bool {
	const further = 4
	for more := range further + 1 {
		for suffix := range formulatest.Traces(len(r.Atoms), more-1) {
			trace := formula.Trace{Horizon: len(prefix) - 1 + more, Holds: func(atom, time int) bool {
				if time < len(prefix) {
					return slices.Contains(prefix[time], atom)
				}
				return suffix.Holds(slices.Index(r.Atoms, atom), time-len(prefix))
			}}
			if meets(store, trace, r) {
				return true
			}
		}
	}
	return false
}

func checkerOf(store *formula.Store, letters [][]int) *reachability.Checker {
	return reachability.New(context.Background(), store, ample).Checker(len(letters)-1, func(atom int) (column []bool) {
		for _, letter := range letters {
			column = append(column, slices.Contains(letter, atom))
		}
		return column
	})
}

var allLetters = [][]int{nil, {0}, {1}, {0, 1}}

// requireMendable settles what enumeration is too short for by a continuation that the definition accepts.
func requireMendable(t *rapid.T, store *formula.Store, prefix [][]int, r reachability.Requirement) {
	if meets(store, traceOf(prefix), r) {
		return
	}
	failure, mended := checkerOf(store, prefix).Explain(r), slices.Clone(prefix)
	require.Equal(t, len(prefix), failure.Time)
	for _, indices := range failure.Continuation {
		var letter []int
		for _, index := range indices {
			letter = append(letter, failure.Atoms[index])
		}
		mended = append(mended, letter)
	}
	require.True(t, meets(store, traceOf(mended), r))
}

func TestFailuresAreThoseOfEnumeration(t *testing.T) {
	early, broken := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		store := formula.NewStore()
		r, letters := draw(t, store), make([][]int, 1+formulatest.Below(t, 4))
		for time := range letters {
			letters[time] = formulatest.Pick(t, allLetters...)
		}
		checker := checkerOf(store, letters)
		for r.Time = range 4 {
			holds, err := checker.Holds(r)
			require.NoError(t, err)
			require.Equal(t, meets(store, traceOf(letters), r), holds)
			if holds {
				continue
			}
			failure := checker.Explain(r)
			if failure.Time > 0 {
				requireMendable(t, store, letters[:failure.Time], r)
			}
			if failure.Time == len(letters) {
				early++
				continue
			}
			broken++
			require.False(t, mendable(store, letters[:failure.Time+1], r))
			letter := formulatest.Pick(t, allLetters...)
			other := append(slices.Clone(letters[:failure.Time]), letter)
			if slices.ContainsFunc(failure.Expected, func(conjunction []reachability.Literal) bool {
				return !slices.ContainsFunc(conjunction, func(l reachability.Literal) bool { return slices.Contains(letter, failure.Atoms[l.Atom]) != l.Value })
			}) {
				requireMendable(t, store, other, r)
			} else {
				require.False(t, mendable(store, other, r))
			}
		}
	})
	require.Greater(t, min(early, broken), 10)
}
