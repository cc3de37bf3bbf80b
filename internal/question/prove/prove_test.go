package prove

import (
	"flag"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/plantest"
	"github.com/delingo/delingo/internal/search/result"
)

func TestMain(m *testing.M) {
	// Each case is a whole search. -rapid.checks asks for more.
	if err := flag.Set("rapid.checks", "25"); err != nil {
		panic(err)
	}
	formulatest.Main(m)
}

func TestVerdictsAreThoseOfTheDefinition(t *testing.T) {
	seen, ctx := map[Verdict]int{}, t.Context()
	rapid.Check(t, func(t *rapid.T) {
		p := plantest.Draw(t)
		if !p.Alike || !p.Finite {
			t.Skip()
		}
		property := p.DrawProperty(t)
		t.Log(p.Text, "% The property:\n", property.Text)
		source, err := program.Load(program.Input{Text: p.Text})
		require.NoError(t, err)
		defer source.Close()
		first := formulatest.Pick(t, 0, 0, 0, 3)
		found, err := Prove(ctx, source, program.Input{Text: property.Text, Name: "property"}, config.Options{Horizon: &config.Range{Min: first, Max: config.Unbounded}})
		require.NoError(t, err)
		require.NotEqual(t, Undecided, found.Verdict, found.Reason)
		seen[found.Verdict]++
		if found.Verdict == Violated {
			require.NotEmpty(t, found.Violations)
		} else {
			require.NotEqual(t, result.Unknown, found.Plans)
		}
		for horizon, models := range p.Models(t) {
			if horizon < first {
				continue
			}
			require.False(t, len(models) > 0 && found.Plans == result.Unsatisfiable, "a plan at horizon %d", horizon)
			violating := slices.DeleteFunc(models, func(m plantest.Model) bool { return property.Holds(m.Trace) })
			if found.Verdict == Holds || horizon < found.Counterexample.Horizon {
				require.Empty(t, violating, "at horizon %d", horizon)
				continue
			}
			shown := plantest.Model{Shown: found.Counterexample.Symbols}.String()
			require.True(t, slices.ContainsFunc(violating, func(m plantest.Model) bool { return m.String() == shown }), shown)
			break
		}
	})
	require.Positive(t, seen[Holds]*seen[Violated])
}
