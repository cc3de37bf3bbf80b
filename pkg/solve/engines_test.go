package solve_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/logic/mso/monatest"
	"github.com/delingo/delingo/pkg/solve"
)

// forEachEngine runs a test for the engines that translate formulas into rules.
func forEachEngine(t *testing.T, test func(t *testing.T, engine string)) {
	for _, engine := range solve.Engines()[1:] {
		if engine == "none" {
			continue
		}
		t.Run(engine, func(t *testing.T) {
			t.Parallel()
			if strings.HasPrefix(engine, "mona") {
				monatest.Need(t)
			}
			test(t, engine)
		})
	}
}

func looksBack(store *formula.Store, f formula.ID) bool {
	return strings.Contains(store.Format(store.Normal(f), formulatest.Name), "&back") ||
		strings.Contains(store.Format(f, formulatest.Name), "&initial")
}

// drawScenarioFor redraws the formulas whose past operators an engine would refuse.
func drawScenarioFor(t *rapid.T, engine string) scenario {
	s := drawScenario(t)
	generator := formulatest.Generator{T: t, Store: s.store, Slots: 2}
	for _, rule := range s.rules {
		if engine == "tseitin" || engine == "dfa" || strings.HasPrefix(engine, "mona") {
			continue
		}
		draw := map[string]func(int) formula.ID{theory.Del: generator.Dynamic, theory.Tel: generator.Temporal}[rule.theory]
		for i := range rule.elements {
			for looksBack(s.store, rule.elements[i]) {
				rule.elements[i] = draw(3)
			}
		}
	}
	return s
}

func TestEnginesGiveTheModelsOfTheDefinition(t *testing.T) {
	t.Parallel()
	forEachEngine(t, func(t *testing.T, engine string) {
		rapid.Check(t, func(t *rapid.T) {
			s := drawScenarioFor(t, engine)
			if engine == "mona-mso" && !s.suitsMona() {
				t.Skip("too large for the paper's encoding")
			}
			text := formulatest.Pick(t, s.fixedText(), s.incmodeText())
			options := upTo(2, solve.Options{Engine: engine, ClingoOptions: formulatest.Pick(t, solverOptions...), Verify: true})
			actual, _ := run(t, solve.Input{Text: text}, options)
			require.Equal(t, s.expected(2), actual, "%s%+v", text, options)
		})
	})
}

// One program serves many cases: each has an atom that says whether it holds.
func TestEnginesOnTheCountedCases(t *testing.T) {
	t.Parallel()
	for batch := range slices.Chunk(countedCases(t, "del"), 100) {
		input := solve.Input{Text: freeTrace}
		for i, c := range batch {
			input.Text += fmt.Sprintf("holds(%d) :- not not &del{ %s }.\n", i, c.Formula)
		}
		expected, _ := run(t, input, upTo(3, solve.Options{Verify: true}))
		for horizon, models := range expected {
			all := strings.Join(models, " ")
			for i, c := range batch {
				require.Equal(t, c.Models[horizon], strings.Count(all, fmt.Sprintf("holds(%d)", i)), c.Formula)
			}
		}
		forEachEngine(t, func(t *testing.T, engine string) {
			actual, _ := run(t, input, upTo(3, solve.Options{Engine: engine}))
			assert.Equal(t, expected, actual)
		})
	}
}

func TestEnginesLeaveTheUsersNamesAlone(t *testing.T) {
	const text = `#const in = out. #const lambda = 7. #const max_size = 0.
		state(0,x). initial_state(0). final_state(1). delta(0,0). delta(0,0,1). prop(0,"last"). format_version(2).
		{ trace(0,0..1); node(0,0); accepts(0,0); last(0..horizon); -open("a\"b\n",(1,-2),1) }.
		:- not &del{ last & ~ trace(0) & (&t .>? -open("a\"b\n",(1,-2)) | last) }.
		:~ not &del{ * &t .>* last }. [1]
		:~ last(T). [2,T]
	`
	forEachEngine(t, func(t *testing.T, engine string) {
		for more, clingoOptions := range map[string][]string{
			"": {"--opt-mode=ignore"}, "#show last/1.": {"--opt-mode=ignore", "--project"}, "#project node/2. #show node/2.": {"--opt-mode=ignore", "--project"},
			"#show trace/2.": {"--opt-mode=enum,3"},
		} {
			options := solve.Options{Horizon: solve.Exactly(1), Models: solve.AllModels, ClingoOptions: clingoOptions}
			expected, _ := run(t, solve.Input{Text: text + more}, options)
			require.NotEmpty(t, expected)
			options.Engine = engine
			actual, _ := run(t, solve.Input{Text: text + more}, options)
			assert.Equal(t, expected, actual, more)
		}
		_, result := run(t, solve.Input{Text: text}, solve.Options{Horizon: solve.Exactly(1), Engine: engine})
		assert.Equal(t, []int64{3}, result.Cost)
	})
}

