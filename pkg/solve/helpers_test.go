package solve_test

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/pkg/solve"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

// modelSets has each horizon's models, sorted, as their sorted atoms.
type modelSets map[int][]string

func (m modelSets) add(horizon int, atoms []string) {
	slices.Sort(atoms)
	m[horizon] = append(m[horizon], strings.Join(atoms, " "))
}

func (m modelSets) sorted() modelSets {
	for _, models := range m {
		slices.Sort(models)
	}
	return m
}

// knownNames has the text of symbols, as asking clingo for it takes longer than finding the models.
var knownNames sync.Map

func names(symbols []clingo.Symbol) (atoms []string) {
	for _, symbol := range symbols {
		name, known := knownNames.Load(symbol)
		if !known {
			name, _ = knownNames.LoadOrStore(symbol, symbol.String())
		}
		atoms = append(atoms, name.(string))
	}
	return atoms
}

func attempt(input solve.Input, options solve.Options) (modelSets, *solve.Result, error) {
	program, err := solve.Load(context.Background(), input)
	if err != nil {
		return nil, nil, err
	}
	defer program.Close()
	models := modelSets{}
	options.OnModel = func(model solve.Model) error {
		models.add(model.Horizon, names(model.Symbols))
		return nil
	}
	result, err := program.Solve(context.Background(), options)
	return models.sorted(), result, err
}

func run(t require.TestingT, input solve.Input, options solve.Options) (modelSets, *solve.Result) {
	models, result, err := attempt(input, options)
	require.NoError(t, err, input.Text)
	return models, result
}

// upTo asks for all models of all horizons up to one.
func upTo(horizon int, options solve.Options) solve.Options {
	options.Horizon, options.AllHorizons, options.Models = &solve.Range{Max: horizon}, true, solve.AllModels
	return options
}

// modelsAt returns all models of a program at one horizon.
func modelsAt(t require.TestingT, horizon int, text string) []string {
	models, _ := run(t, solve.Input{Text: text}, solve.Options{Horizon: solve.Exactly(horizon), Models: solve.AllModels, Verify: true})
	return models[horizon]
}

func counts(result *solve.Result) (numbers []int) {
	for _, call := range result.Calls {
		numbers = append(numbers, call.Models)
	}
	return numbers
}

func statistic(result *solve.Result, name string) float64 {
	return result.Statistics.Engine[slices.IndexFunc(result.Statistics.Engine, func(s solve.Statistic) bool { return s.Name == name })].Value
}

func inRepository(path ...string) string {
	return filepath.Join(append([]string{"..", ".."}, path...)...)
}

// sharedFile returns a file of the optional test data beside the checkout, or skips the test.
func sharedFile(t *testing.T, path ...string) string {
	t.Helper()
	file := inRepository(append([]string{"..", "shared"}, path...)...)
	if _, err := os.Stat(file); err != nil {
		t.Skipf("%s is not there", file)
	}
	return file
}
