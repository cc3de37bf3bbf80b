package solve_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/pkg/solve"
)

// drawWorld returns the rules of step T for a walker at(N,T) on a random graph, in one
// of the styles that planners use. a, b and c follow from its node. Some worlds change
// with time, so that what the first steps show does not hold for the later ones.
func drawWorld(t *rapid.T) (base, step string) {
	pick := func(options ...string) string { return formulatest.Pick(t, options...) }
	nodes := formulatest.Pick(t, 3, 6, 11)
	base = "at(0,0). #defined road/2. #show at/2. "
	for node := range nodes {
		if !oneIn(t, 8) {
			base += fmt.Sprintf("road(%d,%d). ", node, (node+1)%nodes)
		}
		if oneIn(t, 4) {
			base += fmt.Sprintf("road(%d,%d). ", node, formulatest.Below(t, nodes))
		}
	}
	step = pick(
		"1 { at(M,T) : road(N,M); at(N,T) } 1 :- at(N,T-1), @.",
		"1 { at(M,T) : road(N,M) } 1 :- at(N,T-1), @.",
		"{ go(N,M,T) : road(N,M) } 1 :- @. :- go(N,M,T), not at(N,T-1). at(M,T) :- go(N,M,T). left(N,T) :- go(N,M,T). at(N,T) :- at(N,T-1), not left(N,T), @.",
		"{ go(N,M,T) : road(N,M) } 1 :- @. :- go(N,M,T), not at(N,T-1). on(M,T) :- go(N,M,T). left(N,T) :- go(N,M,T). at(N,T) :- on(N,T-1), @. "+
			"at(N,T) :- at(N,T-1), not left(N,T), @.",
		"{ go(T) } :- @. at(M,T) :- at(N,T-1), go(T), M = #max{ K : road(N,K); 0 }. at(N,T) :- at(N,T-1), not go(T), @.",
	) + pick(
		"", "", "", "", "",
		" { jump(T) } :- @, T = 13. at(77,T) :- jump(T).",
		" at(77,T) :- at(1,T-1), @, T > 12.",
		" :- at(1,T), @, T < 12.",
		" :- at(2,T), @, T \\ 2 = 0.",
		" clock(1,T) :- @, T = 1. clock(K+1,T) :- clock(K,T-1), K < 13, @. at(77,T) :- clock(13,T), at(0,T).",
		" :- at(0,T), at(0,T-1), at(0,T-2), @.",
		" seen(T) :- at(1,T), @. seen(T) :- seen(T-1), @. :- at(2,T), not seen(T), @.",
	)
	for _, atom := range []string{"a", "b", "c"} {
		step += fmt.Sprintf(" %s(T) :- at(%s,T).", atom, pick("77", "0", "1", "2", fmt.Sprint(nodes-1), fmt.Sprint(nodes/2), "(1;2)"))
	}
	return base, step
}

// drawTour favours formulas that take long to meet.
func drawTour(t *rapid.T) string {
	text := ""
	for range formulatest.Pick(t, 1, 2, 3) {
		store := formula.NewStore()
		f := formulatest.Pick(t, ">? X", ">? (X & >? Y)", ">? (X & > >? (Y & > >? (X & > >? Y)))", ">* ~ X", ">> X", "~ X >? Y", ">? (X & <? Y)",
			store.Format(formulatest.Generator{T: t, Store: store, Slots: 3}.Temporal(2), formulatest.Name))
		atom := func() string { return formulatest.Pick(t, "a", "b", "c", "at(2)") }
		text += fmt.Sprintf(":- not &tel{ %s }.\n", strings.NewReplacer("X", atom(), "Y", atom()).Replace(f))
	}
	return text
}

