package transition

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/search/plantest"
	"github.com/delingo/delingo/internal/solver/clingotest"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

func built(t clingotest.T, text string) (*System, error) {
	source, err := program.Load(program.Input{Text: text})
	require.NoError(t, err, text)
	defer source.Close()
	return Build(context.Background(), Setting{Source: source, Constants: timing.Constants{Horizon: []string{"horizon"}}, Spend: func(int) error { return nil }})
}

// countRuns returns how many plans the system has at each horizon up to the last.
func countRuns(system *System, last int) (counts []int) {
	type reached struct {
		State
		ways int
	}
	stepper, step := NewStepper(system, system.Start), NewStepper(system, system.Step)
	layer := []*reached{{system.NewState(), 1}}
	for range last + 1 {
		var next []*reached
		plans, known := 0, map[string]*reached{}
		for _, from := range layer {
			stepper.Expand(from.State, func(to *Successor) bool {
				if to.Ends {
					plans += from.ways
				}
				if key := fmt.Sprint(to.State); to.Continues {
					if known[key] == nil {
						known[key] = &reached{State: State{slices.Clone(to.Fluents), slices.Clone(to.Monitors)}}
						next = append(next, known[key])
					}
					known[key].ways += from.ways
				}
				return true
			})
		}
		counts, layer, stepper = append(counts, plans), next, step
	}
	return counts
}

func countModels(t clingotest.T, text string, last int) (counts []int) {
	for horizon := range last + 1 {
		counts = append(counts, len(clingotest.Plain(t, text, fmt.Sprintf("--const=horizon=%d", horizon), "--warn=none")))
	}
	return counts
}

// observed makes each atom matter to a constraint, so that the circuit has all choices and runs can be counted.
const observed = "{ no(T) } :- T = 0..horizon. :- no(T). :- no(T), a(T). :- no(T), b(T). :- no(T), c(T). :- no(T), d(T).\n"

func TestRunsAreTheStableModelsOfRandomSteps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		atom := func() string { return formulatest.Pick(t, "a", "b", "c", "d") }
		now := func() string { return atom() + "(T)" }
		literal := func() string {
			return formulatest.Pick(t, "", "", "", "not ", "not ", "not not ") + atom() + formulatest.Pick(t, "(T)", "(T)", "(T)", "(T-1)", "(T-2)")
		}
		text := observed
		for range 2 + formulatest.Below(t, 7) {
			head := formulatest.Pick(t, now(), now(), now(), now(), "", "{ "+now()+" }", "{ "+now()+"; "+now()+" } = 1", now()+" | "+now())
			body := []string{formulatest.Pick(t, "T = 0..horizon", "T = 0..horizon", "T = 1..horizon", "T = 0..horizon-1", "T = horizon")}
			for range formulatest.Below(t, 3) {
				body = append(body, formulatest.Pick(t, literal(), literal(), literal(),
					fmt.Sprintf("%d #sum{ 1,x: %s; 2,y: %s; 1,z: %s }", 1+formulatest.Below(t, 3), literal(), literal(), literal())))
			}
			text += head + " :- " + strings.Join(body, "; ") + ".\n"
		}
		system, err := built(t, text)
		require.NoError(t, err, text)
		want, got := countModels(t, text, 2), countRuns(system, 2)
		if system.Omitted == nil {
			require.Equal(t, want, got, text)
			return
		}
		require.Contains(t, system.Omitted.Problem, "disjunction", text)
		for horizon := range want {
			require.GreaterOrEqual(t, got[horizon], want[horizon], text)
		}
	})
}

