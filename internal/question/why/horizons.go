package why

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/mistakes"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/search/session"
)

// lookahead is how many horizons are tried past a closed range, and at least in an open one.
// Over fewer, a goal that is merely far away would look like the whole conflict. Tests lower it.
var lookahead = 50

const (
	// An open range goes on up to this many horizons, but only for a while.
	maxOpenHorizons = 300
	openSearchTime  = 2 * time.Second
	// Explaining grounds each horizon afresh and several times, so it gets less for its first pass.
	openExplainTime = 500 * time.Millisecond
)

// chooseHorizons sets the range in question, and returns the status that no plan in it would
// mean. An open range is first searched as solve does, which may find a plan.
func (q *inquiry) chooseHorizons() (result.Status, error) {
	if !q.settings.DependsOnHorizon(q.source) && q.schedule.Open {
		q.schedule.Last, q.schedule.Open = q.schedule.First, false
	}
	if q.first, q.last = q.schedule.First, q.schedule.Last; q.first > q.last {
		return result.Unknown, errors.New("imax leaves no horizon to try")
	}
	if !q.schedule.Open {
		return result.Unsatisfiable, nil
	}
	compiler, err := session.NewCompiler(q.settings, q.settings.OnWarning)
	if err != nil {
		return result.Unknown, err
	}
	loop := session.NewLoop(compiler, q.source, q.schedule.UntilModel())
	loop.OnHorizon = func(horizon int, _ bool) { q.announce(horizon) }
	defer loop.Close()
	ctx, cancel := context.WithCancelCause(q.ctx)
	defer cancel(nil)
	loop.Proving, loop.TakesWitnesses = true, true
	start, refuted := time.Now(), q.first
	for tried := 0; !spentBudget(ctx); tried = loop.Horizon + 1 - q.first {
		// From here on, the search goes on only while it may end in a proof.
		if tried > lookahead && (tried > maxOpenHorizons || time.Since(start) >= openSearchTime) {
			if loop.Limit = (&session.Limit{Work: q.proofWork(), Reached: func() { cancel(errGaveUp) }}); loop.Obstacle() != nil {
				break
			}
		}
		ready, err := loop.Next(ctx, result.Unsatisfiable)
		if err == nil && !ready {
			q.last = min(max(min(loop.Horizon, q.first+maxOpenHorizons), q.first+lookahead), config.MaxHorizon)
			q.publish(func(to *Result) { to.Status, to.Reason = result.Unsatisfiable, loop.Reason })
			return result.Unsatisfiable, nil
		}
		found := false
		if err == nil {
			found, err = q.solveStep(ctx, loop)
		}
		if found || err != nil && !spentBudget(ctx) {
			return result.Satisfiable, err
		} else if err == nil {
			refuted = loop.Horizon
		}
	}
	q.last = refuted
	q.publish(func(to *Result) { to.Reason = fmt.Sprintf("no horizon past %d was tried; see --horizon", q.last) })
	return result.Unknown, nil
}

func (q *inquiry) solveStep(ctx context.Context, loop *session.Loop) (bool, error) {
	var plan *result.Model
	outcome, err := loop.Solve(ctx, func(model clingo.Model) (bool, error) {
		plan = planOf(model, loop.Horizon)
		return false, nil
	}, func(clingo.Statistics) {})
	if err = cmp.Or(err, undecided(ctx, outcome)); err != nil {
		return false, err
	}
	q.noteOutcome(loop.Horizon, plan)
	return plan != nil, nil
}

// announce tells the caller which horizon is searched for a plan.
func (q *inquiry) announce(horizon int) {
	if q.settings.OnHorizon != nil {
		q.caller.Deliver(func() { q.settings.OnHorizon(horizon) })
	}
}

func (q *inquiry) noteOutcome(horizon int, plan *result.Model) {
	q.publish(func(to *Result) {
		if plan != nil {
			*to = Result{Status: result.Satisfiable, Plan: plan}
		} else if to.Horizons == nil || to.Horizons.Max < horizon {
			to.Horizons = &config.Range{Min: q.first, Max: horizon}
		}
	})
}

// findPlan goes through the range, and keeps each horizon's core.
func (r *relaxation) findPlan() (found bool, err error) {
	var adviser session.Adviser
	start := time.Now()
	for horizon := r.first; horizon <= r.last; horizon++ {
		if r.schedule.Open && horizon >= r.first+lookahead && time.Since(start) > openExplainTime {
			r.last = horizon
			r.publish(func(to *Result) { to.Horizons = &config.Range{Min: r.first, Max: horizon} })
		}
		r.announce(horizon)
		s, err := r.solverAt(r.ctx, horizon)
		if err != nil {
			return false, err
		}
		adviser.Advise(s.Session, horizon, map[bool]mistakes.Stage{false: mistakes.Early, true: mistakes.Final}[horizon == r.last])
		plan, _, err := r.solveAt(r.ctx, horizon, everything)
		if err != nil {
			return false, err
		}
		if r.noteOutcome(horizon, plan); plan != nil {
			return true, nil
		}
	}
	adviser.Advise(r.solvers[r.last].Session, r.last, mistakes.Failed)
	return false, nil
}

// startLonger looks for a plan past a closed range, while the conflicts are sought. finish
// lets that use up its time unless it is to hurry, and returns when it has ended.
func (q *inquiry) startLonger() (finish func(hurry bool)) {
	if q.schedule.Open || !q.settings.DependsOnHorizon(q.source) {
		return func(bool) {}
	}
	ctx, cancel := context.WithCancel(q.ctx)
	done, timeUp := make(chan struct{}), time.After(q.allowance(longerEffort))
	go func() {
		defer close(done)
		// After any failure the result says how far this got, which is all that it promises.
		_ = clingo.Guard(func() error { return q.findLonger(ctx) })
	}()
	return func(hurry bool) {
		if !hurry {
			select {
			case <-done:
			case <-timeUp:
			}
		}
		cancel()
		<-done
	}
}

// aside returns an inquiry for other horizons. A compiler serves one goroutine, and warnings about those would only confuse.
func (q *inquiry) aside() (_ *inquiry, err error) {
	own, quiet := *q, *q.settings
	quiet.OnWarning = func(string) {}
	own.compiler, err = session.NewCompiler(&quiet, quiet.OnWarning)
	return &own, err
}

func (q *inquiry) findLonger(ctx context.Context) (err error) {
	if q, err = q.aside(); err != nil {
		return err
	}
	for horizon := q.last + 1; horizon <= min(q.last+lookahead, config.MaxHorizon); horizon++ {
		r := q.relax(false)
		plan, _, err := r.solveAt(ctx, horizon, everything)
		if r.close(); err != nil {
			return err
		}
		if plan != nil {
			q.publish(func(to *Result) { to.Longer, to.Tried = plan, 0 })
			break
		}
		q.publish(func(to *Result) { to.Tried = horizon })
	}
	return nil
}
