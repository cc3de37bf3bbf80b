package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/delingo/delingo/internal/harness/sweep"
)

// Options says what a report has.
type Options struct {
	// Baseline replaces the spec's.
	Baseline string
	// Details adds a table of each instance and constraint, with a row for each horizon.
	Details bool
}

// Report is ready to be written in any format.
type Report struct {
	Title string
	// Alerts are the disagreements.
	Alerts   []string
	Method   []string
	Tables   []table
	Failures []string

	results *sweep.Results
	engines []string
	groups  []group
}

// New computes a report.
func New(results *sweep.Results, options Options) (*Report, error) {
	r := &Report{Title: results.Title, Alerts: results.Disagreements(), results: results, groups: groupsOf(results)}
	for _, engine := range results.Engines {
		r.engines = append(r.engines, engine.Name)
	}
	baseline := cmp.Or(options.Baseline, results.Baseline)
	if baseline != "" && !slices.Contains(r.engines, baseline) {
		return nil, fmt.Errorf("the baseline %q is not among the engines: %s", baseline, strings.Join(r.engines, ", "))
	}
	r.describeMethod()
	if baseline != "" {
		r.addRatios(baseline)
	}
	r.addSummaries()
	if options.Details {
		r.addDetails()
	}
	r.listFailures()
	return r, nil
}

// Formats lists the formats that [Report.Render] knows.
func Formats() []string { return []string{"markdown", "csv", "latex", "html", "svg"} }

// Render returns the whole document.
func (r *Report) Render(format string) ([]byte, error) {
	switch format {
	case "markdown":
		return r.markdown(), nil
	case "csv":
		return r.csv()
	case "latex":
		return r.latex(), nil
	case "html":
		return r.html()
	case "svg":
		return r.svg()
	}
	return nil, fmt.Errorf("unknown format %q; there are %s", format, strings.Join(Formats(), ", "))
}

func (r *Report) describeMethod() {
	results := r.results
	add := func(format string, arguments ...any) {
		if line := fmt.Sprintf(format, arguments...); !slices.Contains(r.Method, line) {
			r.Method = append(r.Method, line)
		}
	}
	add("%d of %d runs: %s.", len(results.Records), results.Runs, results.Tally())
	if len(results.Records) < results.Runs {
		add("The sweep is incomplete. A row has only the horizons and seeds that all its engines have run.")
	}
	memory := "no memory limit"
	if results.MemoryLimit > 0 {
		memory = humanize.Bytes(uint64(results.MemoryLimit))
	}
	add("Each run had %s and %s. Seeds: %s.", time.Duration(results.TimeLimit*float64(time.Second)), memory,
		strings.ReplaceAll(strings.Trim(fmt.Sprint(results.Seeds), "[]"), " ", ", "))
	for _, engine := range r.engines {
		if results.IgnoresConstraints(engine) {
			add("The engine %s ignores the constraints.", engine)
		}
	}
	for _, record := range results.Records {
		if record.Solver != "" && !strings.HasPrefix(record.Solver, "delingo") {
			add("The engine %s is %s.", record.Engine, record.Solver)
		}
	}
	for _, record := range results.Records {
		s, pace := record.Setup, fmt.Sprintf("%d at a time", record.Setup.Jobs)
		if s.Jobs == 0 {
			pace = "under Slurm"
		}
		add("Measured %s by delingo %s (build %s, clingo %s) on %s with %d cores and %s, %s.", pace,
			strings.TrimSpace(s.Delingo+" "+s.Commit), s.Build, s.Clingo, cmp.Or(s.Processor, "a processor"), s.Cores, humanize.Bytes(uint64(max(0, s.Memory))), s.System)
	}
}

// listFailures has one line for the runs of an engine that failed in the same way.
func (r *Report) listFailures() {
	type failure struct{ engine, message string }
	var firsts []sweep.Record
	counts := map[failure]int{}
	for _, record := range r.results.Records {
		if key := (failure{record.Engine, record.Message}); record.Verdict == sweep.Failed {
			if counts[key]++; counts[key] == 1 {
				firsts = append(firsts, record)
			}
		}
	}
	for _, record := range firsts {
		runs := record.String()
		if more := counts[failure{record.Engine, record.Message}] - 1; more > 0 {
			runs += fmt.Sprintf(", and %d more", more)
		}
		r.Failures = append(r.Failures, runs+": "+record.Message)
	}
}
