package timing

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
)

// accountOf lists the defined predicates that have a time, as "on/3:1", with a "?" if another argument would do.
func accountOf(t *testing.T, text string, stated ...string) string {
	a := analysed(t, text)
	var err error
	a.Stated, err = ParseStated(stated)
	require.NoError(t, err)
	times := a.Times(Constants{Horizon: []string{"horizon"}})
	var timed []string
	for predicate := range times.TimeArguments {
		if index, ok := times.Argument(predicate); ok && !predicate.Negative && predicate.Name != "query" {
			doubt := map[bool]string{true: "?"}[strings.HasPrefix(times.Note(predicate), "cannot tell")]
			timed = append(timed, fmt.Sprintf("%s:%d%s", predicate, index+1, doubt))
		}
	}
	slices.Sort(timed)
	return strings.Join(timed, " ")
}

func TestTheRulesShowWhereTimeIs(t *testing.T) {
	const step, times = "#program step(t). ", "time(0..horizon). "
	for text, expected := range map[string]string{
		// The step, under its own name or another.
		step + "{ a(t,1); b(1,t); c(1,t-1,2) }.":                "a/2:1 b/2:2 c/3:2",
		step + "{ a(T,1) } :- T = t. b(S,1) :- t = T, S = T-1.": "a/2:1 b/2:1",
		"#program check(k). done(T,1) :- query(T).":             "done/2:1",
		"#const before = t-1. " + step + "{ a(before,1) }.":     "a/2:1",
		step + "-a(t,1).":          "a/2:1",
		step + "#external a(t,1).": "a/2:1",
		step + "{ a(t,1) }. #program base. b(T,2) :- a(T,1).":       "a/2:1 b/2:1",
		"at(p,1). at(X,Y,0) :- at(X,Y). " + step + "{ at(p,2,t) }.": "at/3:3",
		// The horizon.
		"{ a(0..horizon,1..3) }.":                                   "a/2:1",
		"#const n = horizon-1. { a(1..3,T,x) : T = 0..n }.":         "a/3:2",
		"a(0,1). { a(T+1,2) } :- a(T,_), T < horizon.":              "a/2:1",
		"{ a(0..5,1..3) }. :- not a(horizon,2).":                    "a/2:1",
		times + "{ a(T,1) } :- time(T). b(T+D,1) :- a(T,D).":        "a/2:1 b/2:1 time/1:1",
		times + "{ a(T) } :- time(T). b(2*T) :- a(T).":              "a/1:1 b/1:1 time/1:1",
		times + "{ a(T,X) : X = 1..2 } :- time(T). b(X) :- a(_,X).": "a/2:1 time/1:1",
		// Numbers and times as data.
		"way(west,1). due(j,3). { on(1..2,1..2) }. " + step + "{ a(t) }. :- due(j,t), not a(t).": "a/1:1",
		step + "since(t,t). since(t,S) :- since(t-1,S).":                                         "since/2:1",
		step + "left(5,0). left(N-1,t) :- left(N,t-1). age(t-S,t) :- left(S,t).":                 "age/2:2 left/2:2",
		times + "fuel(horizon,0). fuel(N-1,T) :- fuel(N,T-1), time(T).":                          "fuel/2:2 time/1:1",
		"fuel(horizon,0). { fuel(N-1,T+1) } :- fuel(N,T), N > 0. :- &tel{ fuel(1) }.":            "fuel/2:2",
		times + "{ link(S,T) } :- time(S), time(T).":                                             "link/2:2? time/1:1",
		step + "{ a(t,t) }.":                  "a/2:2?",
		step + "{ busy(t,t+D) } :- D = 1..3.": "busy/2:2?",
		times + "{ a(T) } :- time(T). b(x,E) :- a(T), D = 1..2, E = T+D. c((x,T)) :- a(T).": "a/1:1 b/2:2 time/1:1",
		times + "{ busy(S,T) } :- time(S), T = S..S+2.":                                     "busy/2:2? time/1:1",
		// Formulas.
		"{ a(0..3,1..2) }. :- &tel(T){ b }, a(T,1).":             "a/2:1 b/1:1",
		"{ a(0..3,1..2) }. b(T) :- a(T,1). :- &tel{ a(1) & b }.": "a/2:1 b/1:1",
		"seen(1). size(1). { b(0..horizon) }. :- &tel{ seen }.":  "b/1:1 seen/1:1",
		"&tel{ > a(1) }. :- a(horizon,2).":                       "a/2:1",
		// With no horizon in sight, inertia decides, but a chain in space does not.
		"n(0..3). { off(T,X) } :- n(T), n(X). on(T,X) :- on(S,X), not off(T,X), T = S+1.": "off/2:1 on/2:1",
		"{ at(1..3,0..3) }. at(X+1,T) :- at(X,T), X < 3. :- &tel{ at(1) }.":               "at/2:2?",
		"n(0..3). { a(1,0..3) }.": "a/2:2",
	} {
		assert.Equal(t, expected, accountOf(t, text), text)
	}
}

