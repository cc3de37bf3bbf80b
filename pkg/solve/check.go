package solve

import (
	"context"

	"github.com/delingo/delingo/internal/question/check"
	"github.com/delingo/delingo/internal/search/explain"
)

type (
	// Trace says where a trace comes from: a file, or a text.
	Trace = check.Trace
	// CheckResult says whether a trace meets a program's temporal constraints.
	CheckResult = check.Result
	// Violation is a ground constraint that a trace breaks.
	Violation = explain.Violation
	// Row has the values of an atom around a violation.
	Row = explain.Row
)

// Check holds a trace against the temporal constraints. Atoms of the trace's
// predicates that it does not list are false, and the program's rules supply all
// others. It is an error if those rules contradict the trace, or leave open what
// the constraints depend on.
//
// Of the options it reads those on constants, Budget, OnWarning and Horizon, which
// must be a single one. When ctx ends it returns that error within a second.
func (p *Program) Check(ctx context.Context, given Trace, options Options) (*CheckResult, error) {
	return answer(check.Run(ctx, p.source, given, options))
}