// drawProgram writes a world for the constant horizon or for incmode, perhaps with rules about the end.
func drawProgram(t *rapid.T) string {
	base, step := drawWorld(t)
	if oneIn(t, 3) {
		return base + drawTour(t) + "#program step(t). " + strings.NewReplacer("@", "#true", "T", "t").Replace(step) +
			formulatest.Pick(t, "", " #program check(t). :- query(t), at(0,t).", " #program check(t). at(77,t) :- query(t), at(2,t).")
	}
	guard := formulatest.Pick(t, "time(T)", "time(T)", "T = 1..horizon", "time(T), T <= horizon", "step(T-1)", "time(T), T < horizon-1")
	return base + drawTour(t) + "time(1..horizon). step(0..horizon-1). " + strings.ReplaceAll(step, "@", guard) + formulatest.Pick(t,
		"", "", "", " :- at(0,horizon).", " at(77,horizon) :- at(2,horizon).", " at(77,T) :- at(1,T), time(T), not time(T+1).",
		" :- time(T), time(T+1), at(2,T).", " :- not 2 { at(1,T) : time(T) }.", " at(77,1) :- time(14).", " at(77,T) :- at(2,T+3), time(T).")
}

func statuses(result *solve.Result) (found []solve.Status) {
	for _, call := range result.Calls {
		found = append(found, call.Status)
	}
	return found
}

// The search without inference and skipping is the one that the other tests hold to the definition.
func TestBoundsRuleOutNoHorizonWithAModel(t *testing.T) {
	t.Parallel()
	const last = 17
	skipped, ended := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		input := solve.Input{Text: drawProgram(t)}
		t.Log(input.Text)
		options := solve.Options{Horizon: &solve.Range{Max: last}, AllHorizons: true, Verify: true}
		_, actual := run(t, input, options)
		options.Disable = []string{"dfa", "skipping"}
		_, expected := run(t, input, options)
		require.Equal(t, statuses(expected), statuses(actual))
		if slices.ContainsFunc(actual.Calls, func(call solve.Call) bool { return call.Skipped }) {
			skipped++
		}
		if strings.Contains(actual.Reason, "given the rules") {
			ended++
		}
	})
	assert.Greater(t, skipped, 20)
	assert.Greater(t, ended, 5)
}

func TestGoalsKeepTheModels(t *testing.T) {
	t.Parallel()
	goals := 0.0
	rapid.Check(t, func(t *rapid.T) {
		input := solve.Input{Text: drawProgram(t)}
		t.Log(input.Text)
		options := solve.Options{
			Horizon: formulatest.Pick(t, solve.Exactly(7), &solve.Range{Min: 5, Max: 7}), AllHorizons: true, Models: solve.AllModels,
			ClingoOptions: []string{formulatest.Pick(t, "--eq=3", "--sat-prepro=2", "--parallel-mode=2")},
		}
		actual, result := run(t, input, options)
		options.Disable = []string{"dfa", "skipping"}
		expected, _ := run(t, input, options)
		require.Equal(t, expected, actual)
		goals += min(1, statistic(result, "Goals"))
	})
	assert.Greater(t, goals, 20.0)
}

const corridor = `road(a,b; b,c; c,d). road(Y,X) :- road(X,Y). at(a,0).
1 { at(Y,T) : road(X,Y); at(X,T) } 1 :- at(X,T-1), T <= horizon.
:- not &tel{ >? at(d) }.
:- not &tel{ >* ~ at(c) }.
:- not &tel{ >? at(b) }.
`

func TestAnOpenSearchEndsIfTheRulesLeaveNoWay(t *testing.T) {
	_, result := run(t, solve.Input{Text: corridor}, solve.Options{})
	assert.Equal(t, solve.Unsatisfiable, result.Status)
	assert.Regexp(t, `^the constraints \S+:3:9, \S+:4:9 cannot hold together .* given the rules$`, result.Reason)
}

func TestAnOpenSearchEndsOnValuesThatAreChosen(t *testing.T) {
	const base = "at(1,0). :- not &tel{ >? at(9) }. :- not &tel{ >* ~ at(5) }. "
	for _, steps := range []string{
		"1 { at(1..9,T) } 1 :- T = 1..horizon. :- at(X,T-1), at(Y,T), |X-Y| > 1.",
		"#program step(t). 1 { at(1..9,t) } 1. :- at(X,t-1), at(Y,t), |X-Y| > 1.",
	} {
		_, result := run(t, solve.Input{Text: base + steps}, solve.Options{Horizon: &solve.Range{Max: 30}})
		assert.Contains(t, result.Reason, "given the rules", steps)
	}
}

