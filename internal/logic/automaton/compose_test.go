package automaton_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
)

type builder struct{ *formula.Store }

func (b builder) and(f, g formula.ID) formula.ID { return b.Binary(formula.OpAnd, f, g) }
func (b builder) always(f formula.ID) formula.ID {
	return b.Binary(formula.OpRelease, formula.False, f)
}

func (b builder) eventually(f formula.ID) formula.ID {
	return b.Binary(formula.OpUntil, formula.True, f)
}

// response says that goal holds at most some steps after each point where slot 0 does.
func (b builder) response(goal formula.ID, steps int) formula.ID {
	within := goal
	for range steps {
		within = b.Binary(formula.OpOr, goal, b.Counted(formula.OpNext, within, 1))
	}
	return b.always(b.Binary(formula.OpImplies, b.Atom(0), within))
}

func (b builder) determinize(ctx context.Context, f formula.ID, states int) (*automaton.Deterministic, error) {
	a, err := automaton.Compile(b.Store, f)
	if err != nil {
		return nil, err
	}
	return automaton.Determinize(ctx, a, automaton.Budget{States: states, Nodes: 1_000_000})
}

func TestAContradictionMakesUpForLargeParts(t *testing.T) {
	b := builder{formula.NewStore()}
	large := b.eventually(b.and(b.Atom(0), b.Counted(formula.OpNext, formula.Final, 40)))
	for slot := 1; slot < 40; slot++ {
		large = b.and(large, b.eventually(b.Atom(slot)))
	}
	_, err := b.determinize(t.Context(), large, 100)
	require.ErrorIs(t, err, automaton.ErrBudget)

	never := b.and(large, b.and(b.eventually(b.Atom(40)), b.always(b.Unary(formula.OpNot, b.and(b.Atom(40), formula.True)))))
	never = b.and(never, b.always(b.Binary(formula.OpImplies, b.Atom(40), b.Counted(formula.OpNext, b.Atom(40), 1))))
	for f, final := range map[formula.ID][]bool{never: {false}, b.Unary(formula.OpNot, never): {false, true}} {
		d, err := b.determinize(t.Context(), f, 100)
		require.NoError(t, err)
		assert.Equal(t, final, d.Final)
	}
}

func TestAConjunctionUnderAlwaysIsTakenApart(t *testing.T) {
	b, all := builder{formula.NewStore()}, formula.True
	for slot := 0; slot < 80; slot += 2 {
		all = b.and(all, b.Binary(formula.OpImplies, b.always(b.eventually(b.Atom(slot))), b.eventually(b.Atom(slot+1))))
	}
	d, err := b.determinize(t.Context(), b.always(all), 100)
	require.NoError(t, err)
	// Only the last letter matters.
	assert.Equal(t, []bool{false, true}, d.Final)
}

func TestDeadlinesNeedNoStateForEachSet(t *testing.T) {
	const steps = 60
	b := builder{formula.NewStore()}
	d, err := b.determinize(t.Context(), b.response(b.Atom(1), steps), 1000)
	require.NoError(t, err)
	// One state for each time left, one for no deadline, the start and the sink.
	assert.Equal(t, steps+3, d.States())
}

// Only automata with many states search for feasible values, so these are tried on long traces.
func TestMergingByFeasibleValuesKeepsTheLanguage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b := builder{formula.NewStore()}
		goal, _ := formulatest.Generator{T: t, Store: b.Store, Slots: 3}.Either(1)
		f := b.response(b.and(b.Atom(1), goal), 9)
		d, err := b.determinize(context.Background(), f, 100_000)
		require.NoError(t, err)
		for range 10 {
			letters, state := make([]int, 30), automaton.Start
			for time := range letters {
				letters[time] = formulatest.Pick(t, 0, 0, 0, 0, 1, 1, 2, 3, 4, 5, 6, 7)
				state = d.Next(state, func(slot int) bool { return letters[time]>>slot&1 == 1 })
				trace := formula.Trace{Horizon: time, Holds: func(slot, time int) bool { return letters[time]>>slot&1 == 1 }}
				require.Equal(t, b.On(trace).Holds(f, 0), d.Final[state])
			}
		}
	})
}

func TestACancelledConstructionSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	b := builder{formula.NewStore()}
	_, err := b.determinize(ctx, b.response(b.Atom(1), 3), 1000)
	assert.ErrorIs(t, err, context.Canceled)
}
