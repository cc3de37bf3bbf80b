package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/pkg/solve"
)

// century, in seconds, is as good as no limit and still fits a time.Duration.
const century = 100 * 365 * 24 * 3600

// programFlags are those of every command that grounds a program.
func programFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "horizon", Usage: "the last time point: `H`, or the range A..B or A.."},
		&cli.StringFlag{Name: "lambda", Usage: "the trace's length `L`, or a range: horizon L-1, with the constant lambda set to L"},
		&cli.StringFlag{Name: "horizon-const", Value: "horizon", Usage: "`NAME` of the constant that holds the horizon"},
		&cli.StringSliceFlag{Name: clingoMarkerFlag, Aliases: []string{"c"}, KeepSpace: true, Usage: "define a constant, as `NAME=VALUE`"},
		&cli.StringSliceFlag{Name: "time-argument", Usage: "say where a predicate has its time, as `NAME/ARITY:POSITION`"},
		&cli.StringSliceFlag{Name: "step-part", Usage: "also ground the part `NAME` with step(t)"},
		&cli.StringSliceFlag{Name: "check-part", Usage: "also ground the part `NAME` with check(t)"},
		&cli.Float64Flag{Name: "time-limit", Usage: "stop after `SECONDS`", DefaultText: "none"},
		theoryFlag(),
	}
}

// programOptions reads programFlags.
func (r *run) programOptions(c *cli.Context) (options solve.Options, err error) {
	options = solve.Options{
		HorizonConstant: c.String("horizon-const"), Constants: map[string]string{}, ClingoOptions: r.forwarded, OnWarning: r.warn,
	}
	for _, definition := range c.StringSlice(clingoMarkerFlag) {
		name, value, ok := strings.Cut(definition, "=")
		if name = strings.TrimSpace(name); !ok {
			return options, fmt.Errorf("-c needs NAME=VALUE, but got %q", definition)
		}
		if old, repeated := options.Constants[name]; repeated && old != value {
			return options, fmt.Errorf("the constant %s is given twice", name)
		}
		options.Constants[name] = value
	}
	switch options.Lambda = c.IsSet("lambda"); {
	case options.Lambda && c.IsSet("horizon"):
		err = errors.New("give --horizon or --lambda, not both")
	case options.Lambda:
		options.Horizon, err = parseLambda(c.String("lambda"))
	case c.IsSet("horizon"):
		options.Horizon, err = solve.ParseRange(c.String("horizon"))
	}
	return options, err
}

func parseLambda(text string) (*solve.Range, error) {
	lengths, err := solve.ParseRange(text)
	if err != nil {
		return nil, err
	}
	if lengths.Min == 0 {
		return nil, errors.New("--lambda must be 1 or more: no trace is empty")
	}
	if lengths.Min--; lengths.Max != solve.Unbounded {
		lengths.Max--
	}
	return lengths, nil
}

// incmodeFlags are those of every command that searches over horizons.
func incmodeFlags() []cli.Flag {
	return []cli.Flag{
		&cli.UintFlag{Name: "imin", Usage: "try at least `N` horizons, counted from 0", DefaultText: "0"},
		&cli.UintFlag{Name: "imax", Usage: "try at most `N` horizons, counted from 0", DefaultText: "no limit"},
		&cli.StringFlag{Name: "istop", Value: "sat", Usage: "stop at the first horizon that is sat, unsat or unknown (`RESULT`)"},
	}
}

func readIncmodeFlags(c *cli.Context, options *solve.Options) {
	for _, name := range []string{"imin", "imax"} {
		if c.IsSet(name) {
			options.Constants[name] = c.String(name)
		}
	}
	if c.IsSet("istop") {
		options.Constants["istop"] = strconv.Quote(c.String("istop"))
	}
}

// automatonFlags are those of every command that can build automata.
func automatonFlags() []cli.Flag {
	return []cli.Flag{
		&cli.IntFlag{Name: "max-states", Usage: "give up on an automaton with more than `N` states", DefaultText: "100000"},
		&cli.StringFlag{Name: "mona", Usage: "the `PROGRAM` MONA", DefaultText: "mona, on the PATH"},
		&cli.Float64Flag{Name: "mona-timeout", Usage: "give up on MONA after `SECONDS` with one formula", DefaultText: "300"},
	}
}

