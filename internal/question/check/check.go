package check

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/internal/input/trace"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/explain"
	"github.com/delingo/delingo/internal/search/interrupt"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// maxTraceAtoms is about what the grounder can hold in a few gigabytes.
const maxTraceAtoms = 20_000_000

// Trace says where a trace comes from. It is facts, or the text or JSON output
// of a solver, whose last answer counts.
type Trace struct {
	// File is read unless it is empty. "-" is Stdin, or os.Stdin if that is nil.
	File  string
	Stdin io.Reader
	Text  string
}

// Result says whether a trace meets a program's temporal constraints.
type Result struct {
	Horizon int
	// HorizonFrom is the atom whose time was taken for the horizon, if none was given or stated.
	HorizonFrom string
	// Constraints counts the ground constraints that apply to the trace.
	Constraints int
	// Violations is in the order of the source, and empty if all constraints hold.
	Violations []explain.Violation
	// Grounding is the time to read the trace and ground the program, and Checking all the rest.
	Grounding, Checking time.Duration `json:"-"`
}

// Run is solve.Program.Check.
func Run(ctx context.Context, source *program.Program, given Trace, options config.Options) (*Result, error) {
	answer, err := interrupt.Call(ctx, options.OnWarning, func(warn func(string)) (*Result, error) {
		options.OnWarning = warn
		settings, err := config.New(options)
		if err != nil {
			return nil, err
		}
		c := &check{source: source, options: settings}
		defer c.close()
		return c.run(ctx, given)
	})
	if err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	return answer, nil
}

func (c *check) run(ctx context.Context, given Trace) (*Result, error) {
	start := time.Now()
	asked, err := c.options.HorizonsAsked(c.source)
	if err != nil {
		return nil, err
	}
	if asked != nil && asked.Min != asked.Max {
		return nil, errors.New("a trace has one horizon, not a range")
	}
	if err := c.read(ctx, given, asked); err != nil {
		return nil, err
	}
	answer := &Result{}
	if asked != nil {
		c.horizon = asked.Min
	} else if answer.HorizonFrom, err = c.findHorizon(); err != nil {
		return nil, err
	}
	answer.Horizon = c.horizon
	if err := c.ground(ctx); err != nil {
		return nil, err
	}
	answer.Grounding = time.Since(start)
	verdicts, err := c.determine(ctx)
	if err != nil {
		return nil, err
	}
	if answer.Constraints = verdicts.Applying; answer.Constraints == 0 {
		c.options.OnWarning(diagnostic.Infof(clingo.Position{}, "no temporal constraint applies to this trace"))
	}
	answer.Violations = verdicts.Violations()
	answer.Checking = time.Since(start) - answer.Grounding
	return answer, ctx.Err()
}

func (c *check) read(ctx context.Context, given Trace, asked *config.Range) (err error) {
	source := trace.Source{Name: cmp.Or(given.File, "<trace>"), HorizonConstant: c.options.HorizonName(), MaxAtoms: maxTraceAtoms}
	source.AnyNames = c.source.HasPlain
	if given.File == "" {
		source.Text, err = textfile.Decode(source.Name, []byte(given.Text))
	} else {
		source.Text, err = textfile.Read(given.File, cmp.Or[io.Reader](given.Stdin, os.Stdin))
	}
	if err != nil {
		return err
	}
	textfile.WarnOfDecomposedAccents(source.Name, source.Text, c.options.OnWarning)
	var constants map[string]int
	if asked != nil {
		constants = c.options.HorizonConstants(c.source, asked.Min)
	}
	source.Options, c.name = c.options.ClingoArguments(constants), source.Name
	if c.trace, err = trace.Read(ctx, source); err != nil {
		return err
	}
	if c.trace.Answers > 1 {
		c.inform("checking the last of %d answers", c.trace.Answers)
	}
	c.sortAtoms()
	if asked != nil && c.trace.Horizon != trace.Unstated && c.trace.Horizon != asked.Min {
		c.inform("this output is for horizon %d, but is checked at horizon %d", c.trace.Horizon, asked.Min)
	}
	return nil
}
