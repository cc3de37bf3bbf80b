package solve_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/delingo/delingo/pkg/solve"
)

func warehouse(files ...string) (input solve.Input) {
	for _, file := range files {
		input.Files = append(input.Files, inRepository("encodings", "warehouse", file+".lp"))
	}
	return input
}

// The numbers of plans at the horizons 10 to 14 were counted with the paper's own encodings.
func TestPlanCountsOfTheSmallWarehouse(t *testing.T) {
	t.Parallel()
	for constraint, expected := range map[string][]int{
		"":     {0, 6, 87, 975, 8483},
		"phi1": {0, 6, 87, 951, 8081},
		"phi2": {0, 6, 24, 294, 1104},
		"phi3": {0, 1, 3, 5, 7},
	} {
		for _, encoding := range []string{"fixed", "incmode"} {
			t.Run(encoding+"/"+constraint, func(t *testing.T) {
				t.Parallel()
				files := []string{encoding, "layouts/small"}
				if constraint != "" {
					files = append(files, constraint)
				}
				program, err := solve.Load(t.Context(), warehouse(files...))
				if !assert.NoError(t, err) {
					return
				}
				defer program.Close()
				for _, strategy := range []string{"eager", "lazy"} {
					result, err := program.Solve(t.Context(), solve.Options{
						Horizon: &solve.Range{Min: 10, Max: 14}, AllHorizons: true, Models: solve.AllModels, Strategy: strategy,
						OnWarning: func(message string) { t.Error(message) },
					})
					if assert.NoError(t, err) {
						assert.Equal(t, expected, counts(result), strategy)
					}
				}
			})
		}
	}
}

func TestLayoutsAreThePublishedInstances(t *testing.T) {
	for _, name := range []string{"small", "two-robots", "three-robots"} {
		ours := warehouse("layouts/" + name)
		ours.Text = "#show init/2."
		expected, _ := run(t, solve.Input{Files: []string{sharedFile(t, "asprilo", name+".lp")}}, solve.Options{})
		actual, _ := run(t, ours, solve.Options{})
		assert.Equal(t, expected, actual)
	}
}

func TestExamples(t *testing.T) {
	for file, horizon := range map[string]int{"elevator.lp": 10, "hanoi.lp": 7} {
		_, result := run(t, solve.Input{Files: []string{inRepository("examples", file)}},
			solve.Options{Verify: true, OnWarning: func(message string) { t.Error(message) }})
		assert.Equal(t, solve.Satisfiable, result.Status)
		assert.Equal(t, horizon, result.Horizon, file)
	}
}
