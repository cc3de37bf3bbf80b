package why

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

// line is a constraint of a random program, with its meaning.
type line struct {
	text  string
	holds func(formula.Trace) bool
}

// scenario has one constraint a line, after a line of rules. A set of lines is a bit mask.
type scenario struct {
	kind               program.Kind
	lines              []line
	ordinary, temporal uint
}

const a, b = 0, 1

func always(holds func(on formula.Trace, time int) bool) func(formula.Trace) bool {
	return func(on formula.Trace) bool {
		for time := range on.Horizon + 1 {
			if !holds(on, time) {
				return false
			}
		}
		return true
	}
}

// The texts are for a program with the constant horizon, for incmode, and for telingo.
var ordinaryLines = []struct {
	texts [3]string
	holds func(formula.Trace) bool
}{
	{
		[3]string{":- a(T), b(T).", "#program check(t). :- a(t), b(t).", "#program always. :- a, b."},
		always(func(on formula.Trace, time int) bool { return !on.Holds(a, time) || !on.Holds(b, time) }),
	},
	{
		[3]string{":- a(T), not a(T+1), T < horizon.", "#program step(t). :- a(t-1), not a(t).", "#program always. :- a, not a', not &final."},
		always(func(on formula.Trace, time int) bool {
			return time == on.Horizon || !on.Holds(a, time) || on.Holds(a, time+1)
		}),
	},
	{
		[3]string{":- not a(0).", "#program check(t). :- not a(t), t = 0.", "#program initial. :- not a."},
		func(on formula.Trace) bool { return on.Holds(a, 0) },
	},
	{
		[3]string{":- not b(horizon).", "#program check(t). :- not b(t), query(t).", "#program final. :- not b."},
		func(on formula.Trace) bool { return on.Holds(b, on.Horizon) },
	},
	{
		[3]string{
			":- #count { 1 : a(horizon); 2 : b(horizon) } < 2.",
			"#program check(t). :- #count { 1 : a(t); 2 : b(t) } < 2, query(t).",
			"#program final. :- #count { 1 : a; 2 : b } < 2.",
		},
		func(on formula.Trace) bool { return on.Holds(a, on.Horizon) && on.Holds(b, on.Horizon) },
	},
}

func drawScenario(t *rapid.T) (s scenario) {
	s.kind = formulatest.Pick(t, program.Fixed, program.Incmode, program.Telingo)
	for _, each := range ordinaryLines {
		if formulatest.Below(t, 5) < 2 {
			s.ordinary |= 1 << len(s.lines)
			s.lines = append(s.lines, line{each.texts[s.kind], each.holds})
		}
	}
	store := formula.NewStore()
	for range 2 + formulatest.Below(t, 4) {
		f, theory := formulatest.Generator{T: t, Store: store, Slots: 2}.Either(2)
		wanted := formulatest.Below(t, 3) > 0
		text := fmt.Sprintf("#program base. :- %s &%s{ %s }.", map[bool]string{true: "not"}[wanted], theory, store.Format(f, formulatest.Name))
		s.temporal |= 1 << len(s.lines)
		s.lines = append(s.lines, line{text, func(on formula.Trace) bool { return store.On(on).Holds(f, 0) == wanted }})
	}
	return s
}

func (s scenario) text() string {
	lines := []string{[]string{"{ a(0..horizon); b(0..horizon) }.", "#program check(t). { a(t); b(t) }.", "#program always. { a; b }."}[s.kind]}
	for _, each := range s.lines {
		lines = append(lines, each.text)
	}
	return strings.Join(lines, "\n")
}

func (s scenario) brokenBy(on formula.Trace) (broken uint) {
	for i, each := range s.lines {
		if !each.holds(on) {
			broken |= 1 << i
		}
	}
	return broken
}

// outcomes returns what each trace of a range breaks.
func (s scenario) outcomes(first, last int) (broken []uint) {
	for horizon := first; horizon <= last; horizon++ {
		for on := range formulatest.Traces(2, horizon) {
			broken = append(broken, s.brokenBy(on))
		}
	}
	return broken
}

func canHold(outcomes []uint, lines uint) bool {
	return slices.ContainsFunc(outcomes, func(broken uint) bool { return broken&lines == 0 })
}

