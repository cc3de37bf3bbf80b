package session

import (
	"context"
	"errors"
	"fmt"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/induction"
	"github.com/delingo/delingo/internal/search/states"
	"github.com/delingo/delingo/internal/search/transition"
)

// stateRun is the worker's side of the method.
type stateRun struct {
	settings     *config.Settings
	source       *program.Program
	schedule     config.Schedule
	wantsWitness bool
	// warns says that unrolling has not given the warnings.
	warns   bool
	proving bool
}

var errSpurious = errors.New("clingo does not accept its plan, so some rule speaks of times outside the trace")

func (r stateRun) search(ctx context.Context, w *worker[findings]) {
	var found findings
	defer func() { w.publish(found, true) }()
	system, err := transition.Build(ctx, transition.Setting{
		Source: r.source, Constants: r.settings.ProgramConstants(), Arguments: argumentsAt(r.settings, r.source, r.schedule, r.schedule.First), Spend: w.spend,
	})
	if err == nil {
		found.system = fmt.Sprintf("%d fluents, %d automata, %d guesses in a step", system.Fluents(), len(system.Monitors), len(system.Step.Guesses))
		found.omitted = system.Omitted
		w.publish(found, false)
		found.outcome, err = induction.Search(ctx, system, r.options(ctx, system, w, &found), r.inductionShare(system))
	}
	if ctx.Err() == nil {
		found.stopped = err
	}
}

func (r stateRun) options(ctx context.Context, system *transition.System, w *worker[findings], found *findings) states.Options {
	return states.Options{
		Earliest: r.schedule.First, Latest: r.schedule.Last, Any: r.settings.Search == config.Any, Anytime: r.settings.Search == config.Anytime,
		Spend: w.spend,
		OnBound: func(horizon int) {
			found.bound = horizon
			w.publish(*found, false)
		},
		OnPlan: func(plan states.Plan) error {
			if !r.wantsWitness && system.Omitted == nil {
				return nil
			}
			confirmed, err := r.confirm(ctx, plan.Horizon(), plan.Atoms(system), system.Omitted == nil && !r.source.Optimizes())
			switch {
			case err != nil:
				return err
			case confirmed == nil && system.Omitted != nil:
				return system.Omitted
			case confirmed == nil:
				return errSpurious
			}
			if w.atStop(confirmed.close); r.wantsWitness {
				found.witness = confirmed
				w.publish(*found, true)
			}
			return nil
		},
	}
}
