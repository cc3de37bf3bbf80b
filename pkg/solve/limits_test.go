package solve_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/logic/mso/monatest"
	"github.com/delingo/delingo/pkg/solve"
)

// numbered joins the instances of a format for the numbers 1 to count.
func numbered(count int, format, separator string) string {
	parts := make([]string, count)
	for i := range parts {
		parts[i] = fmt.Sprintf(format, i+1)
	}
	return strings.Join(parts, separator)
}

// Written out, several of these would not fit into memory.
func TestVastRepetitionsAreRefusedAtTheirPlace(t *testing.T) {
	t.Parallel()
	for _, atom := range []string{
		"&del{ (&t ^ 100000) ^ 100000 .>? a }",
		"&del{ ((? a) ^ 100000) ^ 100000 .>* a }",
		"&del{ " + strings.Repeat("(", 100) + "? a + &t" + strings.Repeat(") ^ 2", 100) + " .>? a }",
		"&del{ " + strings.Repeat("(* ", 3000) + "&t" + strings.Repeat(") ^ 100000", 3000) + " .>? a }",
		"&del{ " + numbered(3000, "p(%d) ^ 100000", " + ") + " .>? a }",
		"&del{ " + numbered(8, "p(%d) ^ 40000", " + ") + " .>? a }",
		"&tel{ " + strings.Repeat("100000 > ", 3000) + "a }",
		"&tel{ " + numbered(3000, "100000 < p(%d)", " | ") + " }",
	} {
		_, _, err := attempt(solve.Input{Text: "{ a(0); p(1,0) }.\n:- not " + atom + "."}, solve.Options{Horizon: solve.Exactly(1)})
		assert.EqualError(t, err, "<text>:2:9: error: the formula's automaton needs more than 1000000 gates", "%.60s", atom)
	}
}

func TestRepetitionsThatShareTheirStatesAreSolved(t *testing.T) {
	for _, atom := range []string{
		"&del{ " + numbered(2000, "&t ^ %d", " + ") + " .>? a }",
		"&tel{ " + numbered(2000, "%d > a", " | ") + " }",
		"&del{ ((&t ^ 100000) ^ 100000) ^ 0 ;; &t .>? a }",
	} {
		assert.Equal(t, []string{"a(1)"}, modelsAt(t, 1, "{ a(1) }. :- not "+atom+"."), "%.60s", atom)
	}
}

func TestManyGoalsAndChoicesAreSolved(t *testing.T) {
	goals := "{ g(1..40,0..horizon) }. :- g(I,T), g(J,T), I < J. :- not &del{ " + numbered(40, "* &t ;; ? g(%d)", " ;; ") + " .>? &true }."
	_, result := run(t, solve.Input{Text: goals}, solve.Options{Horizon: solve.Exactly(39), Verify: true})
	assert.Equal(t, []int{1}, counts(result))

	choices := "{ g(1..30,0..horizon); h(1..30,0..horizon) }. :- not &del{ * (" + numbered(30, "(g(%[1]d) ;; ? h(%[1]d))", " + ") + ") .>* g(1) }."
	_, result = run(t, solve.Input{Text: choices}, solve.Options{Horizon: solve.Exactly(10), Verify: true})
	assert.Equal(t, []int{1}, counts(result))
}

// The second-order encoding has a set for each step, and each set at least doubles MONA's work.
func TestEighteenStepsThroughMona(t *testing.T) {
	monatest.Need(t)
	input := solve.Input{Text: "{ a(17..18) }.\n:- not &del{ ((&t ^ 3) ^ 2) ^ 3 .>? a }."}
	expected := modelSets{18: {"a(17) a(18)", "a(18)"}}
	options := solve.Options{Engine: "mona-stm", Horizon: solve.Exactly(18), Models: solve.AllModels}
	models, _ := run(t, input, options)
	require.Equal(t, expected, models)

	options.Engine, options.MonaTimeout = "mona-mso", 200*time.Millisecond
	if models, _, err := attempt(input, options); err != nil {
		assert.Regexp(t, `^<text>:2:9: error: mona-mso: MONA timed out .* use another engine`, err.Error())
	} else {
		assert.Equal(t, expected, models)
	}
}

func TestGroundProgramsInAspifAreRefused(t *testing.T) {
	_, _, err := attempt(solve.Input{Text: "asp 1 0 0\n1 0 0 0 0\n0\n"}, solve.Options{})
	assert.ErrorContains(t, err, "<text>:1:1: error: this is a ground program in aspif")
	assert.Equal(t, []string{"asp"}, modelsAt(t, 0, "asp :- not b."))
}

func TestSatNamesTheLimitThatNoBudgetLifts(t *testing.T) {
	result := sat(t, ":- not &del{ (&t ^ 5000) ^ 5000 .>? b }.", solve.Options{Budget: 100_000})
	assert.Equal(t, solve.Unknown, result.Status)
	assert.Equal(t, "a formula's automaton needs more than 1000000 gates", result.Reason)
}
