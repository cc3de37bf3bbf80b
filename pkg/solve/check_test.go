package solve_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/pkg/solve"
)

func checkTrace(t require.TestingT, text, trace string, options solve.Options) (*solve.CheckResult, error) {
	program := loadText(t, text)
	defer program.Close()
	return program.Check(context.Background(), solve.Trace{Text: trace}, options)
}

func TestCheckAgreesWithTheDefinition(t *testing.T) {
	t.Parallel()
	verdicts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		s, horizon := drawScenario(t), formulatest.Below(t, 4)
		s.exclusive = false
		bits, c := formulatest.Below(t, 1<<8), oneIn(t, 2)
		trace := formula.Trace{Horizon: horizon, Holds: func(slot, time int) bool {
			return bits>>(2*time+slot)&1 == 1 && (slot == 0 && time%s.aEvery == 0 || slot == 1 && time+s.lag <= horizon)
		}}
		listed, _ := scenario{store: s.store, aEvery: 1}.model(trace, c)
		_, isModel := s.model(trace, c)
		verdicts[isModel]++
		facts := "#defined a/1. #defined b/1. #defined c/0. " + strings.Join(append(listed, ""), ". ")
		for _, text := range []string{s.fixedText(), s.incmodeText()} {
			result, err := checkTrace(t, text, facts, solve.Options{Horizon: solve.Exactly(horizon)})
			require.NoError(t, err, "%s%s", text, facts)
			require.Equal(t, isModel, len(result.Violations) == 0, "%s%s", text, facts)
		}
	})
	require.Greater(t, min(verdicts[true], verdicts[false]), 10)
}

const (
	movesThenRests = ":- robot(R), not &del{ &t ;; * move(R) ;; * ~ move(R) .>? &final & ~ move(R) }.\n"
	derivation     = "robot(1..2). move(R,T) :- occurs(R,move,T).\n"
	fixedMoves     = "robot(1..2). { move(R,1..horizon) } :- robot(R). occurs(R,move,T) :- move(R,T). #show occurs/3.\n"
	growingMoves   = "robot(1..2). #show occurs/3. #program step(t). { move(R,t) } :- robot(R). occurs(R,move,t) :- move(R,t). #program base.\n"
)

func TestPlansAreCompletedByAnyKindOfRules(t *testing.T) {
	const plan = "occurs(1,move,1). occurs(2,move,1). occurs(2,move,3)."
	for text, trace := range map[string]string{
		derivation: plan, fixedMoves: plan, growingMoves: plan,
		"\n": "robot(1..2). move(1,1). move(2,1). move(2,3).", derivation + " ": "move(1..2,1). move(2,3).",
	} {
		result, err := checkTrace(t, text+movesThenRests, trace, solve.Options{Horizon: solve.Exactly(4)})
		require.NoError(t, err, text)
		require.Equal(t, 2, result.Constraints, text)
		require.Len(t, result.Violations, 1, text)
		violation := result.Violations[0]
		require.Contains(t, violation.Instance, "move(2)")
		require.Equal(t, []any{2, 3, "~ move(2)"}, []any{violation.Line, violation.Time, violation.Expected}, text)
		require.Equal(t, []solve.Row{{Atom: "move(2)", Values: []bool{false, true, false, true, false}}}, violation.Table)
	}
}

func TestWhatWasExpected(t *testing.T) {
	for text, expected := range map[string]solve.Violation{
		":- not &tel{ >? (b & > c) }.":           {Time: -1, EndedEarly: true, Expected: "a trace up to time 4 or later, for example with b at time 3, c at time 4"},
		":- not &tel{ > (b | c & ~ a) }.":        {Time: 1, Expected: "c & ~ a | b"},
		":- &tel{ > > &true }.":                  {Time: 2, Expected: "a trace that ends before time 2"},
		":- &tel(2){ < a }.":                     {Time: 2, Expected: "~ a at time 1, or a trace that ends before time 2"},
		":- not &tel{ >? b & >* ~ b }.":          {Time: 0, Expected: "nothing: no trace meets this constraint"},
		":- not &tel(2){ << b }.":                {Time: 0, Expected: "b"},
		":- &tel{ > a }, not &tel(2){ b }.":      {Time: 2, Expected: "b"},
		"ok :- not not &tel{ >? b }. :- not ok.": {Time: -1, Expected: "a false body; it depends on formulas through other rules, so no time point is known"},
	} {
		result, err := checkTrace(t, text, "a(0..2).", solve.Options{})
		require.NoError(t, err, text)
		require.Len(t, result.Violations, 1, text)
		v := result.Violations[0]
		require.Equal(t, expected, solve.Violation{Time: v.Time, EndedEarly: v.EndedEarly, Expected: v.Expected}, text)
	}
}

