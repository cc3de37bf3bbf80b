package solve

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/diagnostic"
	"github.com/delingo/delingo/internal/textfile"
	"github.com/delingo/delingo/internal/trace"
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

// CheckResult says whether a trace meets a program's temporal constraints.
type CheckResult struct {
	Horizon int
	// HorizonFrom is the atom whose time was taken for the horizon, if none was given or stated.
	HorizonFrom string
	// Constraints counts the ground constraints that apply to the trace.
	Constraints int
	// Violations is in the order of the source, and empty if all constraints hold.
	Violations []Violation
	// Grounding is the time to read the trace and ground the program, and Checking all the rest.
	Grounding, Checking time.Duration `json:"-"`
}

// Check holds a trace against the temporal constraints. Atoms of the trace's
// predicates that it does not list are false, and the program's rules supply all
// others. It is an error if those rules contradict the trace, or leave open what
// the constraints depend on.
//
// Of the options it reads those on constants, Budget, OnWarning and Horizon, which
// must be a single one. When ctx ends it returns that error within a second.
func (p *Program) Check(ctx context.Context, given Trace, options Options) (*CheckResult, error) {
	calls := &gate{}
	options.OnWarning = calls.warner(options.OnWarning)
	var result *CheckResult
	err := calls.run(ctx, func() error {
		c := &check{source: p.source, options: &options}
		defer c.close()
		found, err := c.run(ctx, given)
		calls.pass(func() { result = found })
		return err
	})
	if err != nil {
		return nil, described(cmp.Or(ctx.Err(), err))
	}
	return result, nil
}

func (c *check) run(ctx context.Context, given Trace) (*CheckResult, error) {
	start := time.Now()
	asked, err := horizonsAsked(c.source, c.options)
	if err != nil {
		return nil, err
	}
	if asked != nil && asked.Min != asked.Max {
		return nil, errors.New("a trace has one horizon, not a range")
	}
	if err := c.read(ctx, given, asked); err != nil {
		return nil, err
	}
	result := &CheckResult{}
	if asked != nil {
		c.horizon = asked.Min
	} else if result.HorizonFrom, err = c.findHorizon(); err != nil {
		return nil, err
	}
	result.Horizon = c.horizon
	if err := c.ground(ctx); err != nil {
		return nil, err
	}
	result.Grounding = time.Since(start)
	verdicts, err := c.determine(ctx)
	if err != nil {
		return nil, err
	}
	if result.Constraints = verdicts.applying; result.Constraints == 0 {
		c.options.OnWarning(diagnostic.Infof(clingo.Position{}, "no temporal constraint applies to this trace"))
	}
	result.Violations = verdicts.violations()
	result.Checking = time.Since(start) - result.Grounding
	return result, ctx.Err()
}

func (c *check) read(ctx context.Context, given Trace, asked *Range) (err error) {
	source := trace.Source{Name: cmp.Or(given.File, "<trace>"), HorizonConstant: c.options.horizonConstant(), MaxAtoms: maxTraceAtoms}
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
		constants = (&plan{}).horizonConstants(c.options, asked.Min)
	}
	source.Options, c.name = c.options.clingoArguments(constants), source.Name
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
