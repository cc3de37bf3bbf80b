package prove

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/search/states"
)

const (
	lamp        = "{ press(T) } :- T = 1..horizon. on(T) :- press(T). on(T) :- on(T-1), T <= horizon. "
	steppedLamp = "#program step(t). { press(t) }. on(t) :- press(t). on(t) :- on(t-1). "
	telingoLamp = "#program dynamic. { press }. on :- press. on :- 'on. "
	// These have no plan before horizon 60, so that the search over states has its say.
	late        = "n(0,0). #program step(t). n(N+1,t) :- n(N,t-1), N < 60. #program check(t). :- query(t), not n(60,t). #program base. "
	lateLamp    = lamp + "n(0,0). n(N+1,T) :- n(N,T-1), N < 60, T <= horizon. :- not n(60,horizon). "
	pressedOnce = ":- not &tel{ >* (on -> <? press) }."
)

func prove(t *testing.T, text, property string, options config.Options) (*Result, error) {
	source, err := program.Load(program.Input{Text: text})
	require.NoError(t, err)
	defer source.Close()
	return Prove(t.Context(), source, program.Input{Text: property, Name: "property"}, options)
}

func TestVerdicts(t *testing.T) {
	for _, c := range []struct{ text, property, want string }{
		{lamp, pressedOnce, "HOLDS"},
		{lamp, ":- on(T), not press(T).", "VIOLATED 2"},
		{lamp, ":- on(T), not on(T+1), T < horizon.", "HOLDS"},
		{lamp, ":- on(T), not on(T+1).", "VIOLATED 1"},
		{lamp, "odd(T) :- not odd(T-1), T = 1..horizon. :- odd(T), odd(T-1).", "HOLDS"},
		{lamp, "ever :- press(_). :- on(horizon), not ever.", "HOLDS"},
		{lamp, ":- 3 { press(T) }.", "VIOLATED 3"},
		{lamp, "T < 4 :- press(T).", "VIOLATED 4"},
		{lamp + "#const horizon = 1.", ":- not &tel{ >* (on -> press) }.", "VIOLATED 2"},
		{lamp + "#minimize { 1,T : press(T) }.", ":- &tel{ >? on }.", "VIOLATED 1"},
		{lamp + "time(0..horizon).", "time(0..horizon). :- time(T), press(T), not on(T).", "HOLDS"},
		{lamp + ":- not on(0).", ":- &tel{ &true }.", "HOLDS without a plan"},
		{lamp + "takes(5,1..horizon). &clock{ takes }.", ":- &tel{ [0,4] >? on }.", "HOLDS"},
		{steppedLamp + "#const imax = 1.", ":- &tel{ >? on }.", "VIOLATED 1"},
		{steppedLamp, "#program check(k). :- query(k), on(k), not press(k).", "VIOLATED 2"},
		{telingoLamp, "#program always. :- on, not on', not &final.", "HOLDS"},
		{telingoLamp, "#program always. :- press, press''.", "VIOLATED 3"},
		{telingoLamp, "#program initial. :- on.", "HOLDS"},
		{steppedLamp, ":- on(0).", "HOLDS"},
		{lateLamp + "1 { at(a,-1); at(b,-1) } 1. at(a,T) :- T = 0..horizon. seen(R) :- at(R,T).", ":- seen(b).", "VIOLATED 60"},
		{late + "#external e(1..2). [true] #external e(2). [false] :- e(2).", ":- &tel{ &true }.", "VIOLATED 60"},
		{late + "#program always(t). :- n(5,t). #program step(t,u). :- n(5,t).", ":- &tel{ &true }.", "VIOLATED 60"},
		{late + ":- &tel(1048576){ &true }.", ":- &tel{ &true }.", "VIOLATED 60"},
		{lateLamp + "d(1). p :- on(_). { p; q } :- d(X) : d(X). :- not q.", ":- &tel{ &true }.", "VIOLATED 60"},
		{"sum(0,0). #program step(t). sum(N,t) :- N = #sum{ X,old : sum(X,t-1); 1,new }.", ":- &tel{ >? sum(100) }.", "VIOLATED 100"},
		{"c(1,0). #program step(t). c(X+Y,t) :- c(X,t-1), c(Y,t-1), X < 0. c(X+1,t) :- c(X,t-1).", ":- &tel{ >? c(61) }.", "VIOLATED 60"},
		{"n(0,0). #program step(t). n(N+1,t) :- n(N,t-1), N < 2500.", "#program check(t). :- #sum{ 1000*N : n(N,t) } >= 70000.", "VIOLATED 70"},
		{"n(0,0). #program step(t). n(N+1,t) :- n(N,t-1), N < 2500. #program check(t). :- query(t), #sum{ 1000*N : n(N,t) } < 150000.", ":- &tel{ &true }.", "VIOLATED 150"},
		{"{ a; b } 1.", ":- a, b.", "HOLDS"},
	} {
		options := config.Options{}
		if strings.Contains(c.text, "&clock") {
			options.Horizon = &config.Range{Max: 6}
		}
		found, err := prove(t, c.text, c.property, options)
		require.NoError(t, err, c.property)
		got := found.Verdict.String()
		if found.Verdict == Violated {
			got += fmt.Sprint(" ", found.Counterexample.Horizon)
			assert.NotContains(t, fmt.Sprint(found.Counterexample.Symbols), "delingo")
			assert.NotEmpty(t, found.Violations, c.property)
		} else if found.Plans == result.Unsatisfiable {
			got += " without a plan"
		}
		assert.Equal(t, c.want, got, "%s\n%s", c.text, c.property)
	}
}

