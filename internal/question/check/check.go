package check

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/internal/input/trace"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/explain"
	"github.com/delingo/delingo/internal/search/session"
)

// maxTraceAtoms is about what the grounder can hold in a few gigabytes.
const maxTraceAtoms = 20_000_000

// check is the work on one trace. It solves the program with the trace as
// assumptions and the temporal constraints switched off.
type check struct {
	source   *program.Program
	options  *config.Settings
	misreads *misreads

	name       string
	trace      *trace.Trace
	predicates []clingo.Signature
	listed     map[clingo.Signature][]clingo.Symbol
	roles      map[clingo.Signature]program.Role
	// horizon is [trace.Unstated] until it is known. horizonFrom is the atom that it was taken from, if any.
	horizon     int
	horizonFrom string
	// clock has a value for each time point if timestamps are the clock.
	clock []int64

	session *session.Session
	// temporal has the guards that are off. Those of the other constraints are among the premises.
	temporal map[clingo.Literal]program.Guard
	premises []premise
	// derives says that some rule derives atoms from a formula.
	derives bool

	applying  int
	grounding time.Duration
}

// newCheck is for a trace with a name. If it is one of many, it may well lack a predicate, so that is no cause for a warning.
func (r *run) newCheck(name string, oneOfMany bool) *check {
	options := *r.options
	if oneOfMany {
		options.OnWarning = func(message string) {
			if !strings.Contains(message, undefinedAtom) {
				r.options.OnWarning(message)
			}
		}
	}
	return &check{source: r.source, options: &options, misreads: r.misreads, name: name, horizon: r.asked}
}

func (c *check) fail(format string, arguments ...any) error {
	return fmt.Errorf("%s: error: %s", c.name, fmt.Sprintf(format, arguments...))
}

func (c *check) inform(format string, arguments ...any) {
	c.options.OnWarning(fmt.Sprintf("%s: info: %s", c.name, fmt.Sprintf(format, arguments...)))
}

// blame adds which of many traces an error came from, unless it says so.
func (c *check) blame(err error, oneOfMany bool) error {
	if oneOfMany && !strings.HasPrefix(err.Error(), c.name) {
		return fmt.Errorf("%w\n%s: note: this is the trace", err, c.name)
	}
	return err
}

func (c *check) close() {
	if c.session != nil {
		c.session.Control.Close()
	}
}

// file checks a trace that is no table.
func (c *check) file(ctx context.Context, source trace.Source) ([]explain.Violation, error) {
	start := time.Now()
	if err := c.read(ctx, source); err != nil {
		return nil, err
	}
	if c.horizon == trace.Unstated {
		if err := c.findHorizon(); err != nil {
			return nil, err
		}
	}
	c.grounding = time.Since(start)
	violations, err := c.judge(ctx)
	if err == nil {
		c.doubtTimes()
		c.misreads.addTrace(c)
	}
	return violations, err
}

// judge needs the trace's atoms sorted, and its horizon.
func (c *check) judge(ctx context.Context) ([]explain.Violation, error) {
	if err := c.ground(ctx); err != nil {
		return nil, err
	}
	verdicts, err := c.determine(ctx)
	if err != nil {
		return nil, err
	}
	c.applying = verdicts.Applying
	return verdicts.Violations(), ctx.Err()
}

func (c *check) read(ctx context.Context, source trace.Source) (err error) {
	textfile.WarnOfDecomposedAccents(source.Name, source.Text, c.options.OnWarning)
	var constants map[string]int
	if c.horizon != trace.Unstated {
		constants = c.options.HorizonConstants(c.source, c.horizon)
	}
	source.Options = c.options.ClingoArguments(constants)
	if c.trace, err = trace.Read(ctx, source); err != nil {
		return err
	}
	if c.trace.Answers > 1 {
		c.inform("checking the last of %d answers", c.trace.Answers)
	}
	c.sortAtoms()
	if c.horizon != trace.Unstated && c.trace.Horizon != trace.Unstated && c.trace.Horizon != c.horizon {
		c.inform("this output is for horizon %d, but is checked at horizon %d", c.trace.Horizon, c.horizon)
	}
	return c.requireTimes(source.Text)
}
