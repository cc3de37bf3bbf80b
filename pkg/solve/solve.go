package solve

import (
	"context"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/question/plan"
	"github.com/delingo/delingo/internal/search/result"
)

type (
	// Result is what came of a search.
	Result = plan.Result
	// Call is what came of one horizon.
	Call = plan.Call
	// Model is a stable model, with its horizon.
	Model = result.Model
	// Consequences counts the brave or cautious consequences, if clingo's --enum-mode asks for those.
	Consequences = result.Consequences
	// Status says whether there is a model.
	Status = result.Status
	// Statistics says where the effort went.
	Statistics = plan.Statistics
	// Statistic is a named count, or a time in seconds. The names differ by engine.
	Statistic = engine.Statistic
	// Constraint is a ground instance of a temporal constraint, with its place.
	Constraint = result.Constraint
)

// Unknown is the status of a search that was cut short before it found a model.
const (
	Unknown       = result.Unknown
	Satisfiable   = result.Satisfiable
	Unsatisfiable = result.Unsatisfiable
)

// ErrStop ends the search without an error when Options.OnModel returns it.
var ErrStop = plan.ErrStop

// Solve goes through the horizons that options ask for. When ctx ends it returns
// within a second, with what it has found and Result.Interrupted set.
func (p *Program) Solve(ctx context.Context, options Options) (*Result, error) {
	return answer(plan.Search(ctx, p.source, options))
}

// States sorts a model's shown atoms by time. There is a sorted list for each time point, whose
// atoms lack the time argument. An atom is timeless if the rules give its predicate no time
// argument, or if that is no time point of the model. options are those of the search.
func (p *Program) States(model Model, options Options) (states [][]clingo.Symbol, timeless []clingo.Symbol) {
	return plan.States(p.source, model, options)
}
