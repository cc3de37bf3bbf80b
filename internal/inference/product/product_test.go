package product_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/inference/inferencetest"
	"github.com/delingo/delingo/internal/inference/product"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

// walks returns all ways to take so many steps in the graph from node 1. A step may stay in place.
func walks(steps int) (all [][]int) {
	if steps == 0 {
		return [][]int{{1}}
	}
	for _, walk := range walks(steps - 1) {
		last := walk[steps-1]
		for next := 1; next <= 5; next++ {
			if next == last || slices.Contains(inferencetest.GraphEdges, [2]int{last, next}) {
				all = append(all, append(slices.Clip(walk), next))
			}
		}
	}
	return all
}

func TestAProductHasTheNodesOfTheWalksThatMeetTheFormula(t *testing.T) {
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		store, marks := formula.NewStore(), [2]int{1 + formulatest.Below(t, 5), 1 + formulatest.Below(t, 5)}
		f := store.Binary(formula.OpAnd, inferencetest.InTurn(store, formulatest.Pick(t, []int{0}, []int{0, 1}, []int{1, 0, 1})...),
			formulatest.Pick(t, formula.True, formulatest.Generator{T: t, Store: store, Slots: 2}.Dynamic(2)))
		s := inferencetest.Study(t, inferencetest.Marked(marks[0], marks[1]), inferencetest.LastStep, store, f)
		// A formula that looks back gets no monitor of its own.
		if len(s.Monitors) != 1 || s.Monitors[0].Members[0].Formula != f {
			return
		}
		products := s.Monitors[0].Products
		p := products[slices.IndexFunc(products, (*product.Product).ReadsState)]
		compared++
		for horizon := range inferencetest.LastStep + 1 {
			expected, actual := map[string]bool{}, map[string]bool{}
			for _, walk := range walks(horizon) {
				if store.On(formula.Trace{Horizon: horizon, Holds: func(slot, time int) bool { return walk[time] == marks[slot] }}).Holds(f, 0) {
					for time, node := range walk {
						expected[fmt.Sprintf("at(%d,%d)", node, time)] = true
					}
				}
			}
			for time, layer := range p.Viable(horizon) {
				for node, states := range layer {
					if states != 0 {
						actual[s.Names[p.Variable.Steps[time].Literals[node]]] = true
					}
				}
			}
			about := fmt.Sprintf("%s at horizon %d with a and b at %v", store.Format(f, formulatest.Name), horizon, marks)
			require.Equal(t, expected, actual, about)
			require.Equal(t, len(expected) == 0, p.RulesOut(horizon), about)
		}
	})
	assert.Greater(t, compared, 50)
}

func TestAProductTellsOfHorizonsThatWereNotStudied(t *testing.T) {
	firstAfter := func(a, b int, slots ...int) (int, bool) {
		store := formula.NewStore()
		p := inferencetest.Study(t, inferencetest.Marked(a, b), inferencetest.LastStep, store, inferencetest.InTurn(store, slots...)).Monitors[0].Products[0]
		require.True(t, p.RulesOut(inferencetest.LastStep))
		return p.FirstAfter(inferencetest.LastStep)
	}
	// From 1 to 4 takes three steps, and back takes two.
	first, never := firstAfter(4, 1, 0, 1, 0, 1)
	assert.Equal(t, 10, first)
	assert.False(t, never)
	_, never = firstAfter(5, 1, 0, 1)
	assert.True(t, never, "5 is a dead end")
}
