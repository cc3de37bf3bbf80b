package solve_test

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/pkg/solve"
)

func TestHeadsAndPositiveBodies(t *testing.T) {
	for text, want := range map[string][]string{
		"&tel{ >? a }.":       {"a(0)", "a(1)", "a(2)"},
		"&tel{ ~ a | a }.":    {"", "a(0)"},
		"&tel{ a ; > b }.":    {"a(0)", "b(1)"},
		"&tel{ }.":            nil,
		"&tel(3){ &true }.":   nil,
		"&tel(-1){ &true }.":  nil,
		"&tel(0;2){ a }.":     {"a(0) a(2)"},
		"&tel{ [1,9] >* a }.": {"a(1) a(2)"},

		"&tel(T){ >: a } :- a(T). a(0).":                                           {"a(0) a(1) a(2)"},
		"&tel(T){ N > -p(N+1,\"x\") } :- N = 1, T = 1.":                            {`-p(2,"x",2)`},
		"&tel{ a | b | c }. b(0) :- d(0). d(0) :- b(0). { a(0) } :- d(0).":         {"a(0)", "b(0) d(0)", "c(0)"},
		"&tel{ a | b | c | c & e }. b(0) :- d(0). d(0) :- b(0). { a(0) } :- d(0).": {"a(0)", "b(0) d(0)", "c(0)"},
		"&tel{ a | b }. b(0) :- &tel{ b <-> a }.":                                  {"a(0)", "b(0)"},
		"&tel{ >? -a }. a(0..1).":                                                  {"-a(2) a(0) a(1)"},
		"&tel{ > go(D) : way(D) }. way(l;r). #show go/2.":                          {"go(l,1)", "go(r,1)"},
		"&tel{ a | > a }. a(0) :- a(1). a(1) :- a(0).":                             {"a(0) a(1)"},
		"&tel(T){ a } :- T = 0, b(T), not b(T). { b(0) }.":                         {"", "b(0)"},
		"&tel{ >? a }. seen(T) :- a(T). :- not seen(1).":                           {"a(1) seen(1)"},
		"b(1). a(T) :- &tel(T){ <? b }, T = 0..horizon.":                           {"a(1) a(2) b(1)"},
		"b(1). a(T) :- &del(T){ * &t .>? b }, T = 0..horizon.":                     {"a(0) a(1) b(1)"},
		"a(T) :- &tel(T){ <? a }, T = 0..horizon.":                                 {""},
		"a(T) :- &tel(T){ a : c ; <* a }, T = 0..horizon. { c }.":                  {"", "c"},
		"b(1). a(T) :- &del(T){ a | (&t .>? b) }, T = 0..horizon.":                 {"a(0) b(1)"},
		"a(2). a(T) :- &tel(T){ > a }, T = 0..horizon.":                            {"a(0) a(1) a(2)"},
		"p(1,2). p(2,T) :- &tel(T){ >? p(1) }, T = 1..horizon.":                    {"p(1,2) p(2,1) p(2,2)"},
		"a(0) :- &tel(2){ <? a }. a(1) :- #sum{ 2 : a(0) ; 1 : b } > 1. {b}.":      {"", "b"},
	} {
		assert.Equal(t, want, modelsAt(t, 2, "#const horizon=2. "+text), text)
	}
}

func TestAStepsHeadMayDeriveAtAnEarlierTime(t *testing.T) {
	const text = "#show a/1. #show b/1. #show seen/1. #program step(t). &tel(t-1){ a | > b }. seen(t) :- a(t-1)."
	models, _ := run(t, solve.Input{Text: text}, upTo(2, solve.Options{Verify: true}))
	assert.Equal(t, modelSets{
		0: {""}, 1: {"a(0) seen(1)", "b(1)"},
		2: {"a(0) a(1) seen(1) seen(2)", "a(0) b(2) seen(1)", "a(1) b(1) seen(2)", "b(1) b(2)"},
	}, models)
}

func TestAHeadMayNegateAnAtomOfALaterStep(t *testing.T) {
	const text = "#show a/1. #show go/1. &tel{ ~ go | a }. #program step(t). { go(t-1) } :- t = 1."
	models, _ := run(t, solve.Input{Text: text}, upTo(1, solve.Options{Verify: true}))
	assert.Equal(t, modelSets{0: {""}, 1: {"", "a(0) go(0)"}}, models)
}

