package why

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/delingo/delingo/internal/config"
	"github.com/delingo/delingo/internal/interrupt"
	"github.com/delingo/delingo/internal/program"
	"github.com/delingo/delingo/internal/result"
	"github.com/delingo/delingo/internal/session"
)

// The near miss and the longer plan are extras, so their time depends on how long it took to
// find that there is no plan. These are the least that they get.
const (
	minNearMissTime = 500 * time.Millisecond
	minLongerTime   = time.Second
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

	caller interrupt.Caller
	result Result
}

// Explain is solve.Program.Why.
func Explain(ctx context.Context, source *program.Program, options config.Options) (*Result, error) {
	q := &inquiry{ctx: ctx, source: source}
	options.OnWarning, options.Engine = q.caller.Warner(options.OnWarning), ""
	err := q.caller.Await(ctx, func() error { return q.run(options) })
	found := q.result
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

func (q *inquiry) publish(change func(to *Result)) { q.caller.Deliver(func() { change(&q.result) }) }

func (q *inquiry) run(options config.Options) (err error) {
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
	effort := time.Since(start)
	q.publish(func(to *Result) { to.Status = status })
	if err := temporal.explain(max(minNearMissTime, effort/2)); err != nil || q.schedule.Open {
		return err
	}
	return q.within(max(minLongerTime, 2*effort), temporal.findLonger)
}

// explain finds the conflicts and the near miss.
func (r *relaxation) explain(nearMissTime time.Duration) error {
	_, core, err := r.test(everything)
	if err != nil {
		return err
	}
	r.noteConflict(core)
	consistent, _, err := r.test(nothing)
	if err != nil {
		return err
	}
	if !consistent {
		r.close()
		r = r.relax(true)
		defer r.close()
		if core, err = r.refuteRules(); len(core) == 0 || err != nil {
			return err
		}
	}
	if err := r.findConflicts(core); err != nil {
		return err
	}
	return r.within(nearMissTime, r.findNearMiss)
}

// refuteRules returns a core of the ordinary constraints. It is empty if the other rules have no model by themselves.
func (r *relaxation) refuteRules() ([]int, error) {
	r.publish(func(to *Result) { to.Conflict, to.InRules = nil, true })
	_, core, err := r.test(func(number int) bool { return !r.temporal[number] })
	if err != nil {
		return nil, err
	}
	r.noteConflict(core)
	if consistent, _, err := r.test(nothing); consistent || err != nil {
		return core, err
	}
	r.noteMinimal([]result.Constraint{})
	r.publish(func(to *Result) { to.Complete = r.settings.AllConflicts })
	return nil, nil
}

func (q *inquiry) within(limit time.Duration, work func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(q.ctx, limit)
	defer cancel()
	return cmp.Or(work(ctx), q.ctx.Err())
}

// unlessOutOfEffort drops the error with which an extra ends when its time is up.
func unlessOutOfEffort(ctx context.Context, err error) error {
	if ctx.Err() != nil || errors.Is(err, errGaveUp) {
		return nil
	}
	return err
}
