package inference

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/solver/clingotest"
)

func eventually(store *formula.Store, f formula.ID) formula.ID {
	return store.Binary(formula.OpUntil, formula.True, f)
}

// inTurn says that the slots hold in some order, each later than the one before.
func inTurn(store *formula.Store, slots ...int) formula.ID {
	f := store.Atom(slots[0])
	if len(slots) > 1 {
		f = store.Binary(formula.OpAnd, f, store.Counted(formula.OpNext, inTurn(store, slots[1:]...), 1))
	}
	return eventually(store, f)
}

// walks returns all ways to take so many steps in the graph from node 1. A step may stay in place.
func walks(steps int) (all [][]int) {
	if steps == 0 {
		return [][]int{{1}}
	}
	for _, walk := range walks(steps - 1) {
		last := walk[steps-1]
		for next := 1; next <= 5; next++ {
			if next == last || slices.Contains(graphEdges, [2]int{last, next}) {
				all = append(all, append(slices.Clip(walk), next))
			}
		}
	}
	return all
}

// marked returns a walk on which a and b each hold at one node.
func marked(a, b int) string {
	return graph + derivedWalk("at(%s,%s)") + fmt.Sprintf("a(T) :- at(%d,T). b(T) :- at(%d,T).", a, b)
}

func TestTheLettersAreThoseOfTheModels(t *testing.T) {
	for _, text := range []string{
		marked(2, 3),
		marked(3, 3),
		"{ a(0..6); b(0..6) }. :- a(T), b(T). :- a(T), T \\ 2 = 0. :- 3 { b(T) }.",
		"{ a(T); b(T) } = 1 :- T = 1..6.",
		"{ a(0..6) }. b(T) :- not a(T), T = 2..4.",
		graph + derivedWalk("at(%s,%s)") + "a(T) :- moved(T). b(T) :- go(2,_,T).",
	} {
		store := formula.NewStore()
		s, models := studyOf(t, text, lastStep, store, inTurn(store, 0, 1)), clingotest.Plain(t, text)
		require.Len(t, s.Monitors, 1, text)
		for time := range lastStep + 1 {
			expected, actual := map[[2]bool]bool{}, map[[2]bool]bool{}
			for _, model := range models {
				trace := formulatest.TraceOf(model, lastStep)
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

func TestAProductHasTheNodesOfTheWalksThatMeetTheFormula(t *testing.T) {
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		store, marks := formula.NewStore(), [2]int{1 + formulatest.Below(t, 5), 1 + formulatest.Below(t, 5)}
		f := store.Binary(formula.OpAnd, inTurn(store, formulatest.Pick(t, []int{0}, []int{0, 1}, []int{1, 0, 1})...),
			formulatest.Pick(t, formula.True, formulatest.Generator{T: t, Store: store, Slots: 2}.Dynamic(2)))
		s := studyOf(t, marked(marks[0], marks[1]), lastStep, store, f)
		// A formula that looks back gets no monitor of its own.
		if len(s.Monitors) != 1 || s.Monitors[0].Members[0].Formula != f {
			return
		}
		products := s.Monitors[0].Products
		p := products[slices.IndexFunc(products, (*Product).ReadsState)]
		compared++
		for horizon := range lastStep + 1 {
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
						actual[s.names[p.Variable.Steps[time].Literals[node]]] = true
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
		p := studyOf(t, marked(a, b), lastStep, store, inTurn(store, slots...)).Monitors[0].Products[0]
		require.True(t, p.RulesOut(lastStep))
		return p.FirstAfter(lastStep)
	}
	// From 1 to 4 takes three steps, and back takes two.
	first, never := firstAfter(4, 1, 0, 1, 0, 1)
	assert.Equal(t, 10, first)
	assert.False(t, never)
	_, never = firstAfter(5, 1, 0, 1)
	assert.True(t, never, "5 is a dead end")
}

func TestEveryStepOfAModelIsALabelledTransition(t *testing.T) {
	text := graph + derivedWalk("at(%s,%s)") + "a(T) :- go(X,Y,T), X < Y. b(T) :- go(X,Y,T), X > Y."
	store := formula.NewStore()
	s := studyOf(t, text, lastStep, store, inTurn(store, 0, 1))
	m := s.Monitors[0]
	require.NotNil(t, m.Labelling)
	require.Same(t, s.variable(t, "at(_)"), m.Labelling.Variable)
	require.Zero(t, m.Labelling.Lead)
	steps, models := m.Labelling.Variable.Steps, clingotest.Plain(t, text)
	for time := 1; time <= lastStep; time++ {
		type step struct {
			from, to int
			a, b     bool
		}
		expected, actual := map[step]bool{}, map[step]bool{}
		for _, model := range models {
			trace := formulatest.TraceOf(model, lastStep)
			expected[step{s.nodesIn(model, steps[time-1])[0], s.nodesIn(model, steps[time])[0], trace.Holds(0, time), trace.Holds(1, time)}] = true
		}
		for _, transition := range m.Labelling.Transitions[time] {
			for place, letter := range m.Alphabet {
				if transition.Letters.Has(place) {
					actual[step{transition.From, transition.To, letter.Has(0), letter.Has(1)}] = true
				}
			}
		}
		assert.Equal(t, expected, actual, "time %d", time)
	}
}
