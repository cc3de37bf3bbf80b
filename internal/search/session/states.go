package session

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/input/program"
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
	// share is nil before the first horizon.
	share *share
	// horizon is the last that it was asked about.
	horizon int
	// workBefore has the work of unrolling before each horizon of the range. The share has had its reward for so much of that.
	workBefore []int
	rewarded   int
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

func (p *progress) searchesStates() bool {
	settings := p.settings
	// Supported models are no runs of the system.
	return p.source != nil && !settings.Disabled(config.States) && settings.Engine != engine.None && !p.hasOption(findsSupportedModels) &&
		(!settings.WantsShortest() || !p.schedule.Single() && !settings.Disabled(config.Skipping))
}

func newStateSearch(p *progress) *stateSearch {
	return &stateSearch{progress: p, enabled: p.searchesStates()}
}

// openShare lets unrolling begin alone, as it solves most programs at once. Where a proof or any plan
// is wanted, unrolling is the less likely to bring that, however long the search over states has taken.
func (s *stateSearch) openShare() {
	// A program without formulas could be left to clingo, so less is risked on it.
	const anyRate, firstRate, plainRate = 5 * whole, whole / 8, whole / 16
	rate, steady := firstRate, s.Proving || !s.settings.WantsShortest()
	switch {
	case s.Proving:
		rate = greatestRate
	case steady:
		rate = anyRate
	case s.source == nil || len(s.source.Sites) == 0:
		rate = plainRate
	}
	s.share = s.newShare(rate, -opening*rate/whole)
	if s.share.steady = steady; !s.settings.WantsShortest() && s.schedule.First > 0 {
		// The first horizon may take long to ground.
		s.share.balance = 50 * opening
	}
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
	if s.share == nil {
		s.openShare()
	} else if s.follows(horizon) && s.bound < horizon {
		s.share.lose()
	}
	s.horizon = horizon
	if s.enabled && len(s.workBefore) == horizon-s.schedule.First {
		s.workBefore = append(s.workBefore, s.earned+s.proofs.spent)
	}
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
	if s.horizon < s.bound {
		s.share.gain()
		// Unrolling would next ground all skipped steps in one go. Where it is the less likely to succeed, the share gets its part in advance.
		if s.share.steady {
			s.share.earn(literalCost * s.stepSize())
		}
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
	work := s.share.balance
	if !s.enabled || work < max(minGrant, s.share.spent/32) || s.worker == nil && work < s.price() {
		return false
	}
	if s.worker == nil {
		// The worker must not read what the loop changes.
		run := stateRun{settings: s.settings, source: s.source, schedule: s.schedule, wantsWitness: s.wantsWitness(), warns: s.Session == nil, proving: s.Proving}
		s.worker = startWorker(ctx, s.Session != nil && !strings.HasPrefix(s.Session.Control.Option("solve.parallel_mode"), "1,"), run.search)
	}
	s.share.spend(work)
	s.findings = s.worker.grant(work)
	s.reward()
	return true
}

// reward adds half of the work that unrolling had for the horizons that the states have since ruled out too.
// So a search that is faster than unrolling catches up with it, although it has begun later.
func (s *stateSearch) reward() {
	if ruledOut := min(s.bound-s.schedule.First, len(s.workBefore)-1); ruledOut > 0 && !s.share.steady {
		s.share.balance += (s.workBefore[ruledOut] - s.rewarded) / 2
		s.rewarded = s.workBefore[ruledOut]
	}
}

// Building the transition system takes about so much for each literal of a step, and for each statement of the source.
const stepPrice, statementPrice = 280, 2000

// price is the likely cost of the transition system. That is of no use until it is whole, so it is not begun with less.
func (s *stateSearch) price() int {
	if s.share.steady {
		return 0
	}
	return stepPrice*s.stepSize() + statementPrice*s.source.Length()
}

// stepSize returns about how many literals a step has had in unrolling.
func (s *stateSearch) stepSize() int {
	switch {
	case s.Session == nil:
		return 0
	case s.source.Kind == program.Fixed:
		return s.Session.Ground.Size() / (s.lastSolved + 1)
	}
	return s.Session.lastSize
}

// minGrant keeps the turns from being shorter than a millisecond. Later ones are longer, as each finds the caches cold.
const minGrant = 200_000

// wantsWitness reports that a plan can take the place of a solve call.
func (s *stateSearch) wantsWitness() bool {
	return !s.settings.WantsShortest() || s.TakesWitnesses && s.wantsOneModel()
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
