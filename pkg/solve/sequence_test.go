package solve_test

import (
	"context"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/pkg/solve"
)

// A driver makes random calls on a control with a theory, and keeps the
// scenario that they amount to, whose models are known by definition.
type driver struct {
	t       *rapid.T
	control *clingo.Control
	theory  solve.Theory

	// all has every rule that may come, and grounded how many have.
	all      scenario
	grounded int
	horizon  int
	// c has the values that the external atom c can take.
	c        []bool
	released bool
}

func (d *driver) ground(part string, time int) {
	d.t.Logf("ground %s(%d)", part, time)
	require.NoError(d.t, d.control.Ground(clingo.Part{Name: part, Parameters: []clingo.Symbol{clingo.Number(time)}}))
}

func (d *driver) grow() {
	d.horizon++
	d.ground("atoms", d.horizon)
	for i, rule := range d.all.rules[:d.grounded] {
		if rule.anchor == everyTime {
			d.ground(fmt.Sprint("rule", i), d.horizon)
		}
	}
}

func (d *driver) addRule() {
	for time := range d.horizon + 1 {
		if time == 0 || d.all.rules[d.grounded].anchor == everyTime {
			d.ground(fmt.Sprint("rule", d.grounded), time)
		}
	}
	d.grounded++
}

func (d *driver) setExternal() {
	value := formulatest.Pick(d.t, clingo.ExternalTrue, clingo.ExternalFalse, clingo.ExternalFree, clingo.ExternalFree, clingo.ExternalRelease)
	d.t.Logf("external %d", value)
	require.NoError(d.t, d.control.SetExternal(clingo.Function("c"), value))
	d.c = map[clingo.ExternalValue][]bool{clingo.ExternalTrue: {true}, clingo.ExternalFree: {false, true}}[value]
	if d.released = value == clingo.ExternalRelease; d.c == nil {
		d.c = []bool{false}
	}
}

// solve compares all models under random assumptions, or stops early and compares those found.
func (d *driver) solve() {
	var assumptions []clingo.Literal
	assumed := map[string]bool{}
	for range formulatest.Pick(d.t, 0, 0, 1, 2) {
		name := clingo.Function(formulatest.Pick(d.t, "a", "b"))
		atom := d.control.Atoms().FindAt(name, formulatest.Below(d.t, d.horizon+1))
		if _, repeated := assumed[atom.Symbol.String()]; atom.Literal != 0 && !repeated {
			assumptions = append(assumptions, formulatest.Pick(d.t, atom.Literal, -atom.Literal))
			assumed[atom.Symbol.String()] = assumptions[len(assumptions)-1] > 0
		}
	}
	expected, actual, current := modelSets{}, modelSets{}, d.all
	current.rules = current.rules[:d.grounded]
	for trace := range formulatest.Traces(2, d.horizon) {
		for _, c := range d.c {
			atoms, isModel := current.model(trace, c)
			for atom, value := range assumed {
				isModel = isModel && slices.Contains(atoms, atom) == value
			}
			if isModel {
				expected.add(0, atoms)
			}
		}
	}
	limit := formulatest.Pick(d.t, -1, -1, -1, 1, 3)
	d.t.Logf("solve under %v, up to %d", assumed, limit)
	_, err := d.control.Solve(context.Background(), assumptions, func(model clingo.Model) (bool, error) {
		actual.add(0, names(model.Shown()))
		return len(actual[0]) != limit, nil
	})
	require.NoError(d.t, err)
	if limit > 0 && len(actual[0]) >= limit {
		require.Subset(d.t, expected[0], actual[0])
	} else {
		require.Equal(d.t, expected.sorted(), actual.sorted())
	}
}

// start adds the program. Only the propagator can follow further ground calls;
// the other engines get everything at once.
func (d *driver) start(engine string, maxHorizon int) {
	text := "#external c. [free] " + scenarioShows
	if engine != "propagator" {
		d.horizon, d.grounded = formulatest.Below(d.t, maxHorizon+1), len(d.all.rules)
		text = "#external c. [free] " + strings.TrimPrefix(d.all.fixedText(), "{ c }.")
		d.t.Logf("at horizon %d:\n%s", d.horizon, text)
		source, err := solve.Load(context.Background(), solve.Input{Text: text})
		require.NoError(d.t, err)
		defer source.Close()
		_, err = d.theory.Start(d.control, source, solve.Exactly(d.horizon))
		require.NoError(d.t, err)
		return
	}
	text += "#program atoms(t). " + d.all.atomsText("t")
	for i := range d.all.rules {
		text += fmt.Sprintf("#program rule%d(t). %s", i, d.all.ruleText(i, "t", ""))
	}
	d.t.Log(text)
	require.NoError(d.t, d.theory.Register(d.control))
	require.NoError(d.t, d.control.Add(text))
	require.NoError(d.t, d.control.Ground(clingo.Part{Name: "base"}))
	d.grow()
	require.NoError(d.t, d.theory.Prepare(d.horizon))
}

// suitsMona reports that the formulas have few states. MONA's work is exponential in them.
func (s scenario) suitsMona() bool {
	for _, rule := range s.rules {
		for _, f := range rule.elements {
			if a, err := automaton.Compile(s.store, f); err != nil || a.States() > 8 {
				return false
			}
		}
	}
	return true
}

// TestRandomCallSequences is the model-based tester. For a long run:
//
//	go test ./pkg/solve -run RandomCallSequences -rapid.checks=100000 -rapid.seed=2 -timeout 0
func TestRandomCallSequences(t *testing.T) {
	_, noMona := exec.LookPath("mona")
	others := slices.DeleteFunc(solve.Engines()[1:], func(engine string) bool {
		return engine == "none" || noMona != nil && strings.HasPrefix(engine, "mona")
	})
	rapid.Check(t, func(t *rapid.T) {
		engine, maxHorizon := "propagator", formulatest.Pick(t, 1, 2, 2, 2, 2, 3)
		d := &driver{t: t, horizon: -1, c: []bool{false, true}}
		if oneIn(t, 10) {
			engine = formulatest.Pick(t, others...)
			if d.all = drawScenarioFor(t, engine); strings.HasPrefix(engine, "mona") && !d.all.suitsMona() {
				engine = "tseitin"
			}
		} else {
			d.all = drawScenario(t)
		}
		options := drawPropagatorOptions(t)
		t.Logf("%s, %s, without %v, %v", engine, options.Strategy, options.Disable, options.ClingoOptions)
		var err error
		d.control, err = clingo.NewControl(append([]string{"0"}, options.ClingoOptions...), nil)
		require.NoError(t, err)
		defer d.control.Close()
		defer d.theory.Close()
		for key, value := range map[string]string{"engine": engine, "strategy": options.Strategy, "disable": strings.Join(options.Disable, ",")} {
			require.NoError(t, d.theory.Configure(key, value))
		}
		d.start(engine, maxHorizon)
		for range 4 + formulatest.Below(t, 8) {
			switch call := formulatest.Below(t, 7); {
			case call < 2 && engine == "propagator" && d.horizon < maxHorizon:
				d.grow()
				require.NoError(t, d.theory.Prepare(d.horizon))
			case call < 4 && d.grounded < len(d.all.rules):
				d.addRule()
				require.NoError(t, d.theory.Prepare(d.horizon))
			case call == 4 && !d.released:
				d.setExternal()
			case call > 4:
				d.solve()
			}
		}
		d.solve()
	})
}
