package cli

import (
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/internal/harness/report"
	"github.com/delingo/delingo/internal/harness/sweep"
)

func (r *run) reportCommand() *cli.Command {
	return &cli.Command{
		Name:      "report",
		Usage:     "make tables and plots from the results of a sweep",
		ArgsUsage: "RESULTS",
		Description: "Works while the sweep is still running. Exits 2 if engines disagree.\n\n" +
			"Example:\n  delingo report robots.jsonl --details -o robots.html",
		Flags: append(documentFlags(report.Formats()...),
			&cli.StringFlag{Name: "baseline", Usage: "the `ENGINE` that speed and memory are compared with", DefaultText: "the spec's"},
			&cli.BoolFlag{Name: "details", Usage: "add tables with a row for each horizon", DisableDefaultText: true},
		),
		Action: r.report,
	}
}

func (r *run) report(c *cli.Context) error {
	if c.NArg() != 1 {
		return errors.New("report needs one results file; see delingo report --help")
	}
	results, err := sweep.ReadResults(c.Args().First())
	if err != nil {
		return err
	}
	tables, err := report.New(results, report.Options{Baseline: c.String("baseline"), Details: c.Bool("details")})
	if err != nil {
		return err
	}
	document, err := tables.Render(documentFormat(c, "markdown"))
	if err != nil {
		return err
	}
	if err := r.writeDocument(c, document); err != nil {
		return err
	}
	r.reportDisagreements(results)
	return nil
}
