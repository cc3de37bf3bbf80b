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

// A clockedProgram chooses a and b freely, and has one formula that measures the clock.
type clockedProgram struct {
	store   *formula.Store
	formula formula.ID
	// durations has the D that each of [durationRules] derives, or -1 if the rule is left out.
	durations [4]int
	// A constraint has the formula with a sign at an anchor. At [everyTime], a rule derives h from it.
	anchor int
	sign   string
}

// The rules are written for the time T, which telingo's language leaves out.
var durationRules = [4]struct {
	text    string
	applies func(a, b bool) bool
}{
	{"takes(%d,T) :- a(T), WHEN.", func(a, _ bool) bool { return a }},
	{"takes(%d,T) :- b(T), WHEN.", func(_, b bool) bool { return b }},
	{"takes(%d,T) :- not a(T), WHEN.", func(a, _ bool) bool { return !a }},
	{"takes(%d,T) :- WHEN.", func(_, _ bool) bool { return true }},
}

func drawClockedProgram(t *rapid.T) clockedProgram {
	p := clockedProgram{store: formula.NewStore(), anchor: formulatest.Pick(t, everyTime, everyTime, 0, 0, 2), sign: formulatest.Pick(t, "not", "", "not not")}
	generator := formulatest.Generator{T: t, Store: p.store, Slots: 2, Windows: 6, Clocked: true}
	if p.formula = generator.Temporal(3); !p.store.Clocked(p.formula) {
		op := formulatest.Pick(t, formula.OpClockedSomeAhead, formula.OpClockedAllAhead, formula.OpClockedSomeBack, formula.OpClockedAllBack)
		from := formulatest.Below(t, 4)
		p.formula = p.store.BinaryWindow(op, generator.Temporal(1), p.formula, from, formulatest.Pick(t, from, from+2, formula.Endless))
	}
	for i := range p.durations {
		p.durations[i] = formulatest.Pick(t, -1, -1, 0, 0, 1, 2, 3, 5)
	}
	return p
}

func (p clockedProgram) text(kind string) string {
	rules := "{ a(T); b(T) } :- WHEN.\n"
	for i, rule := range durationRules {
		if p.durations[i] >= 0 {
			rules += fmt.Sprintf(rule.text, p.durations[i]) + "\n"
		}
	}
	f, once := p.store.Format(p.formula, formulatest.Name), "&clock{ takes }.\n"
	if p.anchor == everyTime {
		rules += fmt.Sprintf("h(T) :- %s &tel(T){ %s }, WHEN.\n", p.sign, f)
	} else {
		once += fmt.Sprintf(":- %s &tel(%d){ %s }.\n", p.sign, p.anchor, f)
	}
	const shown = "#show a/1. #show b/1. #show h/1.\n"
	switch kind {
	case "fixed":
		return shown + once + strings.ReplaceAll(rules, "WHEN", "T = 0..horizon")
	case "incmode":
		return shown + once + "#program check(t).\n" + strings.NewReplacer("WHEN", "#true", "T", "t").Replace(rules)
	}
	return strings.ReplaceAll(shown, "/1", "/0") + once + "#program always.\n" + strings.NewReplacer("WHEN", "#true", "(T)", "", ",T)", ")").Replace(rules)
}

func (p clockedProgram) expected(horizons solve.Range) modelSets {
	models := modelSets{}
	for horizon := horizons.Min; horizon <= horizons.Max; horizon++ {
		for trace := range formulatest.Bits(1) << (2 * (horizon + 1)) {
			logic := formulatest.Equilibrium{Store: p.store, Slots: 2, Horizon: horizon}
			var atoms []string
			for time := range horizon + 1 {
				greatest := -1
				for i, rule := range durationRules {
					if rule.applies(logic.Has(trace, 0, time), logic.Has(trace, 1, time)) {
						greatest = max(greatest, p.durations[i])
					}
				}
				logic.Durations = append(logic.Durations, max(greatest, -greatest))
			}
			bodyHolds := func(time int) bool {
				return (time <= horizon && logic.Holds(trace, p.formula, time)) != (p.sign == "not")
			}
			for time := range horizon + 1 {
				for name, holds := range map[string]bool{"a": logic.Has(trace, 0, time), "b": logic.Has(trace, 1, time), "h": p.anchor == everyTime && bodyHolds(time)} {
					if holds {
						atoms = append(atoms, fmt.Sprintf("%s(%d)", name, time))
					}
				}
			}
			if p.anchor == everyTime || !bodyHolds(p.anchor) {
				models.add(horizon, atoms)
			}
		}
	}
	return models.sorted()
}

