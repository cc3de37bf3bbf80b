package solve_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/pkg/solve"
)

func automataOf(input solve.Input, to solve.Export, horizon *solve.Range) ([]*solve.Automaton, error) {
	program, err := solve.Load(context.Background(), input)
	if err != nil {
		return nil, err
	}
	defer program.Close()
	return program.Automata(context.Background(), to, solve.Options{Horizon: horizon, OnWarning: func(string) {}})
}

func TestAutomataAcceptTheTracesOfTheDefinition(t *testing.T) {
	// The program allows a or b but not both, and makes a a fact at time 0.
	const exclusive = "a(0). { a(T); b(T) } 1 :- T = 0..horizon.\n"
	rapid.Check(t, func(t *rapid.T) {
		store := formula.NewStore()
		f, theory := formulatest.Generator{T: t, Store: store, Slots: 2}.Either(3)
		to := solve.Export{To: formulatest.Pick(t, "afw", "nfa", "dfa")}
		if looksBack(store, f) {
			to.To = "dfa"
		}
		to.ProgramLetters = to.To == "dfa" && formulatest.Below(t, 2) == 0
		text := exclusive + countedCase{Theory: theory, Formula: store.Format(f, formulatest.Name)}.constraint()
		automata, err := automataOf(solve.Input{Text: text}, to, solve.Exactly(2))
		require.NoError(t, err)
		for horizon := range 3 {
			for trace := range formulatest.Traces(2, horizon) {
				states, allowed := make([][]string, horizon+1), true
				for time := range states {
					for slot := range 2 {
						if trace.Holds(slot, time) {
							states[time] = append(states[time], formulatest.Name(slot))
						}
					}
					allowed = allowed && (!to.ProgramLetters || len(states[time]) < 2 || len(automata[0].Atoms()) < 2)
				}
				require.Equal(t, allowed && store.On(trace).Holds(f, 0), automata[0].Accepts(states), "%s %+v %v", text, to, states)
			}
		}
		require.False(t, automata[0].Accepts(nil))
	})
}

func TestTheProgramsLettersShrinkTheWarehousesAutomata(t *testing.T) {
	automata, err := automataOf(warehouse("fixed", "layouts/two-robots", "phi3"), solve.Export{To: "dfa", ProgramLetters: true}, solve.Exactly(26))
	require.NoError(t, err)
	require.Len(t, automata, 2)
	for _, a := range automata {
		assert.Len(t, a.States(), 14)
	}
}

func TestTheProgramsLettersAreRefusedClearly(t *testing.T) {
	const many = "{ p(1..7,0) }. :- not &tel{ p(1) | p(2) | p(3) | p(4) | p(5) | p(6) | p(7) }."
	for _, c := range []struct {
		to      string
		horizon *solve.Range
		message string
	}{
		{"nfa", solve.Exactly(0), "only dfa"},
		{"dfa", nil, "give exactly one"},
		{"dfa", solve.Exactly(0), `^<text>:1:\d+: error: the program may allow more than \d+ combinations`},
	} {
		_, err := automataOf(solve.Input{Text: many}, solve.Export{To: c.to, ProgramLetters: true}, c.horizon)
		if assert.Error(t, err) {
			assert.Regexp(t, c.message, err.Error())
		}
	}
}

func TestAFormulaThatLooksBackIsReadFromTimeZero(t *testing.T) {
	automata, err := automataOf(solve.Input{Text: ":- not &tel(1..2){ < a }."}, solve.Export{To: "dfa"}, nil)
	require.NoError(t, err)
	require.Len(t, automata, 2)
	first := [][]string{{"a"}, {}, {}}
	assert.Equal(t, []bool{true, false}, []bool{automata[0].Accepts(first), automata[1].Accepts(first)})
}
