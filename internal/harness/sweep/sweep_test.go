package sweep_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/harness/sweep"
)

func TestSweepRecordsEveryRun(t *testing.T) {
	f := newFolder(t, `
		time_limit = "1m"
		engines = ["propagator", "lazy"]
		options = ["-n", "0"]
		baseline = "lazy"
		engine.lazy.flags = ["--strategy", "lazy"]
		[[problem]]
		encoding = ["choices.lp"]
		constraints = ["third*.lp", ""]
		horizons = [1, 3, "1.."]`)
	assert.Contains(t, f.sweep(0, "--jobs", "2"), "12 of 12 runs are in spec.jsonl: 10 sat, 2 unsat")
	for _, record := range f.results().Records {
		assert.Equal(t, map[string]string{
			"third-step 1": "unsat", "third-step 3": "sat with model count 8", "third-step 1..": "sat at horizon 2 with model count 4",
			" 1": "sat with model count 4", " 3": "sat with model count 16", " 1..": "sat at horizon 1 with model count 4",
		}[record.Constraint+" "+record.Horizon], record.Answer(), record.Key)
		assert.Subset(t, slices.Collect(maps.Keys(record.Statistics)), []string{
			sweep.Translation, sweep.Grounding, sweep.Solving, sweep.Choices, sweep.Conflicts, sweep.Rules, sweep.Constraints, sweep.States,
		})
		assert.Positive(t, record.Time)
		assert.Greater(t, record.Memory, int64(1e6))
		assert.NotEmpty(t, record.Setup.Build)
		assert.Equal(t, 2, record.Setup.Jobs)
	}
	assert.Contains(t, f.delingo(0, "report", "spec.jsonl"), "## Speed relative to lazy")
	f.delingo(0, "report", "spec.jsonl", "-o", "page.html")
	assert.Contains(t, f.read("page.html"), "<polyline")
	assert.Contains(t, f.delingo(65, "report", "spec.jsonl", "-o", "./spec.jsonl"), "would replace an input")

	page := f.read("page.html")
	code, output := f.start([]string{"DISK_SIZE=100"}, "report", "spec.jsonl", "--details", "-o", "page.html").wait()
	assert.Equal(t, 65, code)
	assert.Equal(t, "page.html: error: cannot write the file: file too large\n", output)
	assert.Equal(t, page, f.read("page.html"))
}

func TestSeedsReorderTheSearch(t *testing.T) {
	f := newFolder(t, `
		time_limit = 60
		seeds = [0, 1, 2]
		engines = ["propagator", "again"]
		engine.again.engine = "propagator"
		[[problem]]
		encoding = ["pigeons.lp"]
		horizons = [0]`)
	f.write("pigeons.lp", strings.NewReplacer("14", "7", "15", "8").Replace(pigeonhole))
	f.sweep(0)
	seeds := map[float64][]int{}
	for _, record := range f.results().Records {
		seeds[record.Statistics[sweep.Conflicts]] = append(seeds[record.Statistics[sweep.Conflicts]], record.Seed)
	}
	assert.ElementsMatch(t, [][]int{{0, 0}, {1, 1}, {2, 2}}, slices.Collect(maps.Values(seeds)))
}

