package session

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
)

// restart lets a search without inference give up for one with it, as long as no model has been reported.
type restart struct {
	ctx   context.Context
	mutex sync.Mutex
	// dropped says that a model came after the search was told to stop.
	wanted, tooLate, dropped bool
	// by is the verdict for which the search was told to stop, if that was not for inference.
	by verdict
	// over says that the call has returned, or has been told to. A later one that only ends a step is no search.
	over bool
}

// solve lets easy problems pay nothing for inference: a search starts again with it once it has taken as long as that costs.
func (o *ownControls) solve(ctx context.Context, onModel clingo.ModelHandler, onStatistics func(clingo.Statistics)) (clingo.Outcome, error) {
	for {
		r := &restart{ctx: ctx}
		o.restart = r
		start := time.Now()
		outcome, err := o.Session.Control.Solve(ctx, nil, func(model clingo.Model) (bool, error) {
			// Models that need no conflict come faster than an interrupt.
			if r.tooLate && ctx.Err() != nil {
				return false, errStopped
			}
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
		if o.findsOne && outcome.Satisfiable() {
			outcome &^= exhausted
		}
		// clingo has no statistics for a call that was interrupted before it began.
		if statistics, err := o.Session.Control.Statistics(); err == nil {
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

// counts reports whether anything depends on the work of the next solve call.
func (o *ownControls) counts() bool {
	return o.waits || o.singleShot || o.states.enabled || o.Limit != nil
}

var errStopped = errors.New("the search was stopped")

// spend is called from the search, and lets the methods answer its work with their own.
// In single-shot mode, which ignores interrupts, its error ends the search. In any other mode
// clingo also propagates after the search, and an error at that point aborts the process.
func (o *ownControls) spend(work, wasted int) error {
	r := o.restart
	if r == nil {
		return nil
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.over {
		return nil
	}
	if !r.tooLate {
		o.wasted += wasted
		o.earn(work)
		hard := o.waits && o.wasted > o.dueAt
		o.infers, r.by = o.infers || hard, o.overtake(r.ctx)
		r.wanted = hard || r.by != (verdict{})
	}
	if !r.wanted && r.ctx.Err() == nil {
		return nil
	}
	if r.over = true; o.singleShot {
		return errStopped
	}
	o.Session.Control.Interrupt()
	return nil
}
