package session

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/delingo/delingo/internal/search/config"
)

func TestAShareShrinksWithoutGainsAndGrowsWithThem(t *testing.T) {
	a := &account{}
	s := a.newShare(whole/8, 0)
	spendAll := func(earned int) (spent int) {
		for range earned / opening {
			a.earn(opening)
			spent += s.balance
			s.spend(s.balance)
		}
		return spent
	}
	const period = 2000 * opening
	first, second := spendAll(period), spendAll(period)
	assert.Less(t, first, period/8)
	assert.Less(t, second, first)
	assert.Positive(t, second)

	s.gain()
	assert.Equal(t, opening/2, spendAll(opening))
	s.gain()
	assert.Equal(t, 2*opening, spendAll(opening))
	s.lose()
	assert.Equal(t, opening/8, spendAll(opening))
}

// Pigeons have countless states, no state variable, and no plan. So no method gains anything.
const pigeonholes = `#program step(t). { in(P,1..8,t) } = 1 :- P = 1..9. { noise(1..30,t) }. seen(N,t) :- noise(N,t), noise(N+1,t-1).
	:- in(P,H,t), in(Q,H,t), P < Q, query(t). :- seen(N,t), seen(N,t-1).
	#program check(t). :- query(t), t = 0.
	#program base. :- not &tel{ >? noise(1) }.`

func TestMethodsThatGainNothingAddASixth(t *testing.T) {
	l := loopOver(t, pigeonholes, config.Options{Horizon: &config.Range{Max: 4}})
	assert.Equal(t, map[int]int{0: 0, 1: 0, 2: 0, 3: 0, 4: 0}, finish(t, l))
	spent := -l.proofs.spent
	for _, s := range l.shares {
		spent += s.spent
	}
	assert.Greater(t, l.earned, 5*opening)
	assert.Positive(t, l.states.share.spent)
	assert.LessOrEqual(t, spent, operationCost*skipBudget+(l.earned+l.proofs.spent)/6)
	assert.Positive(t, l.proofs.spent)
	assert.LessOrEqual(t, l.proofs.spent, proofOpening+2*l.earned)
}

func TestAStudyThatFindsNothingMakesTheNextHorizonWait(t *testing.T) {
	const pigeons = "{ in(P,1..8,horizon) } = 1 :- P = 1..9. :- in(P,H,T), in(Q,H,T), P < Q. "
	const walk = "at(0,0). { go(1..horizon) }. at(1-X,T) :- at(X,T-1), go(T). at(X,T) :- at(X,T-1), not go(T), T <= horizon."
	for text, found := range map[string]bool{pigeons: false, pigeons + walk: true} {
		l := loopOver(t, text, config.Options{Horizon: &config.Range{Min: 5, Max: 6}, Disable: []string{config.States}})
		assert.Equal(t, map[int]int{5: 0, 6: 0}, finish(t, l))
		assert.Equal(t, found, l.infers)
		assert.Equal(t, found, l.fruitless == 0)
	}
}

func TestTheStatesWaitUntilTheirStepCanBeBuiltWhole(t *testing.T) {
	const text = ":- not &tel{ >* ~ a(1) }. #program step(t). { a(1..5000,t) }. #program check(t). :- query(t)."
	for last, begun := range map[int]bool{5: false, 20: true} {
		l := loopOver(t, text, config.Options{Horizon: &config.Range{Max: last}, Disable: []string{config.DFA}})
		finish(t, l)
		assert.Equal(t, begun, l.states.worker != nil, last)
	}
}

func TestTheStatesAreRewardedOnceForEachHorizonThatTheyRuleOut(t *testing.T) {
	s := &stateSearch{progress: &progress{schedule: config.Schedule{First: 3}}, share: &share{}, workBefore: []int{0, 10, 40, 100}}
	for _, step := range []struct{ bound, balance int }{{0, 0}, {3, 0}, {4, 5}, {4, 5}, {5, 20}, {99, 50}} {
		s.bound = step.bound
		s.reward()
		assert.Equal(t, step.balance, s.share.balance, step.bound)
	}
}

func TestALargeProgramWithAnEasySearchIsNotStudied(t *testing.T) {
	const walk = `at(0,0). :- not &tel{ >? at(5) }. #program step(t). { go(t) }.
		at(X+1,t) :- at(X,t-1), go(t). at(X,t) :- at(X,t-1), not go(t). #program base. `
	for text, studied := range map[string]bool{walk: true, walk + "{ ballast(1..20000) }.": false} {
		l := loopOver(t, text, config.Options{Horizon: &config.Range{Max: 4}, Disable: []string{config.Skipping}})
		finish(t, l)
		assert.Equal(t, studied, !l.owner.(*ownControls).waits)
	}
}