func TestEndingsOfOutsideCommands(t *testing.T) {
	f := newFolder(t, `
		time_limit = 60
		engines = ["code", "text", "plain", "own", "crash", "killed", "confused", "stopped", "loud", "broken", "literal"]
		[engine]
		code.command = ["sh", "-c", "exit 30"]
		text.command = ["echo", "SATISFIABLE"]
		plain.command = ["true"]
		own = { command = ["false"], exit_codes = { sat = 1, unsat = 0 } }
		crash.command = ["sh", "-c", "echo SATISFIABLE; echo out of luck >&2; exit 3"]
		killed.command = ["sh", "-c", "kill -9 $$"]
		confused.command = ["sh", "-c", "echo UNSATISFIABLE; exit 10"]
		stopped.command = ["sh", "-c", "echo SATISFIABLE; exit 11"]
		loud.command = ["sh", "-c", "yes noise | head -c 5000000; printf '\\nSATISFIABLE\\n'"]
		broken.command = ["{delingo}", "solve", "spec.toml"]
		literal.command = ["sh", "-c", 'printf "%s\n" "$@" > arguments', "sh", "{files}", "{constants}", "$(id) {{seed}}={seed}"]
		[[problem]]
		encoding = ["choices.lp"]
		constants = { name = '"a b"', n = 2 }`)
	f.sweep(0, "-j4")
	records := f.byEngine()
	for engine, expected := range map[string]string{
		"code": "sat", "text": "sat", "plain": "done", "own": "sat", "crash": "errorexit code 3: out of luck", "killed": "errorsignal 9",
		"confused": "errorexit code 10", "stopped": "unknown", "loud": "sat", "broken": "errorexit code 65: spec.toml:",
	} {
		assert.Regexp(t, "^"+expected, records[engine].Answer()+records[engine].Message, engine)
	}
	assert.Equal(t, "choices.lp\n-c\nn=2\n-c\nname=\"a b\"\n$(id) {seed}=0\n", f.read("arguments"))
}

func TestTimeLimitEndsTheWholeGroup(t *testing.T) {
	f := newFolder(t, `
		time_limit = 1
		engines = ["propagator", "deaf"]
		engine.deaf.command = ["sh", "-c", "trap '' TERM; sleep 600 & echo $! > child; wait"]
		[[problem]]
		encoding = ["pigeons.lp"]
		horizons = [0]`)
	f.write("pigeons.lp", pigeonhole)
	assert.Contains(t, f.sweep(0, "-j2"), ": 2 timeout")
	f.awaitEnd("child")
}

func TestMemoryLimitCountsChildren(t *testing.T) {
	f := newFolder(t, `
		time_limit = 20
		memory_limit = "150 MB"
		engines = ["wrapped"]
		engine.wrapped.command = ["sh", "-c", '"$@"; true', "sh", "{delingo}", "solve", "{files}"]
		[[problem]]
		encoding = ["large.lp"]`)
	f.write("large.lp", "p(1..50000000).")
	f.sweep(0)
	record := f.byEngine()["wrapped"]
	assert.Equal(t, sweep.Memout, record.Verdict)
	assert.Greater(t, record.Memory, int64(150e6))
}

func TestDisagreementsAreLoud(t *testing.T) {
	f := newFolder(t, `
		time_limit = 60
		engines = ["propagator", "forgetful", "limit"]
		[engine]
		forgetful.command = ["{delingo}", "solve", "{encoding}", "--horizon={horizon}", "--outf=2", "{options}"]
		limit = { command = ["{delingo}", "solve", "{encoding}", "--horizon={horizon}"], ignores_constraints = true }
		[[problem]]
		encoding = ["choices.lp"]
		constraints = ["third-step.lp"]
		horizons = [1, 2, "1.."]
		[[problem]]
		name = "count"
		encoding = ["choices.lp"]
		constraints = ["third-step.lp"]
		horizons = [2]
		options = ["0"]
		[[problem]]
		name = "cost"
		encoding = ["choices.lp", "cost.lp"]
		constraints = ["third-step.lp"]
		horizons = [2]`)
	f.write("cost.lp", ":~ a(T). [1,T]")
	output := f.sweep(2)
	expected := []string{
		"choices, third-step, horizon 1: unsat by propagator; but sat by forgetful",
		"choices, third-step, horizon 1..: sat at horizon 2 by propagator; but sat at horizon 1 by forgetful",
		"count, third-step, horizon 2: sat with model count 4 by propagator; but sat with model count 8 by forgetful",
		"cost, third-step, horizon 2: sat with optimum [0] by forgetful; but sat with optimum [1] by propagator",
	}
	require.Equal(t, expected, f.results().Disagreements())
	assert.Equal(t, 2, strings.Count(output, "ENGINES DISAGREE: "+expected[0]), "at once, and again at the end")
	for _, format := range []string{"markdown", "csv", "latex", "html"} {
		f.delingo(2, "report", "spec.jsonl", "--format", format, "-o", "report")
		assert.Contains(t, f.read("report"), "ENGINES DISAGREE")
	}
}
