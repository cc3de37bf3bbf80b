package report_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/harness/report"
	"github.com/delingo/delingo/internal/harness/sweep"
)

type outcome struct {
	verdict sweep.Verdict
	seconds float64
}

// race has the outcomes of "ours" and "peer" at the horizons 1 and 2 of each constraint.
// A run takes as many megabytes, and has as many conflicts, as it takes seconds.
func race(problem string, constraints []string, outcomes ...outcome) *sweep.Results {
	engines, horizons := []string{"ours", "peer"}, []string{"1", "2"}
	results := &sweep.Results{Header: sweep.Header{
		Title: problem, Baseline: "peer", TimeLimit: 100, Seeds: []int{0}, Runs: 4 * len(constraints),
		Engines:  []sweep.Engine{{Name: "ours"}, {Name: "peer"}},
		Problems: []sweep.Problem{{Name: problem, Instances: []string{""}, Constraints: constraints, Horizons: horizons, Engines: engines}},
	}}
	for i, o := range outcomes {
		results.Records = append(results.Records, sweep.Record{
			Key:     sweep.Key{Case: sweep.Case{Problem: problem, Constraint: constraints[i/4], Horizon: horizons[i/2%2]}, Engine: engines[i%2]},
			Verdict: o.verdict, Time: o.seconds, Memory: int64(o.seconds * 1e6),
			Statistics: map[string]float64{sweep.Conflicts: o.seconds, sweep.States: o.seconds, sweep.Translation: o.seconds / 1e3},
		})
	}
	return results
}

func sat(seconds float64) outcome { return outcome{sweep.Satisfiable, seconds} }

func render(t *testing.T, results *sweep.Results, format string) string {
	r, err := report.New(results, report.Options{Details: true})
	require.NoError(t, err)
	document, err := r.Render(format)
	require.NoError(t, err)
	return string(document)
}

// figures maps "measure/constraint/horizon/engine" to the value in the CSV.
func figures(t *testing.T, results *sweep.Results) map[string]string {
	lines, err := csv.NewReader(strings.NewReader(render(t, results, "csv"))).ReadAll()
	require.NoError(t, err)
	values := map[string]string{}
	for _, line := range lines {
		values[strings.Join([]string{line[0], line[3], line[4], line[5]}, "/")] = line[6]
	}
	return values
}

func TestGeometricMeansCountTimeoutsAtTheLimit(t *testing.T) {
	results := race("p", []string{"easy", "hard"}, sat(1), sat(2), sat(4), sat(8), sat(1), sat(16), sat(25), outcome{sweep.Timeout, 144})
	assert.Subset(t, figures(t, results), map[string]string{
		"time (s)/easy//ours": "2", "time (s)/easy//peer": "4", "time (s)/hard//ours": "5", "time (s)/hard//peer": "40", "time (s)/hard/2/peer": "100",
		"relative speed/easy//ours": "2", "relative speed/hard//ours": "8", "relative speed/(all)//ours": "4", "relative speed/(all)//peer": "1",
		"memory (MB)/hard//peer": "48", "relative memory/easy//ours": "0.5", "conflicts/hard//peer": "16", "states/hard//ours": "25",
		"translation, first horizon (ms)/easy//peer": "2", "translation, later horizons (ms)/easy//peer": "8",
	})
	markdown := render(t, results, "markdown")
	assert.Contains(t, markdown, "| hard       | **5.00** | 40.0† |")
	assert.Contains(t, markdown, "16‡")
	assert.Contains(t, render(t, results, "latex"), `hard & \textbf{5.00} & 40.0\dag{} \\`)
	page := render(t, results, "html")
	assert.Equal(t, 3*2, strings.Count(page, "<polyline"), "a cactus plot and two by horizon")
	assert.Equal(t, 1, strings.Count(page, `fill="white"`))
	assert.NotContains(t, page, "http")
}

func TestAnEngineThatFinishedNothingIsNeverBest(t *testing.T) {
	stopped := outcome{sweep.Timeout, 1}
	markdown := render(t, race("p", []string{"c"}, sat(90), stopped, sat(90), stopped), "markdown")
	assert.Contains(t, markdown, "| **90.0** | 1.00† |", "peak memory")
	assert.NotContains(t, markdown, "†** |\n")
	assert.NotContains(t, render(t, race("p", []string{"c"}, outcome{sweep.Memout, 2}, stopped, outcome{sweep.Memout, 2}, stopped), "markdown"), "**")
}

