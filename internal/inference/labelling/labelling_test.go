package labelling_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/inference/inferencetest"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/solver/clingotest"
)

func TestEveryStepOfAModelIsALabelledTransition(t *testing.T) {
	text := inferencetest.Graph + inferencetest.DerivedWalk("at(%s,%s)") + "a(T) :- go(X,Y,T), X < Y. b(T) :- go(X,Y,T), X > Y."
	store := formula.NewStore()
	s := inferencetest.Study(t, text, inferencetest.LastStep, store, inferencetest.InTurn(store, 0, 1))
	m := s.Monitors[0]
	require.NotNil(t, m.Labelling())
	require.Same(t, s.Variable(t, "at(_)"), m.Labelling().Variable)
	require.Zero(t, m.Labelling().Lead)
	steps, models := m.Labelling().Variable.Steps, clingotest.Plain(t, text)
	for time := 1; time <= inferencetest.LastStep; time++ {
		type step struct {
			from, to int
			a, b     bool
		}
		expected, actual := map[step]bool{}, map[step]bool{}
		for _, model := range models {
			trace := formulatest.TraceOf(model, inferencetest.LastStep)
			expected[step{s.NodesIn(model, steps[time-1])[0], s.NodesIn(model, steps[time])[0], trace.Holds(0, time), trace.Holds(1, time)}] = true
		}
		for _, transition := range m.Labelling().Transitions[time] {
			for place, letter := range m.Alphabet {
				if transition.Letters.Has(place) {
					actual[step{transition.From, transition.To, letter.Has(0), letter.Has(1)}] = true
				}
			}
		}
		assert.Equal(t, expected, actual, "time %d", time)
	}
}

func TestAWalkOnAGridIsLabelledOnceForAllLaterSteps(t *testing.T) {
	store := formula.NewStore()
	l := inferencetest.Study(t, inferencetest.Grid, 24, store, inferencetest.InTurn(store, 0, 1)).Monitors[0].Labelling()
	assert.Len(t, l.Transitions, 25)
	assert.False(t, l.HasOwnProof())
}
