package prove

import (
	"context"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/search/explain"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/search/session"
)

// counterexample is a model of the refutation, held against the property's own constraints.
type counterexample struct {
	refutation *program.Refutation
	budget     int
	plan       *result.Model
	judge      *explain.Judge
}

func (c *counterexample) capture(ctx context.Context, loop *session.Loop, model clingo.Model) {
	shown := slices.DeleteFunc(model.Shown(), func(s clingo.Symbol) bool { return strings.HasPrefix(s.String(), timing.Violated) })
	c.plan = &result.Model{Horizon: loop.Horizon, Number: 1, Symbols: shown, Assignment: model.Assignment()}
	s, guards := loop.Solved(), map[clingo.Literal]program.Guard{}
	for _, guard := range c.refutation.Guards {
		guards[s.Control.Atoms().Find(guard.Atom).Literal] = guard
	}
	c.judge = explain.NewJudge(ctx, s, guards, loop.Horizon, c.budget)
	c.judge.Names = explain.ReadNames(s.Control.Atoms())
	c.judge.Capture(model)
}

func (c *counterexample) violations() ([]explain.Violation, error) {
	if _, err := c.judge.Decide(nil); err != nil {
		return nil, err
	}
	return c.judge.Violations(), nil
}
