package session

import (
	"context"
	"errors"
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
	// Proof names the method, if that reason is that the program's transition system has no plan.
	Proof string
	// LowerBound is the first horizon that has not been ruled out.
	LowerBound int
	// OnHorizon is called as the loop comes to a horizon, before any grounding. It may be nil.
	OnHorizon func(horizon int, skipped bool)

	owner   owner
	methods []method
	adviser Adviser
	// witness is the plan that Horizon is to be solved with, if there is one.
	witness *witness
	// undecided says that the last solve call was given up for a plan at a later horizon.
	undecided bool
	// resume is the horizon that unrolling had come to when a witness was taken.
	resume int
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
	l := &Loop{progress: p, Horizon: p.schedule.First - 1, LowerBound: p.schedule.First}
	l.proofs = l.newShare(proofRate, proofOpening)
	l.methods = newMethods(&l.progress)
	return l
}

// Next goes on to the next horizon that is worth solving, and reports whether there
// is one. solved is what came of the one before; at the first call it is ignored.
func (l *Loop) Next(ctx context.Context, solved result.Status) (ready bool, err error) {
	status := l.goBack(solved)
	l.status = status
	for ; !l.endsAfter(status); status = result.Unsatisfiable {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		l.earn(horizonCost)
		v := l.judge(ctx, l.Horizon+1)
		if v.end {
			l.Reason = v.reason
			l.adviser.atEnd(&l.progress)
			return false, nil
		}
		l.Horizon++
		l.take(v)
		skipped := v.skip && !l.owner.insists(v)
		if l.OnHorizon != nil {
			l.OnHorizon(l.Horizon, skipped)
		}
		if l.witness != nil {
			return true, nil
		}
		if !skipped {
			l.solved, l.lastSolved = l.solved+1, l.Horizon
			return true, l.prepare(ctx)
		}
		l.noteFailure(v)
	}
	if l.schedule.Open && l.Horizon == config.MaxHorizon && status == result.Unsatisfiable {
		return false, errNoHorizon
	}
	l.adviser.atEnd(&l.progress)
	return false, nil
}

// goBack returns to the first open horizon, if the last call was not about that. It returns what came of the horizon before.
func (l *Loop) goBack(solved result.Status) result.Status {
	switch taken := l.witness; {
	case l.undecided:
		l.undecided, l.solved, l.Horizon = false, l.solved-1, l.Horizon-1
	case taken != nil && l.settings.Search == config.Anytime && taken.horizon > l.LowerBound:
		l.witness, l.Horizon = nil, l.resume-1
		l.schedule.Last, l.schedule.Open = taken.horizon-1, false
	case solved == result.Unsatisfiable && l.Horizon >= l.schedule.First:
		l.noteFailure(verdict{})
	default:
		return solved
	}
	return result.Unsatisfiable
}

func (l *Loop) noteFailure(v verdict) {
	if l.LowerBound == l.Horizon {
		l.LowerBound++
	}
	if l.Reason == "" {
		l.Reason, l.Proof = v.reason, v.proof
	}
}

// take turns to a verdict's plan, if it has one.
func (l *Loop) take(v verdict) {
	if v.witness != nil {
		l.witness, v.witness.taken, l.LowerBound = v.witness, true, max(l.LowerBound, v.atLeast)
		l.resume, l.Horizon = l.Horizon, v.witness.horizon
	}
}

// Solved returns the session in which [Loop.Solve] finds its models.
func (l *Loop) Solved() *Session {
	if l.witness != nil {
		return l.witness.Session
	}
	return l.Session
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
	before := l.Session.Ground.Size()
	if err := l.Session.GroundTo(ctx, l.Horizon); err != nil {
		return err
	}
	size := l.Session.Ground.Size()
	l.grounding += literalCost * (size - before)
	l.earn(literalCost*(size-before) + revisitCost*size)
	if err := l.Session.Enforce(ctx, l.Horizon); err != nil {
		return err
	}
	l.adviser.beforeSolving(&l.progress)
	return nil
}

// Solve searches the current horizon, for a caller who leaves that to the loop. onStatistics gets those of each solve call.
func (l *Loop) Solve(ctx context.Context, onModel clingo.ModelHandler, onStatistics func(clingo.Statistics)) (clingo.Outcome, error) {
	if l.witness == nil {
		outcome, err := l.owner.solve(ctx, onModel, onStatistics)
		var by overtaken
		switch {
		case !errors.As(err, &by):
			return outcome, err
		case by.skip:
			l.noteFailure(by.verdict)
			return unsatisfiable | exhausted, nil
		case by.witness.horizon > l.Horizon:
			l.undecided = true
			return 0, nil
		}
		l.take(by.verdict)
	}
	return l.witness.solve(ctx, onModel)
}

// These are bits of a [clingo.Outcome].
const unsatisfiable, exhausted clingo.Outcome = 2, 4

// overtaken ends a solve call that a method has made needless.
type overtaken struct{ verdict }

func (overtaken) Error() string { return "another method was faster" }

// overtake gives the methods their turn during a solve call.
func (l *Loop) overtake(ctx context.Context) verdict {
	for _, m := range l.methods {
		if v := m.overtake(ctx); v != (verdict{}) {
			return v
		}
	}
	return verdict{}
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
	l.Stop()
}

// Stop ends the work of the methods. It is enough if the process is about to end.
func (l *Loop) Stop() {
	for _, m := range l.methods {
		m.close()
	}
}