func TestAWayThatOpensLateIsFound(t *testing.T) {
	late := strings.Replace(corridor, "at(X,T) }", "at(X,T); at(d,T) : T > 40 }", 1)
	_, result := run(t, solve.Input{Text: late}, solve.Options{})
	assert.Equal(t, 41, result.Horizon)
	assert.Equal(t, solve.Satisfiable, result.Status)
}

func TestATourIsSolvedOnlyAtItsShortestHorizon(t *testing.T) {
	for _, encoding := range []string{"moves.lp", "cells.lp"} {
		input := solve.Input{Files: []string{inRepository("benchmarks", "tours", encoding), inRepository("benchmarks", "tours", "any-order.lp")}}
		options := solve.Options{Constants: map[string]string{"size": "4", "robots": "1"}, Verify: true}
		_, result := run(t, input, options)
		options.Disable = []string{"dfa"}
		_, plain := run(t, input, options)
		assert.Equal(t, plain.Horizon, result.Horizon)
		assert.True(t, result.Calls[result.Horizon-1].Skipped)
		assert.False(t, plain.Calls[plain.Horizon-1].Skipped)
	}
}

func TestJoiningIsForGoalsOfAVariableThatLasts(t *testing.T) {
	const (
		walk  = "cell(1..8). at(1,0). 1 { at(Y,T) : cell(Y), |X-Y| <= 1 } 1 :- at(X,T-1), T <= horizon. "
		visit = ":- cell(X), not &tel{ >? at(X) }. "
		once  = ":- cell(X), not &tel{ >* (at(X) -> >: >* ~ at(X)) }. "
	)
	monitors := func(text string) float64 {
		_, result := run(t, solve.Input{Text: text}, solve.Options{Horizon: solve.Exactly(7), Verify: true})
		require.Equal(t, solve.Satisfiable, result.Status)
		return statistic(result, "Guides")
	}
	assert.Equal(t, 1.0, monitors(walk+visit))
	assert.Equal(t, 8.0, monitors(walk+once), "safety properties have no distances to add up")
	assert.Equal(t, 8.0, monitors(walk+visit+"{ at(2..8,5) }."), "the variable ends at time 5")
}

// Pigeons that walk are a hard problem with state variables, and without a formula.
const pigeons = `at(P,0,0) :- P = 1..n.
{ go(P,T) } :- P = 1..n, T = 1..horizon.
at(P,N+1,T) :- at(P,N,T-1), go(P,T).
at(P,N,T) :- at(P,N,T-1), not go(P,T), T <= horizon.
:- at(P,N,horizon), at(Q,N,horizon), P < Q.`

func TestOnlyAHardSearchWithoutFormulasGetsInference(t *testing.T) {
	search := func(count string, horizon, models int) *solve.Result {
		_, result := run(t, solve.Input{Text: pigeons}, solve.Options{Horizon: solve.Exactly(horizon), Models: models, Constants: map[string]string{"n": count}})
		return result
	}
	easy, hard := search("3", 3, solve.AllModels), search("8", 6, 1)
	assert.Zero(t, statistic(easy, "Invariants"))
	assert.Equal(t, 144, easy.Models)
	assert.GreaterOrEqual(t, statistic(hard, "Invariants"), 8.0)
	assert.Equal(t, solve.Unsatisfiable, hard.Status)
	assert.Len(t, hard.Calls, 1)
}

func TestASearchThatTurnsToInferenceKeepsItsModels(t *testing.T) {
	// The solver first tries to keep all pigeons apart, and only then lets them share.
	text := strings.Replace(pigeons, "P < Q.", "P < Q, not share.", 1) + `
		{ share }. :- share, go(P,T), P + T > 3. #const n = 9. #heuristic share. [1,false]`
	for _, c := range []struct{ more, options string }{
		{"", ""},
		{"", "--sat-prepro=2"},
		{"", "--single-shot"},
		{"", "--enum-mode=record"},
		{":~ share. [1] :~ not go(1,1). [2]", "--opt-mode=enum,1"},
	} {
		options := solve.Options{Horizon: solve.Exactly(7), Models: solve.AllModels, ClingoOptions: strings.Fields("--heuristic=domain " + c.options)}
		actual, result := run(t, solve.Input{Text: text + c.more}, options)
		assert.Positive(t, statistic(result, "Invariants"), c.options)
		options.Disable = []string{"dfa"}
		expected, _ := run(t, solve.Input{Text: text + c.more}, options)
		require.NotEmpty(t, expected[7])
		assert.Equal(t, expected, actual, c.options)
		assert.True(t, result.Exhausted, c.options)
	}
}

