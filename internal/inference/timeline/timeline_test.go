package timeline_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/delingo/delingo/internal/inference/inferencetest"
	"github.com/delingo/delingo/internal/logic/formula"
)

func TestRulesThatOnlyPrepareTheOutputAreLeftOut(t *testing.T) {
	store := formula.NewStore()
	rulesWith := func(text string) int {
		return len(inferencetest.Study(t, inferencetest.Graph+inferencetest.DerivedWalk("at(%s,%s)")+text, inferencetest.LastStep, store, inferencetest.InTurn(store, 0, 1)).RulesAt(4))
	}
	plain := rulesWith("")
	assert.Equal(t, plain, rulesWith("seen(X,T) :- at(X,T)."))
	assert.Greater(t, rulesWith("seen(X,T) :- at(X,T). :- seen(5,6)."), plain)
	assert.Greater(t, rulesWith("a(T) :- at(2,T)."), plain)
}
