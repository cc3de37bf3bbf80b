package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/google/renameio/v2"
	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/internal/report"
	"github.com/delingo/delingo/internal/sweep"
)

func (r *run) reportCommand() *cli.Command {
	return &cli.Command{
		Name:      "report",
		Usage:     "make tables and plots from the results of a sweep",
		ArgsUsage: "RESULTS",
		Description: "Works while the sweep is still running. Exits 2 if engines disagree.\n\n" +
			"Example:\n  delingo report robots.jsonl --details -o robots.html",
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "format", Usage: "`FORMAT`: " + strings.Join(report.Formats(), ", "), DefaultText: "by the output's ending, or markdown"},
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write to `FILE`", DefaultText: "standard output"},
			&cli.StringFlag{Name: "baseline", Usage: "the `ENGINE` that speed and memory are compared with", DefaultText: "the spec's"},
			&cli.BoolFlag{Name: "details", Usage: "add tables with a row for each horizon", DisableDefaultText: true},
		},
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
	byEnding := map[string]string{".csv": "csv", ".tex": "latex", ".html": "html", ".htm": "html"}[strings.ToLower(filepath.Ext(c.String("output")))]
	document, err := tables.Render(cmp.Or(c.String("format"), byEnding, "markdown"))
	if err != nil {
		return err
	}
	if err := r.writeDocument(c.String("output"), document, c.Args().Slice()); err != nil {
		return err
	}
	r.reportDisagreements(results)
	return nil
}

// writeDocument replaces a file only with a whole one, and never one of the inputs.
// With no path it writes to standard output.
func (r *run) writeDocument(path string, document []byte, inputs []string) (err error) {
	if path == "" || path == "-" {
		_, err := r.Out.Write(document)
		return err
	}
	existing, _ := os.Stat(path)
	for _, input := range inputs {
		if info, _ := os.Stat(input); os.SameFile(info, existing) {
			return fmt.Errorf("%s: error: the output would replace an input", path)
		}
	}
	if existing != nil && !existing.Mode().IsRegular() {
		err = os.WriteFile(path, document, 0o666)
	} else {
		resolved, _ := filepath.EvalSymlinks(path)
		target := cmp.Or(resolved, path)
		err = renameio.WriteFile(target, document, 0o666, renameio.WithTempDir(filepath.Dir(target)))
	}
	if err != nil {
		return fmt.Errorf("%s: error: cannot write the file: %w", path, cmp.Or(errors.Unwrap(err), err))
	}
	return nil
}
