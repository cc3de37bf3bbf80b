package mus_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/solver/mus"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

func within(part, whole []int) bool {
	return !slices.ContainsFunc(part, func(i int) bool { return !slices.Contains(whole, i) })
}

// planted says that a subset conflicts if it contains one of the sets, and gives up after some calls.
func planted(sets [][]int, calls *int) mus.Test {
	return func(subset []int) (mus.Verdict, []int) {
		if *calls--; *calls < 0 {
			return mus.Unknown, nil
		}
		if slices.ContainsFunc(sets, func(set []int) bool { return within(set, subset) }) {
			return mus.Conflicting, subset
		}
		return mus.Consistent, nil
	}
}

func TestAllFindsExactlyTheMinimalConflicts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const count = 8
		var sets, minimal, found [][]int
		for range formulatest.Below(t, 7) {
			set := rapid.SliceOfNDistinct(rapid.IntRange(0, count-1), 1, 4, rapid.ID).Draw(t, "set")
			sets = append(sets, slices.Sorted(slices.Values(set)))
		}
		for _, set := range sets {
			smaller := func(other []int) bool { return len(other) < len(set) && within(other, set) }
			if !slices.ContainsFunc(sets, smaller) && !slices.ContainsFunc(minimal, func(other []int) bool { return slices.Equal(set, other) }) {
				minimal = append(minimal, set)
			}
		}
		calls := formulatest.Pick(t, 10_000, 10_000, formulatest.Below(t, 30))
		complete := mus.All(t.Context(), count, planted(sets, &calls), func(c []int, isMinimal bool) {
			require.True(t, slices.ContainsFunc(sets, func(set []int) bool { return within(set, c) }))
			if isMinimal {
				found = append(found, c)
			}
		})
		require.Equal(t, calls >= 0, complete)
		if require.Subset(t, minimal, found); complete {
			require.ElementsMatch(t, minimal, found)
		}
	})
}

func TestASmallConflictAmongManyTakesFewTests(t *testing.T) {
	all, calls := make([]int, 10_000), 150
	for i := range all {
		all[i] = i
	}
	found, minimal := mus.Shrink(all, planted([][]int{{7, 4000, 9998}}, &calls))
	require.True(t, minimal)
	require.Equal(t, []int{7, 4000, 9998}, found)
}
