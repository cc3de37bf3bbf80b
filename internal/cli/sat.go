package cli

import (
	"context"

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
			"Examples:\n  delingo sat instance.lp constraints.lp\n  delingo sat --ltlf 'G(a -> F b) & F a'",
		Flags: append(analysisFlags(), &cli.BoolFlag{Name: "all", Usage: "list every minimal conflict, each as soon as it is found"}),
		Action: func(c *cli.Context) error {
			return r.analyse(c, func(ctx context.Context, program *solve.Program, options solve.Options) (any, func(*textPrinter), error) {
				if options.AllConflicts = c.Bool("all"); c.Uint("outf") == formatText {
					options.OnConflict = func(conflict []solve.Constraint) { (&textPrinter{out: r.stdout}).satConflict(conflict, true) }
				}
				return r.sat(ctx, program, options)
			})
		},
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

func (p *textPrinter) satConflict(conflict []solve.Constraint, minimal bool) {
	p.constraints(map[bool]string{true: "Minimal conflict", false: "Conflict, perhaps not minimal"}[minimal], conflict)
}

func (p *textPrinter) sat(result *solve.SatResult) {
	if p.unnamed = true; result.Status == solve.Satisfiable {
		p.model(solve.Model{Horizon: result.Horizon, Number: 1, Symbols: result.Witness}, true, false)
	}
	if len(result.Conflicts) == 0 {
		p.satConflict(result.Conflict, result.Minimal)
	}
	p.printf("%s\n\n", result.Status)
	if result.Reason != "" {
		p.row("Reason", "%s", result.Reason)
	}
	if !result.Interrupted {
		p.row("Constraints", "%d", result.Constraints)
	}
	if result.Conflicts != nil {
		p.row("Conflicts", "%d%s", len(result.Conflicts), map[bool]string{false: "+"}[result.Complete])
	}
	p.constraints("Left out as conditional", result.LeftOut)
}
