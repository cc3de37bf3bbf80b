package invariant_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/delingo/delingo/internal/inference/inferencetest"
	"github.com/delingo/delingo/internal/inference/invariant"
	"github.com/delingo/delingo/internal/logic/formula"
)

// longWalk reaches all nodes at time 6.
const longWalk = `step(1..12). at(0,0). edge(X,X+1) :- X = 0..5. edge(6,2). edge(4,0).
	{ go(X,Y,T) : edge(X,Y) } 1 :- at(X,T-1), step(T).
	at(Y,T) :- go(_,Y,T). at(X,T) :- at(X,T-1), step(T), not left(X,T). left(X,T) :- go(X,_,T).
`

func TestLemmasHoldOfTheModelsOfWalksThatChange(t *testing.T) {
	const horizon = 12
	observers := []string{"a(T) :- go(X,Y,T), X < Y. b(T) :- go(X,Y,T), X > Y.", "a(T) :- at(1,T). b(T) :- at(3..4,T).", "a(T) :- go(_,_,T)."}
	tried, ahead := 0, 0
	for _, rule := range []string{
		"at(1,T) :- @, at(3,T-1)", "{ at(9,T) } :- @", "left(3,T) :- @, at(3,T-1)", "a(T) :- @, at(0,T)", "{ b(T) } :- @", ":- @, go(4,0,T)",
		"{ go(3,1,T) } :- @, at(3,T-1), not go(3,4,T)", "{ go(3,9,T) } :- @, at(3,T-1), not go(3,4,T)",
	} {
		for _, guard := range []string{"T = 5", "T = 10", "T > 7", "T < 8"} {
			for _, observer := range observers {
				text := longWalk + observer + strings.Replace(rule, "@", "step(T), "+guard, 1) + "."
				t.Run("", func(t *testing.T) {
					t.Log(text)
					store := formula.NewStore()
					s, models := inferencetest.Study(t, text, horizon, store, inferencetest.InTurn(store, 0, 1)), inferencetest.SomeModels(t, text)
					inferencetest.RequireVariablesOf(t, s, models)
					inferencetest.RequireLettersOf(t, s, models, horizon)
					if tried++; slices.ContainsFunc(s.Variables(), (*invariant.Variable).HasLemmaAhead) {
						ahead++
					}
				})
			}
		}
	}
	assert.Greater(t, 3*ahead, tried)
}

func TestAWalkOnAGridIsProvedOnceForAllLaterSteps(t *testing.T) {
	v := inferencetest.Study(t, inferencetest.Grid, 24, formula.NewStore()).Variable(t, "at(_)")
	assert.Len(t, v.Steps, 25)
	assert.Len(t, edgesOf(v), 2*2*7*8)
	assert.Equal(t, invariant.TrialSteps, v.LastProof(), "no later step has a proof of its own")
}

func TestAMutexAheadCountsASharedAtomOnce(t *testing.T) {
	// In this ground program at(1,0) is a fact, and at(1,1) and at(2,1) are both the atom 2.
	const text = "asp 1 0 0\n1 0 1 1 0 0\n1 1 1 2 0 0\n4 7 at(1,0) 1 1\n4 7 at(1,1) 1 2\n4 7 at(2,1) 1 2\n0\n"
	inferencetest.StudyAnd(t, text, 0, formula.NewStore(), nil, func(s inferencetest.Studied) {
		synthesis := invariant.NewSynthesis(s.Prover, nil)
		synthesis.Extend(0)
		v := synthesis.Candidates()[0]
		assert.Len(t, s.Fluents(), 2)
		assert.Len(t, v.PossibleAtoms(1), 1)
	})
}
