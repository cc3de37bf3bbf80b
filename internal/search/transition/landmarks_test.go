package transition

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/solver/clingotest"
)

// countAtStart returns the least count of landmarks among the states at time 0.
func countAtStart(t clingotest.T, text string) int {
	system, err := built(t, text)
	require.NoError(t, err, text)
	landmarks, counts := NewStepper(system, system.Step).Landmarks(), []int{}
	NewStepper(system, system.Start).Expand(system.NewState(), func(start *Successor) bool {
		counts = append(counts, landmarks.Count(start.Fluents))
		return true
	})
	require.NotEmpty(t, counts, text)
	return slices.Min(counts)
}

const strips = `
	#defined pre/2. #defined absent/2. #defined add/2. #defined del/2. #defined goal/1. #defined shun/1.
	:- do(A,T), pre(A,F), not has(F,T-1).
	:- do(A,T), absent(A,F), has(F,T-1).
	has(F,T) :- do(A,T), add(A,F).
	lost(F,T) :- do(A,T), del(A,F).
	has(F,T) :- has(F,T-1), not lost(F,T), T <= horizon.
	:- goal(F), not has(F,horizon).
	:- shun(F), has(F,horizon).
`

func TestLandmarksAreCountedOnlyIfEachTakesAStep(t *testing.T) {
	const parcel = `has((van(a);parcel(a)),0). goal(parcel(b)). town(a;b).
		action((drive(X);load(X);unload(X))) :- town(X).
		add(drive(X),van(X)) :- town(X). del(drive(X),van(Y)) :- town(X), town(Y), X != Y.
		pre(load(X),(van(X);parcel(X))) :- town(X). add(load(X),inside) :- town(X). del(load(X),parcel(X)) :- town(X).
		pre(unload(X),(van(X);inside)) :- town(X). add(unload(X),parcel(X)) :- town(X). del(unload(X),inside) :- town(X).`
	const serial, pairs = "{ do(A,T) : action(A) } 1 :- T = 1..horizon.", "{ do(A,T) : action(A) } 2 :- T = 1..horizon."
	const many = "action(1..100). add(A,A) :- action(A). goal(1..100). "
	for text, want := range map[string]int{
		parcel + serial:                    3,
		parcel + "has(inside,0)." + serial: 2,
		many + serial:                      100,
		many + "add(1,2)." + serial:        99,
		many + pairs:                       0,
	} {
		assert.Equal(t, want, countAtStart(t, strips+text), text)
	}
}

func TestNoModelIsShorterThanTheCountOfLandmarks(t *testing.T) {
	counted := 0
	rapid.Check(t, func(t *rapid.T) {
		fluent := func() int { return 1 + formulatest.Below(t, 6) }
		text := []string{strips, "action(1..6).", formulatest.Pick(t,
			"{ do(A,T) : action(A) } 1 :- T = 1..horizon.", "{ do(A,T) : action(A) } = 1 :- T = 1..horizon.",
			"{ do(A,T) : action(A) } 2 :- T = 1..horizon. :- do(A,T), do(B,T), A < B, B < 6.",
			"do(1,T) | do(2,T) | do(3,T) | do(4,T) | do(5,T) | do(6,T) :- T = 1..horizon.",
		)}
		for action := 1; action <= 6; action++ {
			text = append(text, fmt.Sprintf("add(%d,%[1]d).", action))
		}
		for range formulatest.Below(t, 9) {
			text = append(text, fmt.Sprintf(formulatest.Pick(t,
				"pre(%d,%d).", "pre(%d,%d).", "pre(%d,%d).", "absent(%d,%d).", "add(%d,%d).", "del(%d,%d).", "del(%d,%d).",
				"has(%d,T) :- has(%d,T), T > 0.", "has(%d,T) :- has(%d,T-1), T <= horizon.", "has(%d,T) :- not has(%d,T-1), T = 1..horizon.",
				"{ has(%d,T) } :- do(%d,T).", "has(%d,horizon) :- has(%d,horizon), horizon > 0.", "has(%d,T) :- do(%d,T-1), T <= horizon.", ":- has(%d,T), not has(%d,T), T > 0.",
			), fluent(), fluent()))
		}
		for range 2 + formulatest.Below(t, 4) {
			text = append(text, fmt.Sprintf(formulatest.Pick(t, "goal(%d).", "goal(%d).", "goal(%d).", "goal(%d).", "has(%d,0).", "has(%d,0). shun(%[1]d)."), fluent()))
		}
		program := strings.Join(text, "\n")
		count := countAtStart(t, program)
		// The count is for plans that go on after time 0.
		for horizon := 1; horizon < count; horizon++ {
			require.Empty(t, clingotest.Plain(t, program, fmt.Sprintf("--const=horizon=%d", horizon), "--warn=none"), "%d steps of %d:\n%s", horizon, count, program)
		}
		if count > 1 {
			counted++
		}
	})
	assert.Greater(t, counted, 20)
}
