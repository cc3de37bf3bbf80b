package automaton_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

// carries runs the circuit by plain recursion, which ends only if no cycle stays in place.
func carries(a *automaton.Alternating, wire automaton.Wire, trace formula.Trace, time int) bool {
	gate := a.Gates[wire.Gate()]
	time += gate.Kind.Shift()
	value := gate.Kind != automaton.Constant && 0 <= time && time <= trace.Horizon
	if gate.Kind == automaton.Atom {
		value = trace.Holds(gate.Slot, time)
	}
	for _, input := range gate.Inputs {
		value = value && carries(a, input, trace, time)
	}
	return value != wire.Negated()
}

func TestCircuitAgreesWithTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		store := formula.NewStore()
		f, _ := formulatest.Generator{T: t, Store: store, Slots: 2}.Either(4)
		a, err := automaton.Compile(store, f)
		require.NoError(t, err)
		for horizon := range 3 {
			for trace := range formulatest.Traces(2, horizon) {
				on := store.On(trace)
				for time := range horizon + 1 {
					require.Equal(t, on.Holds(f, time), carries(a, a.Root, trace, time), store.Format(f, formulatest.Name))
				}
			}
		}
	})
}

func TestBoxOverManyChoicesStaysSmall(t *testing.T) {
	store := formula.NewStore()
	path := formula.Step
	for slot := range 30 {
		choice := store.Binary(formula.OpChoice, store.Unary(formula.OpTest, store.Atom(slot)), formula.Step)
		path = store.Binary(formula.OpSequence, path, choice)
	}
	a, err := automaton.Compile(store, store.Binary(formula.OpBox, path, store.Atom(30)))
	require.NoError(t, err)
	assert.Less(t, len(a.Gates), 200)
}

func TestNestedRepetitionsAreRefused(t *testing.T) {
	store := formula.NewStore()
	path := formula.Step
	for range 3 {
		path = store.Counted(formula.OpRepeat, path, 1000)
	}
	_, err := automaton.Compile(store, store.Binary(formula.OpDiamond, path, store.Atom(0)))
	assert.ErrorIs(t, err, automaton.ErrTooLarge)
}
