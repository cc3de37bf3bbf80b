package session

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
)

var errNoHorizon = fmt.Errorf("there is no model up to the greatest horizon, %d", config.MaxHorizon)

// Loop is the search over horizons. Its user calls Next, solves the session, and
// calls Next again with the outcome: that way a Python script can own the solve call.
type Loop struct {
	progress
	// Horizon is the one at which Session is ready to be solved, once Next has returned true.
	Horizon int
	// Reason says why no later horizon has a model, if that is known.
	Reason string
	// OnHorizon is called as the loop comes to a horizon, before any grounding. It may be nil.
	OnHorizon func(horizon int, skipped bool)

	owner   owner
	methods []method
	adviser Adviser
}

// An owner has the controls that a loop works on.
type owner interface {
	// open sets the loop's Session to one that can be grounded up to its Horizon.
	open() error
	// insists reports that the loop's Horizon must be solved, although a method would skip it.
	insists(verdict) bool
	solve(context.Context, clingo.ModelHandler, func(clingo.Statistics)) (clingo.Outcome, error)
	close()
}

func newLoop(p progress) *Loop {
	l := &Loop{progress: p, Horizon: p.schedule.First - 1}
	l.methods = newMethods(&l.progress)
	return l
}

// Next goes on to the next horizon that is worth solving, and reports whether there
// is one. solved is what came of the one before; at the first call it is ignored.
func (l *Loop) Next(ctx context.Context, solved result.Status) (ready bool, err error) {
	l.status = solved
	status := solved
	for ; !l.endsAfter(status); status = result.Unsatisfiable {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		v := l.judge(ctx, l.Horizon+1)
		if v.end {
			l.Reason = v.reason
			l.adviser.atEnd(&l.progress)
			return false, nil
		}
		l.Horizon++
		skipped := v.skip && !l.owner.insists(v)
		if l.OnHorizon != nil {
			l.OnHorizon(l.Horizon, skipped)
		}
		if !skipped {
			l.solved, l.lastSolved = l.solved+1, l.Horizon
			return true, l.prepare(ctx)
		}
		l.Reason = cmp.Or(l.Reason, v.reason)
	}
	if l.schedule.Open && l.Horizon == config.MaxHorizon && status == result.Unsatisfiable {
		return false, errNoHorizon
	}
	l.adviser.atEnd(&l.progress)
	return false, nil
}

// endsAfter reports whether the search is over after the current horizon.
func (l *Loop) endsAfter(status result.Status) bool {
	if l.Horizon < l.schedule.First {
		return l.schedule.First > l.schedule.Last
	}
	return l.schedule.Stops(l.Horizon, status) || l.Reason != "" && l.mayEnd && l.schedule.WaitsForModel()
}

// judge returns the first verdict that a method has.
func (l *Loop) judge(ctx context.Context, horizon int) verdict {
	for _, m := range l.methods {
		if v := m.judge(ctx, horizon); v != (verdict{}) {
			return v
		}
	}
	return verdict{}
}

// prepare readies the current horizon to be solved.
func (l *Loop) prepare(ctx context.Context) error {
	if err := l.owner.open(); err != nil {
		return err
	}
	if err := l.Session.GroundTo(ctx, l.Horizon); err != nil {
		return err
	}
	if err := l.Session.Enforce(ctx, l.Horizon); err != nil {
		return err
	}
	l.adviser.beforeSolving(&l.progress)
	return nil
}

// Solve searches the current horizon, for a caller who leaves that to the loop. onStatistics gets those of each solve call.
func (l *Loop) Solve(ctx context.Context, onModel clingo.ModelHandler, onStatistics func(clingo.Statistics)) (clingo.Outcome, error) {
	return l.owner.solve(ctx, onModel, onStatistics)
}

// Inferred returns what the methods have to say under --show-inference.
func (l *Loop) Inferred() string {
	var text strings.Builder
	for _, m := range l.methods {
		text.WriteString(m.describe())
	}
	return text.String()
}

// Close frees the controls, but not a host's.
func (l *Loop) Close() {
	l.owner.close()
	for _, m := range l.methods {
		m.close()
	}
}
