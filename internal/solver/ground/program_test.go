package ground

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/clingotest"
)

func TestRulesComeBackAsTheyWereGivenAcrossChunks(t *testing.T) {
	var p Program
	var rules []Rule
	var marks []Mark
	for i, length := range []int{0, 3, chunkSize - 20, 30, 2 * chunkSize, 1} {
		rule := Rule{Choice: i%3 == 0, Head: slices.Repeat([]clingo.Literal{7}, i%3), Body: slices.Repeat([]clingo.Literal{-9}, length)}
		marks = append(marks, p.End())
		if i%2 == 0 {
			require.NoError(t, p.Rule(rule.Choice, rule.Head, rule.Body))
		} else {
			rule.Weights, rule.Bound = slices.Repeat([]clingo.Literal{2}, length), i
			require.NoError(t, p.WeightRule(rule.Choice, rule.Head, i, slices.Repeat([]clingo.WeightedLiteral{{Literal: -9, Weight: 2}}, length)))
		}
		rules = append(rules, rule)
	}
	for from := range marks {
		require.Equal(t, rules[from:], slices.Collect(p.Rules(marks[from])))
		for to := from + 1; to < len(marks); to++ {
			require.Equal(t, rules[from:to], slices.Collect(p.Between(marks[from], marks[to])))
		}
	}
	for mark, rule := range p.Marked(Mark{}) {
		require.Equal(t, rule, p.At(mark))
	}
}

func TestOnlyRulesBeforeTheFirstWholeStepArePartial(t *testing.T) {
	var p Program
	for range 3 {
		require.NoError(t, p.Rule(false, []clingo.Literal{1}, nil))
		p.BeginStep()
	}
	var partial []bool
	for mark := range p.Marked(Mark{}) {
		partial = append(partial, p.InPartialStep(mark))
	}
	assert.Equal(t, []bool{true, false, false}, partial)
}

func TestGroundingStopsWhenAbortedOrTooLarge(t *testing.T) {
	aborted := &Program{}
	aborted.Abort()
	for _, p := range []*Program{aborted, {MaxSize: 2 * chunkSize}} {
		control := clingotest.Control(t)
		require.NoError(t, control.Observe(p))
		require.NoError(t, control.Add("{ p(1..100000) }."))
		assert.ErrorIs(t, control.Ground(clingo.Part{Name: "base"}), ErrAborted)
	}
}