func TestClockedModelsAreThoseOfTheDefinition(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		p := drawClockedProgram(t)
		options := upTo(3, drawPropagatorOptions(t))
		options.Horizon.Min, options.Verify = formulatest.Pick(t, 0, 0, 2), oneIn(t, 4)
		text := p.text(formulatest.Pick(t, "fixed", "incmode", "telingo"))
		actual, _ := run(t, solve.Input{Text: text}, options)
		require.Equal(t, p.expected(*options.Horizon), actual, "%s%+v", text, options)
	})
}

// The other program has no formula, and grounds the clock's values.
func TestChosenDurationsGiveTheModelsOfAClockFluent(t *testing.T) {
	t.Parallel()
	const (
		rules = "#show duration/2. #show b/1. { b(1..horizon) } = 1. 0 { duration((0;20;50),T) } 1 :- T = 1..horizon.\n"
		plain = `some(T) :- duration(_,T). at(0,0).
			at(C+D,T) :- at(C,T-1), duration(D,T). at(C+1,T) :- at(C,T-1), not some(T), T <= horizon.
			:- b(T), at(C,T), not 21 <= C <= 70. :- b(T), at(C,T), at(E,horizon), E-C > 20.`
		clocked = "&clock{ duration }. :- not &tel{ [21,70] >? b }. :- &tel{ >> [21,#sup] <? b }."
	)
	want := modelsAt(t, 4, rules+plain)
	require.NotEmpty(t, want)
	assert.Equal(t, want, modelsAt(t, 4, rules+clocked))
}

const errand = `&clock{ duration }.
	road(home,shop,10). road(shop,bank,10). road(home,bank,30). road(bank,park,5).
	#show at/2. at(home,0).
	#program step(t).
	{ go(X,Y,t) : road(X,Y,_), at(X,t-1) } = 1. at(Y,t) :- go(_,Y,t). duration(D,t) :- go(X,Y,t), road(X,Y,D).
	#program base.
`

func TestADeadlineAndTheFastestPlan(t *testing.T) {
	for extra, want := range map[string]modelSets{
		":- not &tel{ [0,35] >? at(park) }.":                    {2: {"at(bank,1) at(home,0) at(park,2)"}},
		":- not &tel{ [0,34] >? at(park) }.":                    {3: {"at(bank,2) at(home,0) at(park,3) at(shop,1)"}},
		":- not &tel{ ~ at(shop) [0,34] >? at(park) }.":         {},
		":- not &tel{ 2 > at(park) }.":                          {2: {"at(bank,1) at(home,0) at(park,2)"}},
		":- not &del{ &t ^ [0,2] .>? at(park) }.":               {2: {"at(bank,1) at(home,0) at(park,2)"}},
		":- not &tel{ [0,2000000000] >? at(shop) }.":            {1: {"at(home,0) at(shop,1)"}},
		":- not &tel{ >? (at(bank) & [21,#sup] <? at(home)) }.": {1: {"at(bank,1) at(home,0)"}},
	} {
		models, _ := run(t, solve.Input{Text: errand + extra}, solve.Options{Horizon: &solve.Range{Max: 4}, Models: solve.AllModels, Verify: true})
		assert.Equal(t, want, models, extra)
	}
	const fastest = `&clock{ duration }. { duration(1..9,T) } = 1 :- T = 1..horizon. { a(0..horizon) }.
		:- not &tel{ [4,#sup] >? (a & [7,#sup] >? &final) }. #minimize{ D,T : duration(D,T) }.`
	_, result := run(t, solve.Input{Text: fastest}, solve.Options{Horizon: solve.Exactly(3)})
	assert.Equal(t, []int64{11}, result.Cost)
}

func TestTheUnitDoesNotAddToTheCost(t *testing.T) {
	t.Parallel()
	size := func(unit int) float64 {
		text := fmt.Sprintf(`&clock{ duration }. #const u = %d. { a(0..horizon); b(0..horizon) }.
			{ duration((2;3;5)*u,T) } = 1 :- T = 1..horizon. :- not &tel{ >* (a -> [4*u,12*u] >? b) }.`, unit)
		_, result := run(t, solve.Input{Text: text}, solve.Options{Horizon: solve.Exactly(60)})
		return statistic(result, "Clauses")
	}
	assert.Equal(t, size(1), size(1_000_000))
}

