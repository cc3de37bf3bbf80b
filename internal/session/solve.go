package session

import (
	"context"
	"sync"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/propagator"
)

// With inference, a search that takes so many conflicts would take far more without.
const easyConflictsWithInference = 50

// restart lets a search without inference give up for one with it, as long as no model has been reported.
type restart struct {
	mutex           sync.Mutex
	wanted, tooLate bool
}

// Solve searches the current horizon, for a caller who leaves that to the loop. Easy problems pay
// nothing for inference: a search starts again with it once it has taken as long as that costs.
// onStatistics gets those of each solve call.
func (l *Loop) Solve(ctx context.Context, onModel clingo.ModelHandler, onStatistics func(clingo.Statistics)) (clingo.Outcome, error) {
	for {
		r := &restart{}
		l.restart = r
		start := time.Now()
		outcome, err := l.Session.Control.Solve(ctx, nil, func(model clingo.Model) (bool, error) {
			r.mutex.Lock()
			r.tooLate = !r.wanted
			r.mutex.Unlock()
			if !r.tooLate {
				return false, nil
			}
			return onModel(model)
		})
		addElapsed(&l.Solving, start)
		if err != nil {
			return outcome, err
		}
		// clingo has no statistics for a call that was interrupted before it began.
		if statistics, err := l.Session.Control.Statistics(); err == nil {
			conflicts, _ := statistics.Value("solving.solvers.conflicts")
			l.noteConflicts(int(conflicts))
			onStatistics(statistics)
		}
		if !r.wanted {
			return outcome, nil
		}
		l.closeSession()
		if err := l.prepare(ctx); err != nil {
			return 0, err
		}
	}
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
