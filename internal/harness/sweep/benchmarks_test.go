package sweep_test

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/harness/sweep"
)

func needTelingo(t *testing.T) {
	if _, err := os.Stat(inRepository(t, "build", "bin", "clingo")); err != nil {
		t.Skip("needs make build")
	}
}

const telingoSpec = `
	time_limit = 60
	options = ["-n", "0"]
	seeds = [1]
	engine.telingo.command = [
		"REPOSITORY/build/venv/bin/python", "REPOSITORY/benchmarks/telingo_runner.py", "{files}", "--horizon={horizon}", "{constants}", "{options}",
	]
`

// The numbers of plans at the horizons 10 to 14 were counted with the paper's own encodings.
func TestTelingoRunnerCountsThePlans(t *testing.T) {
	needTelingo(t)
	spec := "engines = ['telingo']" + telingoSpec
	for encoding, horizons := range map[string]string{"fixed": "[10, 11, 12, 13, 14]", "incmode": "[14, '0..']"} {
		spec += `[[problem]]
			encoding = ["REPOSITORY/encodings/warehouse/` + encoding + `.lp"]
			instances = ["REPOSITORY/encodings/warehouse/layouts/small.lp"]
			constraints = ["REPOSITORY/encodings/warehouse/phi[123].lp"]
			horizons = ` + horizons + "\n"
	}
	f := newFolder(t, spec)
	assert.Contains(t, f.sweep(0), "18 sat, 3 unsat")
	plans := map[string][]int64{"phi1": {0, 6, 87, 951, 8081}, "phi2": {0, 6, 24, 294, 1104}, "phi3": {0, 1, 3, 5, 7}}
	for _, record := range f.results().Records {
		horizon, err := strconv.Atoi(record.Horizon)
		if err != nil {
			horizon = 11
			assert.Equal(t, &horizon, record.Shortest)
		}
		if expected := plans[record.Constraint][horizon-10]; expected > 0 {
			assert.Equal(t, &expected, record.Models, record.Key)
		}
	}
}

func TestTelingoAgreesOnJobsAndOnOtherSpellings(t *testing.T) {
	needTelingo(t)
	f := newFolder(t, "engines = ['propagator', 'telingo']"+telingoSpec+`
		[[problem]]
		encoding = ["REPOSITORY/benchmarks/jobs/jobs.lp"]
		constraints = ["REPOSITORY/benchmarks/jobs/serve-and-release.lp"]
		constants = { jobs = 2, period = 4, margin = 2 }
		horizons = [5]
		[[problem]]
		encoding = ["choices.lp"]
		constraints = ["tight.lp", "tel.lp"]
		horizons = [3, "0.."]`)
	f.write("tight.lp", ":- not &del{ ?a;;&t.>?a }. :- not &del(0){ &true .>? &true }.")
	f.write("tel.lp", ":- not &tel{ >? (&final & < a & ~ &initial) }.")
	assert.Contains(t, f.sweep(0), ": 10 sat")
	for _, record := range f.results().Records {
		require.NotNil(t, record.Models, record.Key)
		if record.Problem == "jobs" {
			// A job has 3 choices at each time before its request and after its release, and
			// k ways to release k steps after its first chance to serve.
			assert.EqualValues(t, (3*(9+2*3+3))*(9*(3+2)), *record.Models)
		}
	}
}

func TestShippedSpecsLoad(t *testing.T) {
	needTelingo(t)
	for _, pattern := range []string{"*.toml", "targets/*.toml"} {
		specs, _ := filepath.Glob(inRepository(t, "benchmarks", pattern))
		assert.NotEmpty(t, specs)
		for _, spec := range specs {
			_, err := sweep.Load(spec, os.Args[:1])
			assert.NoError(t, err)
		}
	}
}
