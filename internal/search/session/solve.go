package session

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/engine/propagator"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
)

// With inference, a search that takes so many conflicts would take far more without.
const easyConflictsWithInference = 50

// restart lets a search without inference give up for one with it, as long as no model has been reported.
type restart struct {
	ctx   context.Context
	mutex sync.Mutex
	// dropped says that a model came after the search was told to stop.
	wanted, tooLate, dropped bool
}

// Solve searches the current horizon, for a caller who leaves that to the loop. Easy problems pay
// nothing for inference: a search starts again with it once it has taken as long as that costs.
// onStatistics gets those of each solve call.
func (l *Loop) Solve(ctx context.Context, onModel clingo.ModelHandler, onStatistics func(clingo.Statistics)) (clingo.Outcome, error) {
	for {
		r := &restart{ctx: ctx}
		l.restart = r
		start := time.Now()
		outcome, err := l.Session.Control.Solve(ctx, nil, func(model clingo.Model) (bool, error) {
			r.mutex.Lock()
			r.tooLate, r.dropped = !r.wanted, r.wanted
			r.mutex.Unlock()
			if !r.tooLate {
				return false, nil
			}
			return onModel(model)
		})
		addElapsed(&l.Solving, start)
		if errors.Is(err, errStopped) {
			outcome, err = clingo.InterruptedOutcome(r.tooLate), nil
		}
		if err != nil {
			return outcome, err
		}
		// clingo has no statistics for a call that was interrupted before it began.
		if statistics, err := l.Session.Control.Statistics(); err == nil {
			conflicts, _ := statistics.Value("solving.solvers.conflicts")
			l.noteConflicts(int(conflicts))
			onStatistics(statistics)
		}
		// The search may have ended before it noticed the interrupt.
		if !r.wanted || outcome.Unsatisfiable() {
			return outcome, nil
		}
		if err := l.startOver(ctx); err != nil {
			return 0, err
		}
	}
}

// startOver readies the current horizon again, now with inference. The control is kept, with all that it has learnt,
// unless it cannot be solved again, may have eliminated literals that the clauses need, or has ruled a dropped model out.
func (l *Loop) startOver(ctx context.Context) error {
	if l.Session.growing || !l.asksForSingleShot() && !eliminatesLiterals(l.Session.Control) && !l.restart.dropped {
		return l.Session.Enforcer.Enforce(ctx, nil, l.Horizon)
	}
	return l.prepare(ctx)
}

// turnedHard is called from the search.
func (l *Loop) turnedHard() {
	r := l.restart
	r.mutex.Lock()
	defer r.mutex.Unlock()
	l.difficulty = propagator.Hard
	if r.wanted = !r.tooLate; r.wanted {
		l.Session.Control.Interrupt()
	}
}

func eliminatesLiterals(control *clingo.Control) bool { return control.Option("sat_prepro") != "no" }

// needsSingleShot reports options that do less in a control that may be solved again.
func (l *Loop) needsSingleShot() bool {
	control, err := clingo.NewControl(l.settings.ClingoArguments(nil), nil)
	if err != nil {
		return false
	}
	defer control.Close()
	return eliminatesLiterals(control)
}

// runsAsInClingo reports a program without formulas or steps, at its first try. That gets clingo's very models and exit code.
func (l *Loop) runsAsInClingo() bool {
	polled := cmp.Or(l.settings.Engine, engine.Default) == engine.Default && !l.settings.Disabled(config.DFA) && l.difficulty == propagator.Untried
	return l.source.Kind == program.Fixed && len(l.source.Sites) == 0 && l.schedule.Single() && polled && !l.asksForSingleShot()
}

func (l *Loop) asksForSingleShot() bool {
	const shortestSpelling = "--sin"
	return slices.ContainsFunc(l.settings.ClingoOptions, func(given string) bool { return strings.HasPrefix(given, shortestSpelling) })
}

var errStopped = errors.New("the search was stopped")

// pollSearch stops a search whose context has ended. In single-shot mode, which ignores interrupts, it also stops it for a restart.
func (l *Loop) pollSearch() error {
	if r := l.restart; l.singleShot != nil && r.wanted || r.ctx.Err() != nil {
		return errStopped
	}
	return nil
}

// noteConflicts decides what is expected of the next control. After one hard
// horizon all are hard: if they then look easy, it is because of the inference.
func (l *Loop) noteConflicts(conflicts int) {
	if l.difficulty != propagator.Untried {
		return
	}
	if l.difficulty = propagator.Easy; conflicts >= easyConflictsWithInference && len(l.Session.Constraints) > 0 {
		l.difficulty = propagator.Hard
	}
}