func TestInductionProvesWhatHasTooManyStates(t *testing.T) {
	const switches = "#program step(t). { flip(1..40,t) }. up(S,t) :- flip(S,t), not up(S,t-1). up(S,t) :- up(S,t-1), not flip(S,t)."
	found, err := prove(t, switches, ":- not &tel{ >* (up(S) -> <? flip(S)) }, S = 1..40.", config.Options{})
	require.NoError(t, err)
	assert.Equal(t, []any{Holds, states.ByInduction}, []any{found.Verdict, found.Method})
}

func TestWithoutAProofTheRuleInTheWayIsNamed(t *testing.T) {
	found, err := prove(t, "#program step(t).\nbeat(t) :- t \\ 3 = 0.", ":- &tel{ >? (beat & > beat) }.", config.Options{Budget: 500_000})
	require.NoError(t, err)
	assert.Equal(t, Undecided, found.Verdict)
	assert.Contains(t, found.Reason, ":2:1 computes with time")
	assert.Greater(t, found.Horizons.Max, 10)
}

func TestAGrowingCounterIsLeftOut(t *testing.T) {
	found, err := prove(t, "count(0,0). "+steppedLamp+"count(N+1,t) :- count(N,t-1).", pressedOnce, config.Options{})
	require.NoError(t, err)
	assert.Equal(t, Holds, found.Verdict, found.Reason)
}

func TestAPropertyCannotChangeThePlans(t *testing.T) {
	for _, c := range []struct{ text, property, want string }{
		{lamp, "1 { a; b } 0. :- a.", "not a normal rule"},
		{lamp, "press(1). :- on(1).", "the program has too"},
		{lamp + ":- not &tel{ >* ~ jam }.", "jam(0). :- on(1).", "the program has too"},
		{lamp, "-on(T) :- press(T). :- on(1).", "classical negation"},
		{lamp, "p :- on(1), not q. q :- p. :- on(1).", "cycle through negation"},
		{lamp, "p(T) :- on(T), not q(T-1). q(T-1) :- p(T). :- on(T).", "cycle through negation"},
		{telingoLamp, "#program always. h(X) :- on, X = 1, not h(Y-1), Y = 2. :- on.", "cycle through negation"},
		{telingoLamp, "#program always. soon' :- on. :- on.", "later time point"},
		{lamp, "#program always. :- on.", "has the part always/0"},
		{lamp, "lit :- on(1).", "nothing to prove"},
	} {
		_, err := prove(t, c.text, c.property, config.Options{})
		assert.ErrorContains(t, err, c.want, c.property)
	}
}

func TestAPropertyThatWouldSeeTimeZeroAloneIsRefused(t *testing.T) {
	for _, c := range []struct{ text, property string }{
		{telingoLamp, ":- on."},
		{telingoLamp, "bad :- on, not press. :- &tel{ >? bad }."},
		{steppedLamp, ":- on(T), not press(T)."},
		{steppedLamp, ":- not &tel(T){ press }, on(T)."},
		{steppedLamp, "bad(T) :- on(T), not press(T). :- &tel{ >? bad }."},
	} {
		_, err := prove(t, c.text, c.property, config.Options{})
		assert.ErrorContains(t, err, "would see time 0 alone", c.property)
	}
}

func TestACounterexampleThatEndsBeforeTheProgramsTimesGetsAWarning(t *testing.T) {
	var notes string
	_, err := prove(t, "{ go(0..5) }. :- not go(5).", ":- not &tel{ >? go }.", config.Options{OnWarning: func(message string) { notes += message }})
	require.NoError(t, err)
	assert.Contains(t, notes, "saw time 0 alone")
}
