package session

import (
	"context"

	"github.com/delingo/delingo/internal/search/induction"
	"github.com/delingo/delingo/internal/search/states"
	"github.com/delingo/delingo/internal/search/transition"
)

// Limit ends a search that may never end by itself. Its work is counted, so it ends at the same point in every run.
type Limit struct {
	// Work bounds that of all methods, in units of about two nanoseconds. Hopeless bounds that of unrolling once there can be no proof.
	Work, Hopeless int
	// Reached must end the context of the search. It may be called more than once.
	Reached func()
}

func (s *stateSearch) enforceLimit() {
	switch hopeless := s.stopped != nil || !s.enabled; {
	case s.Limit == nil || s.witness != nil || s.outcome.Proof != "":
	case hopeless && s.unrolled > s.Limit.Hopeless, !hopeless && s.unrolled+s.spent > s.Limit.Work:
		s.Limit.Reached()
	}
}

// Obstacle returns what stands in the way of a proof over the states, or nil if nothing is known to.
func (l *Loop) Obstacle() error {
	if l.states.stopped == nil && l.states.omitted != nil {
		return l.states.omitted
	}
	return l.states.stopped
}

// Induction gets so many parts of the work for a hundred of the search over states. If a plan is
// expected, it also waits until that search has had some tenths of a second, and more for a large step.
const (
	provingShare, planningShare = 150, 12
	inductionDelay, gateDelay   = 100_000_000, 20_000
)

// addInduction lets that take turns with the searches. Call the result to free it.
func (r stateRun) addInduction(options *states.Options, system *transition.System) (free func()) {
	if !r.proving && !r.schedule.Open {
		return func() {}
	}
	prover := &delayed{Prover: induction.New(system, r.schedule.First)}
	if options.Provers, options.ProverShare = []states.Prover{prover}, provingShare; !r.proving {
		spend := options.Spend
		options.ProverShare, prover.wait = planningShare, inductionDelay+gateDelay*(len(system.Start.Gates)+len(system.Step.Gates))
		options.Spend = func(work int) error {
			prover.wait -= work
			return spend(work)
		}
	}
	return prover.Close
}

// delayed is a prover that passes its turns until others have done some work.
type delayed struct {
	*induction.Prover
	wait int
}

func (d *delayed) Advance(ctx context.Context, work int) (proved, done bool) {
	if d.wait > 0 {
		return false, false
	}
	return d.Prover.Advance(ctx, work)
}
