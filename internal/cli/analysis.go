package cli

import (
	"context"
	"encoding/json"
	"fmt"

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
	if format == formatJSON {
		encoder := json.NewEncoder(r.stdout)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(result)
	}
	printText(&textPrinter{style: style{separator: " ", telingo: program.Telingo()}, out: r.stdout})
	return nil
}
