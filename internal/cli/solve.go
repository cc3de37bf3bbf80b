package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/pkg/solve"
)

func (r *run) solveCommand() *cli.Command {
	return &cli.Command{
		Name:      "solve",
		Usage:     "find the shortest horizon that has a model",
		ArgsUsage: "FILE... [N] [-- CLINGO-OPTIONS]",
		Description: "Reads standard input if there is no file, or for \"-\". N is the number of models; 0 is all.\n" +
			"Options that delingo does not know, such as -t 4 or --opt-mode=optN, go to clingo.\n\n" +
			"Example:\n  delingo solve encoding.lp instance.lp constraint.lp --horizon 20..30",
		Flags: append(slices.Concat(programFlags(), incmodeFlags(), automatonFlags()),
			&cli.StringFlag{Name: "search", Value: config.Shortest, Usage: "which plan to find (`KIND`): shortest, any, or anytime for ever shorter ones"},
			&cli.BoolFlag{Name: "all-horizons", Usage: "go through the whole range", DisableDefaultText: true},
			&cli.IntFlag{Name: "models", Aliases: []string{"n"}, Usage: "find `N` models; 0 is all", DefaultText: "-1, which is one, or an optimum"},
			&cli.StringFlag{Name: "engine", Value: solve.Engines()[0], Usage: "`ENGINE`: " + strings.Join(solve.Engines(), ", ")},
			&cli.StringFlag{Name: "strategy", Value: "auto", Usage: "how the propagator starts its automata (`MODE`): auto, eager, lazy"},
			&cli.StringSliceFlag{Name: "disable", Usage: "switch `METHODS` off: " + strings.Join(solve.Methods(), ",")},
			&cli.BoolFlag{Name: "verify", Usage: "check each model's formulas by definition before printing it", DisableDefaultText: true},
			&cli.BoolFlag{Name: "show-inference", Usage: "print the state variables, transitions, letters and bounds found, on standard error", DisableDefaultText: true},
			&cli.UintFlag{Name: "outf", Usage: "output `FORMAT`: 0 text, 1 competition, 2 JSON, 3 none"},
			&cli.BoolFlag{Name: "states", Usage: "print each plan with one time point a line", DisableDefaultText: true},
			&cli.StringFlag{Name: "quiet", Aliases: []string{"q"}, Usage: "print 0 all, 1 the last or 2 none of the `MODELS[,COSTS[,CALLS]]`; -q prints none"},
			&cli.StringFlag{Name: "verbose", Aliases: []string{"V"}, Usage: "-V`0` prints only the models and the result"},
			&cli.StringFlag{Name: "out-atomf", Value: "%s", Usage: "`FORMAT` of an atom in text output, such as %s."},
			&cli.StringFlag{Name: "out-ifs", Value: " ", Usage: "`SEPARATOR` of atoms in text output"},
			&cli.StringFlag{Name: "stats", Aliases: []string{"s"}, Usage: "print statistics (the `LEVEL` is optional)"},
		),
		Action: r.solve,
	}
}

// solveOptions reads the flags and operands that say what to search for.
func (r *run) solveOptions(c *cli.Context) (options solve.Options, files []string, err error) {
	if options, err = r.programOptions(c); err != nil {
		return options, nil, err
	}
	if err := readAutomatonFlags(c, &options); err != nil {
		return options, nil, err
	}
	options.AllHorizons, options.Verify, options.ShowInference = c.Bool("all-horizons"), c.Bool("verify"), c.Bool("show-inference")
	options.Engine, options.Strategy, options.Search = c.String("engine"), c.String("strategy"), c.String("search")
	for _, methods := range c.StringSlice("disable") {
		options.Disable = append(options.Disable, strings.Split(methods, ",")...)
	}
	var counts []string
	if c.IsSet("models") {
		counts = append(counts, c.String("models"))
	}
	for _, operand := range c.Args().Slice() {
		if isCount(operand) {
			counts = append(counts, operand)
		} else {
			files = append(files, operand)
		}
	}
	if len(counts) > 1 {
		return options, nil, fmt.Errorf("the number of models is given twice: %s and %s", counts[0], counts[1])
	}
	for _, count := range counts {
		if options.Models, err = strconv.Atoi(count); err != nil {
			return options, nil, fmt.Errorf("the number of models %s is too large", count)
		}
		switch {
		case options.Models < -1:
			return options, nil, fmt.Errorf("the number of models cannot be %s", count)
		case options.Models == -1:
			options.Models = 0
		case options.Models == 0:
			options.Models = solve.AllModels
		}
	}
	return options, files, nil
}

func (r *run) solve(c *cli.Context) error {
	start := time.Now()
	options, files, err := r.solveOptions(c)
	if err != nil {
		return err
	}
	style, err := readStyle(c)
	if err != nil {
		return err
	}
	ctx, program, release, err := r.loadLimited(c, files)
	if err != nil {
		return err
	}
	defer release()

	setIncmodeFlags(c, program, &options)
	style.telingo, style.start, style.warned = program.Telingo(), start, r.warned.Load
	style.showsProgress = r.onTerminal
	if c.Bool("states") {
		style.timeline = timelineOf(program, options)
	}
	r.progress.begin(r.stderr, start)
	defer r.progress.stop()
	output := newModelOutput(style, r.stdout, orStdin(files))
	result, err := r.search(ctx, program, options, output)
	r.progress.stop()
	if err != nil {
		return errors.Join(err, output.abandon())
	}
	_, _ = io.WriteString(r.stderr, result.Inference)
	summary := summaryOf(result, options.AllHorizons)
	summary.anyHorizon = options.Search != config.Shortest
	r.exitCode = exitCodeOf(&summary.Result)
	if err := output.finish(summary, ctx.Err()); err != nil {
		return err
	}
	if hint := hintAfter(result, options); hint != "" && !r.silences("no-other") {
		r.warn("delingo: info: " + hint)
	}
	return nil
}

// setIncmodeFlags sets constants, as incmode needs. In telingo the flags have nothing to do with those.
func setIncmodeFlags(c *cli.Context, program *solve.Program, options *solve.Options) {
	flags := solve.Options{Constants: map[string]string{}}
	readIncmodeFlags(c, &flags)
	for name, value := range flags.Constants {
		if program.Telingo() {
			name = config.ForSearchOnly(name)
		}
		options.Constants[name] = value
	}
}

// search connects a search to the output.
func (r *run) search(ctx context.Context, program *solve.Program, options solve.Options, output *modelOutput) (*solve.Result, error) {
	suspicion := &suspicion{program: program, options: options, warn: r.warn, start: output.start, asked: r.silences("no-other")}
	suspicion.options.OnWarning = nil
	defer suspicion.running.Wait()
	patience := r.suggestAnySearch(options)
	defer patience.stop()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	options.OnHorizon = func(horizon int) {
		if output.horizon(horizon) != nil {
			cancel()
		}
		r.progress.show(horizon)
	}
	options.OnResult = func(call solve.Call) {
		output.result(call)
		suspicion.note(ctx, call)
		r.progress.note(call)
		patience.note(call)
	}
	options.OnSkip = output.printer.skipped
	if output.models != printNone || output.costs != printNone {
		options.OnModel = output.model
	}
	return program.Solve(ctx, options)
}

func exitCodeOf(result *solve.Result) (code int) {
	if result.Interrupted {
		code |= exitInterrupted
	}
	if result.Status == solve.Satisfiable {
		code |= exitSatisfiable
	}
	if result.Status == solve.Unsatisfiable || result.Exhausted {
		code |= exitExhausted
	}
	return code
}
