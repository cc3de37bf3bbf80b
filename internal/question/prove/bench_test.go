package prove

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
)

// BenchmarkProve has cases that are each to take less than ten seconds.
func BenchmarkProve(b *testing.B) {
	for _, c := range []struct {
		program, property string
		// horizon is that of the counterexample, or 0 if the property holds.
		horizon int
	}{
		{"ring", "ring-exclusion", 0},
		{"lock", "lock-shut", 200},
		{"robots", "robots-picked", 0},
		{"puzzle", "puzzle-unsorted", 0},
	} {
		b.Run(c.program, func(b *testing.B) {
			input := func(name string) program.Input {
				return program.Input{Files: []string{filepath.Join("testdata", name+".lp")}}
			}
			source, err := program.Load(input(c.program))
			require.NoError(b, err)
			defer source.Close()
			for b.Loop() {
				found, err := Prove(b.Context(), source, input(c.property), config.Options{})
				require.NoError(b, err)
				if c.horizon == 0 {
					require.Equal(b, []any{Holds, result.Satisfiable}, []any{found.Verdict, found.Plans}, found.Reason)
				} else {
					require.Equal(b, Violated, found.Verdict, found.Reason)
					require.Equal(b, c.horizon, found.Counterexample.Horizon)
				}
			}
		})
	}
}
