package cli

import (
	"context"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/pkg/solve"
)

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
		p.model(solve.Model{Horizon: result.Horizon, Number: 1, Symbols: result.Witness}, true, false)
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
