package session

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/states"
)

// stateSearch takes turns with unrolling, and searches the program's states. Since every model is a run of
// the transition system, a horizon that no run has is skipped. A run that it finds becomes a [witness].
type stateSearch struct {
	*progress
	enabled bool
	// worker is nil until the method has been granted some work.
	worker *worker[findings]
	findings
	// granted is the work of unrolling that has been answered. leads says that this method ruled the last horizon out.
	granted int
	leads   bool
	// horizon is the last that it was asked about.
	horizon int
	// spent is the work that the worker has had.
	spent int
}

// findings is what the worker has found so far.
type findings struct {
	// No horizon below bound has a model.
	bound   int
	witness *witness
	outcome states.Outcome
	system  string
	// stopped says why the method can do no more.
	stopped error
	// omitted is why the system allows more than the program, or nil.
	omitted *timing.Obstacle
}

// Unrolling works alone for headStart units, some twenty milliseconds, as most programs are solved by then.
//
// After that the method that ruled the last horizon out gets leadingShare parts of the work, and the other gets one. So
// whichever is the better for a program takes an eighth longer than it would alone, and the search over states can catch up
// if it is seven times as fast. When any plan will do, unrolling is the less likely to find one, and gets one part in anyShare+1.
const (
	headStart    = 10_000_000
	leadingShare = 7
	anyShare     = 3
)

// firstGrant, half a second, comes before unrolling if any plan will do and the first horizon may take long to ground.
const firstGrant = 250_000_000

func (p *progress) searchesStates() bool {
	settings := p.settings
	// Supported models are no runs of the system.
	supported := slices.ContainsFunc(settings.ClingoOptions, func(option string) bool { return strings.HasPrefix(option, "--supp") })
	return p.source != nil && !settings.Disabled(config.States) && settings.Engine != engine.None && !supported &&
		(!settings.WantsShortest() || !p.schedule.Single() && !settings.Disabled(config.Skipping))
}

func newStateSearch(p *progress) *stateSearch {
	s := &stateSearch{progress: p, granted: headStart, enabled: p.searchesStates()}
	if !p.settings.WantsShortest() && p.schedule.First > 0 {
		s.granted = -firstGrant / anyShare
	}
	return s
}

// finder is the part of the method that works and has plans, and refuter the part that rules horizons out.
type (
	finder  struct{ *stateSearch }
	refuter struct {
		silent
		stateSearch *stateSearch
	}
)

func (s finder) judge(ctx context.Context, horizon int) verdict {
	s.leads = s.leads && (!s.follows(horizon) || s.bound >= horizon)
	s.horizon = horizon
	s.takeTurn(ctx)
	return s.plan()
}

func (s finder) overtake(ctx context.Context) verdict {
	if !s.takeTurn(ctx) {
		return verdict{}
	}
	return cmp.Or(s.plan(), s.refutation())
}

func (r refuter) judge(context.Context, int) verdict { return r.stateSearch.refutation() }

// plan keeps one that is known to be shortest until the horizons before it have been listed as skipped.
func (s *stateSearch) plan() verdict {
	if w := s.witness; w != nil && !w.taken && (w.horizon == s.horizon || w.horizon > max(s.horizon, s.bound)) {
		return verdict{witness: w, atLeast: s.bound}
	}
	return verdict{}
}

func (s *stateSearch) refutation() verdict {
	if proof := s.outcome.Proof; proof != "" {
		return verdict{skip: true, proof: proof, reason: fmt.Sprintf("%s shows that no horizon %shas a model", proof, s.from())}
	}
	return verdict{skip: s.horizon < s.bound}
}

func (s *stateSearch) from() string {
	if s.schedule.First > 0 {
		return fmt.Sprintf("from %d on ", s.schedule.First)
	}
	return ""
}

// takeTurn lets the search have its share of the work that unrolling has done, and reports whether that was any.
func (s *stateSearch) takeTurn(ctx context.Context) bool {
	s.enforceLimit()
	work := s.unrolled - s.granted
	switch {
	case work < minGrant || !s.enabled:
		return false
	case !s.settings.WantsShortest():
		work *= anyShare
	case s.leads || s.Proving:
		work *= leadingShare
	default:
		work /= leadingShare
	}
	if s.granted = s.unrolled; s.worker == nil {
		// The worker must not read what the loop changes.
		run := stateRun{settings: s.settings, source: s.source, schedule: s.schedule, wantsWitness: s.wantsWitness(), warns: s.Session == nil, proving: s.Proving}
		s.worker = startWorker(ctx, s.Session != nil && !strings.HasPrefix(s.Session.Control.Option("solve.parallel_mode"), "1,"), run.search)
	}
	s.findings, s.spent = s.worker.grant(work), s.spent+work
	s.leads = s.leads || s.bound > s.horizon
	return true
}

// minGrant keeps the turns from being shorter than some tenths of a millisecond.
const minGrant = 200_000

// wantsWitness reports that one model is all that is asked of a horizon.
func (s *stateSearch) wantsWitness() bool {
	if !s.settings.WantsShortest() {
		return true
	}
	return s.TakesWitnesses && s.Session != nil && s.schedule.EndsAtFirstModel() && !s.source.Optimizes() && !readsShownAtoms(s.Session.Control) &&
		slices.Contains([]string{"-1", "1"}, s.Session.Control.Option("solve.models"))
}

func (s *stateSearch) describe() string {
	switch {
	case s.stopped != nil:
		return fmt.Sprintf("no search over states: %v\n", s.stopped)
	case s.system == "":
		return ""
	}
	return fmt.Sprintf("search over states: %s; no plan is shorter than %d\n", s.system, s.bound)
}

func (s *stateSearch) close() {
	if s.worker != nil {
		s.worker.stop()
	}
}
