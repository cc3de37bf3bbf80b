package cli

import (
	"context"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/pkg/solve"
)

func (r *run) whyCommand() *cli.Command {
	return &cli.Command{
		Name:      "why",
		Usage:     "explain why there is no plan",
		ArgsUsage: "FILE...",
		Description: "Names a minimal set of constraints that cannot hold together, given the program's rules.\n" +
			"Shows a plan that breaks few of them, and a longer horizon that has a plan.\n" +
			"Exits 10 if there is a plan, and 20 if not.\n\n" +
			"Example:\n  delingo why encoding.lp instance.lp constraints.lp --horizon 20",
		Flags: slices.Concat(analysisFlags(), incmodeFlags(), []cli.Flag{
			&cli.BoolFlag{Name: "all", Usage: "list every minimal conflict, as they are found", DisableDefaultText: true},
		}),
		Action: func(c *cli.Context) error {
			return r.analyse(c, func(ctx context.Context, program *solve.Program, options solve.Options) (any, func(*textPrinter), error) {
				return r.why(ctx, c, program, options)
			})
		},
	}
}

func (r *run) why(ctx context.Context, c *cli.Context, program *solve.Program, options solve.Options) (any, func(*textPrinter), error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	setIncmodeFlags(c, program, &options)
	if options.AllConflicts = c.Bool("all"); c.Uint("outf") == formatText {
		options.OnConflict = func(conflict []solve.Constraint) {
			(&textPrinter{out: r.stdout}).foldedConstraints("Minimal conflict", conflict, maxInstances)
			if r.stdout.Flush() != nil {
				cancel()
			}
		}
	}
	options.OnHorizon = r.progress.show
	r.progress.begin(r.stderr, time.Now())
	result, err := program.Why(ctx, options)
	r.progress.stop()
	if err != nil {
		return nil, nil, err
	}
	// Once the answer is known, an interrupt has cut short only its explanation.
	r.exitCode = exitCodeOf(&solve.Result{Status: result.Status, Interrupted: result.Interrupted && result.Status == solve.Unknown})
	return result, func(p *textPrinter) {
		p.timeline = timelineOf(program, options)
		p.why(result, options.AllConflicts)
	}, nil
}

func (p *textPrinter) constraints(heading string, constraints []solve.Constraint) {
	p.foldedConstraints(heading, constraints, len(constraints))
}

// Over a range, a conflict may need an instance for each time point. Past maxInstances
// of one constraint, the first foldedInstances and the last stand for them all.
const (
	maxInstances    = 40
	foldedInstances = 3
)

func (p *textPrinter) foldedConstraints(heading string, constraints []solve.Constraint, most int) {
	if len(constraints) == 0 {
		return
	}
	p.printf("%s:\n", heading)
	for len(constraints) > 0 {
		first, count := constraints[0], 1
		for count < len(constraints) && samePlace(first, constraints[count]) {
			count++
		}
		for i, constraint := range constraints[:count] {
			if count <= most || i < foldedInstances || i == count-1 {
				p.printf("  %s\n", constraint)
			} else if i == foldedInstances {
				p.printf("  ... %d more instances of this constraint, which --outf=2 lists\n", count-foldedInstances-1)
			}
		}
		constraints = constraints[count:]
	}
}

func samePlace(a, b solve.Constraint) bool {
	return a.File == b.File && a.Line == b.Line && a.Column == b.Column
}

func (p *textPrinter) why(result *solve.WhyResult, all bool) {
	if result.Plan != nil {
		p.unnamed, p.timeline = true, nil
		p.model(*result.Plan, true, false)
	}
	if len(result.Conflicts) == 0 {
		heading := map[bool]string{true: "Minimal conflict", false: "Smallest conflict so far, perhaps not minimal"}[result.Minimal]
		p.foldedConstraints(heading, result.Conflict, maxInstances)
	}
	if finding := findingOf(result); finding != "" {
		p.printf("%s\n", finding)
	}
	if result.Longer != nil {
		p.printf("There is a plan at horizon %d.\n", result.Longer.Horizon)
	} else if result.Tried > 0 {
		p.printf("There is no plan up to horizon %d either.\n", result.Tried)
	}
	if miss := result.NearMiss; miss != nil {
		p.printf("\nNear miss at horizon %d:\n", miss.Plan.Horizon)
		p.printTimeline(miss.Plan)
		p.assignment(miss.Plan.Assignment)
		p.printf("\n")
		for _, violation := range miss.Violations {
			p.violation(violation, miss.Plan.Horizon)
		}
	}
	p.printf("%s\n", result.Status)
	if result.Reason != "" || result.Interrupted || all && result.Conflict != nil {
		p.printf("\n")
	}
	if result.Interrupted {
		p.row("INTERRUPTED", "1")
	}
	if result.Reason != "" {
		p.row("Reason", "%s", result.Reason)
	}
	if all && result.Conflict != nil {
		p.row("Conflicts", "%d%s", len(result.Conflicts), map[bool]string{false: "+"}[result.Complete])
	}
}

// findingOf says in a sentence what the conflict means.
func findingOf(result *solve.WhyResult) string {
	if result.Horizons == nil {
		return ""
	}
	where := atHorizons(*result.Horizons)
	if result.EveryHorizon && len(result.Conflicts) <= 1 {
		where = atHorizons(solve.Range{Min: result.Horizons.Min, Max: solve.Unbounded})
	}
	switch {
	case result.InRules && result.Minimal && len(result.Conflict) == 0:
		return "The rules have no model by themselves " + where + ", even without their integrity constraints.\n" +
			"Look for a choice whose bounds cannot be met, a loop through \"not\", an atom beside its classical negation,\n" +
			"or a formula in a head that does not fit the trace."
	case result.InRules:
		return "The rules have no model by themselves " + where + ", even without the temporal constraints."
	case result.Conflict == nil:
		return "There is no plan " + where + "."
	case len(result.Conflicts) > 1:
		return "Given the rules, none of these sets can hold " + where + "."
	case len(result.Conflict) == 1:
		return "Given the rules, this constraint cannot hold " + where + "."
	}
	return "Given the rules, these constraints cannot hold together " + where + "."
}
