package solve

import (
	"context"

	"github.com/delingo/delingo/internal/question/check"
	"github.com/delingo/delingo/internal/search/config"
)

// Check holds a trace against the temporal constraints. Atoms of the trace's
// predicates that it does not list are false, and the program's rules supply all
// others. It is an error if those rules contradict the trace, or leave open what
// the constraints depend on.
//
// Of the options it reads those on constants, Budget, OnWarning and Horizon, which
// must be a single one. When ctx ends it returns that error within a second.
func (p *Program) Check(ctx context.Context, given Trace, options Options) (*CheckResult, error) {
	return p.CheckLog(ctx, Log{Traces: []Trace{given}}, options)
}

// CheckLog is [Program.Check] for any number of traces, each with its own horizon unless
// the options give one. The result has Cases if there are several traces, a folder, or a table
// with a column for the case. An error in one case ends the call.
func (p *Program) CheckLog(ctx context.Context, log Log, options Options) (*CheckResult, error) {
	return answer[CheckResult](check.Run(ctx, p.source, convert[check.Log](log), convert[config.Options](options)))
}
