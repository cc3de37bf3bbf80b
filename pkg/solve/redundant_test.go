package solve_test

import (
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

// requireSameModels adds random formulas to a machine, and compares the models with those
// of the machine alone on which the formulas hold by definition. It counts the methods used.
func requireSameModels(t *rapid.T, base, step string, used map[string]float64, clingoOptions ...string) {
	const horizon = 5
	store := formula.NewStore()
	generator := formulatest.Generator{T: t, Store: store, Slots: 3}
	machine := machineText(t, base, step)
	var required []formula.ID
	constraints := ""
	for range formulatest.Pick(t, 1, 1, 2) {
		f, sign := drawProcedure(generator), "not "
		text := store.Format(f, formulatest.Name)
		if oneIn(t, 5) {
			f, sign = store.Unary(formula.OpNot, f), ""
		}
		required = append(required, f)
		constraints += fmt.Sprintf(formulatest.Pick(t, "#program base. :- %s&del{ %s }.\n", "#program check(t). :- query(t), %s&del{ %s }.\n"), sign, text)
	}
	options := solve.Options{
		Horizon:     formulatest.Pick(t, solve.Exactly(horizon), &solve.Range{Max: horizon}, &solve.Range{Min: 3, Max: horizon}),
		AllHorizons: true, Models: solve.AllModels, ClingoOptions: clingoOptions, Disable: []string{"dfa"},
	}
	expected, _ := run(t, solve.Input{Text: machine}, options)
	for last, models := range expected {
		expected[last] = slices.DeleteFunc(models, func(model string) bool {
			return slices.ContainsFunc(required, func(f formula.ID) bool { return !holdsOn(store, f, model, last) })
		})
		if len(expected[last]) == 0 {
			delete(expected, last)
		}
	}
	options.Disable = formulatest.Pick(t, nil, nil, nil, []string{"joining"}, []string{"product"})
	options.ClingoOptions = append(options.ClingoOptions, formulatest.Pick(t, "--eq=3", "--sat-prepro=2", "--parallel-mode=2"))
	actual, result := run(t, solve.Input{Text: machine + constraints}, options)
	require.Equal(t, expected, actual, "%s%s%+v", machine, constraints, options)
	for _, name := range []string{"Guides", "Variables", "Products", "Landmarks"} {
		used[name] += min(1, statistic(result, name))
	}
}

func TestMonitorsKeepTheModels(t *testing.T) {
	t.Parallel()
	used := map[string]float64{}
	rapid.Check(t, func(t *rapid.T) { requireSameModels(t, "", drawMachine(t), used, "--project=show") })
	assert.Greater(t, used["Guides"], 30.0)
	assert.Greater(t, used["Variables"], 10.0)
	assert.Greater(t, used["Products"], 2.0)
}

func TestDistancesKeepTheModels(t *testing.T) {
	t.Parallel()
	used := map[string]float64{}
	rapid.Check(t, func(t *rapid.T) {
		requireSameModels(t, carrierBase, drawCarrier(t), used)
	})
	assert.Greater(t, used["Landmarks"], 5.0)
}

func TestWarehouseGetsTheMonitorsThatPay(t *testing.T) {
	t.Parallel()
	for constraint, expected := range map[string][3]float64{"phi1": {2, 2, 0}, "phi2": {2, 2, 0}, "phi3": {2, 2, 2}} {
		for encoding, horizons := range map[string]*solve.Range{"fixed": solve.Exactly(16), "incmode": {Min: 1, Max: 16}} {
			options := solve.Options{Horizon: horizons, ClingoOptions: []string{"--solve-limit=1"}}
			_, result := run(t, warehouse(encoding, "layouts/two-robots", constraint), options)
			assert.GreaterOrEqual(t, statistic(result, "Landmarks"), 4.0, "each shelf has its station")
			assert.Equal(t, expected, [3]float64{statistic(result, "Guides"), statistic(result, "Variables"), statistic(result, "Products")}, constraint)
		}
	}
}

// The shelves' places also go with the letters, but say nothing of use.
func TestTheRobotsNodeIsTheVariableChosen(t *testing.T) {
	t.Parallel()
	clauses := func(disable ...string) float64 {
		options := solve.Options{Horizon: solve.Exactly(20), ClingoOptions: []string{"--solve-limit=1"}, Disable: disable}
		_, result := run(t, warehouse("fixed", "layouts/two-robots", "phi2"), options)
		return statistic(result, "Clauses")
	}
	assert.Greater(t, clauses("distances"), 1.5*clauses("variables"))
}

func TestHorizonsAreStudiedFromTheFirstHardOneOn(t *testing.T) {
	t.Parallel()
	monitors := func(last int) float64 {
		_, result := run(t, warehouse("fixed", "layouts/two-robots", "phi3"), solve.Options{Horizon: &solve.Range{Min: last - 4, Max: last}})
		return statistic(result, "Guides")
	}
	assert.Zero(t, monitors(12))
	assert.NotZero(t, monitors(22))
}

// What a hand holds has no value at first. In some of these worlds it can hold two things, or lose one unasked.
func TestVariablesThatStartEmptyKeepTheModels(t *testing.T) {
	t.Parallel()
	paired := 0
	rapid.Check(t, func(t *rapid.T) {
		pick := func(options ...string) string { return formulatest.Pick(t, options...) }
		store := formula.NewStore()
		procedure := store.Format(drawProcedure(formulatest.Generator{T: t, Store: store, Slots: 3}), func(slot int) string { return formulatest.Name(slot) + "(r)" })
		step := `{ take(r,1..2,t); drop(r,t) } 1. a(r,t) :- take(r,_,t). b(r,t) :- drop(r,t). c(r,t) :- not a(r,t), not b(r,t).
			at(r,0,t) :- at(r,0,t-1). holding(r,X,t) :- take(r,X,t). holding(r,X,t) :- holding(r,X,t-1), not drop(r,t), not slips(t). ` +
			pick(":- take(r,_,t), holding(r,_,t-1). ", ":- take(r,_,t), holding(r,_,t-1). ", ":- take(r,_,t), holding(r,_,t-1), t != 5. ") +
			pick(":- drop(r,t), not holding(r,_,t-1). ", "") + pick("", "", "{ slips(t) } :- t = 5. ", ":- take(r,_,t), t < 2. ")
		input := solve.Input{Text: "at(r,0,0). #defined slips/1. :- not &del{ " + procedure + " }. #program step(t). " + step}
		t.Log(input.Text)
		options := solve.Options{
			Horizon: formulatest.Pick(t, solve.Exactly(6), &solve.Range{Min: 4, Max: 6}), AllHorizons: true, Models: solve.AllModels, ShowInference: true,
		}
		actual, result := run(t, input, options)
		options.Disable = []string{"dfa"}
		expected, _ := run(t, input, options)
		require.Equal(t, expected, actual)
		if strings.Contains(result.Inference, "with holding(r,_)") {
			paired++
		}
	})
	assert.Greater(t, paired, 10)
}

// Unit propagation alone finds "picks without being busy" possible here, as it cannot tell which thing is picked up.
func TestLettersAreFoundBeyondUnitPropagation(t *testing.T) {
	const text = `{ pickup(1..3,T) } 1 :- T = 0..horizon. picks(T) :- pickup(X,T).
		waits(T) :- T = 0..horizon, not pickup(1,T), not pickup(2,T), not pickup(3,T), not off(T). { off(T) } :- T = 0..horizon.
		busy(T) :- pickup(X,T), T = 0..horizon, not off(T). busy(T) :- pickup(X,T), off(T).
		:- not &tel{ >? (picks & > busy & > > waits) }.`
	_, result := run(t, solve.Input{Text: text}, solve.Options{Horizon: solve.Exactly(4), ShowInference: true})
	assert.Contains(t, result.Inference, "3 letters")
}
