package clingo_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/clingotest"
)

func TestTheConditionOfAShownTermIsNoConsequenceItself(t *testing.T) {
	control := clingotest.Control(t, "--enum-mode=brave")
	clingotest.Ground(t, control, "{ p(1..2); r }. #show r/0. #show q(X) : p(X).")
	var last [2]int
	_, err := control.Solve(t.Context(), nil, func(model clingo.Model) (bool, error) {
		last[0], last[1] = model.CountConsequences(control.Atoms())
		return true, nil
	})
	require.NoError(t, err)
	assert.Equal(t, [2]int{3, 0}, last)
}