func TestAWideTableIsSplitAndLosesNoEngine(t *testing.T) {
	results := race("p", []string{"c"})
	results.Engines, results.Baseline, results.Problems[0].Engines = nil, "", nil
	for i := range 20 {
		name := fmt.Sprint("engine", i)
		results.Engines, results.Problems[0].Engines = append(results.Engines, sweep.Engine{Name: name}), append(results.Problems[0].Engines, name)
		key := sweep.Key{Case: sweep.Case{Problem: "p", Constraint: "c", Horizon: "1"}, Engine: name}
		results.Records = append(results.Records, sweep.Record{Key: key, Verdict: sweep.Satisfiable, Time: 1})
	}
	_, times, _ := strings.Cut(render(t, results, "html"), "<h2>Whole-process time")
	times, _, _ = strings.Cut(times, "<h2>")
	assert.Equal(t, 2, strings.Count(times, "<table>"))
	assert.Equal(t, 20, strings.Count(times, "<th>engine"))
}

func TestACrashFlattersNobody(t *testing.T) {
	results := race("p", []string{"c"}, sat(1), sat(2), sat(4), outcome{sweep.Failed, 0.01})
	assert.Subset(t, figures(t, results), map[string]string{"time (s)/c//ours": "2", "time (s)/c//peer": "", "relative speed/c//ours": ""})
	assert.Contains(t, render(t, results, "markdown"), "## Failed runs")
}

func TestIncompleteSweepComparesEqualCases(t *testing.T) {
	assert.Subset(t, figures(t, race("p", []string{"c"}, sat(1), sat(2), sat(50))), map[string]string{"time (s)/c//ours": "1", "relative speed/c//ours": "2"})
	assert.Contains(t, render(t, race("p", []string{"c"}), "html"), "0 of 4 runs")
}

func TestNamesStayText(t *testing.T) {
	const name = "=1+1 | <b>*x*</b> \\input{y} 5% $_&\n# z"
	results := race(name, []string{name, "other"}, sat(1), sat(2), sat(4), outcome{sweep.Unsatisfiable, 1}, sat(1), sat(1))
	for format, expected := range map[string]string{
		"csv":      `'=1+1 | <b>*x*</b> \input{y} 5% $_& # z`,
		"markdown": `=1+1 \| \<b\>\*x\*\</b\> \\input{y} 5% \$\_\& \# z`,
		"latex":    `=1+1 \textbar{} \textless{}b\textgreater{}{*}x{*}\textless{}/b\textgreater{} \textbackslash{}input\{y\} 5\% \$\_\& \# z`,
		"svg":      "=1&#43;1 | &lt;b&gt;*x*&lt;/b&gt; \\input{y} 5% $_&amp;\n# z",
		"html":     "=1&#43;1 | &lt;b&gt;*x*&lt;/b&gt; \\input{y} 5% $_&amp;\n# z",
	} {
		document := render(t, results, format)
		assert.Contains(t, document, expected)
		assert.NotContains(t, strings.ReplaceAll(document, strings.TrimPrefix(expected, "'"), ""), "input", format)
	}
}

func TestUnknownBaselineAndFormat(t *testing.T) {
	results := race("p", []string{"c"})
	_, err := report.New(results, report.Options{Baseline: "x"})
	assert.EqualError(t, err, `the baseline "x" is not among the engines: ours, peer`)
	r, err := report.New(results, report.Options{})
	require.NoError(t, err)
	_, err = r.Render("pdf")
	assert.ErrorContains(t, err, `unknown format "pdf"`)
}

// Whatever the reader accepts must make a report.
func FuzzResults(f *testing.F) {
	fixture, err := os.ReadFile("../sweep/testdata/version1.jsonl")
	require.NoError(f, err)
	f.Add(fixture)
	path := filepath.Join(f.TempDir(), "results")
	f.Fuzz(func(t *testing.T, data []byte) {
		require.NoError(t, os.WriteFile(path, data, 0o666))
		results, err := sweep.ReadResults(path)
		if err != nil {
			require.ErrorContains(t, err, path+":")
			return
		}
		results.Baseline = ""
		if len(results.Engines) > 0 {
			results.Baseline = results.Engines[0].Name
		}
		for _, format := range report.Formats() {
			require.NotEmpty(t, render(t, results, format))
		}
	})
}
