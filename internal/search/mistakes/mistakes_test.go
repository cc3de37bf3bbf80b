package mistakes_test

import (
	"context"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/pkg/solve"
)

// search stops a search that has no end of its own at the horizon 12.
func search(t *testing.T, input solve.Input, horizons string) (warnings []string, result *solve.Result) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	program, err := solve.Load(ctx, input)
	require.NoError(t, err)
	defer program.Close()
	options := solve.Options{OnWarning: func(message string) { warnings = append(warnings, message) }}
	options.OnHorizon = func(horizon int) {
		if horizon == 12 {
			cancel()
		}
	}
	if horizons != "" {
		options.Horizon, err = solve.ParseRange(horizons)
		require.NoError(t, err)
	}
	result, err = program.Solve(ctx, options)
	require.NoError(t, err)
	return warnings, result
}

const (
	lamp     = "hue(red;green). sky(blue). { lamp(C,T) : hue(C) } = 1 :- T = 0..horizon.\n"
	corridor = "next(a,b;b,c;c,d;d,e). in(a,0). { in(X,T); in(Y,T) : next(X,Y) } = 1 :- in(X,T-1), T <= horizon.\n"
)

func TestEachMistakeGetsOneWarning(t *testing.T) {
	for _, c := range []struct{ text, horizons, warning string }{
		{lamp + ":- &tel{ >? lamp(gren) }.", "", "lamp(gren) (only formulas mention gren; the nearest atom is lamp(green))"},
		{lamp + ":- &tel(T){ lamp(gren) }, T = 0..horizon. :- &tel{ lamp(gren) }.", "5", "the nearest atom is lamp(green)"},
		{lamp + ":- not &tel{ >? lamp(blue) }.", "0..3", "; the nearest atom is lamp("},
		{lamp + ":- &tel{ >? lamp(blue) }.", "2", "lamp(blue) (up to horizon 2;"},
		{corridor + ":- &tel{ >? in(ee) }.", "", "the nearest name is e"},
		{"#program always. { say(\"hello\") }. #program initial. :- &tel{ >? say(\"helo\") }.", "", `the nearest atom is say("hello")`},
		{"{ lamp(0..1,(red;green)) }. :- &tel{ >? lamp(green) }.", "1", "in lamp(0,green) argument 1 looks like the time; if it is, give --time-argument lamp/2:1"},
		{"{ lamp(0..2,7..8) }. :- &tel{ >? lamp(7) }.", "2", "argument 1 looks like the time"},
		{"r(1..9). { at(R,home,0..horizon) : r(R) }. :- r(R), &tel{ >? at(home,R) }.", "2", "the nearest atom is at(1,home)"},
		{lamp + "off(T) :- lamp(blue,T). :- not &tel{ >? off }.", "3", "no rule for off/1 applies"},
		{lamp + ":- &tel{ lamp(red) & hue(red) }.", "1", "hue/1 has none, so it belongs in the rule's body"},
		{lamp + "hue(red,1). :- &tel{ lamp(red) & hue(red) }.", "1", "reads the facts of hue/2 and not those of hue/1"},
		{lamp + ":- &tel{ lamp(red,0) }.", "1", "which formulas leave out; the program has lamp/2"},
		{lamp + ":- not &tel{ lamp(red) | true }.", "1", `true/1 (the last argument is the time; for "true" write &true)`},
		{lamp + ":- not &tel{ >? (lamp(red) &final) }.", "1", "write &final"},
		{lamp + ":- not &tel{ always(lamp(red)) }.", "1", `for "always" write >* f`},
		{lamp + ":- not &del{ until(lamp(red),lamp(green)) }.", "1", `for "until" write * f .>? g`},
		{"{ on(0..3) }. :- not &tel{ >* on }.", "0..", "the formula saw time 0 alone, though atoms reach time 3"},
		{"{ on(0..3) }. :- not &tel{ >* on }.", "2", "the formula saw the times 0 to 2 alone"},
	} {
		if warnings, _ := search(t, solve.Input{Text: c.text}, c.horizons); assert.Len(t, warnings, 1, c.text) {
			assert.Contains(t, warnings[0], c.warning)
		}
	}
}

