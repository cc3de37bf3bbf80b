package solve_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/pkg/solve"
)

// In clingo's loop, step t never sees a(t+1). So b holds at every step, and a is free.
const looksAhead = "#program step(t). b(t) :- not a(t+1). { a(t) } :- b(t).\n"

func TestAStepThatIsNotSolvedStillEnds(t *testing.T) {
	const fuse = "whole(0). #show blown/1. #program step(t). { surge(t) }. blown(t) :- surge(t), whole(t-1). whole(t) :- whole(t-1), not blown(t)."
	for _, c := range []struct {
		text, option string
		models       int
	}{
		{looksAhead, "--enum-mode=auto", 16},
		{fuse, "--project", 5},
		// The atom and its classical negation must not both hold, at any of the four steps.
		{"p(0). #program step(t). { a(t) }. -p(t) :- p(t-1), a(t). p(t) :- p(t-1), not -p(t). p(t) :- a(t).", "--enum-mode=auto", 1},
		{"#program initial. whole. #show blown/0. #program dynamic. { surge }. blown :- surge, 'whole. whole :- 'whole, not blown.", "--project", 5},
	} {
		options := solve.Options{Horizon: solve.Exactly(4), Models: solve.AllModels, ClingoOptions: []string{c.option}}
		_, direct := run(t, solve.Input{Text: c.text}, options)
		assert.Equal(t, c.models, direct.Models, c.text)

		options.Horizon = nil
		_, searched := run(t, solve.Input{Text: c.text + "#program base. :- not &tel{ 4 > &true }."}, options)
		assert.Equal(t, []any{c.models, []int{1, 2, 3}}, []any{searched.Models, skipped(searched)}, c.text)
	}
}

func TestCheckEndsEachStep(t *testing.T) {
	program, err := solve.Load(context.Background(), solve.Input{Text: looksAhead + "#program base. :- not &tel{ > >* b }."})
	require.NoError(t, err)
	defer program.Close()
	found, err := program.Check(context.Background(), solve.Trace{Text: "a(1). a(2). a(3)."}, solve.Options{})
	require.NoError(t, err)
	assert.Empty(t, found.Violations)
}

func TestACounterThatAConstraintKeepsSmallIsGroundedSmall(t *testing.T) {
	const text = "n(0,0). #program step(t). 1 { n(2*N,t); n(2*N+1,t) } 1 :- n(N,t-1). :- n(N,t), N > 1."
	_, result := run(t, solve.Input{Text: text}, solve.Options{Horizon: solve.Exactly(100)})
	assert.Equal(t, solve.Satisfiable, result.Status)
}

func TestEachShownAtomAndTermIsOneConsequence(t *testing.T) {
	for text, want := range map[string]int{
		"{ p(1..2) }. #show. #show q(X) : p(X).":            2,
		"{ p(1..2) }. #show. #show p(X) : p(X).":            2,
		"{ p(1..2); r }. #show r/0. #show q(X) : p(X).":     3,
		"{ p(1..2); r }. #show. #show q : r. #project p/1.": 2,
	} {
		_, result := run(t, solve.Input{Text: text}, solve.Options{Models: solve.AllModels, ClingoOptions: []string{"--enum-mode=brave"}})
		assert.Equal(t, want, result.Calls[0].Consequences.True, text)
	}
}

func TestATermThatAnEarlierStepHasSettledIsAConsequence(t *testing.T) {
	const text = "#show. #program step(t). { a(t) }. :- not a(t-1), t = 2. #show seen(t) : a(t). #program check(t). :- query(t), t < 4."
	models, result := run(t, solve.Input{Text: text}, solve.Options{Models: solve.AllModels, ClingoOptions: []string{"--enum-mode=cautious"}})
	assert.Equal(t, "seen(1)", models[4][0])
	assert.Equal(t, 1, result.Calls[4].Consequences.True)
}

func TestATelingoProgramMayHaveItsOwnImax(t *testing.T) {
	const text = "#const imax = 2. #program final. :- __t < imax + 2."
	for want, constants := range map[int]map[string]string{4: nil, 3: {"imax": "1"}} {
		_, result := run(t, solve.Input{Text: text}, solve.Options{Constants: constants})
		assert.Equal(t, []any{solve.Satisfiable, want}, []any{result.Status, result.Horizon})
	}
}

func TestInferenceSaysWhyThereIsNoBound(t *testing.T) {
	const walk = "at(0,0). :- not &tel{ >? at(2) }. #program step(t). 1 { at(X,t); at(1,t) } 1 :- at(X,t-1)."
	for text, want := range map[string]string{
		walk:                         "^$",
		walk + " at(2,t) :- t = 99.": `^no bound for all horizons: .*<text>:1:\d+.*\n$`,
	} {
		_, result := run(t, solve.Input{Text: text}, solve.Options{Horizon: &solve.Range{Max: 20}, ShowInference: true})
		lines := slices.DeleteFunc(strings.SplitAfter(result.Inference, "\n"), func(line string) bool { return !strings.HasPrefix(line, "no bound") })
		assert.Regexp(t, want, strings.Join(lines, ""), text)
	}
}
