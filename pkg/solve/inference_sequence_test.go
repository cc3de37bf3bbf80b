package solve_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/pkg/solve"
)

// modelsUnder returns all models in which some atoms have the given values.
func modelsUnder(t *rapid.T, control *clingo.Control, assumed map[clingo.Symbol]bool) []string {
	var assumptions []clingo.Literal
	for symbol, value := range assumed {
		switch l := control.Atoms().Find(symbol).Literal; {
		case l == 0 && value:
			return nil
		case l != 0 && value:
			assumptions = append(assumptions, l)
		case l != 0:
			assumptions = append(assumptions, -l)
		}
	}
	slices.Sort(assumptions)
	models := modelSets{}
	_, err := control.Solve(context.Background(), assumptions, func(model clingo.Model) (bool, error) {
		models.add(0, names(model.Shown()))
		return true, nil
	})
	require.NoError(t, err)
	return models.sorted()[0]
}

// What is inferred at one step must hold under the assumptions and externals of
// all later ones. The same calls go to a control that has only the machine.
func TestInferenceOutlastsAssumptionsAndExternals(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		var base, step string
		if oneIn(t, 2) {
			// The control with only the machine has no theory for this rule's formula.
			step = strings.ReplaceAll(drawMachine(t), "not not &tel(T-1){ a }", "a(T-1)")
		} else {
			base, step = carrierBase, drawCarrier(t)
		}
		store := formula.NewStore()
		required := drawProcedure(formulatest.Generator{T: t, Store: store, Slots: 3})
		var controls [2]*clingo.Control
		for i := range controls {
			control, err := clingo.NewControl([]string{"0", "--project=show", formulatest.Pick(t, "--eq=3", "--sat-prepro=2", "--parallel-mode=2")}, nil)
			require.NoError(t, err)
			defer control.Close()
			controls[i] = control
		}
		both := func(call func(*clingo.Control) error) {
			for _, control := range controls {
				require.NoError(t, call(control))
			}
		}
		var theory solve.Theory
		defer theory.Close()
		require.NoError(t, theory.Register(controls[1]))
		require.NoError(t, controls[1].Add(fmt.Sprintf(":- not &del{ %s }.", store.Format(required, formulatest.Name))))
		text := machineText(t, base, step)
		t.Log(text, store.Format(required, formulatest.Name))
		both(func(c *clingo.Control) error { return c.Add(text) })
		both(func(c *clingo.Control) error { return c.Ground(clingo.Part{Name: "base"}) })
		for horizon := 1; horizon <= 5; horizon++ {
			both(func(c *clingo.Control) error {
				return c.Ground(clingo.Part{Name: "step", Parameters: []clingo.Symbol{clingo.Number(horizon)}})
			})
			require.NoError(t, theory.Prepare(horizon))
			for range formulatest.Pick(t, 0, 1, 2) {
				value := formulatest.Pick(t, clingo.ExternalTrue, clingo.ExternalFalse, clingo.ExternalFree)
				both(func(c *clingo.Control) error { return c.SetExternal(clingo.Function("free"), value) })
				assumed := map[clingo.Symbol]bool{}
				for range formulatest.Below(t, 3) {
					assumed[clingo.Function(formulatest.Pick(t, "a", "b", "c"), clingo.Number(1+formulatest.Below(t, horizon)))] = oneIn(t, 2)
				}
				expected := slices.DeleteFunc(modelsUnder(t, controls[0], assumed), func(model string) bool {
					return !holdsOn(store, required, model, horizon)
				})
				require.Equal(t, strings.Join(expected, "\n"), strings.Join(modelsUnder(t, controls[1], assumed), "\n"), "at horizon %d", horizon)
			}
		}
	})
}
