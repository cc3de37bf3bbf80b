package trace

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// factCounter is the observer that stops the grounder.
type factCounter struct {
	ctx    context.Context
	source Source
	count  int
}

func (c *factCounter) Rule(bool, []clingo.Literal, []clingo.Literal) error {
	if c.count++; c.count > c.source.MaxAtoms {
		return fmt.Errorf("%s: error: the trace has more than %d atoms", c.source.Name, c.source.MaxAtoms)
	}
	return c.ctx.Err()
}

func (c *factCounter) WeightRule(bool, []clingo.Literal, int, []clingo.WeightedLiteral) error {
	return nil
}

func (c *factCounter) External(clingo.Literal, clingo.ExternalValue) error { return nil }

// readFacts leaves the work to the grounder, so that intervals, pools and constants mean what they always do.
func readFacts(ctx context.Context, source Source) (*Trace, error) {
	facts, err := program.Load(program.Input{Name: source.Name, Text: source.Text})
	if err != nil {
		return nil, err
	}
	defer facts.Close()
	declared, offender := facts.Declared()
	if offender.File != "" {
		return nil, diagnostic.Errorf(offender, "a trace can have only facts; give rules in one of the program's files")
	}
	// The grounder drops a fact with an undefined term and goes on, which would change the trace.
	var complaint string
	control, err := clingo.NewControl(source.Options, func(message string) {
		if complaint == "" && undefined.MatchString(message) {
			complaint = undefined.ReplaceAllString(message, ": error: $1")
		}
	})
	if err != nil {
		return nil, err
	}
	defer control.Close()
	if err := control.Observe(&factCounter{ctx: ctx, source: source}); err != nil {
		return nil, err
	}
	if err := facts.AddTo(control); err != nil {
		return nil, err
	}
	if err := control.Ground(clingo.Part{Name: "base"}); err != nil {
		return nil, err
	}
	if complaint != "" {
		return nil, errors.New(strings.TrimSpace(complaint))
	}
	trace := &Trace{Declared: declared, Horizon: Unstated}
	if symbol, defined := control.Constant(source.HorizonConstant); defined {
		if trace.Horizon, defined = symbol.Number(); !defined || trace.Horizon < 0 {
			return nil, fmt.Errorf("%s: error: the horizon cannot be %s", source.Name, symbol)
		}
	}
	atoms := control.Atoms()
	for _, predicate := range atoms.Signatures() {
		for atom := range atoms.Of(predicate) {
			trace.Atoms = append(trace.Atoms, atom.Symbol)
		}
	}
	return trace, nil
}

var undefined = regexp.MustCompile(`: info: (\w+ undefined)`)
