package solve_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/pkg/solve"
)

func loadText(t require.TestingT, text string) *solve.Program {
	program, err := solve.Load(context.Background(), solve.Input{Text: text})
	require.NoError(t, err, text)
	return program
}

func sat(t require.TestingT, text string, options solve.Options) *solve.SatResult {
	program := loadText(t, text)
	defer program.Close()
	result, err := program.Sat(context.Background(), options)
	require.NoError(t, err, text)
	return result
}

func lines(constraints []solve.Constraint) (numbers []int) {
	for _, constraint := range constraints {
		numbers = append(numbers, constraint.Line)
	}
	return numbers
}

// The rules of these programs leave the atoms free, so solving them decides the constraints too.
func TestSatAgreesWithSolving(t *testing.T) {
	t.Parallel()
	decided := map[solve.Status]int{}
	rapid.Check(t, func(t *rapid.T) {
		for range 2 {
			text, options := drawPlaced(t), solve.Options{Horizon: &solve.Range{Max: 4}, Disable: []string{"skipping"}}
			_, solved := run(t, solve.Input{Text: text}, options)
			result := sat(t, text, options)
			if solved.Status == solve.Satisfiable {
				require.Equal(t, solve.Satisfiable, result.Status, text)
				require.LessOrEqual(t, result.Horizon, solved.Horizon, text)
			}
			if len(result.LeftOut) == 0 {
				require.Equal(t, solved.Status, result.Status, text)
				require.True(t, result.Status == solve.Unsatisfiable && len(result.Conflict) > 0 || result.Horizon == solved.Horizon, text)
				decided[result.Status]++
			}
		}
	})
	require.Greater(t, min(decided[solve.Satisfiable], decided[solve.Unsatisfiable]), 10)
}

func TestWitnessIsShortestOverAllComponents(t *testing.T) {
	result := sat(t, `#const horizon = 2.
		:- N = (2;3;5), not &del{ ? a(N) ;; &t ^ N ;; * (&t ^ N) .>? &final & b(N) }.`, solve.Options{})
	require.Equal(t, 30, result.Horizon)
	require.ElementsMatch(t, []string{"a(2,0)", "a(3,0)", "a(5,0)", "b(2,30)", "b(3,30)", "b(5,30)"}, names(result.Witness))
}

func TestConflictLeavesOutTheInnocent(t *testing.T) {
	result := sat(t, `:- not &tel{ >? a }.
		:- not &tel{ >* (c -> > d) }.
		:- I = 1..3, not &tel{ >* (a -> <? b(I)) }.
		:- &tel{ >? b(2) }, not &tel{ e }.
		:- &tel{ e }.`, solve.Options{})
	require.Equal(t, solve.Unsatisfiable, result.Status)
	require.True(t, result.Minimal)
	require.Equal(t, []int{1, 3, 4, 5}, lines(result.Conflict))
	require.Equal(t, ":- not &tel{ >* (a -> <? b(2)) }.", result.Conflict[1].Instance)
}

func TestConditionalConstraintsAreLeftOut(t *testing.T) {
	result := sat(t, "{ c }.\n:- not &del{ &false }, c.\n:- not &del{ &false : c }.\n:~ &del{ a }. [1]\nd :- not &del{ a }.\n"+eventuallyA, solve.Options{})
	require.Equal(t, solve.Satisfiable, result.Status)
	require.Equal(t, []int{2, 3, 4, 5}, lines(result.LeftOut))
}

func TestSatOnConstraintsThatFollowTheHorizon(t *testing.T) {
	const neverAtAnyTime = eventuallyA + ":- T = 0..horizon, &tel(T){ a }."
	require.Equal(t, solve.Unknown, sat(t, neverAtAnyTime, solve.Options{}).Status)
	result := sat(t, neverAtAnyTime, solve.Options{Constants: map[string]string{"horizon": "1"}})
	require.Equal(t, []int{1, 2, 2}, lines(result.Conflict))
	require.True(t, result.Minimal)
	require.Equal(t, 5, sat(t, "early :- horizon < 5. :- not &del{ &false }, early.", solve.Options{}).Horizon)
}

// A word that must come again later has to be remembered whole.
const repeated = ":- not &tel{ 60 > &true & >* (a -> 30 >: c) & >* (c -> 20 >: ~ a) & >* (a <> 25 >: a) }.\n"

func TestSatAtItsBudget(t *testing.T) {
	options := solve.Options{Budget: 100_000}
	result := sat(t, repeated, options)
	require.Equal(t, solve.Unknown, result.Status)
	require.Contains(t, result.Reason, "budget")
	require.Equal(t, solve.Unsatisfiable, sat(t, repeated+":- not &tel{ >? b }. :- &tel{ >? b }. :- &tel{ a & b }.", options).Status)
}

func TestLargeSpecificationsFitASmallBudget(t *testing.T) {
	const requests = ":- I = 1..200, not &tel{ >? r(I) & >* (r(I) -> > >? g(I)) }.\n"
	goals := "g(40)"
	for i := 39; i > 0; i-- {
		goals = fmt.Sprintf("g(%d) & > >? (%s)", i, goals)
	}
	for text, horizon := range map[string]int{
		":- not &tel{ >? (" + goals + ") }. :- I = 1..40, J = 1..I-1, &tel{ >? (g(I) & g(J)) }.": 39,
		":- I = 1..40, not &tel{ >? g(I) }. :- I = 2..40, not &tel{ >* (g(I) -> < <? g(I-1)) }.": 39,
		requests: 1,
		requests + ":- I = 1..200, &tel{ >? (g(I) & busy) }.":   1,
		requests + ":- I = 1..199, &tel{ >? (g(I) & g(I+1)) }.": 2,
	} {
		require.Equal(t, horizon, sat(t, text, solve.Options{Budget: 1_000_000}).Horizon, text)
	}
}

func TestAnalysisStopsWithItsContext(t *testing.T) {
	program := loadText(t, eventuallyA)
	defer program.Close()
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	result, err := program.Sat(ctx, solve.Options{})
	require.NoError(t, err)
	require.True(t, result.Interrupted)
	require.Equal(t, solve.Unknown, result.Status)
	_, err = program.Check(ctx, solve.Trace{Text: "a(0)."}, solve.Options{})
	require.ErrorIs(t, err, context.Canceled)
}
