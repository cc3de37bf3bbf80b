package session

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine/propagator"
)

// With inference, a search that takes so many conflicts would take far more without.
const easyConflictsWithInference = 50

// restart lets a search without inference give up for one with it, as long as no model has been reported.
type restart struct {
	ctx   context.Context
	mutex sync.Mutex
	// dropped says that a model came after the search was told to stop.
	wanted, tooLate, dropped bool
	// by is the verdict for which the search was told to stop, if that was not for inference.
	by verdict
	// over says that the call has returned. A later one that only ends a step is no search.
	over bool
}

// solve lets easy problems pay nothing for inference: a search starts again with it once it has taken as long as that costs.
func (o *ownControls) solve(ctx context.Context, onModel clingo.ModelHandler, onStatistics func(clingo.Statistics)) (clingo.Outcome, error) {
	for {
		r := &restart{ctx: ctx}
		o.restart = r
		o.meter.perConflict = conflictCost + o.Session.Ground.Size()/literalsPerConflictCost
		start := time.Now()
		outcome, err := o.Session.Control.Solve(ctx, nil, func(model clingo.Model) (bool, error) {
			r.mutex.Lock()
			r.tooLate, r.dropped = !r.wanted, r.wanted
			r.mutex.Unlock()
			if !r.tooLate {
				return false, nil
			}
			return onModel(model)
		})
		addElapsed(&o.Solving, start)
		r.over = true
		if errors.Is(err, errStopped) {
			outcome, err = clingo.InterruptedOutcome(r.tooLate), nil
		}
		if err != nil {
			return outcome, err
		}
		// clingo has no statistics for a call that was interrupted before it began.
		if statistics, err := o.Session.Control.Statistics(); err == nil {
			conflicts, _ := statistics.Value("solving.solvers.conflicts")
			o.noteConflicts(int(conflicts))
			onStatistics(statistics)
		}
		// The search may have ended before it noticed the interrupt.
		if !r.wanted || outcome.Unsatisfiable() {
			return outcome, nil
		}
		if r.by != (verdict{}) {
			return 0, overtaken{r.by}
		}
		if err := o.startOver(ctx); err != nil {
			return 0, err
		}
	}
}

// startOver readies the current horizon again, now with inference. The control is kept, with all that it has learnt,
// unless it cannot be solved again, may have eliminated literals that the clauses need, or has ruled a dropped model out.
func (o *ownControls) startOver(ctx context.Context) error {
	if o.Session.growing || !o.asksForSingleShot() && !eliminatesLiterals(o.Session.Control) && !o.restart.dropped {
		return o.Session.Enforcer.Enforce(ctx, nil, o.Horizon)
	}
	return o.prepare(ctx)
}

// turnedHard is called from the search.
func (o *ownControls) turnedHard() {
	r := o.restart
	r.mutex.Lock()
	defer r.mutex.Unlock()
	o.difficulty = propagator.Hard
	if r.wanted = !r.tooLate; r.wanted {
		o.Session.Control.Interrupt()
	}
}

// spend is called from the search, and lets the methods answer its work with their own.
func (o *ownControls) spend(work int) {
	r := o.restart
	if r == nil {
		return
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.over || r.tooLate || r.wanted {
		return
	}
	o.unrolled += work
	if r.by = o.overtake(r.ctx); r.by != (verdict{}) {
		r.wanted = true
		o.Session.Control.Interrupt()
	}
}

var errStopped = errors.New("the search was stopped")

// poll stops a search whose context has ended. In single-shot mode, which ignores interrupts, it also stops it for a restart.
func (o *ownControls) poll() error {
	if r := o.restart; r != nil && (o.singleShot && r.wanted || r.ctx.Err() != nil) {
		return errStopped
	}
	return nil
}

// noteConflicts decides what is expected of the next control. After one hard
// horizon all are hard: if they then look easy, it is because of the inference.
func (o *ownControls) noteConflicts(conflicts int) {
	if o.difficulty != propagator.Untried {
		return
	}
	if o.difficulty = propagator.Easy; conflicts >= easyConflictsWithInference && len(o.Session.Constraints) > 0 {
		o.difficulty = propagator.Hard
	}
}
