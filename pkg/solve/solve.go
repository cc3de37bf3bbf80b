package solve

import (
	"context"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/question/plan"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
)

// Unknown is the status of a search that was cut short before it found a model.
const (
	Unknown       = Status(result.Unknown)
	Satisfiable   = Status(result.Satisfiable)
	Unsatisfiable = Status(result.Unsatisfiable)
)

// ErrStop ends the search without an error when Options.OnModel returns it.
var ErrStop = plan.ErrStop

// Solve goes through the horizons that options ask for. When ctx ends it returns
// within a second, with what it has found and Result.Interrupted set.
func (p *Program) Solve(ctx context.Context, options Options) (*Result, error) {
	return answer[Result](plan.Search(ctx, p.source, convert[config.Options](options)))
}

// States sorts a model's shown atoms by time. There is a sorted list for each time point, whose
// atoms lack the time argument. An atom is timeless if the rules give its predicate no time
// argument, or if that is no time point of the model. options are those of the search.
func (p *Program) States(model Model, options Options) (states [][]clingo.Symbol, timeless []clingo.Symbol) {
	return plan.States(p.source, convert[result.Model](model), convert[config.Options](options))
}
