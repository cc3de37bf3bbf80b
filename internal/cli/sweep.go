package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/internal/harness/sweep"
)

// exitDisagreement says that some engine has given a wrong answer.
const exitDisagreement = 2

func (r *run) sweepCommand() *cli.Command {
	return &cli.Command{
		Name:      "sweep",
		Usage:     "run engines over the instances, constraints and horizons of a spec",
		ArgsUsage: "SPEC",
		Description: "Results are stored as they arrive, and the same command resumes a stopped sweep.\n" +
			"Exits 2 if engines disagree. A spec is TOML, with paths from its own folder:\n\n" +
			"  time_limit = \"5m\"\n  engines = [\"propagator\", \"tseitin\"]\n  [[problem]]\n  encoding = [\"encoding.lp\"]\n" +
			"  instances = [\"instances/*.lp\"]\n  constraints = [\"rule.lp\"]\n  horizons = [24, 25, 26]\n\n" +
			"Example:\n  delingo sweep robots.toml --jobs 4 && delingo report robots.jsonl",
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "the results `FILE`", DefaultText: "the spec's name with .jsonl, here"},
			&cli.UintFlag{Name: "jobs", Aliases: []string{"j"}, Usage: "make `N` runs at once", DefaultText: "1, or any number on Slurm"},
			&cli.BoolFlag{Name: "fresh", Usage: "start again, and move earlier results to FILE.old", DisableDefaultText: true},
			&cli.BoolFlag{Name: "slurm", Usage: "submit the runs as a job array, and collect their results", DisableDefaultText: true},
			&cli.BoolFlag{Name: "dry-run", Usage: "check the spec, and print the command of each run", DisableDefaultText: true},
			&cli.IntFlag{Name: sweep.TaskFlag, Hidden: true},
		},
		Action: r.sweep,
	}
}

func (r *run) sweep(c *cli.Context) error {
	if c.NArg() != 1 {
		return errors.New("sweep needs one spec file; see delingo sweep --help")
	}
	plan, err := sweep.Load(c.Args().First(), r.self)
	if err != nil {
		return err
	}
	if c.Bool("dry-run") {
		for _, line := range plan.Commands() {
			_, _ = fmt.Fprintln(r.stdout, line)
		}
		return nil
	}
	progress := &sweepProgress{out: r.stderr}
	options := sweep.Options{
		Output: cmp.Or(c.String("output"), sweep.DefaultResults(c.Args().First())),
		Fresh:  c.Bool("fresh"), Jobs: int(min(c.Uint("jobs"), uint(plan.Runs))), Slurm: c.Bool("slurm"), Observer: progress,
	}
	if c.IsSet(sweep.TaskFlag) {
		return plan.RunTask(c.Context, options, c.Int(sweep.TaskFlag))
	}
	results, err := plan.Run(c.Context, options)
	progress.end()
	if results != nil {
		r.warn(fmt.Sprintf("%d of %d runs are in %s: %s", len(results.Records), results.Runs, options.Output, results.Tally()))
		r.reportDisagreements(results)
	}
	return err
}

func (r *run) reportDisagreements(results *sweep.Results) {
	for _, line := range results.Disagreements() {
		r.warn("ENGINES DISAGREE: " + printable(line))
		r.exitCode = exitDisagreement
	}
}
