package monitor_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/inference/inferencetest"
	"github.com/delingo/delingo/internal/logic/formula"
)

func TestFormulasAboutOneVariableGetOneMonitor(t *testing.T) {
	store := formula.NewStore()
	s := inferencetest.Study(t, inferencetest.Marked(2, 4), inferencetest.LastStep, store, inferencetest.InTurn(store, 0), inferencetest.InTurn(store, 1))
	// Each call of Require starts its own, and they meet on the walker's place.
	require.Len(t, s.Monitors, 1)
	assert.Len(t, s.Monitors[0].Members, 2)
	assert.Equal(t, 4, s.Monitors[0].DFA.States(), "one for each set of places that have been visited")
}

func TestAConflictHasOnlyTheFormulasThatItNeeds(t *testing.T) {
	store := formula.NewStore()
	// No way leads from the dead end 5 back to 2.
	s := inferencetest.Study(t, inferencetest.Marked(5, 2), inferencetest.LastStep, store, inferencetest.InTurn(store, 1), inferencetest.InTurn(store, 0, 1), inferencetest.InTurn(store, 0))
	require.Len(t, s.Monitors, 1)
	assert.Equal(t, []int{1}, s.Conflict(s.Monitors[0]))
}