func TestWhatCannotDeriveIsRefused(t *testing.T) {
	for _, c := range []struct{ text, place, cause string }{
		{"&tel{ a &\n <? b }.", "2:5", "cannot take the operator <?"},
		{"&tel{ ~ < a }.", "1:11", "cannot take the operator <"},
		{"&tel{ a -> b }.", "1:12", "cannot take the operator ->"},
		{"&del{ &t .>? a }.", "1:2", "&del cannot stand in a rule's head"},
		{"&tel{ > A } :- A = a.", "1:9", "is a variable"},
		{"&tel{ p([1]) }.", "1:2", "no term"},
		{"&tel{ p(X) }.", "1:2", "unsafe"},
		{"#const horizon=1. { c }. &tel{ a : c }.", "1:27", "must follow from facts"},
		{"a(T) :- &tel(T){ >? a }, T = 0..horizon.", "1:10", "&tel{ >? a } at time 0 helps to derive a"},
		{"#program always. b :- &tel{ > a }. a :- 'b.", "1:24", "depends on itself"},
		{"a(0) :- &del{ * &t .>? b }. &tel{ > b } :- a(0), horizon > 0.", "1:10", "depends on itself"},
		{"#program check(t). { a(t) }. #program step(t). &tel(t-1){ a | b }.", "1:49", "an earlier step has defined"},
	} {
		_, _, err := attempt(solve.Input{Text: c.text}, upTo(2, solve.Options{}))
		if assert.ErrorContains(t, err, c.cause, c.text) {
			assert.Regexp(t, `^<text>:`+c.place+`: error: `, err.Error(), c.text)
		}
	}
}

func TestHeadsWorkUnderEveryEngineButNone(t *testing.T) {
	const text = "#program always. { c }. &tel{ &initial | >? (a & >: ~ c) } :- c. b :- &tel{ >? a }. :- not &tel{ >? b }, &initial."
	want, _ := run(t, solve.Input{Text: text}, upTo(2, solve.Options{}))
	require.NotEmpty(t, want[2])
	for _, engine := range solve.Engines() {
		if _, err := exec.LookPath("mona"); err != nil && strings.HasPrefix(engine, "mona") {
			continue
		}
		models, _, err := attempt(solve.Input{Text: text}, upTo(2, solve.Options{Engine: engine, Verify: engine != "none"}))
		if engine == "none" {
			assert.ErrorContains(t, err, "cannot ignore a formula in a head")
		} else if assert.NoError(t, err, engine) {
			assert.Equal(t, want, models, engine)
		}
	}
}

func TestTheRulesOfAHeadGrowLinearly(t *testing.T) {
	size := func(head string, horizon int) float64 {
		options := solve.Options{Horizon: &solve.Range{Max: horizon}, AllHorizons: true, Disable: []string{"skipping"}}
		_, result := run(t, solve.Input{Text: "#program always. { c }. &tel{ " + head + " } :- c."}, options)
		return float64(result.Statistics.Rules)
	}
	pairs := func(count int) string {
		var alternatives []string
		for i := range count {
			alternatives = append(alternatives, fmt.Sprintf("a(%d) & > b(%[1]d)", i))
		}
		return ">? (" + strings.Join(alternatives, " | ") + ")"
	}
	for _, head := range []string{">? a", "a >? b", ">? >* a", ">* (>? a | >* b)", "(a >? b) >? (c >* (d >? e))", pairs(10)} {
		assert.Less(t, size(head, 24), 2.3*size(head, 12), head)
	}
	assert.Less(t, size(pairs(40), 3), 2.3*size(pairs(20), 3))
}

func TestTheAnalysesSeeHeads(t *testing.T) {
	_, result := run(t, solve.Input{Text: "&tel{ 30 > a }."}, solve.Options{})
	assert.Equal(t, 30, result.Horizon)
	assert.True(t, result.Calls[29].Skipped)

	_, result = run(t, solve.Input{Text: "#program initial. &tel{ >* > a }."}, solve.Options{})
	assert.Contains(t, result.Reason, "cannot hold at any horizon")

	program, err := solve.Load(t.Context(), solve.Input{Text: "&tel{ >* a }.\n:- not &tel{ >? ~ a }."})
	require.NoError(t, err)
	defer program.Close()
	verdict, err := program.Sat(t.Context(), solve.Options{})
	require.NoError(t, err)
	assert.Len(t, verdict.Conflict, 2)
	_, err = program.Translate(t.Context(), solve.Export{To: "dfa"}, solve.Options{})
	assert.ErrorContains(t, err, "<text>:1:2: error: facts can only check a formula")
}

func TestALaterStepCannotAddARuleForTheAtomOfAHead(t *testing.T) {
	const text = "&tel{ >? a }. #program step(t). { b(t) }. a(t-1) :- b(t). #program check(t). :- query(t), t < 2."
	_, _, err := attempt(solve.Input{Text: text}, solve.Options{})
	assert.ErrorContains(t, err, "a formula in a head defines those of time t in step t")
}
