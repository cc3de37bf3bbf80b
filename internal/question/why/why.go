package why

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/interrupt"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/search/session"
)

// effort is the time that one part of an explanation may take: some times as long as
// it took to find that there is no plan, but no less than least.
type effort struct {
	times float64
	least time.Duration
}

var (
	nearMissEffort = effort{1, time.Second}
	longerEffort   = effort{3, time.Second}
	probeEffort    = effort{1, time.Second}
	// Each test without some ordinary constraints is a harder problem than the one that was
	// asked. This applies only if the caller has set no deadline.
	rulesEffort = effort{1, 3 * time.Second}
)

// inquiry is one call of Explain. Its result changes only in deliveries to the caller.
type inquiry struct {
	ctx      context.Context
	source   *program.Program
	settings *config.Settings
	schedule config.Schedule
	compiler *session.Compiler
	// The horizons from first to last are in question.
	first, last int
	// refutation is how long it took to find that they have no plan.
	refutation time.Duration

	caller *interrupt.Caller
	result *Result
}

// Explain is solve.Program.Why.
func Explain(ctx context.Context, source *program.Program, options config.Options) (*Result, error) {
	q := &inquiry{ctx: ctx, source: source, caller: &interrupt.Caller{}, result: &Result{}}
	options.OnWarning, options.Engine = q.caller.Warner(options.OnWarning), ""
	err := q.caller.Await(ctx, func() error { return q.run(options) })
	found := *q.result
	switch {
	case err == nil:
	case ctx.Err() != nil:
		found.Interrupted = true
	case errors.Is(err, errGaveUp):
		found.Reason = err.Error()
	default:
		return nil, err
	}
	return &found, nil
}

func (q *inquiry) publish(change func(to *Result)) { q.caller.Deliver(func() { change(q.result) }) }

func (q *inquiry) run(options config.Options) (err error) {
	if q.source.HasPlain && len(q.source.Predicates()) == 0 {
		return errors.New("why explains a program with rules; for a formula by itself, use sat")
	}
	if q.settings, err = config.New(options); err != nil {
		return err
	}
	if q.compiler, err = session.NewCompiler(q.settings, options.OnWarning); err != nil {
		return err
	}
	if q.schedule, err = q.settings.ScheduleFor(q.source); err != nil {
		return err
	}
	status, err := q.chooseHorizons()
	if status == result.Satisfiable || err != nil {
		return err
	}
	start := time.Now()
	temporal := q.relax(false)
	defer temporal.close()
	if found, err := temporal.findPlan(); found || err != nil {
		return err
	}
	q.refutation = time.Since(start)
	q.publish(func(to *Result) { to.Status = status })
	finishLonger := q.startLonger()
	err = temporal.explain(status)
	finishLonger(err != nil)
	return cmp.Or(err, q.ctx.Err())
}

func (q *inquiry) allowance(e effort) time.Duration {
	return max(e.least, time.Duration(e.times*float64(q.refutation)))
}

// explain finds the conflicts and the near miss. The status is that of the whole range.
func (r *relaxation) explain(status result.Status) error {
	minimal, err := r.findMinimal()
	if err == nil && r.schedule.Open && status == result.Unsatisfiable {
		minimal, err = r.makeLasting(minimal)
	} else if err == nil && r.schedule.Open {
		minimal, err = r.outlast(minimal)
	}
	if err != nil {
		return err
	}
	if len(minimal) == 0 {
		r.close()
		return r.relax(true).explainRules()
	}
	if err := r.report(minimal); err != nil {
		return err
	}
	return r.findNearMiss(minimal)
}

func (r *relaxation) findMinimal() ([]int, error) {
	_, core, err := r.test(r.ctx, everything)
	if err != nil {
		return nil, err
	}
	return r.shrink(r.ctx, core)
}

// explainRules is explain for rules that have no model by themselves.
func (r *relaxation) explainRules() error {
	defer r.close()
	r.publish(func(to *Result) { to.Conflict, to.InRules = nil, true })
	// The first grounding numbers all of the rules' constraints.
	if _, err := r.solverAt(r.ctx, r.last); err != nil {
		return err
	}
	ctx, cancel := r.ctx, func() {}
	if _, limited := ctx.Deadline(); !limited && !r.settings.AllConflicts {
		ctx, cancel = context.WithTimeout(ctx, r.allowance(rulesEffort))
	}
	defer cancel()
	minimal, err := r.shrink(ctx, r.inQuestion())
	if err == nil {
		err = r.report(minimal)
	} else if r.ctx.Err() == nil && ctx.Err() != nil {
		r.publish(func(to *Result) { to.Reason = "a minimal conflict takes longer; a time limit sets how long to try" })
		minimal, err = nil, nil
	}
	if err != nil {
		return err
	}
	return r.findNearMiss(minimal)
}