func TestHorizonOfATrace(t *testing.T) {
	for _, c := range []struct {
		text, trace string
		horizon     int
	}{
		{"", "a(1). b(4).", 4},
		{"floor(1..9).", "a(1). floor(9).", 1},
		{"", "#const horizon = 6. a(1).", 6},
		{"#const horizon = 3.", "", 3},
		{"", "Horizon: 5\nAnswer: 1\na(1)\nSATISFIABLE", 5},
		{"#program check(t). { a(t) }.", "Answer: 1\na(1) query(3)\nSATISFIABLE", 3},
		{"#program check(t). { a(t) }.", "Solving...\nSolving...\nSolving...\nAnswer: 1\na(1)\nSATISFIABLE", 2},
		{"#program always. { a }.", "Answer: 1\n State 0:\n State 1:\n  a\n State 2:\nSATISFIABLE", 2},
	} {
		result, err := checkTrace(t, ":- not &tel{ > a }.\n"+c.text, c.trace, solve.Options{})
		require.NoError(t, err, c.trace)
		require.Equal(t, c.horizon, result.Horizon, c.trace)
		require.Equal(t, c.trace == "", len(result.Violations) > 0, c.trace)
	}
}

func TestShownPredicatesThatAnAnswerLacksAreFalse(t *testing.T) {
	const text = "{ a(0..horizon); b(0..horizon) }. :- not &tel{ >? b }.\n"
	for more, trace := range map[string]string{"": "Answer: 1\na(1)", "#show a/1. #show b/1.": "a(1).", " ": "a(1). #defined b/1."} {
		result, err := checkTrace(t, text+more, trace, solve.Options{})
		require.NoError(t, err, trace)
		require.True(t, slices.ContainsFunc(result.Violations, func(v solve.Violation) bool { return v.EndedEarly }), trace)
	}
}

func TestCheckDoesNotGuess(t *testing.T) {
	const free = "{ a(0..horizon) }. "
	for _, c := range [][3]string{
		{free + "{ b(0..horizon) }. :- not &tel{ >? b }.", "a(1).", `does not determine b\(\d\)`},
		{free + "{ b(0..horizon) }. #show a/1. :- not &tel{ >? b }.", "Answer: 1\na(1)", `does not determine b\(\d\)`},
		{free + "{ c }. :- not &tel{ a }, c.", "a(1).", `does not determine whether the constraint at <text>:1:27 applies`},
		{free + "{ c }. :- not &tel{ a : c }.", "a(1).", `does not determine whether`},
		{free + "\n:- a(T), a(T-1).", "a(0..1).", `^<text>:2:1: error: the trace contradicts .* breaks this constraint`},
		{"{ a(0..horizon) } 1.", "a(0). a(2).", `a\(2\) cannot hold`},
		{free + "a(1) :- a(0).", "a(0). a(2).", `a\(1\) must hold`},
		{"{ a(1..horizon) }.", "a(0). a(2).", `cannot derive a\(0\) at horizon 2`},
		{"a(T) :- b(T).", "a(0). b(0..1).", `they derive a\(1\), which it does not list`},
		{":- robot(R), not &tel{ move(R) }.", "robot(7). move(7,0).", `cannot tell whether the last argument of robot\(7\)`},
		{eventuallyA, "b.", `no atom with a time point`},
		{eventuallyA, "a(2000000000).", `horizon cannot exceed`},
	} {
		_, err := checkTrace(t, c[0], c[1], solve.Options{})
		require.Error(t, err, c[0])
		require.Regexp(t, c[2], err.Error())
	}
}

// Each instance can fail only at the end, so following each by itself would take the square of the length.
func TestConstraintOnEveryPointOfALongTrace(t *testing.T) {
	result, err := checkTrace(t, ":- a(T), not &tel(T){ a >? b }.", "a(0..4999). c(5000).", solve.Options{Budget: 100_000})
	require.NoError(t, err)
	require.Len(t, result.Violations, 5000)
	require.False(t, slices.ContainsFunc(result.Violations, func(v solve.Violation) bool { return v.Time != 5000 }))
}

func TestTextThatOnlyLooksRightIsNamed(t *testing.T) {
	const composed, decomposed = "\"Zo\u00eb\"", "\"Zoe\u0308\""
	for spellings, warning := range map[[2]string]string{
		{composed, composed}: "", {composed, decomposed}: "<trace>:1:7: info: this accent", {decomposed, composed}: "<text>:1:16: info: this accent",
	} {
		warnings := ""
		warn := func(message string) { warnings += message }
		program, err := solve.Load(t.Context(), solve.Input{Text: ":- &del{ in(" + spellings[0] + ") }. #defined in/2.", OnWarning: warn})
		require.NoError(t, err)
		result, err := program.Check(t.Context(), solve.Trace{Text: "in(" + spellings[1] + ",0..1)."}, solve.Options{OnWarning: warn})
		program.Close()
		require.NoError(t, err)
		require.Equal(t, warning == "", len(result.Violations) == 1)
		require.Equal(t, warning == "", warnings == "")
		require.Contains(t, warnings, warning)
	}
	_, _, err := attempt(solve.Input{Text: "a.\n\x1b[32mb."}, solve.Options{})
	require.ErrorContains(t, err, "<text>:2:1: error: found a terminal's colour code")
}
