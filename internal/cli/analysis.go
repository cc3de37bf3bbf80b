package cli

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/pkg/solve"
)

func analysisFlags() []cli.Flag {
	return append(append(programFlags(), plainFlags()...),
		&cli.IntFlag{Name: "budget", Usage: "give up after `N` units of work, such as operations on decision diagrams", DefaultText: "10000000"},
		&cli.UintFlag{Name: "outf", Usage: "output `FORMAT`: 0 text, 2 JSON, 3 none"},
	)
}

// An analysis returns its result for JSON, and a function that prints it as text.
type analysis func(context.Context, *solve.Program, solve.Options) (result any, printText func(*textPrinter), err error)

// analyse runs a command that has analysisFlags.
func (r *run) analyse(c *cli.Context, work analysis) error {
	options, err := r.programOptions(c)
	if err != nil {
		return err
	}
	if options.Budget = c.Int("budget"); c.IsSet("budget") && options.Budget <= 0 {
		return fmt.Errorf("--budget must be 1 or more, but is %d", options.Budget)
	}
	format, err := readFormat(c)
	if err != nil {
		return err
	}
	ctx, program, release, err := r.loadLimited(c, c.Args().Slice())
	if err != nil {
		return err
	}
	defer release()
	result, printText, err := work(ctx, program, options)
	if err != nil || format == formatNone {
		return err
	}
	if long, ok := result.(checkJSON); ok && format == formatJSON {
		return long.writeJSON(r.stdout)
	}
	if format == formatJSON {
		encoder := json.NewEncoder(r.stdout)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(result)
	}
	printText(analysisPrinter(program, r.stdout))
	return nil
}

func analysisPrinter(program *solve.Program, out *bufio.Writer) *textPrinter {
	return &textPrinter{style: style{separator: " ", telingo: program.Telingo()}, out: out}
}

// Text returns what the command sat, why, prove or check prints for a result.
func Text(program *solve.Program, options solve.Options, result any) string {
	var text strings.Builder
	out := bufio.NewWriter(&text)
	switch p := analysisPrinter(program, out); result := result.(type) {
	case *solve.CheckResult:
		p.check(result)
	case *solve.SatResult:
		// The commands print these as they are found.
		for _, conflict := range result.Conflicts {
			p.satConflict(conflict, true)
		}
		p.sat(result)
	case *solve.ProveResult:
		p.timeline = timelineOf(program, options)
		p.prove(result)
	case *solve.WhyResult:
		for _, conflict := range result.Conflicts {
			p.foldedConstraints("Minimal conflict", conflict, maxInstances)
		}
		p.timeline = timelineOf(program, options)
		p.why(result, options.AllConflicts)
	}
	// Writing to memory cannot fail.
	_ = out.Flush()
	return text.String()
}
