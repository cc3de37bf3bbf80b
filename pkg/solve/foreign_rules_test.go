package solve_test

import (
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

// drawAspif returns a ground program in which one of four atoms is chosen at each time
// point, and the symbols at(N,T), a(T), b(T) and c(T) stand for those, several for some.
func drawAspif(t *rapid.T, horizon int) string {
	const choices = 4
	text := "asp 1 0 0\n"
	show := func(symbol string, condition string) {
		text += fmt.Sprintf("4 %d %s %s\n", len(symbol), symbol, condition)
	}
	show("at(0,0)", "0")
	var picks []int
	for range 8 {
		picks = append(picks, formulatest.Below(t, choices))
	}
	for time := 1; time <= horizon; time++ {
		// Atom first+4 says that two are chosen.
		first := time * (choices + 1)
		text += fmt.Sprintf("1 1 4 %d %d %d %d 0 0\n1 0 0 0 4 -%[1]d -%d -%d -%d\n1 0 1 %d 1 2 4 %[1]d 1 %d 1 %d 1 %d 1\n1 0 0 0 1 %d\n",
			first, first+1, first+2, first+3, first+4)
		for i, name := range []string{"a(", "b(", "c(", "at(0,", "at(1,", "at(2,", "at(3,", "at(4,"} {
			show(fmt.Sprintf("%s%d)", name, time), fmt.Sprint("1 ", first+picks[i]))
		}
	}
	return text + "0\n"
}

// The same calls go to a control with a theory and to one without, whose models are then judged by definition.
func TestInferenceAssumesNothingOfWhereRulesComeFrom(t *testing.T) {
	t.Parallel()
	const horizon = 5
	rapid.Check(t, func(t *rapid.T) {
		store := formula.NewStore()
		required := drawProcedure(formulatest.Generator{T: t, Store: store, Slots: 3})
		aspif, loadsEarly, earlyRule, lateRule := "", oneIn(t, 2), oneIn(t, 2), formulatest.Below(t, 4)
		machine := machineText(t, "", strings.ReplaceAll(drawMachine(t), "not not &tel(T-1){ a }", "a(T-1)"))
		parts := []clingo.Part{{Name: "base"}}
		if oneIn(t, 2) {
			aspif, machine = drawAspif(t, horizon), ""
		}
		for time := 1; time <= horizon; time++ {
			parts = append(parts, clingo.Part{Name: "step", Parameters: []clingo.Symbol{clingo.Number(time)}})
		}
		t.Log(aspif, machine, store.Format(required, formulatest.Name))
		models := func(theory *solve.Theory) []string {
			control, err := clingo.NewControl([]string{"0", "--project=show"}, nil)
			require.NoError(t, err)
			defer control.Close()
			if loadsEarly {
				require.NoError(t, control.Add(aspif))
			}
			var hidden clingo.Literal
			declare := func(backend clingo.Backend) error {
				hidden = backend.NewAtom()
				backend.Rule(true, []clingo.Literal{hidden}, nil)
				return nil
			}
			if earlyRule && (loadsEarly || aspif == "") {
				require.NoError(t, control.Backend(declare))
			}
			if theory != nil {
				require.NoError(t, theory.Register(control))
				require.NoError(t, control.Add(fmt.Sprintf(":- not &del{ %s }.", store.Format(required, formulatest.Name))))
			}
			if !loadsEarly {
				require.NoError(t, control.Add(aspif))
			}
			require.NoError(t, control.Add(machine))
			require.NoError(t, control.Ground(parts...))
			if hidden == 0 {
				require.NoError(t, control.Backend(declare))
			}
			// The hidden atom gets a second rule, and gives one more to an atom of the formula.
			require.NoError(t, control.Backend(func(backend clingo.Backend) error {
				at := func(name string) clingo.Literal { return backend.Atom(clingo.Function(name, clingo.Number(2))) }
				if lateRule > 0 {
					backend.Rule(false, []clingo.Literal{hidden}, []clingo.Literal{at("b")})
					backend.Rule(false, []clingo.Literal{backend.Atom(clingo.Function(formulatest.Name(lateRule-1), clingo.Number(0)))}, []clingo.Literal{hidden, -at("b")})
				}
				return nil
			}))
			if theory != nil {
				require.NoError(t, theory.Prepare(horizon))
			}
			return modelsUnder(t, control, nil)
		}
		var theory solve.Theory
		defer theory.Close()
		expected := slices.DeleteFunc(models(nil), func(model string) bool { return !holdsOn(store, required, model, horizon) })
		require.Equal(t, strings.Join(expected, "\n"), strings.Join(models(&theory), "\n"))
	})
}