func TestWhatCannotTakeAClockSaysSo(t *testing.T) {
	const clock, window = "&clock{ duration }. { a(0..2) }.\n", ":- not &tel{ [1,2] >? a }."
	for text, cause := range map[string]string{
		clock + window + "duration(-1,2).":                                          "duration(-1,2) is negative",
		clock + window + "duration(x,2).":                                           "no integer",
		clock + window + " &clock{ other }.":                                        "one clock",
		"&clock{ a; b }.":                                                           "one predicate",
		"&clock{ duration } :- a.":                                                  "one predicate",
		clock + "&tel(0){ [1,2] >? b }.":                                            "a head cannot take a window that measures",
		clock + "a(2) :- &tel(2){ [0,2] <? a }.":                                    "cannot be on a positive loop",
		clock + window + "#program step(t). { duration(3,t-1) }.":                   "duration(3,1) is derived after",
		clock + "{ duration(2000000000,1..2) }. :- &tel{ [2100000000,#sup] >? a }.": "coarser unit",
	} {
		_, _, err := attempt(solve.Input{Text: text}, upTo(2, solve.Options{}))
		if assert.ErrorContains(t, err, cause, text) {
			assert.Regexp(t, `^<text>:\d+:\d+: error: `, err.Error(), text)
		}
	}
	program, err := solve.Load(context.Background(), solve.Input{Text: clock + window})
	require.NoError(t, err)
	defer program.Close()
	refusals := map[string]error{}
	_, refusals["sat"] = program.Sat(context.Background(), solve.Options{})
	for _, engine := range []string{"afw", "afw-meta", "nfa", "dfa", "tseitin"} {
		_, refusals[engine] = program.Solve(context.Background(), solve.Options{Horizon: solve.Exactly(2), Engine: engine})
	}
	for name, err := range refusals {
		assert.Regexp(t, `^<text>:2:\d+: error: .*measures the clock`, err, name)
	}
}

func TestAPositiveLoopMayPassByAClockedWindow(t *testing.T) {
	const text = "&clock{ duration }. duration(4,1..2). { b(0) }. a(T) :- &tel(T){ a | [5,8] <? b | [1,4] <? a }, T = 0..2. #show a/1."
	assert.Equal(t, []string{"", "a(2)"}, modelsAt(t, 2, text))
}

func TestCheckMeasuresTheClock(t *testing.T) {
	t.Parallel()
	verdicts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		p, horizon := drawClockedProgram(t), formulatest.Below(t, 4)
		p.anchor = formulatest.Below(t, 2)
		var atoms []string
		for _, name := range []string{"a", "b"} {
			for time := range horizon + 1 {
				if oneIn(t, 2) {
					atoms = append(atoms, fmt.Sprintf("%s(%d)", name, time))
				}
			}
		}
		isModel := slices.Contains(p.expected(*solve.Exactly(horizon))[horizon], strings.Join(atoms, " "))
		verdicts[isModel]++
		text, facts := p.text(formulatest.Pick(t, "fixed", "incmode", "telingo")), "#defined a/1. #defined b/1. "+strings.Join(append(atoms, ""), ". ")
		result, err := checkTrace(t, text, facts, solve.Options{Horizon: solve.Exactly(horizon)})
		require.NoError(t, err, "%s%s", text, facts)
		require.Equal(t, isModel, len(result.Violations) == 0, "%s%s", text, facts)
	})
	require.Greater(t, min(verdicts[true], verdicts[false]), 10)
}

func TestCheckNamesTheWindowThatWasMissed(t *testing.T) {
	const text = "&clock{ duration }. :- not &tel{ >* (ask -> [0,60] >? reply) }."
	result, err := checkTrace(t, text, "ask(1). reply(4). duration(20,1). duration(40,2..3).", solve.Options{})
	require.NoError(t, err)
	require.Len(t, result.Violations, 1)
	assert.Equal(t, 3, result.Violations[0].Time)
	assert.Equal(t, "[0,60] >? reply at time 1; the clock is 20 there, and 100 at time 3", result.Violations[0].Expected)

	result, err = checkTrace(t, "&clock{ duration }. :- &tel{ >? (ask & [0,60] <? reply) }.", "reply(0). ask(1). duration(20,1).", solve.Options{})
	require.NoError(t, err)
	require.Len(t, result.Violations, 1)
	assert.Equal(t, "~ reply at time 0; the clock is 0 there, and 20 at time 1", result.Violations[0].Expected)

	_, err = checkTrace(t, text+" { duration(99,1..horizon) }.", "ask(0). reply(1).", solve.Options{Horizon: solve.Exactly(1)})
	assert.ErrorContains(t, err, "does not determine duration(99,1)")
}

func TestWhyNamesTheWindowsThatConflict(t *testing.T) {
	t.Parallel()
	program := loadText(t, `&clock{ duration }. { duration((3;7;11),T) } = 1 :- T = 1..horizon. { a(0..horizon) }.
		:- not &tel{ [0,60] >? a }.
		:- not &tel{ [0,9] >* ~ a }.
		:- not &tel{ [0,70] >* ~ a }.`)
	defer program.Close()
	result, err := program.Why(context.Background(), solve.Options{Horizon: solve.Exactly(30)})
	require.NoError(t, err)
	require.Len(t, result.Conflict, 2)
	assert.Equal(t, []int{2, 4}, []int{result.Conflict[0].Line, result.Conflict[1].Line})
}