// These are ways in which people bound time, look across it, and state goals.
var usesOfTime = []string{
	"time(0..horizon).", "time(1..horizon).", "time(0..horizon-1).", "time(0..2).", "time(0..horizon+1).", "time(1..horizon-2).",
	"{ a(T) } :- time(T).", "{ a(0..horizon) }.", "{ a(T-1) } :- time(T).", "{ a(T) : time(T); b(1..horizon) }.", "{ a(T) } :- T = 0..horizon, T < horizon.", "1 { a(T) : time(T) } 1.",
	"b(T+1) :- a(T).", "b(T+1) :- b(T), time(T).", "b(T) :- not a(T-1), time(T).", "b(T-1) :- a(T).", "b(U) :- a(T), U = T+2.", "b(T) :- a(T), T > 1.",
	"b(T) :- time(T), T != 2.", "b(T) :- time(T), T = horizon.", "b(0).", "b(2).", "b(-1).", "b(horizon).", "b(horizon-1).", "b(horizon+1).", "{ b(3) }.", "b(1) :- a(0).",
	"c(T) :- b(T), not a(T).", "c(T) :- b(T), a(0).", "c(T) :- b(T), a(1).", "c(T) :- a(T), not b(T+1).", "c(T) :- time(T), #count{ S : a(S), S < T } > 1.",
	"seen :- b(_).", "seen :- c(T).", "seen :- b(horizon).", "seen :- not b(2).", "seen :- a(0).", "seen.", "{ seen } :- b(1).", "lost :- not seen.", "d(T) :- a(T), seen.",
	":- seen.", ":- not seen.", ":- lost.", "lost :- not lost, not seen.", ":- seen, not a(horizon).",
	":- not b(horizon).", ":- b(horizon-1).", ":- b(horizon+1).", ":- not c(2).", ":- a(T), not a(T+1).", ":- a(T), a(T+1), time(T).", ":- b(T), not a(T).",
	":- c(T), T < horizon.", ":- a(T), T+2 <= horizon.", ":- horizon < 2.", ":- not a(T-1), time(T).", ":- c(T), T >= horizon.", ":- a(T), b(U), T < U.", ":- -a(T), b(T). -a(T) :- c(T).",
}

func TestNoUseOfTimeLosesAHorizon(t *testing.T) {
	exact, all := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		statements := []string{formulatest.Pick(t, usesOfTime[:6]...), formulatest.Pick(t, usesOfTime[6:12]...)}
		for range 2 + formulatest.Below(t, 5) {
			statements = append(statements, formulatest.Pick(t, usesOfTime[12:]...))
		}
		text := strings.Join(statements, "\n")
		system, err := built(t, text)
		if obstacle := new(timing.Obstacle); errors.As(err, &obstacle) {
			return
		}
		require.NoError(t, err, text)
		want, got, same := countModels(t, text, 4), countRuns(system, 4), true
		for horizon := range want {
			require.False(t, want[horizon] > 0 && got[horizon] == 0, "at %d:\n%s", horizon, text)
			same = same && want[horizon] > 0 == (got[horizon] > 0)
		}
		if system.Omitted == nil {
			if all++; same {
				exact++
			}
		}
	})
	assert.Greater(t, 10*exact, 9*all, "only rules about times outside the trace may add runs")
}

func TestPlanningProgramsHaveRunsAtTheHorizonsOfTheirModels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := plantest.Draw(t)
		if !p.Finite {
			return
		}
		system, err := built(t, p.Text)
		if obstacle := new(timing.Obstacle); !p.Alike && errors.As(err, &obstacle) {
			return
		}
		require.NoError(t, err, p.Text)
		models := p.Models(t)
		for horizon, runs := range countRuns(system, len(models)-1) {
			if len(models[horizon]) > 0 || system.Omitted == nil {
				require.Equal(t, len(models[horizon]) > 0, runs > 0, "at %d:\n%s", horizon, p.Text)
			}
		}
		if p.Alike {
			require.Nil(t, system.Omitted, p.Text)
		}
	})
}

func TestAnObstacleHasItsPlace(t *testing.T) {
	for text, want := range map[string]string{
		"n(0,0).\n#program step(t).\nn(N+1,t) :- n(N,t-1).\n:- n(-1,t).": ":3:1 derives ever more atoms of n/2",
		"#program step(t).\n{ a(t) }.\n:- a(t), t\\2 = 0.":               ":3:1 computes with time",
		"{ a(0..horizon) }.\n:- a(T), a(U), T < U.":                      ":2:1 speaks of time points that are no fixed distance apart",
	} {
		system, err := built(t, text)
		if err == nil {
			err = system.Omitted
		}
		assert.ErrorContains(t, err, want)
	}
}

func TestAConstraintKeepsTheStepFinite(t *testing.T) {
	const walk = "at(0,0). cell(0..2). time(1..horizon). 1 { at(X-1,T); at(X+1,T) } 1 :- at(X,T-1), time(T). :- at(X,T), not cell(X), time(T)."
	system, err := built(t, walk)
	require.NoError(t, err)
	assert.Equal(t, countModels(t, walk, 6), countRuns(system, 6))
}