func TestAStatedTimeArgumentOverridesAndSpreads(t *testing.T) {
	assert.Equal(t, "a/2:1 b/2:2", accountOf(t, "{ a(0..3,1..2) }. b(x,T) :- a(T,1).", "a/2:1"))
	assert.Equal(t, "a/2:1", accountOf(t, "#program step(t). { a(t,t) }.", "-a/2:1"))
}

func TestBadStatementsOfATimeArgument(t *testing.T) {
	for text, message := range map[string]string{
		"on": "NAME/ARITY:POSITION", "on/3": "NAME/ARITY:POSITION", "On/3:1": "NAME/ARITY:POSITION",
		"on/3:0": "no argument 0", "on/3:4": "no argument 4", "a/2:2": "two time arguments",
	} {
		_, err := ParseStated([]string{"a/2:1", text})
		assert.ErrorContains(t, err, message, text)
	}
}

func TestAShownTermHasATimeArgumentOfItsOwn(t *testing.T) {
	times := analysed(t, "{ on(0..horizon,1..2) }. #show on(X,T) : on(T,X). #show size(2).").Times(Constants{Horizon: []string{"horizon"}})
	on := clingo.Signature{Name: "on", Arity: 2}
	inAtoms, _ := times.Argument(on)
	inTerms, _ := times.Shown(on)
	_, timed := times.Shown(clingo.Signature{Name: "size", Arity: 1})
	assert.Equal(t, []any{0, 1, false}, []any{inAtoms, inTerms, timed})
}

func TestOnlyAnEquationOfTheBodyKeepsAHeadInItsStep(t *testing.T) {
	for rule, late := range map[string]bool{
		"a(T) :- T = t.": false, "{ a(T) } :- t = T.": false, "a(T) :- T = t-1.": true, "a(T) :- b(T), T <= t.": true,
		"a(T) :- b(T), not T = t.": true, "a(T) :- b(T), c : T = t.": true, "a(T-1) :- T = t.": true,
	} {
		assert.Equal(t, late, analysed(t, "#program step(t). "+rule).Late()[clingo.Signature{Name: "a", Arity: 1}], rule)
	}
}

func TestLateAndOnsetsFollowTheTimeArgument(t *testing.T) {
	a := analysed(t, "c(0,5). #program step(t). { a(t,0); b(t-1,1); c(t,5) }.")
	predicates := []clingo.Signature{{Name: "a", Arity: 2}, {Name: "b", Arity: 2}, {Name: "c", Arity: 2}}
	assert.Equal(t, map[clingo.Signature]bool{predicates[1]: true}, a.Late())
	onsets := a.Onsets(predicates, Constants{})
	assert.Equal(t, []Onset{1, 0, 0}, []Onset{onsets[predicates[0]], onsets[predicates[1]], onsets[predicates[2]]})
}
