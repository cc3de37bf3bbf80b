package solve_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/pkg/solve"
)

const (
	eventuallyA = ":- not &tel{ >? a }.\n"
	neverA      = ":- not &del{ * &t .>* ~ a }.\n"
	evenHorizon = ":- not &del{ * (&t ;; &t) .>? &final }.\n"
)

func skipped(result *solve.Result) (horizons []int) {
	for _, call := range result.Calls {
		if call.Skipped {
			horizons = append(horizons, call.Horizon)
		}
	}
	return horizons
}

// placements has ways to put a temporal literal into a program of each kind. Many of them do not last.
var placements = map[string][]string{
	"{ a(0..horizon); b(0..horizon) }. robot(1). early :- horizon < 2. #const n = horizon. { c }.": {
		":- %s.", ":- %s, robot(R).", ":- %s, early.", ":- %s, not early.", ":- %s, n < 2.", ":- %s, c.", ":- %s, not a(2).",
		":- %s, #count{ T : b(T) } < 2.", ":- %s, not not &tel{ > b }.",
	},
	"robot(1). { c }. #program check(t). { a(t); b(t) }. #program step(t). late(t) :- t > 1. #defined late/1.": {
		"#program base. :- %s, robot(R).", "#program base. :- %s, query(0).", "#program check(t). :- %s, query(t).",
		"#program check(t). :- %s, query(t), t < 2.", "#program check(t). :- %s, query(t), not late(_).", "#program check(t). :- %s, not query(t).",
		"#program step(t). :- %s.", "#program step(t). :- %s, query(t).", "#program step(t). :- %s, late(t).", "#program check(t). :- %s.",
	},
	"#program always. { a; b }. #program initial. robot(1).": {
		"#program initial. :- %s, robot(R).", "#program initial. :- %s, &final.", "#program always. :- %s.", "#program dynamic. :- %s, _robot(R).",
		"#program final. :- %s.", "#program always. :- %s, &initial.", "#program dynamic. :- %s, &final.", "#program always. :- %s, not a'.",
	},
}

// drawPlaced returns a program whose rules leave a and b free.
func drawPlaced(t *rapid.T) string {
	store := formula.NewStore()
	text := formulatest.Pick(t, slices.Sorted(maps.Keys(placements))...)
	choices := placements[text]
	for range 1 + formulatest.Below(t, 3) {
		f, theory := formulatest.Generator{T: t, Store: store, Slots: 2}.Either(2)
		placement, anchor := formulatest.Pick(t, choices...), formulatest.Pick(t, "", "", "", "(1)")
		if strings.Contains(placement, "(t). ") && oneIn(t, 2) {
			anchor = formulatest.Pick(t, "(t)", "(t)", "(t-1)")
		}
		literal := fmt.Sprintf("%s &%s%s{ %s }", formulatest.Pick(t, "not", "not", ""), theory, anchor, store.Format(f, formulatest.Name))
		text += "\n" + fmt.Sprintf(placement, literal)
	}
	return text
}

func TestSkippingChangesNoResult(t *testing.T) {
	t.Parallel()
	skips, reasons := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		for _, text := range []string{drawPlaced(t), drawPlaced(t), formulatest.Pick(t, scenario.fixedText, scenario.incmodeText)(drawScenario(t))} {
			options := solve.Options{
				Horizon: &solve.Range{Min: formulatest.Pick(t, 0, 0, 1), Max: 3}, AllHorizons: !oneIn(t, 3), Models: solve.AllModels,
				Constants: formulatest.Pick(t, nil, nil, map[string]string{"imin": "3"}, map[string]string{"istop": `"UNSAT"`, "imin": "2"}),
				Engine:    formulatest.Pick(t, "", "", "tseitin"), ClingoOptions: []string{"--project=show"},
			}
			text += "\n#show."
			_, with := run(t, solve.Input{Text: text}, options)
			options.Disable = []string{"skipping"}
			_, without := run(t, solve.Input{Text: text}, options)
			require.Empty(t, skipped(without))
			require.Equal(t, counts(without), counts(with), text)
			require.Equal(t, []any{without.Status, without.Horizon, without.Exhausted}, []any{with.Status, with.Horizon, with.Exhausted}, text)
			if skips += len(skipped(with)); with.Reason != "" {
				reasons++
			}
		}
	})
	require.Greater(t, min(skips, reasons), 20)
}