func minimalConflicts(outcomes []uint, among, given uint) (conflicts []uint) {
	for set := range among + 1 {
		minimal := set&^among == 0 && !canHold(outcomes, set|given)
		for rest := set; minimal && rest != 0; rest &= rest - 1 {
			minimal = canHold(outcomes, set&^(rest&-rest)|given)
		}
		if minimal {
			conflicts = append(conflicts, set)
		}
	}
	return conflicts
}

func linesOf(constraints ...result.Constraint) (lines uint) {
	for _, constraint := range constraints {
		lines |= 1 << (constraint.Line - 2)
	}
	return lines
}

func traceOf(plan result.Model) formula.Trace {
	shown := fmt.Sprint(plan.Symbols)
	return formula.Trace{Horizon: plan.Horizon, Holds: func(slot, time int) bool {
		return strings.Contains(shown, fmt.Sprintf("%s(%d)", formulatest.Name(slot), time))
	}}
}

func TestConflictsAreExactlyTheMinimalOnesByDefinition(t *testing.T) {
	defer func(usual int) { lookahead = usual }(lookahead)
	lookahead = 1
	seen, ctx := map[string]int{}, t.Context()
	rapid.Check(t, func(t *rapid.T) {
		s := drawScenario(t)
		last := formulatest.Below(t, 3)
		first := formulatest.Pick(t, last, formulatest.Below(t, last+1))
		options := config.Options{
			Horizon: &config.Range{Min: first, Max: last}, AllConflicts: formulatest.Below(t, 3) > 0,
			Strategy: formulatest.Pick(t, "auto", "lazy"), ClingoOptions: formulatest.Pick(t, nil, nil, []string{"--configuration=jumpy"}, []string{"-t2"}),
		}
		t.Logf("%s\n%d..%d %+v", s.text(), first, last, options)
		source, err := program.Load(program.Input{Text: s.text()})
		require.NoError(t, err)
		defer source.Close()
		found, err := Explain(ctx, source, options)
		require.NoError(t, err)

		outcomes := s.outcomes(first, last)
		if canHold(outcomes, s.ordinary|s.temporal) {
			seen["plan"]++
			require.Equal(t, result.Satisfiable, found.Status)
			require.Zero(t, s.brokenBy(traceOf(*found.Plan)))
			require.NotContains(t, s.outcomes(first, found.Plan.Horizon-1), uint(0))
			return
		}
		require.Equal(t, []any{result.Unsatisfiable, true, !canHold(outcomes, s.ordinary)}, []any{found.Status, found.Minimal, found.InRules})
		among, given := s.temporal, s.ordinary
		if found.InRules {
			seen["rules"]++
			among, given = s.ordinary, 0
		}
		minimal := minimalConflicts(outcomes, among, given)
		require.Contains(t, minimal, linesOf(found.Conflict...))
		if len(found.Conflict) > 1 {
			seen["joint"]++
		}
		if options.AllConflicts {
			var listed []uint
			for _, conflict := range found.Conflicts {
				listed = append(listed, linesOf(conflict...))
			}
			require.ElementsMatch(t, minimal, listed)
			require.True(t, found.Complete)
			seen["several"] += min(1, len(listed)-1)
		}

		var reported uint
		for _, violation := range found.NearMiss.Violations {
			reported |= linesOf(violation.Constraint)
		}
		require.Equal(t, s.brokenBy(traceOf(found.NearMiss.Plan)), reported)
		require.Zero(t, reported&given)
		if !slices.ContainsFunc(outcomes, func(broken uint) bool { return broken&given == 0 && bits.OnesCount(broken) < bits.OnesCount(reported) }) {
			seen["nearest"]++
		} else {
			seen["not nearest"]++
		}
		if found.Longer != nil {
			seen["longer"]++
			require.Zero(t, s.brokenBy(traceOf(*found.Longer)))
		} else if found.Tried > 0 {
			require.NotContains(t, s.outcomes(last+1, found.Tried), uint(0))
		}
	})
	t.Log(seen)
	for _, kind := range []string{"plan", "rules", "joint", "several", "longer"} {
		require.Positive(t, seen[kind], kind)
	}
	// A busy machine may end an improvement early.
	require.Greater(t, seen["nearest"], 20*seen["not nearest"])
}
