package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/delingo/delingo/pkg/solve"
)

func (p *textPrinter) check(result *solve.CheckResult) {
	if result.Cases != nil {
		p.cases(result)
	} else {
		p.trace(result)
	}
	p.row("Time", "%.3fs (Grounding: %.2fs Checking: %.2fs)",
		(result.Grounding + result.Checking).Seconds(), result.Grounding.Seconds(), result.Checking.Seconds())
}

func (p *textPrinter) checkVerdict(result *solve.CheckResult) {
	p.printf("%s\n\n", map[bool]string{true: "HOLDS", false: "VIOLATED"}[len(result.Violations) == 0])
	p.row("Constraints", "%d", result.Constraints)
	p.row("Violated", "%d", len(result.Violations))
}

func (p *textPrinter) trace(result *solve.CheckResult) {
	for _, violation := range result.Violations {
		p.violation(violation, result.Horizon)
	}
	if p.checkVerdict(result); result.HorizonFrom == "" {
		p.row("Horizon", "%d", result.Horizon)
	} else {
		p.row("Horizon", "%d (from %s)", result.Horizon, result.HorizonFrom)
	}
}

// cases says of each broken constraint which cases break it, and how the first of them does.
func (p *textPrinter) cases(result *solve.CheckResult) {
	horizons, violated := map[string]int{}, 0
	for _, found := range slices.Backward(result.Cases) {
		if len(found.Violations) > 0 {
			horizons[found.Name], violated = found.Horizon, violated+1
		}
	}
	for i, tally := range result.Summary {
		names := make([]string, len(tally.First))
		for j, name := range tally.First {
			names[j] = caseName(name)
		}
		if tally.Cases > len(names) {
			names = append(names, "...")
		}
		example := result.Violations[i]
		p.printf("%s:%d:%d: violated in %d of %d cases: %s\n", tally.File, tally.Line, tally.Column, tally.Cases, len(result.Cases), strings.Join(names, ", "))
		p.printf("  %s\n  case %s is %s\n", tally.Instance, names[0], when(example, horizons[tally.First[0]]))
		p.expectation(example)
	}
	p.checkVerdict(result)
	p.row("Cases", "%d (%d violated)", len(result.Cases), violated)
}

// caseName keeps a name from a file apart from its neighbours, and from a terminal's control codes.
func caseName(name string) string {
	if strings.ContainsFunc(name, func(r rune) bool { return r == ',' || !unicode.IsPrint(r) }) {
		return strconv.Quote(name)
	}
	return name
}

func when(v solve.Violation, horizon int) string {
	switch {
	case v.EndedEarly:
		return fmt.Sprintf("violated: the trace ended too early, at time %d", horizon)
	case v.Time >= 0:
		return fmt.Sprintf("violated at time %d", v.Time)
	}
	return "violated"
}

func (p *textPrinter) violation(v solve.Violation, horizon int) {
	p.printf("%s:%d:%d: %s\n  %s\n", v.File, v.Line, v.Column, when(v, horizon), v.Instance)
	p.expectation(v)
}

func (p *textPrinter) expectation(v solve.Violation) {
	p.printf("  expected %s\n", v.Expected)
	if len(v.Table) > 0 {
		p.table(v)
	}
	p.printf("\n")
}

func (p *textPrinter) table(v solve.Violation) {
	const heading = "time"
	times := len(v.Table[0].Values)
	names, width := len(heading), len(strconv.Itoa(v.TableFrom+times-1))
	for _, row := range v.Table {
		names = max(names, len([]rune(row.Atom)))
	}
	line := func(name string, cell func(column int) string) {
		p.printf("    %-*s", names, name)
		for column := range times {
			p.printf(" %*s", width, cell(column))
		}
		p.printf("\n")
	}
	line(heading, func(column int) string { return strconv.Itoa(v.TableFrom + column) })
	for _, row := range v.Table {
		line(row.Atom, func(column int) string { return map[bool]string{true: "x", false: "."}[row.Values[column]] })
	}
	if v.Time >= 0 {
		p.printf("%*s\n", 4+names+(v.Time-v.TableFrom+1)*(width+1), "^")
	}
}
