package cli

import (
	"context"
	"errors"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/pkg/solve"
)

const exitViolated = 1

func (r *run) checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "check a trace or plan against the temporal constraints",
		ArgsUsage: "FILE... --trace FILE",
		Description: "The trace is facts, or the text or JSON output of clingo, telingo or delingo. The other files\n" +
			"may derive more atoms from it. Exits 0 if every constraint holds, and 1 if not.\n\n" +
			"Example:\n  delingo check encoding.lp instance.lp constraint.lp --trace plan.lp --horizon 24",
		Flags: append(analysisFlags(), &cli.StringSliceFlag{
			Name: "trace", Usage: "`FILE` with the trace; \"-\" is standard input", TakesFile: true, KeepSpace: true,
		}),
		Action: r.check,
	}
}

func (r *run) check(c *cli.Context) error {
	traces := c.StringSlice("trace")
	if len(traces) != 1 || traces[0] == "" {
		return errors.New("check needs one trace: give --trace FILE")
	}
	if traces[0] == textfile.Stdin && readsStdin(c) {
		return errors.New("the trace and the program cannot both come from standard input")
	}
	return r.analyse(c, func(ctx context.Context, program *solve.Program, options solve.Options) (any, func(*textPrinter), error) {
		result, err := program.Check(ctx, solve.Trace{File: traces[0], Stdin: r.stdin}, options)
		if err == nil && len(result.Violations) > 0 {
			r.exitCode = exitViolated
		}
		return result, func(p *textPrinter) { p.check(result) }, err
	})
}

func (p *textPrinter) check(result *solve.CheckResult) {
	for _, violation := range result.Violations {
		p.violation(violation, result.Horizon)
	}
	p.printf("%s\n\n", map[bool]string{true: "HOLDS", false: "VIOLATED"}[len(result.Violations) == 0])
	p.row("Constraints", "%d", result.Constraints)
	p.row("Violated", "%d", len(result.Violations))
	if result.HorizonFrom == "" {
		p.row("Horizon", "%d", result.Horizon)
	} else {
		p.row("Horizon", "%d (from %s)", result.Horizon, result.HorizonFrom)
	}
	p.row("Time", "%.3fs (Grounding: %.2fs Checking: %.2fs)",
		(result.Grounding + result.Checking).Seconds(), result.Grounding.Seconds(), result.Checking.Seconds())
}

func (p *textPrinter) violation(v solve.Violation, horizon int) {
	p.printf("%s:%d:%d: violated", v.File, v.Line, v.Column)
	if v.EndedEarly {
		p.printf(": the trace ended too early, at time %d", horizon)
	} else if v.Time >= 0 {
		p.printf(" at time %d", v.Time)
	}
	p.printf("\n  %s\n  expected %s\n", v.Instance, v.Expected)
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
