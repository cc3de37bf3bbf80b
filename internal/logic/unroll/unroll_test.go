package unroll

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

// values is a target whose literals are 1 for true and -1 for false.
type values struct{ trace formula.Trace }

func literal(value bool) int32 { return map[bool]int32{true: 1, false: -1}[value] }

func (v values) Atom(slot, time int) int32 { return literal(v.trace.Holds(slot, time)) }
func (values) And(inputs ...int32) int32   { return slices.Min(inputs) }
func (values) False() int32                { return -1 }
func (values) AfterHorizon(Cell) int32     { return -1 }

func TestTheRootHasTheFormulasValueAtEveryTime(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		store, bits := formula.NewStore(), formulatest.Below(t, 1<<31)
		f, _ := formulatest.Generator{T: t, Store: store, Slots: 2}.Either(3)
		a, err := automaton.Compile(store, f)
		require.NoError(t, err)
		trace := formula.Trace{Horizon: formulatest.Pick(t, 0, 2, pageSize+2), Holds: func(slot, time int) bool { return bits>>((2*time+slot)%31)&1 == 1 }}
		u, on := New[int32](a, 1<<20), store.On(trace)
		for time := range trace.Horizon + 1 {
			actual, err := u.Literal(values{trace}, trace.Horizon, a.Root, time)
			require.NoError(t, err)
			require.Equal(t, literal(on.Holds(f, time)), actual, "%s at %d", store.Format(f, formulatest.Name), time)
		}
	})
}

func TestAnUnrollingStopsAtItsLimit(t *testing.T) {
	store := formula.NewStore()
	a, err := automaton.Compile(store, store.Binary(formula.OpUntil, formula.True, store.Atom(0)))
	require.NoError(t, err)
	_, err = New[int32](a, 100).Literal(values{formula.Trace{Holds: func(int, int) bool { return false }}}, 100, a.Root, 0)
	require.ErrorIs(t, err, ErrTooLarge)
}
