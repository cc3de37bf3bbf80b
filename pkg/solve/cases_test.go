package solve_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/pkg/solve"
)

// countedCase is a formula over a and b, with its numbers of traces at the horizons 0 to 3.
type countedCase struct {
	Theory, Formula string
	Models          []int
}

func (c countedCase) constraint() string {
	return fmt.Sprintf(":- not &%s{ %s }.\n", c.Theory, c.Formula)
}

func countedCases(t *testing.T, theory string) (cases []countedCase) {
	t.Helper()
	data, err := os.ReadFile(sharedFile(t, "cases", theory+".jsonl"))
	require.NoError(t, err)
	for line := range bytes.Lines(data) {
		var c countedCase
		require.NoError(t, json.Unmarshal(line, &c))
		cases = append(cases, c)
	}
	require.NotEmpty(t, cases)
	return cases
}

const (
	freeTrace        = "{ a(0..horizon); b(0..horizon) }.\n"
	freeGrowingTrace = "#program check(t). { a(t); b(t) }. #program base.\n"
)

// Each case meets both kinds of program and both strategies. Which go together changes from case to case.
func TestCountedCases(t *testing.T) {
	t.Parallel()
	for _, theory := range []string{"del", "tel"} {
		t.Run(theory, func(t *testing.T) {
			t.Parallel()
			for i, c := range countedCases(t, theory) {
				for j, trace := range []string{freeTrace, freeGrowingTrace} {
					strategy := []string{"eager", "lazy"}[(i+j)%2]
					program, err := solve.Load(t.Context(), solve.Input{Text: trace + c.constraint()})
					require.NoError(t, err)
					result, err := program.Solve(t.Context(), upTo(3, solve.Options{Strategy: strategy}))
					require.NoError(t, err)
					assert.Equal(t, c.Models, counts(result), "%s%s%s", trace, c.constraint(), strategy)
					program.Close()
				}
			}
		})
	}
}
