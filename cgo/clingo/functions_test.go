package clingo_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
)

func TestFunctionsEvaluateTermsAndTheirErrorsComeBack(t *testing.T) {
	control, err := clingo.NewControl(nil, nil)
	require.NoError(t, err)
	defer control.Close()
	failure := errors.New("no such function")
	control.SetFunctions(func(name string, arguments []clingo.Symbol) ([]clingo.Symbol, error) {
		if name != "each" {
			return nil, failure
		}
		return arguments, nil
	})
	require.NoError(t, control.Add("p(@each(1,3)). p(@each()). #program later. q(@other())."))
	require.NoError(t, control.Ground(clingo.Part{Name: "base"}))
	for number, fact := range map[int]bool{1: true, 2: false, 3: true} {
		assert.Equal(t, fact, control.Atoms().Find(clingo.Function("p", clingo.Number(number))).Fact)
	}
	assert.ErrorIs(t, control.Ground(clingo.Part{Name: "later"}), failure)
}
