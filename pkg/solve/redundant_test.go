package solve_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/formula"
	"github.com/delingo/delingo/internal/formula/formulatest"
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
		for encoding, horizons := range map[string]*solve.Range{"fixed": solve.Exactly(16), "incmode": {Max: 16}} {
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