func TestContradictionEndsAnOpenSearch(t *testing.T) {
	for _, text := range []string{
		"{ a(0..horizon) }.\n" + eventuallyA + neverA,
		"{ a(R,0..horizon) } :- robot(R). robot(1..300).\n:- not &tel{ >? a(R) }, robot(R).\n:- not not &tel{ >? a(150) }.",
		"#program check(t). { a(t) }. #program base.\n" + eventuallyA + neverA,
		"#program check(t). { a(t) }.\n:- not &tel{ >? a }, query(t).\n:- not &del{ * &t .>* ~ a }, query(t).",
		"#program check(t). { a(t) }. #program base.\n:- not &tel{ a }.\n" + neverA,
		"#program always. { a }. #program initial.\n" + eventuallyA + neverA,
		"#program always. { a }.\n:- &tel{ a }. #program final.\n:- not &tel{ <? a }.",
		"{ a(0..horizon) }.\n" + evenHorizon + ":- not &del{ &t ;; * (&t ;; &t) .>? &final }.",
	} {
		_, result := run(t, solve.Input{Text: text}, solve.Options{})
		require.Equal(t, solve.Unsatisfiable, result.Status, text)
		require.Regexp(t, `^the constraints <text>:2:\d+, <text>:3:\d+ cannot hold together at any horizon$`, result.Reason, text)
		require.LessOrEqual(t, len(result.Calls), 2, text)
	}
}

func TestShortHorizonsAndTheWrongParityAreSkipped(t *testing.T) {
	const text = "{ a(0..horizon) }. :- horizon < 7. :- not &tel{ 3 > a }.\n" + evenHorizon
	_, result := run(t, solve.Input{Text: text}, solve.Options{})
	require.Equal(t, []int{1, 2, 3, 5, 7}, skipped(result))
	require.Equal(t, 8, result.Horizon)

	_, result = run(t, solve.Input{Text: text}, solve.Options{Engine: "none"})
	require.Empty(t, skipped(result))
	require.Equal(t, 7, result.Horizon)
}

func TestAllHorizonsEndsAfterTheLastPossibleOne(t *testing.T) {
	_, result := run(t, solve.Input{Text: "{ a(0..horizon) }. :- &tel{ 3 > &true }."}, solve.Options{AllHorizons: true})
	require.Equal(t, []int{1, 1, 1, 0}, counts(result))
	require.Equal(t, solve.Satisfiable, result.Status)
	require.Equal(t, "the constraint <text>:1:24 cannot hold at horizon 3 or later", result.Reason)
}

func TestConstraintsThatFollowTheHorizonRuleNothingOut(t *testing.T) {
	for text, options := range map[string]solve.Options{
		"robot(1) :- horizon < 5. :- not &del{ &false }, robot(R).":       {},
		"#const m = n. #const n = horizon. :- not &del{ &false }, m < 5.": {},
		":- not &del{ &false }, n < 5. p(horizon).":                       {Constants: map[string]string{"n": "horizon"}},
		":- not &del{ &false }, n < 5.  p(horizon).":                      {ClingoOptions: []string{"-c", "n=horizon"}},
		":- not &del{ &false }, lambda < 6.":                              {Lambda: true},
		":- not &del{ &false }, last < 5.":                                {HorizonConstant: "last"},
		":- not &del{ &false : horizon < 5 }.":                            {},
		":- not &tel{ (10 - horizon) > &true }.":                          {},
		":- not &tel(10 - horizon){ &true }.":                             {},
		"#program check(t). :- not &tel{ (10 - t) > &true }, query(t).":   {},
	} {
		_, result := run(t, solve.Input{Text: text}, options)
		require.Equal(t, []any{solve.Satisfiable, 5}, []any{result.Status, result.Horizon}, text)
	}
}
