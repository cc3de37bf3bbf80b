package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/pkg/solve"
)

func analysisFlags() []cli.Flag {
	return append(programFlags(),
		&cli.IntFlag{Name: "budget", Usage: "give up after `N` operations on decision diagrams", DefaultText: "10000000"},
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
	if format == formatJSON {
		encoder := json.NewEncoder(r.stdout)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(result)
	}
	printText(&textPrinter{style: style{atomFormat: "%s", separator: " ", states: program.Telingo()}, out: r.stdout})
	return nil
}

func (r *run) satCommand() *cli.Command {
	return &cli.Command{
		Name:      "sat",
		Usage:     "decide whether the temporal constraints can ever hold",
		ArgsUsage: "FILE...",
		Description: "Takes the formulas' atoms as free, and traces of any length unless --horizon limits them.\n" +
			"Prints a shortest witness and exits 10, or a minimal conflict and exits 20, or UNKNOWN and exits 0.\n\n" +
			"Example:\n  delingo sat instance.lp constraints.lp",
		Flags:  analysisFlags(),
		Action: func(c *cli.Context) error { return r.analyse(c, r.sat) },
	}
}

func (r *run) sat(ctx context.Context, program *solve.Program, options solve.Options) (any, func(*textPrinter), error) {
	result, err := program.Sat(ctx, options)
	if err != nil {
		return nil, nil, err
	}
	r.exitCode = exitCodeOf(&solve.Result{Status: result.Status, Interrupted: result.Interrupted})
	return result, func(p *textPrinter) { p.sat(result) }, nil
}

func (p *textPrinter) sat(result *solve.SatResult) {
	list := func(heading string, constraints []solve.Constraint) {
		var lines strings.Builder
		for _, constraint := range constraints {
			lines.WriteString("  " + constraint.String() + "\n")
		}
		if len(constraints) > 0 {
			p.printf("%s:\n%s", heading, lines.String())
		}
	}
	if p.unnamed = true; result.Status == solve.Satisfiable {
		p.model(solve.Model{Horizon: result.Horizon, Number: 1, Symbols: result.Witness})
	}
	list(map[bool]string{true: "Minimal conflict", false: "Conflict, perhaps not minimal"}[result.Minimal], result.Conflict)
	p.printf("%s\n\n", result.Status)
	if result.Reason != "" {
		p.row("Reason", "%s", result.Reason)
	}
	if !result.Interrupted {
		p.row("Constraints", "%d", result.Constraints)
	}
	list("Left out as conditional", result.LeftOut)
}