func TestEnginesCountTheWarehousePlans(t *testing.T) {
	t.Parallel()
	forEachEngine(t, func(t *testing.T, engine string) {
		for constraint, expected := range map[string][]int{"phi1": {6, 87}, "phi2": {6, 24}} {
			options := solve.Options{Horizon: &solve.Range{Min: 11, Max: 12}, AllHorizons: true, Models: solve.AllModels, Engine: engine}
			_, result := run(t, warehouse("incmode", "layouts/small", constraint), options)
			assert.Equal(t, expected, counts(result), constraint)
			if engine != "tseitin" {
				assert.Equal(t, 1.0, statistic(result, "Automata"), "one translation serves all horizons and instances")
			}
		}
	})
}

func TestNoneIgnoresConstraints(t *testing.T) {
	const constraints = ":- not &del{ a }. :- &tel{ > b }, a(0). :- not &del(7){ &false }, #count{ T : a(T) } > 0."
	for _, trace := range []string{freeTrace, freeGrowingTrace} {
		expected, _ := run(t, solve.Input{Text: trace}, upTo(2, solve.Options{}))
		text := strings.Replace(trace, "#program base.", "", 1) + constraints
		actual, _ := run(t, solve.Input{Text: text}, upTo(2, solve.Options{Engine: "none"}))
		assert.Equal(t, expected, actual)
	}
}

func TestEnginesRefuseClearly(t *testing.T) {
	const farFromTheEnd = ":- not &del{ * &t .>? a & (&t ^ 12 .>? &final) }."
	manyChoices := ":- not &del{ &true"
	for i := range 30 {
		manyChoices += fmt.Sprintf(" & (? a(%d) .>* b(%[1]d))", i)
	}
	manyChoices += " }."
	for _, c := range []struct {
		options       solve.Options
		text, message string
	}{
		{solve.Options{Engine: "afw"}, ":- not &tel{ >? < a }.", `^<text>:2:\d+: error: afw: the formula looks into the past`},
		{solve.Options{Engine: "dfa", MaxStates: 50}, farFromTheEnd, `^<text>:2:\d+: error: dfa: .* budget of 50 states`},
		{solve.Options{Engine: "nfa", MaxStates: 5}, farFromTheEnd, `budget of 5 states`},
		{solve.Options{Engine: "afw-meta", MaxStates: 5}, farFromTheEnd, `budget of 5 states`},
		{solve.Options{Engine: "afw-meta"}, ":- not &del{ &t ^ 1600 .>? a }.", `at most 3000 states and transitions`},
		{solve.Options{Engine: "afw"}, manyChoices, `10000 transitions from one state`},
		{solve.Options{Engine: "mona-stm", Mona: "no-such-mona"}, "", `cannot find MONA.*"no-such-mona"`},
		{solve.Options{Engine: "none"}, "c :- not &del{ a }.", `^<text>:2:\d+: error: the engine none can ignore`},
		{solve.Options{Engine: "none"}, ":~ &del{ a }. [1]", `the engine none can ignore`},
		{solve.Options{Engine: "none", Verify: true}, "", `nothing to verify`},
	} {
		models, _, err := attempt(solve.Input{Text: freeTrace + c.text}, c.options)
		if assert.Error(t, err, c.text) {
			assert.Regexp(t, c.message, err.Error())
		}
		assert.Empty(t, models)
	}
}
