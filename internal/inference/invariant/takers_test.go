package invariant_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/delingo/delingo/internal/inference/inferencetest"
	"github.com/delingo/delingo/internal/inference/invariant"
	"github.com/delingo/delingo/internal/logic/formula"
)

// strips runs actions with pre, add and del atoms, one at a time.
const strips = `step(1..6). holds(F,0) :- init(F). action(A) :- add(A,_). pre(A,F) :- del(A,F).
	{ do(A,T) : action(A) } 1 :- step(T). :- do(A,T), pre(A,F), not holds(F,T-1).
	holds(F,T) :- do(A,T), add(A,F). gone(F,T) :- do(A,T), del(A,F). holds(F,T) :- holds(F,T-1), step(T), not gone(F,T).
`

// valuesOf studies a program, holds the claims against its models, and returns the sorted values of each variable.
func valuesOf(t *testing.T, text string) (variables []string) {
	s := inferencetest.Study(t, text, inferencetest.LastStep, formula.NewStore())
	inferencetest.RequireVariablesOf(t, s, inferencetest.SomeModels(t, text))
	for _, v := range s.Variables() {
		if last := len(v.Steps) - 1; last == inferencetest.LastStep {
			variables = append(variables, strings.Join(slices.Sorted(slices.Values(strings.Fields(v.Names(v.Steps[last].Nodes())))), " "))
		}
	}
	return variables
}

func TestAtomsWithoutArgumentsAreGroupedByWhatActionsAddAndDelete(t *testing.T) {
	const kitchen = strips + `init(raw_egg; raw_ham; both_free).
		dish(raw_egg,frying_egg,fried_egg; raw_ham,frying_ham,fried_ham). fewer(both_free,one_free; one_free,none_free).
		del(start(R,P),(R;P)) :- dish(R,_,_), fewer(P,_). add(start(R,P),(F;Q)) :- dish(R,F,_), fewer(P,Q).
		del(serve(F,Q),(F;Q)) :- dish(_,F,_), fewer(_,Q). add(serve(F,Q),(D;P)) :- dish(_,F,D), fewer(P,Q).`
	assert.ElementsMatch(t, []string{
		"holds(fried_egg) holds(frying_egg) holds(raw_egg)",
		"holds(fried_ham) holds(frying_ham) holds(raw_ham)",
		"holds(both_free) holds(none_free) holds(one_free)",
	}, valuesOf(t, kitchen))
}

func TestAValueMayBeTakenOverInTwoWaysAtOnce(t *testing.T) {
	const letters = strips + `init(at(L,desk)) :- letter(L). letter(x; y).
		del((bag(L); burn(L)),at(L,desk)) :- letter(L). add(bag(L),in(L,sack)) :- letter(L). add(burn(L),ash(L)) :- letter(L).
		del(post(L),in(L,sack)) :- letter(L). add(post(L),at(L,box)) :- letter(L).`
	assert.ElementsMatch(t, []string{
		"holds(ash(x)) holds(at(x,box)) holds(at(x,desk)) holds(in(x,sack))",
		"holds(ash(y)) holds(at(y,box)) holds(at(y,desk)) holds(in(y,sack))",
	}, valuesOf(t, letters))
}

func TestAVariableThatIsReachedFromTwoStartsIsListedOnce(t *testing.T) {
	const seats = strips + `init(free(1); free(2); out(ann); out(bob)). seat(1..2). guest(ann; bob).
		del(sit(G,S),(free(S); out(G))) :- guest(G), seat(S). add(sit(G,S),on(G,S)) :- guest(G), seat(S).
		del(rise(G,S),on(G,S)) :- guest(G), seat(S). add(rise(G,S),(free(S); out(G))) :- guest(G), seat(S).`
	variables := valuesOf(t, seats)
	assert.Contains(t, variables, "holds(free(1)) holds(on(ann,1)) holds(on(bob,1))")
	assert.Len(t, variables, 4, "one for each seat and each guest")
}

