package solve_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/search/plantest"
	"github.com/delingo/delingo/internal/solver/clingotest"
	"github.com/delingo/delingo/pkg/solve"
)

// A reasoningMode is some options of clingo's, with what they make of the models of a horizon.
type reasoningMode struct {
	options []string
	want    func([]plantest.Model) []string
	// got is given the same by the solver.
	got func([]solve.Model, solve.Call) []string
}

func sortedTexts[M any](models []M, text func(M) string) (texts []string) {
	for _, model := range models {
		texts = append(texts, text(model))
	}
	slices.Sort(texts)
	return texts
}

var everyModel = reasoningMode{
	[]string{"--opt-mode=enum"},
	func(models []plantest.Model) []string {
		return sortedTexts(models, func(m plantest.Model) string { return fmt.Sprint(m, m.Cost) })
	},
	func(models []solve.Model, _ solve.Call) []string {
		return sortedTexts(models, func(m solve.Model) string {
			return fmt.Sprintf("%s %d", clingotest.Text(m.Symbols), plantest.Cost(m.Cost))
		})
	},
}

var projections = reasoningMode{
	[]string{"--opt-mode=ignore", "--project=show"},
	func(models []plantest.Model) []string {
		return slices.Compact(sortedTexts(models, plantest.Model.String))
	},
	func(models []solve.Model, _ solve.Call) []string {
		return sortedTexts(models, func(m solve.Model) string { return clingotest.Text(m.Symbols) })
	},
}

var optimum = reasoningMode{
	[]string{"--opt-mode=opt"},
	func(models []plantest.Model) []string {
		return []string{fmt.Sprint(slices.MinFunc(models, func(a, b plantest.Model) int { return int(a.Cost - b.Cost) }).Cost)}
	},
	func(_ []solve.Model, call solve.Call) []string { return []string{fmt.Sprint(plantest.Cost(call.Cost))} },
}

func consequences(kind string) reasoningMode {
	return reasoningMode{
		[]string{"--opt-mode=ignore", "--enum-mode=" + kind},
		func(models []plantest.Model) []string {
			holders := map[clingo.Symbol]int{}
			for _, model := range models {
				for _, symbol := range model.Shown {
					holders[symbol]++
				}
			}
			maps.DeleteFunc(holders, func(_ clingo.Symbol, count int) bool { return kind == "cautious" && count < len(models) })
			return []string{clingotest.Text(slices.Collect(maps.Keys(holders))), fmt.Sprint(len(holders))}
		},
		func(models []solve.Model, call solve.Call) []string {
			return []string{clingotest.Text(models[len(models)-1].Symbols), fmt.Sprint(call.Consequences.True)}
		},
	}
}

// planningCase is a drawn program with the oracle's models, by horizon.
type planningCase struct {
	*plantest.Program
	t      *rapid.T
	loaded *solve.Program
	want   [][]plantest.Model
}

func drawPlanningCase(t *rapid.T, kinds ...program.Kind) planningCase {
	c := planningCase{Program: plantest.Draw(t, kinds...), t: t}
	t.Log(c.Text)
	var err error
	c.loaded, err = solve.Load(context.Background(), solve.Input{Text: c.Text})
	require.NoError(t, err)
	t.Cleanup(c.loaded.Close)
	c.want = c.Models(t)
	return c
}

func (c planningCase) compare(mode reasoningMode, models []solve.Model, call solve.Call) {
	want := c.want[call.Horizon]
	if require.Equal(c.t, len(want) > 0, len(models) > 0, "%+v", call); len(want) > 0 {
		require.Equal(c.t, mode.want(want), mode.got(models, call), "%+v", call)
	}
}

