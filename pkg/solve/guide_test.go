package solve_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/formula"
	"github.com/delingo/delingo/internal/formula/formulatest"
	"github.com/delingo/delingo/pkg/solve"
)

// drawMachine returns the rules of step T for the actions a, b and c, which move
// at(N,T) over some nodes. Some are only nearly exclusive, or nearly a variable.
func drawMachine(t *rapid.T) string {
	pick := func(options ...string) string { return formulatest.Pick(t, options...) }
	acting := pick("T", "T", "T", "T-1")
	rules := []string{pick(
		"{ a(S); b(S); c(S) } 1.",
		"1 { a(S); b(S); c(S) } 1.",
		"a(S); b(S); c(S).",
		"{ a(S); b(S) }. c(S) :- not a(S), not b(S). :- a(S), b(S), not free.",
		"{ a(S); c(S) }. b(S) :- a(S), at(1,T-1). :- #sum{ 2 : a(S); -1 : b(S); 1,c : c(S) } > 1.",
		"{ a(S); b(S) } 1. { c(S) } :- not not &tel(T-1){ a }. :- c(S), 1 { a(S); b(S) }.",
	)}
	if oneIn(t, 4) {
		// The action of one time point leads to the state of the next.
		rules, acting = []string{"{ a(T); b(T); c(T) } 1."}, "T-1"
	}
	nodes, rareAction := formulatest.Pick(t, 3, 5, 12), oneIn(t, 2)
	for _, action := range []string{"a", "b", "c"} {
		for node := range nodes {
			effect := pick("at(M,T)", "at(M,T)", "at(M,T)", "at(M,T)", "at(M,T)", "at(M,T)", "", "1 { at(M,T); at(0,T) } 1")
			effect = strings.ReplaceAll(effect, "M", fmt.Sprint(formulatest.Below(t, nodes)))
			if rareAction && action == "c" && node != 1 {
				effect = ""
			}
			rules = append(rules, fmt.Sprintf("%s :- at(%d,T-1), %s(S).", effect, node, action))
		}
	}
	rules = append(rules, "at(N,T) :- at(N,T-1), not a(S), not b(S), not c(S).", pick(
		"", "", "", "", "",
		":- not 1 { at(N,T) } 1.",
		"at(2,T) :- free, a(S).",
		"{ at(1,T) } :- T = 4.",
		"#external at(99,T) : T = 4. [free]",
		"at(0,T) :- at(1,T), free. at(1,T) :- at(0,T), free.",
		"#external blocked(T). [free] :- blocked(T), b(S). :- not blocked(T), c(S), at(0,T).",
		"1 { why(1..2,T) } 1 :- a(S). :- why(W,T), at(W,T-1). :- why(2,T), at(1,T-1).",
	))
	return strings.ReplaceAll(strings.Join(rules, "\n"), "(S)", "("+acting+")")
}

// drawProcedure favours formulas that steer the actions, as those get products.
func drawProcedure(generator formulatest.Generator) formula.ID {
	t, store := generator.T, generator.Store
	if oneIn(t, 3) {
		return generator.Dynamic(3)
	}
	path := formula.Step
	for range 2 + formulatest.Below(t, 3) {
		action := store.Binary(formula.OpSequence, store.Unary(formula.OpTest, store.Atom(formulatest.Below(t, 3))), formula.Step)
		if !oneIn(t, 3) {
			action = store.Unary(formula.OpStar, action)
		}
		path = store.Binary(formula.OpSequence, path, action)
	}
	return store.Binary(formula.OpDiamond, path, formula.Final)
}