func TestAValueThatIsChosenByEvenLoopsIsFound(t *testing.T) {
	const text = inferencetest.Graph + `at(1,0). { act(T) } :- step(T).
		at(Y,T) :- act(T), not other(Y,T), edge(X,Y). other(Y,T) :- edge(X,Y), at(Z,T), Z != Y, act(T).
		ok(T) :- at(X,T-1), at(Y,T), edge(X,Y). :- act(T), not ok(T).`
	assert.Contains(t, valuesOf(t, text), "at(1) at(2) at(3) at(4) at(5) none")
}

func TestActionsThatExcludeEachOtherMayStillAddTwoValues(t *testing.T) {
	const lamp = strips + `init(lit(a)). del(turn(X,Y),lit(X)) :- next(X,Y). add(turn(X,Y),lit(Y)) :- next(X,Y). next(a,b; b,c; b,d; b,e; b,f).`
	assert.Len(t, valuesOf(t, lamp), 1)
	for flaw, text := range map[string]string{
		"one action adds two": "holds(lit(d),4) :- do(turn(b,c),4).",
		"a value has a rule much later": `{ late(6) }. holds(lit(d),4) :- late(6), do(turn(b,c),4).
			:- holds(lit(d),4), not gone(lit(b),4), not holds(lit(d),3).`,
	} {
		assert.Empty(t, valuesOf(t, lamp+text), flaw)
	}
}

func TestAStepThatHasFailedAtGreatCostIsNotTriedAgain(t *testing.T) {
	// Nothing ties a box to the cart that pulls it, so its step has a great many cases.
	const text = `step(1..4). cell((1..4,1..4)). way((0,1); (1,0); (0,-1); (-1,0)).
		cart(c,(2,2),0). cart(d,(3,3),0). box(B,(B,1),0) :- B = 1..3. { pulls(C,B,T) : B = 1..3 } :- C = (c; d), T = 0..4.
		{ go(C,W,T) : way(W) } 1 :- C = (c; d), step(T). 1 { cart(C,P,T) : cell(P) } 1 :- C = (c; d), step(T).
		:- cart(C,(X,Y),T-1), go(C,(V,W),T), not cart(C,(X+V,Y+W),T).
		box(B,(X+V,Y+W),T) :- cart(C,(X,Y),T-1), go(C,(V,W),T), pulls(C,B,T-1). { box(B,P,T) } :- box(B,P,T-1), step(T).
		:- B = 1..3, step(T), not 1 { box(B,P,T) : cell(P) } 1.`
	failures := &invariant.Failures{}
	workOfStudy := func() (work int) {
		inferencetest.StudyAnd(t, text, 0, formula.NewStore(), nil, func(s inferencetest.Studied) {
			synthesis, before := invariant.NewSynthesis(s.Prover, failures), s.WorkLeft()
			for time := range 5 {
				synthesis.Extend(time)
			}
			work = before - s.WorkLeft()
		})
		return work
	}
	first := workOfStudy()
	assert.Greater(t, first, 1_000_000)
	assert.Less(t, first, 4_000_000, "only one box is tried")
	assert.Less(t, workOfStudy(), first-1_000_000)
}

func TestWhatIsClaimedOfRandomActionsHoldsOfTheirModels(t *testing.T) {
	random, listed := rand.New(rand.NewPCG(1, 3)), 0
	for range 12 {
		// Tokens move along three chains of atoms. An action moves one or two, and now and then has a further effect.
		text := strips + "init(a0; b0; c0)."
		if random.IntN(2) == 0 {
			text = strings.Replace(text, "} 1 :-", "} :-", 1) + ":- step(T), del(_,F), 2 { do(A,T) : del(A,F) }."
		}
		for action := range 9 {
			for _, chain := range random.Perm(3)[:1+random.IntN(2)] {
				text += fmt.Sprintf("del(%d,%c%d). add(%[1]d,%[2]c%[4]d).", action, 'a'+chain, action/3, random.IntN(5))
			}
			if random.IntN(8) == 0 {
				text += fmt.Sprintf("%s(%d,%c%d).", []string{"add", "del"}[random.IntN(2)], action, 'a'+random.IntN(3), random.IntN(5))
			}
		}
		listed += len(valuesOf(t, text))
	}
	assert.Greater(t, listed, 6)
}