func TestAPlainSearchStopsWithItsContext(t *testing.T) {
	source, err := solve.Load(context.Background(), solve.Input{Text: "{ a(1..60) }."})
	require.NoError(t, err)
	defer source.Close()
	ctx, cancel := context.WithCancel(context.Background())
	found, err := source.Solve(ctx, solve.Options{Models: solve.AllModels, OnModel: func(solve.Model) error {
		cancel()
		return nil
	}})
	require.NoError(t, err)
	assert.True(t, found.Interrupted)
	assert.Equal(t, 1, found.Models)
	assert.NotZero(t, found.Statistics.Choices, "the search has ended, and was not left behind")
}

// Each of these changes at time 15 in a way that the first steps do not show.
func TestRulesThatChangeLateKeepTheirHorizon(t *testing.T) {
	for _, text := range []string{
		"open(T) :- 15 <= T <= horizon.",
		"{ open(T) } :- T = 0..horizon. -open(0..14).",
		"open(T) :- T = 0..horizon, T = 15, T <= horizon < T+1.",
		"time(0..horizon). last(T) :- time(T), not time(T+1). open(T) :- last(T), time(T-15).",
		"#program check(t). closed(t) :- -1 < t < 15. open(t) :- not closed(t).",
		"delay(15). open(T) :- delay(D), T = D..horizon.",
	} {
		_, found := run(t, solve.Input{Text: ":- not &tel{ >? open }. " + text}, solve.Options{})
		assert.Equal(t, solve.Satisfiable, found.Status, text)
		assert.Equal(t, 15, found.Horizon, text)
	}
}

// Without the facts of the program, or without a solver between the steps, these grow beyond any memory.
func TestARelaxationThatExplodesIsGivenUp(t *testing.T) {
	const counter = "n(0,0). n(N+1,T) :- n(N,T-1), time(T). time(0..horizon). done(T) :- n(5,T). :- not &tel{ >? done }. "
	for _, text := range []string{
		"last(T) :- time(T), not time(T+1). again(0,0). again(N+1,T) :- again(N,T), last(T), T < horizon.",
		"path(s,0). { path(f(P,1..3),T) } :- path(P,T-1), time(T).",
	} {
		_, found := run(t, solve.Input{Text: counter + text}, solve.Options{})
		assert.Equal(t, 5, found.Horizon, text)
	}
}

// Some of these worlds have a way to visit two nodes at once, at some steps only.
func TestCountingKeepsTheModels(t *testing.T) {
	t.Parallel()
	counted := 0.0
	rapid.Check(t, func(t *rapid.T) {
		base, step := drawWorld(t)
		base += "road(0..5,0..5). seen(0,0). :- not &tel{ >* ~ at(77) }. "
		step += " seen(N,T) :- at(N,T), @. seen(N,T) :- seen(N,T-1), @." + formulatest.Pick(t,
			"", "", "", " seen(2,T) :- at(1,T), @, T = 3.", " seen(2,T) :- at(1,T), @, T = 5.", " { seen(4,T) } :- at(3,T-1), @.")
		text := formulatest.Pick(t,
			base+"time(1..horizon). :- N = 1..5, not seen(N,horizon). "+strings.ReplaceAll(step, "@", "time(T)"),
			base+"#program check(t). :- query(t), N = 1..5, not seen(N,t). #program step(t). "+strings.NewReplacer("@", "#true", "T", "t").Replace(step))
		t.Log(text)
		options := solve.Options{Horizon: formulatest.Pick(t, solve.Exactly(5), &solve.Range{Min: 4, Max: 5}), AllHorizons: true, Models: solve.AllModels}
		actual, result := run(t, solve.Input{Text: text}, options)
		options.Disable = []string{"dfa"}
		expected, _ := run(t, solve.Input{Text: text}, options)
		require.Equal(t, expected, actual)
		counted += min(1, statistic(result, "Counted"))
	})
	assert.Greater(t, counted, 10.0)
}
