package automaton_test

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
)

var roomy = automaton.Budget{States: 100_000, Nodes: 1_000_000}

// drawParts draws a formula over two slots, often a Boolean combination of several.
func drawParts(t *rapid.T, store *formula.Store) (formula.ID, *automaton.Alternating) {
	g := formulatest.Generator{T: t, Store: store, Slots: 2}
	f, _ := g.Either(4)
	for range formulatest.Below(t, 4) {
		part, _ := g.Either(3)
		f = store.Binary(formulatest.Pick(t, formula.OpAnd, formula.OpOr, formula.OpEquivalent), f, part)
	}
	switch formulatest.Below(t, 4) {
	case 0:
		f = builder{store}.always(f)
	case 1:
		other, _ := g.Either(2)
		f = store.Binary(formula.OpOr, other, builder{store}.eventually(f))
	}
	a, err := automaton.Compile(store, f)
	require.NoError(t, err)
	return f, a
}

// requireMinimal fills the table of distinguishable pairs, which shares nothing with refinement.
func requireMinimal(t *rapid.T, final []bool, letters int, next func(state, letter int) int) {
	apart := map[[2]int]bool{}
	for before := -1; before < len(apart); {
		before = len(apart)
		for p := range final {
			for q := range final {
				for letter := range letters {
					if final[p] != final[q] || apart[[2]int{next(p, letter), next(q, letter)}] {
						apart[[2]int{p, q}] = true
					}
				}
			}
		}
	}
	require.Len(t, apart, len(final)*(len(final)-1))
}

func TestDeterministicAutomataAreRightAndMinimal(t *testing.T) {
	letters := [][]bool{{false, false}, {true, false}, {false, true}, {true, true}}
	rapid.Check(t, func(t *rapid.T) {
		store := formula.NewStore()
		f, a := drawParts(t, store)
		d, err := automaton.Determinize(context.Background(), a, roomy)
		require.NoError(t, err)
		next := func(state, letter int) int {
			return d.Next(state, func(slot int) bool { return letters[letter][slot] })
		}
		requireMinimal(t, d.Final, len(letters), next)
		some := letters[:1+formulatest.Below(t, len(letters))]
		table, err := automaton.DeterminizeOver(context.Background(), a, some, roomy)
		require.NoError(t, err)
		requireMinimal(t, table.Final, len(some), table.Next)

		for horizon := range 4 {
			for trace := range formulatest.Traces(2, horizon) {
				var word []int
				for time := range horizon + 1 {
					word = append(word, slices.IndexFunc(letters, func(letter []bool) bool {
						return letter[0] == trace.Holds(0, time) && letter[1] == trace.Holds(1, time)
					}))
				}
				run := func(next func(int, int) int) (state int) {
					for _, letter := range word {
						state = next(state, letter)
					}
					return state
				}
				holds := store.On(trace).Holds(f, 0)
				require.Equal(t, holds, d.Final[run(next)])
				if slices.Max(word) < len(some) {
					require.Equal(t, holds, table.Final[run(table.Next)])
				}
			}
		}
	})
}

func TestBudgetsAreKept(t *testing.T) {
	store := formula.NewStore()
	determinize := func(f formula.ID, budget automaton.Budget) error {
		a, err := automaton.Compile(store, f)
		require.NoError(t, err)
		_, err = automaton.Determinize(t.Context(), a, budget)
		return err
	}
	atom := store.Atom(0)
	farFromTheEnd := store.Binary(formula.OpUntil, formula.True,
		store.Binary(formula.OpAnd, atom, store.Counted(formula.OpNext, formula.Final, 40)))
	assert.ErrorIs(t, determinize(farFromTheEnd, automaton.Budget{States: 100, Nodes: 1 << 30}), automaton.ErrBudget)
	assert.ErrorIs(t, determinize(farFromTheEnd, automaton.Budget{States: 1 << 30, Nodes: 1000}), automaton.ErrBudget)
}

func TestFewLettersKeepManySlotsCheap(t *testing.T) {
	const slots = 60
	store, all := formula.NewStore(), formula.True
	for slot := range slots {
		all = store.Binary(formula.OpAnd, all, store.Binary(formula.OpUntil, formula.True, store.Atom(slot)))
	}
	a, err := automaton.Compile(store, all)
	require.NoError(t, err)
	letters := [][]bool{make([]bool, slots), slices.Repeat([]bool{true}, slots)}
	table, err := automaton.DeterminizeOver(t.Context(), a, letters, automaton.Budget{States: 10, Nodes: 50_000})
	require.NoError(t, err)
	assert.Equal(t, &automaton.Table{Moves: [][]int{{0, 1}, {1, 1}}, Final: []bool{false, true}}, table)
}

// Splitting off one state a round, and looking at all in each, would take minutes.
func TestALongChainIsMinimized(t *testing.T) {
	const steps = 30_000
	store := formula.NewStore()
	a, err := automaton.Compile(store, store.Counted(formula.OpNext, store.Atom(0), steps))
	require.NoError(t, err)
	d, err := automaton.Determinize(t.Context(), a, roomy)
	require.NoError(t, err)
	assert.Equal(t, steps+3, d.States())
}
