package alphabet_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/inference/inferencetest"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/solver/clingotest"
)

func TestTheLettersAreThoseOfTheModels(t *testing.T) {
	for _, text := range []string{
		inferencetest.Marked(2, 3),
		inferencetest.Marked(3, 3),
		"{ a(0..6); b(0..6) }. :- a(T), b(T). :- a(T), T \\ 2 = 0. :- 3 { b(T) }.",
		"{ a(T); b(T) } = 1 :- T = 1..6.",
		"{ a(0..6) }. b(T) :- not a(T), T = 2..4.",
		inferencetest.Graph + inferencetest.DerivedWalk("at(%s,%s)") + "a(T) :- moved(T). b(T) :- go(2,_,T).",
	} {
		store := formula.NewStore()
		s, models := inferencetest.Study(t, text, inferencetest.LastStep, store, inferencetest.InTurn(store, 0, 1)), clingotest.Plain(t, text)
		require.Len(t, s.Monitors, 1, text)
		for time := range inferencetest.LastStep + 1 {
			expected, actual := map[[2]bool]bool{}, map[[2]bool]bool{}
			for _, model := range models {
				trace := formulatest.TraceOf(model, inferencetest.LastStep)
				expected[[2]bool{trace.Holds(0, time), trace.Holds(1, time)}] = true
			}
			for place, letter := range s.Monitors[0].Alphabet {
				if s.Monitors[0].LettersAt[time].Has(place) {
					actual[[2]bool{letter.Has(0), letter.Has(1)}] = true
				}
			}
			assert.Equal(t, expected, actual, "time %d of %s", time, text)
		}
	}
}