func readAutomatonFlags(c *cli.Context, options *solve.Options) error {
	for _, name := range []string{"max-states", "mona-timeout"} {
		if positive := c.Float64(name) > 0; c.IsSet(name) && !positive {
			return fmt.Errorf("--%s must be more than 0", name)
		}
	}
	options.MaxStates, options.Mona = c.Int("max-states"), c.String("mona")
	options.MonaTimeout = time.Duration(min(c.Float64("mona-timeout"), century) * float64(time.Second))
	return nil
}

// limited returns the command's context under --time-limit.
func limited(c *cli.Context) (context.Context, context.CancelFunc, error) {
	seconds := c.Float64("time-limit")
	if seconds == 0 || seconds > century {
		return c.Context, func() {}, nil
	}
	if seconds > 0 {
		ctx, cancel := context.WithTimeout(c.Context, time.Duration(seconds*float64(time.Second)))
		return ctx, cancel, nil
	}
	return nil, nil, fmt.Errorf("--time-limit cannot be %v", seconds)
}

// orStdin returns the files, or standard input if there are none.
func orStdin(files []string) []string {
	if len(files) == 0 {
		return []string{textfile.Stdin}
	}
	return files
}

// plainFlags are those of every command that reads plain LTLf.
func plainFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "ltlf", Usage: "also require this plain LTLf `FORMULA`, as in a .ltlf or .pltl file; \"-\" is standard input"},
		&cli.StringFlag{Name: "ldlf", Usage: "also require this plain LDLf `FORMULA`, as in a .ldlf file; \"-\" is standard input"},
		&cli.StringFlag{Name: "next", Usage: "`MEANING` of a bare X in plain LTLf: strong or weak", DefaultText: "by the other next operators, else strong"},
	}
}

// readsStdin reports whether the program or the plain formula comes from standard input.
func readsStdin(c *cli.Context) bool {
	return slices.Contains(programFiles(c, c.Args().Slice()), textfile.Stdin) || c.String("ltlf") == textfile.Stdin || c.String("ldlf") == textfile.Stdin
}

func programFiles(c *cli.Context, files []string) []string {
	if c.IsSet("ltlf") || c.IsSet("ldlf") {
		return files
	}
	return orStdin(files)
}

func (r *run) load(ctx context.Context, c *cli.Context, files []string) (*solve.Program, error) {
	input := solve.Input{Files: programFiles(c, files), LTLf: c.String("ltlf"), LDLf: c.String("ldlf"), Next: c.String("next"), Stdin: r.stdin, OnWarning: r.warn}
	if c.Command.Name == proveName {
		input.Files, input.LTLf, input.LDLf = orStdin(files), "", ""
	}
	input.TimeArguments, input.StepParts, input.CheckParts = c.StringSlice("time-argument"), c.StringSlice("step-part"), c.StringSlice("check-part")
	for _, flag := range []string{"ltlf", "ldlf"} {
		if c.IsSet(flag) && c.String(flag) == "" {
			return nil, fmt.Errorf("--%s needs a formula", flag)
		}
	}
	var err error
	if input.Theories, err = FindTheories(c.StringSlice("theory")); err != nil {
		return nil, err
	}
	if r.silences("no-file-included") {
		input.OnWarning = nil
	}
	return solve.Load(ctx, input)
}

// silences reports that -W switches off all warnings, or has a value such as "no-other".
func (r *run) silences(value string) bool {
	return slices.ContainsFunc(r.forwarded, func(option string) bool {
		return slices.Contains([]string{"none", value}, strings.TrimPrefix(strings.TrimPrefix(option, "-W"), "--warn="))
	})
}

// loadLimited starts the time limit and loads a program. release ends both.
func (r *run) loadLimited(c *cli.Context, files []string) (ctx context.Context, program *solve.Program, release func(), err error) {
	ctx, cancel, err := limited(c)
	if err != nil {
		return nil, nil, nil, err
	}
	if program, err = r.load(ctx, c, files); err != nil {
		cancel()
		return nil, nil, nil, err
	}
	return ctx, program, func() { program.Close(); cancel() }, nil
}
