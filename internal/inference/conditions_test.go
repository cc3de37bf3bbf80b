package inference_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/inference/inferencetest"
)

// Each program here is one on which a lemma would be used where it is false, but for one of its conditions.

// ferry has a walker on the mainland 0..2. Only at time 6 can it cross to the island 3..7, where it must go on.
const ferry = `step(1..16). at(0,0). road(0,1; 1,2; 2,0). road(X,X+1) :- X = 3..6. road(7,3).
	{ go(X,Y,T) : road(X,Y); go(X,3,T) : T = 6, X < 3 } 1 :- at(X,T-1), step(T).
	at(Y,T) :- go(_,Y,T). at(X,T) :- at(X,T-1), step(T), not go(X,_,T).
	a(T) :- go(_,_,T). :- not at(7,16).`

func TestALemmaIsNotUsedFromASourceThatWasOutOfReach(t *testing.T) {
	v := inferencetest.RequireSound(t, ferry, 16).Variable(t, "at(_)")
	assert.Len(t, v.Steps, 17)
}

func TestALemmaIsNotUsedOnceThereIsANewEdge(t *testing.T) {
	l := inferencetest.RequireSound(t, ferry, 16).Monitors[0].Labelling()
	require.NotNil(t, l)
	assert.Len(t, l.Transitions, 17)
}

// dial turns round three marks, and can be taken away at time 5.
const dial = `dial(d,0,0). dial(other,0,0). { turn(T) } :- step(T). { away(5) }.
	dial(d,(X+1)\3,T) :- dial(d,X,T-1), turn(T), not away(T), X < 3. dial(d,X,T) :- dial(d,X,T-1), step(T), not turn(T), not away(T), X < 3.
`

func TestALemmaIsNotUsedOnceAValueMayBeMissing(t *testing.T) {
	s := inferencetest.RequireSound(t, dial+"step(1..14). a(T) :- dial(d,1,T). b(T) :- dial(d,2,T). b(T) :- step(T), not dial(d,_,T).", 14)
	assert.True(t, s.Variable(t, "dial(d,_)").Steps[14].None)
}

func TestALemmaIsNotUsedForALetterThatItHasNotTried(t *testing.T) {
	// A spare dial has an atom at every time point, but can come only after the first has been taken away.
	const text = dial + `step(1..8). dial(d,9,T) :- step(T), not dial(d,0,T-1), not dial(d,1,T-1), not dial(d,2,T-1).
		b(T) :- step(T), not dial(d,9,T).
		at(0,0). { a(T) } :- step(T). at((X+1)\3,T) :- at(X,T-1), a(T). at(X,T) :- at(X,T-1), step(T), not a(T).`
	m := inferencetest.RequireSound(t, text, 8).Monitors[0]
	require.NotNil(t, m.Labelling())
	assert.Len(t, m.Labelling().Transitions, 9)
}
