package solve_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/pkg/solve"
)

func TestWindowsSayWhatTheirStepsDo(t *testing.T) {
	for _, pair := range [][2]string{
		{"&tel{ [1,2] >? a }", "&tel{ > a | 2 > a }"},
		{"&tel{ [1,5]>*a }", "&tel{ >: >* a }"},
		{"&tel{ >> [1,2] <? a }", "&tel{ a | > a }"},
		{"&tel{ > [0,2] <* a }", "&tel{ a & > a }"},
		{"&tel{ [n-1,2*n] >? a }", "&tel{ >? a }"},
		{"&tel{ ~ [1,1] >? a & b }", "&tel{ ~ > a & b }"},
		{"&tel{ a >? [1,1] >? b }", "&tel{ a >? > b }"},
		{"&tel{ [1,1] >? a >? b }", "&tel{ (> a) >? b }"},
		{"&tel{ [0,1] >? 1 > [0,1] >* ~ a }", "&tel{ > (~ a & >: ~ a) | 2 > ~ a }"},
		{"&tel{ [1,#sup] >? a }", "&tel{ > >? a }"},
		{"&tel{ >> [2,#sup] <* a }", "&tel{ a }"},
		{"&tel{ a [1,2] >? b }", "&tel{ a & > (b | a & > b) }"},
		{"&tel{ ~a[1,1]>*b & a }", "&tel{ > b & a }"},
		{"&tel{ >> ((a | b) % both\n [2,#sup] <? a) }", "&tel{ a & > >* (a | b) }"},
		{"&tel{ a @ [0,1] >? [1,1] >? b }", "&tel{ > b | a & 2 > b }"},
		{"&del{ a ^ [1,#sup] .>? b }", "&tel{ a & > (a >? b) }"},
		{"&del{ &t ^ [1,2] .>? a }", "&tel{ [1,2] >? a }"},
		{"&del{ b ^ [0,1] ;; ? a .>* b <-> a }", "&tel{ (a -> b) & (b & > a -> > b) }"},
	} {
		const given = freeTrace + "#const n = 1. :- not "
		want := modelsAt(t, 2, given+pair[1]+".")
		require.NotEmpty(t, want)
		for _, engine := range []string{"propagator", "tseitin", "afw-meta", "dfa"} {
			options := solve.Options{Horizon: solve.Exactly(2), Models: solve.AllModels, Engine: engine}
			models, _, err := attempt(solve.Input{Text: given + pair[0] + "."}, options)
			if err != nil && engine != "propagator" {
				assert.ErrorContains(t, err, "past", pair[0])
				continue
			}
			assert.Equal(t, want, models[2], "%s under %s", pair[0], engine)
		}
	}
}

func TestBadWindowsAreRefused(t *testing.T) {
	for f, cause := range map[string]string{
		"&tel{ [3,2] >? a }": "is empty", "&tel{ [-1,2] >* a }": "negative", "&del{ &t ^ [2,1] .>? a }": "is empty",
		"&tel{ [1] >? a }": "two bounds", "&tel{ [1,x] <? a }": "must be an integer", "&tel{ [0,100001] >? a }": "further than",
		"&tel{ [1,2] > a }": "stands before", "&tel{ a >? [1,2] }": "stands before", "&tel{ [1..2] >? a }": "[m,n]",
		"&tel{ [#sup,#sup] >? a }": "must be an integer", "&tel{ a @ b }": "stands before", "&tel{ a @ [1,2] }": "stands before",
		"&del{ [1,2] >? a }": "p ^ [m,n]",
	} {
		_, _, err := attempt(solve.Input{Text: freeTrace + ":- not " + f + "."}, solve.Options{Horizon: solve.Exactly(1)})
		if assert.ErrorContains(t, err, cause, f) {
			assert.Regexp(t, `^<text>:\d+:\d+: error: `, err.Error(), f)
		}
	}
}

// Verify checks each model against the definition, and the counts show that none is lost or repeated.
func TestWideWindowsOnLongTraces(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		store := formula.NewStore()
		f, theory := formulatest.Generator{T: t, Store: store, Slots: 2, Windows: 2 * formula.MaxWrittenOut}.Either(2)
		wide := store.Window(formulatest.Pick(t, formula.OpSomeAhead, formula.OpAllAhead, formula.OpSomeBack, formula.OpAllBack),
			f, formulatest.Below(t, formula.MaxWrittenOut+2), formula.MaxWrittenOut+1)
		if node := store.Node(wide); oneIn(t, 2) {
			wide = store.BinaryWindow(node.Op, store.Unary(formula.OpNot, store.Atom(formulatest.Below(t, 2))), f,
				int(node.M), formulatest.Pick(t, int(node.N), formula.Endless))
		}
		if theory == "del" {
			step := formulatest.Pick(t, formula.Step, store.Binary(formula.OpSequence, store.Unary(formula.OpTest, store.Atom(1)), formula.Step))
			path := store.Window(formula.OpRange, step, int(store.Node(wide).M), int(store.Node(wide).N))
			wide = store.Binary(formulatest.Pick(t, formula.OpDiamond, formula.OpBox), path, f)
		}
		last := 20 + formulatest.Below(t, 16)
		text := fmt.Sprintf(`#program check(t). a(t) :- t \ %d = 3. { a(t) } :- t = 2. b(t) :- t \ %d != 5, t != 9. { b(t) } :- t = 9.
			holds(t) :- not not &%s(t){ %s }.`, 5+formulatest.Below(t, 30), 6+formulatest.Below(t, 30), theory, store.Format(wide, formulatest.Name))
		options := drawPropagatorOptions(t)
		options.Horizon = &solve.Range{Min: last - formulatest.Pick(t, 0, 2, 11), Max: last}
		options.AllHorizons, options.Models, options.Verify = true, solve.AllModels, true
		_, result := run(t, solve.Input{Text: text}, options)
		for _, count := range counts(result) {
			require.Equal(t, 4, count, "%s\n%+v", text, options)
		}
	})
}

func TestAWindowsWidthDoesNotAddToItsCost(t *testing.T) {
	t.Parallel()
	size := func(width int, horizons *solve.Range) float64 {
		text := fmt.Sprintf("#program check(t). { a(t); b(t) }. #program base. :- not &tel{ >* (a -> [2,%d] >? b) }.", width)
		_, result := run(t, solve.Input{Text: text}, solve.Options{Horizon: horizons, AllHorizons: true, Strategy: "eager"})
		return statistic(result, "Clauses")
	}
	for _, horizons := range []*solve.Range{solve.Exactly(1500), {Min: 1480, Max: 1500}} {
		assert.Less(t, size(1000, horizons), 1.5*size(10, horizons))
	}
}
