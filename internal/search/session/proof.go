package session

import (
	"github.com/delingo/delingo/internal/search/induction"
	"github.com/delingo/delingo/internal/search/transition"
)

// Limit ends a search that may never end by itself. Its work is counted, so it ends at the same point in every run.
type Limit struct {
	// Work bounds that of all methods, in the units of the [account]. Hopeless bounds that of unrolling once there can be no proof.
	Work, Hopeless int
	// Reached must end the context of the search. It may be called more than once.
	Reached func()
}

func (s *stateSearch) enforceLimit() {
	switch hopeless := s.stopped != nil || !s.enabled; {
	case s.Limit == nil || s.witness != nil || s.outcome.Proof != "":
	case hopeless && s.earned > s.Limit.Hopeless, !hopeless && s.earned+s.share.spent > s.Limit.Work:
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
// expected, it also waits until that search has had some tenths of a second, and longer for a large step.
const (
	provingShare, planningShare = 100, 12
	inductionDelay, gateDelay   = 100_000_000, 20_000
)

func (r stateRun) inductionShare(system *transition.System) induction.Share {
	switch {
	case r.proving:
		return induction.Share{Percent: provingShare}
	case r.schedule.Open:
		return induction.Share{Percent: planningShare, Delay: inductionDelay + gateDelay*(len(system.Start.Gates)+len(system.Step.Gates))}
	}
	return induction.Share{}
}
