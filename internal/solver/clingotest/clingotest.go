package clingotest

import (
	"context"
	"slices"
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
)

// T is a test, or one case of a property test.
type T interface {
	require.TestingT
	Cleanup(func())
}

// Control returns a control that finds all models, and is closed when the test ends.
func Control(t T, options ...string) *clingo.Control {
	control, err := clingo.NewControl(append([]string{"--models=0"}, options...), func(string) {})
	require.NoError(t, err)
	t.Cleanup(control.Close)
	return control
}

// Ground adds text to a control, and grounds the part base.
func Ground(t T, control *clingo.Control, text string) {
	require.NoError(t, control.Add(text), text)
	require.NoError(t, control.Ground(clingo.Part{Name: "base"}), text)
}

// Step grounds the part step at a time point.
func Step(t T, control *clingo.Control, time int) {
	require.NoError(t, control.Ground(clingo.Part{Name: "step", Parameters: []clingo.Symbol{clingo.Number(time)}}))
}

// Text returns some atoms, sorted and with spaces between them.
func Text(symbols []clingo.Symbol) string {
	atoms := make([]string, len(symbols))
	for i, symbol := range symbols {
		atoms[i] = symbol.String()
	}
	slices.Sort(atoms)
	return strings.Join(atoms, " ")
}

// Models solves, and returns the [Text] of each model, sorted.
func Models(t T, control *clingo.Control, assumptions ...clingo.Literal) (models []string) {
	_, err := control.Solve(context.Background(), assumptions, func(model clingo.Model) (bool, error) {
		models = append(models, Text(model.Shown()))
		return true, nil
	})
	require.NoError(t, err)
	slices.Sort(models)
	return models
}

// Plain returns the [Models] that clingo alone finds for a program.
func Plain(t T, text string, options ...string) []string {
	control := Control(t, options...)
	Ground(t, control, text)
	return Models(t, control)
}
