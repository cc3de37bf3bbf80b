package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/internal/input/trace"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/pkg/solve"
)

const exitViolated = 1

func (r *run) checkCommand() *cli.Command {
	column := func(name, content, usual string) cli.Flag {
		return &cli.StringFlag{Name: name + "-column", Usage: "`NAME` of a table's column with " + content + ", or none", DefaultText: usual}
	}
	return &cli.Command{
		Name:      "check",
		Usage:     "check a trace, a plan or a log of many cases against the temporal constraints",
		ArgsUsage: "FILE... --trace FILE",
		Description: "A trace is facts, the text or JSON output of clingo, telingo or delingo, or a CSV table, which may have\n" +
			"many cases. The other files may derive more atoms from it. Exits 0 if every constraint holds, and 1 if not.\n\n" +
			"Examples:\n  delingo check encoding.lp instance.lp constraint.lp --trace plan.lp --horizon 24\n" +
			"  delingo check --ltlf 'G(Order -> F Ship)' --trace orders.csv",
		Flags: append(analysisFlags(),
			&cli.StringSliceFlag{
				Name: "trace", Usage: "`FILE` with a trace, or a folder of such; \"-\" is standard input; may be repeated", TakesFile: true, KeepSpace: true,
			},
			&cli.StringFlag{Name: "case", Usage: "check only the case `NAME`, and explain all its violations"},
			column("case", "the case", "case, case_id, case:concept:name or the like"),
			column("activity", "each event's activity", "activity, event, concept:name or the like"),
			column("timestamp", "the timestamps", "timestamp, time, time:timestamp or the like"),
			&cli.StringFlag{Name: "date-order", Usage: "`ORDER` of day, month and year in a date such as 03/04/2026: dmy, mdy or ymd", DefaultText: "by the dates"},
		),
		Action: r.check,
	}
}

func (r *run) logOf(c *cli.Context) (solve.Log, error) {
	log := solve.Log{
		CaseColumn: c.String("case-column"), ActivityColumn: c.String("activity-column"), TimestampColumn: c.String("timestamp-column"),
		DateOrder: c.String("date-order"), Case: c.String("case"),
	}
	files := c.StringSlice("trace")
	if i := slices.IndexFunc(c.Args().Slice(), trace.HasTableExtension); i >= 0 {
		return log, fmt.Errorf("%s: error: a table is no part of the program; give --trace before each trace, or give their folder", c.Args().Get(i))
	}
	switch first := slices.Index(files, textfile.Stdin); {
	case len(files) == 0 || slices.Contains(files, ""):
		return log, errors.New("check needs one trace or more: give --trace FILE")
	case first >= 0 && readsStdin(c):
		return log, errors.New("the trace and the program cannot both come from standard input")
	case first >= 0 && slices.Contains(files[first+1:], textfile.Stdin):
		return log, errors.New("only one trace can come from standard input")
	}
	for _, file := range files {
		log.Traces = append(log.Traces, solve.Trace{File: file, Stdin: r.stdin})
	}
	return log, nil
}

func (r *run) check(c *cli.Context) error {
	log, err := r.logOf(c)
	if err != nil {
		return err
	}
	return r.analyse(c, func(ctx context.Context, program *solve.Program, options solve.Options) (any, func(*textPrinter), error) {
		log.OnProgress = r.progress.countCases(r.stderr)
		result, err := program.CheckLog(ctx, log, options)
		if r.progress.stop(); err != nil {
			return nil, nil, err
		}
		if len(result.Violations) > 0 {
			r.exitCode = exitViolated
		}
		return checkJSON{result}, func(p *textPrinter) { p.check(result) }, nil
	})
}

// checkJSON writes the cases one by one. All at once, those of a large log would take more memory than checking them.
type checkJSON struct{ *solve.CheckResult }

func (c checkJSON) writeJSON(out io.Writer) error {
	rest := *c.CheckResult
	rest.Cases = nil
	text, err := rest.MarshalJSON()
	if err != nil || c.Cases == nil {
		_, _ = out.Write(text)
		return err
	}
	_, _ = out.Write(bytes.TrimSuffix(text, []byte("}\n")))
	before := `,"Cases":[`
	for _, found := range c.Cases {
		if text, err = result.PlainJSON(found); err != nil {
			return err
		}
		_, _ = fmt.Fprintf(out, "%s%s", before, bytes.TrimSpace(text))
		before = ","
	}
	_, err = io.WriteString(out, "]}\n")
	return err
}

// countCases returns a function that keeps the line at a number of cases, or nil if there is no terminal.
func (p *progress) countCases(stderr io.Writer) func(done, known int) {
	if !isTerminal(stderr) {
		return nil
	}
	start := time.Now()
	drawn := start
	return func(done, known int) {
		if time.Since(drawn) >= progressInterval && known > 1 {
			p.mutex.Lock()
			defer p.mutex.Unlock()
			p.terminal, p.visible, drawn = stderr, true, time.Now()
			_, _ = fmt.Fprintf(stderr, "\r\x1b[Kcase %d of %d, %.1fs", done, known, time.Since(start).Seconds())
		}
	}
}
