package induction

import (
	"flag"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/search/plantest"
	"github.com/delingo/delingo/internal/search/states"
	"github.com/delingo/delingo/internal/search/transition"
	"github.com/delingo/delingo/internal/solver/clasp"
	"github.com/delingo/delingo/internal/solver/ic3"
)

func TestMain(m *testing.M) {
	// Each case is a whole search. -rapid.checks asks for more.
	if err := flag.Set("rapid.checks", "30"); err != nil {
		panic(err)
	}
	formulatest.Main(m)
}

func free(int) error { return nil }

// systemOf has the plans of a program that violate a property.
func systemOf(t *testing.T, check require.TestingT, text, property string) *transition.System {
	source, err := program.Load(program.Input{Text: text})
	require.NoError(check, err)
	defer source.Close()
	refutation, err := source.Refuting(program.Input{Text: property, Name: "property", Warn: func(string) {}})
	require.NoError(check, err)
	defer refutation.Close()
	system, err := transition.Build(t.Context(), transition.Setting{
		Source: refutation.Program, Constants: timing.Constants{Horizon: []string{"horizon"}}, Arguments: []string{"--const=horizon=0"}, Spend: free,
	})
	require.NoError(check, err)
	return system
}

func proves(t *testing.T, check require.TestingT, system *transition.System, earliest int) bool {
	prover := New(system, earliest)
	defer prover.Close()
	proved, done := prover.Advance(t.Context(), 20_000_000_000)
	require.True(check, done)
	return proved
}

func TestInductionProvesExactlyWhatHasNoPlan(t *testing.T) {
	seen := map[bool]int{}
	rapid.Check(t, func(r *rapid.T) {
		p := plantest.Draw(r)
		if !p.Alike || !p.Finite {
			r.Skip()
		}
		property, earliest := p.DrawProperty(r), formulatest.Pick(r, 0, 0, 1, 4)
		r.Log(p.Text, "% The property:\n", property.Text)
		system := systemOf(t, r, p.Text, property.Text)
		proved := proves(t, r, system, earliest)
		seen[proved]++
		for horizon, models := range p.Models(r) {
			violated := slices.ContainsFunc(models, func(m plantest.Model) bool { return !property.Holds(m.Trace) })
			require.False(r, proved && violated && horizon >= earliest, "at horizon %d", horizon)
		}
		// The definition cannot tell that there is no plan, but listing the states can.
		outcome, err := states.Search(t.Context(), system, states.Options{
			Earliest: earliest, Latest: 1 << 15, Spend: free, OnBound: func(int) {}, OnPlan: func(states.Plan) error { return nil },
		})
		require.NoError(r, err)
		require.Equal(r, outcome.Proof != "", proved)
	})
	require.Len(t, seen, 2)
}

const wires = `
	wire(1,2; 2,3; 3,2).
	#program step(t).
	{ switch(t) }.
	live(1,t) :- switch(t).
	live(Y,t) :- live(X,t), wire(X,Y).
	burnt(t) :- live(3,t), not switch(t).`

func TestALoopDoesNotSupportItself(t *testing.T) {
	require.True(t, proves(t, t, systemOf(t, t, wires, ":- &tel{ >? burnt }."), 0))
	require.False(t, proves(t, t, systemOf(t, t, wires, ":- &tel{ >? live(3) }."), 0))
}

func TestTheCheckRefusesWhatIsNoInvariant(t *testing.T) {
	system := systemOf(t, t, "#program step(t). { a(t) }. b(t) :- a(t-1). c(t) :- c(t-1). c(t) :- b(t), not a(t-1).", "#program check(t). :- c(t-1).")
	accepts := func(unreachable ...ic3.State) bool {
		check := encodeCheck(system, 0, unreachable)
		defer check.Solver.Close()
		outcome, _ := check.Solver.Solve(t.Context(), nil, clasp.Unlimited, func(clingo.Model) {})
		return outcome.Unsatisfiable()
	}
	prover := New(system, 0)
	for prover.ic3 == nil || prover.ic3.Proof == nil {
		prover.advance(t.Context(), firstEffort)
	}
	defer prover.Close()
	require.True(t, accepts(prover.invariant()...))
	require.False(t, accepts(), "too weak")
	require.False(t, accepts(ic3.State{}), "false at the start")
}
