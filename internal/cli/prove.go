package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/pkg/solve"
)

// proveName is that of the command whose plain formulas are no part of the program.
const proveName = "prove"

var proveExitCodes = map[solve.Verdict]int{solve.Holds: 0, solve.Violated: 1, solve.Undecided: 2}

func (r *run) proveCommand() *cli.Command {
	flags := append(analysisFlags(), &cli.StringSliceFlag{Name: "property", Usage: "`FILE` with the constraints that every plan is to meet; may be repeated"})
	for _, flag := range flags {
		if text, ok := flag.(*cli.StringFlag); ok && (text.Name == "ltlf" || text.Name == "ldlf") {
			text.Usage = "prove this plain `FORMULA`; \"-\" is standard input"
		}
	}
	return &cli.Command{
		Name:      proveName,
		Usage:     "prove that every plan has a property, or find one that has not",
		ArgsUsage: "FILE...",
		Description: "The program's own constraints are assumed. Without --horizon the answer is for every horizon.\n" +
			"Exits 0 if the property holds, 1 with a shortest counterexample, and 2 if that stays unknown.\n\n" +
			"Example:\n  delingo prove robot.lp --ltlf 'G(at(lab) -> O has(key))'",
		Flags: flags,
		Action: func(c *cli.Context) error {
			property, err := r.takeProperty(c)
			if err != nil {
				return err
			}
			return r.analyse(c, func(ctx context.Context, program *solve.Program, options solve.Options) (any, func(*textPrinter), error) {
				options.OnHorizon = r.progress.show
				r.progress.begin(r.stderr, time.Now())
				result, err := program.Prove(ctx, property, options)
				if r.progress.stop(); err != nil {
					return nil, nil, err
				}
				r.exitCode = proveExitCodes[result.Verdict]
				return result, func(p *textPrinter) {
					p.timeline = timelineOf(program, options)
					p.prove(result)
				}, nil
			})
		},
	}
}

func (r *run) takeProperty(c *cli.Context) (solve.Property, error) {
	p := solve.Property{Files: c.StringSlice("property"), LTLf: c.String("ltlf"), LDLf: c.String("ldlf"), Next: c.String("next"), Stdin: r.stdin}
	switch {
	case len(p.Files) == 0 && p.LTLf == "" && p.LDLf == "":
		return p, errors.New("prove needs a property: give --property FILE, or --ltlf FORMULA")
	case slices.Contains(orStdin(c.Args().Slice()), textfile.Stdin) && slices.Contains(slices.Concat(p.Files, []string{p.LTLf, p.LDLf}), textfile.Stdin):
		return p, errors.New("the program and the property cannot both come from standard input")
	}
	return p, nil
}

func (p *textPrinter) prove(result *solve.ProveResult) {
	if plan := result.Counterexample; plan != nil {
		p.printf("Counterexample at horizon %d:\n", plan.Horizon)
		p.printTimeline(*plan)
		p.assignment(plan.Assignment)
		p.printf("\n")
		for _, violation := range result.Violations {
			p.violation(violation, plan.Horizon)
		}
	} else if result.Horizons != nil {
		p.printf(proveFinding(result)+"\n", atHorizons(*result.Horizons))
	}
	p.printf("%s\n\n", result.Verdict)
	if result.Interrupted {
		p.row("INTERRUPTED", "1")
	}
	switch {
	case result.Verdict == solve.Holds:
		p.row("Method", "%s", result.Method)
	case result.Verdict == solve.Violated:
		p.row("Horizon", "%d", result.Counterexample.Horizon)
	case result.Horizons != nil:
		p.row("Horizon", "%d", result.Horizons.Max)
	}
	if result.Reason != "" {
		p.row("Reason", "%s", result.Reason)
	}
}

// proveFinding returns a sentence with a place for the horizons.
func proveFinding(result *solve.ProveResult) string {
	switch {
	case result.Verdict != solve.Holds:
		return "There is no counterexample %s."
	case result.Plans == solve.Unsatisfiable:
		return "The property holds only because the program has no plan %s; \"delingo why\" explains that."
	case result.Plans == solve.Unknown:
		return "No plan %s violates the property. Whether the program has any plan is not known."
	}
	return "No plan %s violates the property."
}

func atHorizons(horizons solve.Range) string {
	switch {
	case horizons.Min == horizons.Max:
		return fmt.Sprintf("at horizon %d", horizons.Min)
	case horizons.Max != solve.Unbounded:
		return fmt.Sprintf("at any horizon from %d to %d", horizons.Min, horizons.Max)
	case horizons.Min > 0:
		return fmt.Sprintf("at any horizon from %d on", horizons.Min)
	}
	return "at any horizon"
}
