package cli

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/encodings"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/pkg/solve"
)

var printableEncodings = []string{"run", "afw", "grammar"}

var exportFormatsByEnding = map[string]string{".lp": "facts", ".dot": "dot", ".gv": "dot", ".svg": "svg", ".json": "json", ".hoa": "hoa", ".mona": "mona"}

func (r *run) translateCommand() *cli.Command {
	return &cli.Command{
		Name:      "translate",
		Usage:     "print the formulas' automata as facts, JSON, HOA or pictures",
		ArgsUsage: "FILE... --to TARGET",
		Description: "Grounds the program and translates each ground formula. mso and stm print MONA's input;\n" +
			"in any other format they run MONA and print its DFA.\n\n" +
			"Examples:\n  delingo translate --formula '? (* &t .>* b) ;; &t .>? a' --to afw -o afw.svg\n" +
			"  delingo translate encoding.lp instance.lp constraint.lp --to dfa > automata.lp\n" +
			"  delingo translate --encoding run | clingo - encoding.lp instance.lp automata.lp -c horizon=20",
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "to", Usage: "`TARGET`: " + strings.Join(solve.Targets(), ", ")},
			&cli.StringFlag{Name: "format", Usage: "`FORMAT`: facts, dot, svg, json, hoa, mona", DefaultText: "by the output's ending, or facts; mona for mso and stm"},
			outputFlag(),
			&cli.StringFlag{Name: "formula", Usage: "translate this `FORMULA` of &del, or a whole &tel{...}, and read no file"},
			&cli.IntFlag{Name: "only", Usage: "translate only the `N`th ground formula, counted from 1", DefaultText: "all"},
			&cli.BoolFlag{Name: "program-letters", Usage: "build the DFA over only the combinations of atoms that the program allows at the horizon"},
			&cli.StringFlag{Name: "stats", Aliases: []string{"s"}, Usage: "print sizes and times to standard error (the `LEVEL` is optional)"},
			&cli.StringFlag{Name: "encoding", Usage: "just print the encoding `NAME` for plain clingo: " + strings.Join(printableEncodings, ", ")},
		}, programFlags(), plainFlags(), automatonFlags()),
		Action: r.translate,
	}
}

func (r *run) translate(c *cli.Context) error {
	switch {
	case c.IsSet("encoding"):
		return r.printEncoding(c)
	case !c.IsSet("to"):
		return fmt.Errorf("say what to translate to: --to %s", strings.Join(solve.Targets(), "|"))
	case c.IsSet("formula") && c.Args().Present():
		return errors.New("give files or --formula, not both")
	case c.IsSet("formula") && (c.IsSet("ltlf") || c.IsSet("ldlf")):
		return errors.New("give --formula or a plain formula, not both")
	case c.IsSet("only") && c.Int("only") < 1:
		return errors.New("--only counts from 1")
	}
	options, err := r.programOptions(c)
	if err == nil {
		err = readAutomatonFlags(c, &options)
	}
	if err != nil {
		return err
	}
	ctx, cancel, err := limited(c)
	if err != nil {
		return err
	}
	defer cancel()
	var program *solve.Program
	if c.IsSet("formula") {
		program, err = solve.Load(ctx, solve.Input{Text: loneFormula(c).Text(), OnWarning: r.warn})
	} else {
		program, err = r.load(ctx, c, c.Args().Slice())
	}
	if err != nil {
		return inFormula(c, err)
	}
	defer program.Close()
	format := cmp.Or(c.String("format"), exportFormatsByEnding[strings.ToLower(filepath.Ext(c.String("output")))])
	to := solve.Export{To: c.String("to"), Format: format, Only: c.Int("only"), ProgramLetters: c.Bool("program-letters")}
	translation, err := program.Translate(ctx, to, options)
	if err != nil {
		return inFormula(c, err)
	}
	err = r.writeDocument(c, []byte(translation.Text))
	if wantsStatistics(c) {
		for _, statistic := range translation.Statistics {
			r.warn(fmt.Sprintf("%-13s: %s", statistic.Name, strconv.FormatFloat(statistic.Value, 'f', -1, 64)))
		}
	}
	return err
}

func loneFormula(c *cli.Context) program.LoneFormula { return program.LoneFormula(c.String("formula")) }

// inFormula moves the places in an error to the formula that was given, if one was.
func inFormula(c *cli.Context, err error) error {
	if !c.IsSet("formula") {
		return err
	}
	return loneFormula(c).Locate(err)
}

func (r *run) printEncoding(c *cli.Context) error {
	name := c.String("encoding")
	switch {
	case !slices.Contains(printableEncodings, name):
		return fmt.Errorf("unknown encoding %q; there are %s", name, strings.Join(printableEncodings, ", "))
	case c.Args().Present() || c.IsSet("to") || c.IsSet("formula"):
		return errors.New("--encoding translates nothing, so give it alone")
	}
	text, err := encodings.Files.ReadFile(name + ".lp")
	if err != nil {
		return err
	}
	return r.writeDocument(c, text)
}
