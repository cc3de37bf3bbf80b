package inference_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/inferencetest"
)

// Each program here is one on which a lemma would be used where it is false, but for one of its conditions.

var a, b = clingo.Function("a"), clingo.Function("b")

// ferry has a walker on the mainland 0..2. Only at time 6 can it cross to the island 3..7, where it must go on.
const ferry = `step(1..16). at(0,0). road(0,1; 1,2; 2,0). road(X,X+1) :- X = 3..6. road(7,3).
	{ go(X,Y,T) : road(X,Y); go(X,3,T) : T = 6, X < 3 } 1 :- at(X,T-1), step(T).
	at(Y,T) :- go(_,Y,T). at(X,T) :- at(X,T-1), step(T), not go(X,_,T).
	a(T) :- go(_,_,T). :- not at(7,16).`

func TestALemmaIsNotUsedFromASourceThatWasOutOfReach(t *testing.T) {
	v := inferencetest.RequireSound(t, ferry, 16, a, b).Variable(t, "at(_)")
	assert.Len(t, v.Steps, 17)
}

func TestALemmaIsNotUsedOnceThereIsANewEdge(t *testing.T) {
	l := inferencetest.RequireSound(t, ferry, 16, a, b).Monitors[0].Labelling()
	require.NotNil(t, l)
	assert.Len(t, l.Transitions, 17)
}

// dial turns round three marks, until it is taken away.
const dial = `dial(d,0,0). dial(other,0,0). { turn(T) } :- step(T).
	dial(d,(X+1)\3,T) :- dial(d,X,T-1), turn(T), not away(T), X < 3. dial(d,X,T) :- dial(d,X,T-1), step(T), not turn(T), not away(T), X < 3.
`

func TestALemmaIsNotUsedOnceAValueMayBeMissing(t *testing.T) {
	s := inferencetest.RequireSound(t, dial+"step(1..14). { away(5) }. a(T) :- dial(d,1,T). b(T) :- dial(d,2,T). b(T) :- step(T), not dial(d,_,T).", 14, a, b)
	assert.True(t, s.Variable(t, "dial(d,_)").Steps[14].None)
}

func TestALemmaIsNotUsedForALetterThatItHasNotTried(t *testing.T) {
	// A spare dial has an atom at every time point, but can come only after the first has been taken away. That takes
	// both hands, which are free from time 4 on. So the rules are the same from then, and yet time 6 has a new letter.
	const text = dial + `step(1..8). { hand(left,T); hand(right,T) } :- T = 0..8. :- hand(left,T), turn(T), T < 4. :- hand(right,T), not turn(T), T < 4.
		away(T) :- hand(left,T-1), hand(right,T-1), step(T).
		dial(d,9,T) :- step(T), not dial(d,0,T-1), not dial(d,1,T-1), not dial(d,2,T-1).
		at(0,0). { a(T) } :- step(T). at((X+1)\3,T) :- at(X,T-1), a(T). at(X,T) :- at(X,T-1), step(T), not a(T).`
	spare := clingo.Function("dial", clingo.Function("d"), clingo.Number(9))
	m := inferencetest.RequireSound(t, text, 8, a, spare).Monitors[0]
	require.NotNil(t, m.Labelling())
	assert.Len(t, m.Labelling().Transitions, 9)
}