// search compares each horizon that is tried. It stops an open search where the oracle ends.
func (c planningCase) search(mode reasoningMode, options solve.Options) *solve.Result {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	c.t.Log(mode.options, *options.Horizon, options.AllHorizons, options.Engine)
	found := map[int][]solve.Model{}
	options.Models, options.ClingoOptions = solve.AllModels, mode.options
	options.OnModel = func(model solve.Model) error {
		found[model.Horizon] = append(found[model.Horizon], model)
		return nil
	}
	options.OnHorizon = func(horizon int) {
		if horizon >= len(c.want) {
			cancel()
		}
	}
	result, err := c.loaded.Solve(ctx, options)
	require.NoError(c.t, err)
	for _, call := range result.Calls {
		if call.Horizon < len(c.want) {
			c.compare(mode, found[call.Horizon], call)
		}
	}
	for horizon := options.Horizon.Min + len(result.Calls); result.Reason != "" && horizon < len(c.want); horizon++ {
		require.Empty(c.t, c.want[horizon], "%s, but horizon %d has a model", result.Reason, horizon)
	}
	return result
}

func drawReasoningMode(t *rapid.T) reasoningMode {
	return formulatest.Pick(t, everyModel, everyModel, everyModel, projections, optimum, consequences("brave"), consequences("cautious"))
}

func TestPlanningProgramsHaveTheModelsOfClingosLoop(t *testing.T) {
	t.Parallel()
	skips, reasons, late := 0, 0, 0
	rapid.Check(t, func(t *rapid.T) {
		c := drawPlanningCase(t)
		horizon := formulatest.Below(t, len(c.want))
		result := c.search(drawReasoningMode(t), solve.Options{
			Horizon: &solve.Range{Min: formulatest.Pick(t, 0, 0, 0, horizon), Max: formulatest.Pick(t, solve.Unbounded, solve.Unbounded, len(c.want)-1)}, AllHorizons: oneIn(t, 3),
		})
		if skips += len(skipped(result)); result.Reason != "" {
			reasons++
		} else if result.Models > 0 && result.Horizon > program.Settled+1 {
			late++
		}
		c.search(drawReasoningMode(t), solve.Options{Horizon: solve.Exactly(horizon), Engine: formulatest.Pick(t, "", "", "tseitin", "dfa")})
	})
	require.Greater(t, min(skips, reasons, late), 5)
}

func TestWhyFindsAPlanWhereClingosLoopDoes(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		c := drawPlanningCase(t, program.Incmode, program.Telingo)
		horizon := slices.IndexFunc(c.want, func(models []plantest.Model) bool { return len(models) > 0 })
		if horizon < 0 {
			return
		}
		found, err := c.loaded.Why(context.Background(), solve.Options{Horizon: solve.Exactly(horizon)})
		require.NoError(t, err)
		require.Equal(t, solve.Satisfiable, found.Status)
		require.Contains(t, sortedTexts(c.want[horizon], plantest.Model.String), clingotest.Text(found.Plan.Symbols))
	})
}

func TestAHostGetsTheModelsOfClingosLoop(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		c, mode := drawPlanningCase(t, program.Incmode, program.Telingo), formulatest.Pick(t, everyModel, projections)
		horizons := solve.Range{Max: formulatest.Below(t, len(c.want))}
		horizons.Min = formulatest.Pick(t, 0, horizons.Max/2, horizons.Max)
		t.Log(mode.options, horizons)
		control, theory := clingotest.Control(t, mode.options...), &solve.Theory{}
		defer theory.Close()
		found := map[int][]solve.Model{}
		ready, err := theory.Start(control, c.loaded, &horizons)
		for ready && err == nil {
			outcome, failure := control.Solve(context.Background(), nil, func(m clingo.Model) (bool, error) {
				found[theory.Horizon()] = append(found[theory.Horizon()], solve.Model{Symbols: m.Shown(), Cost: m.Cost()})
				return true, nil
			})
			require.NoError(t, failure)
			ready, err = theory.Advance(outcome)
		}
		require.NoError(t, err)
		for horizon := horizons.Min; horizon <= horizons.Max && len(found[horizon-1]) == 0; horizon++ {
			c.compare(mode, found[horizon], solve.Call{Horizon: horizon})
		}
	})
}
