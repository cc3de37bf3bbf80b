package counting_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/delingo/delingo/internal/inference/inferencetest"
	"github.com/delingo/delingo/internal/logic/formula"
)

func TestGoalsAreSerialOnlyIfNoStepAchievesTwo(t *testing.T) {
	const jobs = `step(1..9). job(1..6). { do(J,T) : job(J) } 1 :- step(T).
		done(J,T) :- do(J,T). done(J,T) :- done(J,T-1), step(T). :- job(J), not done(J,9).`
	for more, expected := range map[string][]int{
		"":                                  {6},
		"done(6,T) :- do(1,T).":             {5},
		"done(6,7) :- do(1,7).":             {5},
		"done(J+1,T) :- do(J,T), job(J+1).": nil,
	} {
		var sizes []int
		for _, goals := range inferencetest.Study(t, jobs+more, 9, formula.NewStore()).SerialGoals() {
			atoms, _ := goals.At(9)
			sizes = append(sizes, len(atoms))
		}
		assert.Equal(t, expected, sizes, more)
	}
}