func TestCorrectProgramsGetNoWarning(t *testing.T) {
	for _, text := range []string{
		corridor + ":- not &tel{ >? in(e) }.",
		corridor + ":- not &tel{ >* ~ in(e) & >? in(b) }.",
		lamp + ":- C = (red;blue), not &tel{ >* (lamp(C) -> >: ~ lamp(C)) }.",
		lamp + ":- (X,Y) = ((red,blue);(green,red)), &tel{ lamp(X) & > lamp(Y) }.",
		lamp + "#defined broken/1. off(X,T) :- broken(X), lamp(X,T). :- &tel{ >? off(red) }.",
		"&tel{ 5 > a }.",
		"{ a(T); b(T+1) } :- T = 0..horizon. :- not &tel{ > b }.",
		"#program step(t). { go(x,t-1) }. #program base. :- not &tel{ go(x) }.",
		"#program check(t). { a(x,t); a(y,t) }. :- a(x,t). #program base. :- not &tel{ >* ~ a(x) & 4 > a(y) }.",
	} {
		for _, horizons := range []string{"", "0", "1", "3", "8"} {
			warnings, result := search(t, solve.Input{Text: text}, horizons)
			assert.Empty(t, warnings, "%s at %s: %s", text, horizons, result.Status)
		}
	}
	examples, err := filepath.Glob("../../../examples/*.lp")
	require.NoError(t, err)
	for _, file := range append(examples, "../../../examples/telingo/river.lp", "../../../examples/telingo/printer.lp") {
		warnings, _ := search(t, solve.Input{Files: []string{file}}, "")
		assert.Empty(t, warnings, file)
	}
}

func TestASearchEndsIfNoHorizonBringsTheAtoms(t *testing.T) {
	const always = " :- not &tel{ >* (red | green) }."
	for _, rules := range []string{
		"{ red(T); green(T) } = 1 :- T = 1..horizon.",
		"time(1..horizon). { red(T) : time(T) }. green(T) :- time(T), not red(T).",
		"time(0..horizon). { red(T+1) } :- time(T). { green(T) } :- time(T), T > 0.",
		"{ red(1) }. { red(T); green(T) } :- red(T-1), T <= horizon.",
		"#program step(t). { red(t); green(t) }. #program check(t). :- query(t), not &tel{ red | green }. %",
	} {
		_, result := search(t, solve.Input{Text: rules + always}, "")
		assert.Equal(t, solve.Unsatisfiable, result.Status, rules)
		assert.Regexp(t, `^the constraint \S+ fails at time 0, where no rule derives red or green$`, result.Reason, rules)
	}
	_, result := search(t, solve.Input{Text: "{ goal(0..horizon) }. :- not &tel{ >? gaol }."}, "")
	assert.Contains(t, result.Reason, "cannot hold at any horizon, as no rule derives gaol")
}

func TestASearchGoesOnIfALaterHorizonMayBringThem(t *testing.T) {
	for _, rules := range []string{
		"{ a(0..horizon-7) }.",
		"{ a(T-1) } :- T = 1..horizon, horizon > 6.",
		"time(1..horizon). { a(T) } :- time(T+1), horizon > 6.",
		"time(1..horizon). { a(T) : T = 0..1 } :- time(7).",
		"{ a(T) } :- T = (1;0), horizon > 6.",
		"{ a(T) } :- T = 0..1, not T > 0, horizon > 6.",
		"{ a(1) }. b(7-horizon). { a(T) } :- b(T).",
		"#external a(7-horizon). [free]",
		"#program step(t). { a(7-t) }. #program check(t). :- query(t), not &tel{ a }. %",
	} {
		_, result := search(t, solve.Input{Text: rules + " :- not &tel{ a }."}, "")
		assert.Equal(t, []any{solve.Satisfiable, 7}, []any{result.Status, result.Horizon}, rules)
	}
}