// drawCarrier returns the rules of step T for a carrier at(N,T) that walks by a
// and b, and for a load(N,T) that moves with it while held. Some loads slip,
// split or get lost, and so keep to no roads or are no variable.
func drawCarrier(t *rapid.T) string {
	pick := func(options ...string) string { return formulatest.Pick(t, options...) }
	rules := []string{
		pick("1 { a(T); b(T); c(T) } 1.", "{ a(T); b(T); c(T) } 1."),
		fmt.Sprintf("at((N+1) \\ 16,T) :- at(N,T-1), a(T). at(%s \\ 16,T) :- at(N,T-1), b(T).", pick("(N+5)", "(N+13)", "(3*N+4)")),
		"at(N,T) :- at(N,T-1), not a(T), not b(T).",
		pick("held(T) :- c(T), not held(T-1). held(T) :- held(T-1), not c(T).", "held(T) :- held(T-1), not c(T).", "held(T) :- not c(T)."),
		"load(N,T) :- load(N,T-1), not held(T). load(N,T) :- held(T), at(N,T)" + pick(".", ".", ".", ", (N\\2,T) != (0,5)."),
		pick("", ":- held(T), not held(T-1), at(N,T-1), not load(N,T-1)."),
		pick("", ":- not 1 { load(N,T) } 1. :- not 1 { at(N,T) } 1.", ":- 2 { load(N,T) }."),
		pick("", "", "", "", "load(2,T) :- free, a(T).", "{ load(7,T) } :- T = 4.", "#external load(99,T) : T = 4. [free]",
			"#external held(T) : T = 3. [free]", "load(0,T) :- load(1,T), free. load(1,T) :- load(0,T), free."),
	}
	for range formulatest.Pick(t, 1, 1, 2) {
		rules = append(rules, fmt.Sprintf(pick(
			"{ drop(%d,T) }. :- drop(%[1]d,T), not load(%[1]d,T-1).",
			"{ drop(%d,T) } :- load(%[1]d,T).",
			":- T = 5, not load(%d,T).",
			"#external goal(T) : T > 3. [free] :- goal(T), not load(%d,T).",
		), formulatest.Below(t, 16)))
	}
	return strings.Join(rules, "\n")
}

// requireSameModels adds random formulas to a machine, and compares the models with those
// of the machine alone on which the formulas hold by definition. It counts the methods used.
func requireSameModels(t *rapid.T, base, step string, used map[string]float64, clingoOptions ...string) {
	const horizon = 5
	store := formula.NewStore()
	generator := formulatest.Generator{T: t, Store: store, Slots: 3}
	machine := base + "at(0,0). #external free. [" + formulatest.Pick(t, "free", "true", "false") + "] #show a/1. #show b/1. #show c/1. #show at/2.\n" +
		"#program step(t).\n" + strings.ReplaceAll(step, "T", "t") + "\n#program base.\n"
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
			atoms := strings.Fields(model)
			on := store.On(formula.Trace{Horizon: last, Holds: func(slot, time int) bool {
				return slices.Contains(atoms, fmt.Sprintf("%s(%d)", formulatest.Name(slot), time))
			}})
			return slices.ContainsFunc(required, func(f formula.ID) bool { return !on.Holds(f, 0) })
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

func TestGuidesKeepTheModels(t *testing.T) {
	used := map[string]float64{}
	rapid.Check(t, func(t *rapid.T) { requireSameModels(t, "", drawMachine(t), used, "--project=show") })
	assert.Greater(t, used["Guides"], 30.0)
	assert.Greater(t, used["Variables"], 10.0)
	assert.Greater(t, used["Products"], 2.0)
}

func TestDistancesKeepTheModels(t *testing.T) {
	used := map[string]float64{}
	rapid.Check(t, func(t *rapid.T) {
		requireSameModels(t, "load(0,0). held(0). #show load/2. #show drop/2. #defined drop/2. ", drawCarrier(t), used)
	})
	assert.Greater(t, used["Landmarks"], 5.0)
}

func TestWarehouseGetsTheGuidesThatPay(t *testing.T) {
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
	clauses := func(disable ...string) float64 {
		options := solve.Options{Horizon: solve.Exactly(20), ClingoOptions: []string{"--solve-limit=1"}, Disable: disable}
		_, result := run(t, warehouse("fixed", "layouts/two-robots", "phi2"), options)
		return statistic(result, "Clauses")
	}
	assert.Greater(t, clauses("distances"), 1.5*clauses("variables"))
}

func TestOnlyASecondThreadWithNoHeuristicOfTheUsersIsSteered(t *testing.T) {
	for options, steered := range map[string]bool{"-t1": false, "-t2": true, "-t2,split": false, "-t2 --heuristic=Domain": false} {
		_, result := run(t, warehouse("fixed", "layouts/two-robots", "phi2"), solve.Options{Horizon: solve.Exactly(23), ClingoOptions: strings.Fields(options)})
		assert.Equal(t, solve.Unsatisfiable, result.Status, options)
		assert.Equal(t, steered, statistic(result, "Steered") > 0, options)
	}
}

func TestHorizonsAreStudiedFromTheFirstHardOneOn(t *testing.T) {
	guides := func(last int) float64 {
		_, result := run(t, warehouse("fixed", "layouts/two-robots", "phi3"), solve.Options{Horizon: &solve.Range{Min: last - 4, Max: last}})
		return statistic(result, "Guides")
	}
	assert.Zero(t, guides(12))
	assert.NotZero(t, guides(22))
}
