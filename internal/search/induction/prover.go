package induction

import (
	"context"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/search/transition"
	"github.com/delingo/delingo/internal/solver/clasp"
	"github.com/delingo/delingo/internal/solver/ic3"
)

const (
	// unitsPerSolverUnit converts the solver's work, in quarters of a microsecond, to that of a search.
	unitsPerSolverUnit = 125
	// firstEffort is the work that a question to a solver may take at first. Later it may take a part of all so far.
	firstEffort, effortShare = 40_000, 8
)

// Prover works on one system, a little at a time. It is not safe for concurrent use. Close it to free it.
type Prover struct {
	system   *transition.System
	earliest int

	pairs *pairs
	plans *encoding
	ic3   *ic3.Search
	// check is the fresh solver, once there is an invariant.
	check *encoding

	proved, done bool
	// spent is the work of the solvers that have been closed.
	spent int
}

// New returns a prover for the horizons from the earliest on. It does no work yet.
func New(system *transition.System, earliest int) *Prover {
	return &Prover{system: system, earliest: earliest}
}

// Work returns what the prover has cost so far, in units of some four nanoseconds. It is the same in every run.
func (p *Prover) Work() int { return unitsPerSolverUnit * p.solverWork() }

func (p *Prover) solverWork() int {
	work := p.spent + workOf(p.plans) + workOf(p.check)
	if p.pairs != nil {
		work += p.pairs.work()
	}
	return work
}

// Close frees the solvers.
func (p *Prover) Close() {
	if p.spent, p.done = p.spent+release(&p.plans)+release(&p.check), true; p.pairs != nil {
		p.pairs.endRound()
	}
}

func workOf(e *encoding) int {
	if e == nil {
		return 0
	}
	return e.Solver.Work()
}

// release frees an encoding, if there is one, and returns its work.
func release(e **encoding) int {
	work := workOf(*e)
	if *e != nil {
		(*e).Solver.Close()
		*e = nil
	}
	return work
}

// Advance works for about so many units. proved says that the system has no plan at any horizon
// from the earliest on, and done that more work is useless.
func (p *Prover) Advance(ctx context.Context, work int) (proved, done bool) {
	for start := p.Work(); !p.done && p.Work()-start < work && ctx.Err() == nil; {
		p.advance(ctx, max(firstEffort, p.solverWork()/effortShare))
	}
	if p.done {
		p.Close()
	}
	return p.proved, p.done
}

func (p *Prover) advance(ctx context.Context, limit int) {
	switch {
	case p.plans == nil:
		p.plans, p.pairs = encodePlans(p.system, p.earliest, clasp.Preferring), newPairs(p.system)
		p.plans.hideFluents(p.system.Fluents())
		p.plans.Letter = func(model clingo.Model) []int { return p.plans.Successor(model) }
		p.ic3 = ic3.New(&p.plans.Step)
		p.ic3.Relative = true
	case p.check != nil:
		outcome, _ := p.check.Solver.Solve(ctx, nil, limit, func(clingo.Model) {})
		p.proved, p.done = outcome.Unsatisfiable(), outcome.Unsatisfiable() || outcome.Satisfiable()
	case p.ic3.Proof != nil:
		p.check = encodeCheck(p.system, p.earliest, p.invariant())
	case !p.pairs.done && p.pairs.work() < workOf(p.plans):
		if p.pairs.advance(ctx, limit); p.pairs.done {
			p.plans.exclude(p.pairs.unseen)
		}
	case p.ic3.Witness != nil:
		p.done = !p.plans.refine(ctx, p.ic3.Witness, limit)
		p.ic3.Resume()
	default:
		p.ic3.Advance(ctx, limit)
	}
}

// invariant returns the states that the proof takes to be unreachable.
func (p *Prover) invariant() (unreachable []ic3.State) {
	if p.pairs.done {
		// The pairs say nothing of the last time point. The latch after the initial one is its negation.
		for _, pair := range p.pairs.unseen {
			unreachable = append(unreachable, append(slices.Clip(pair), p.plans.Initial[0]+1))
		}
	}
	for _, lemma := range p.ic3.Proof {
		unreachable = append(unreachable, lemma.State)
	}
	return unreachable
}

// encodeCheck returns a solver that has no model if some states, and the end of a plan, are unreachable by induction.
// Then the start leads to none of them, nor does a step from any other state. A proof rests on nothing but this.
func encodeCheck(system *transition.System, earliest int, unreachable []ic3.State) *encoding {
	e := encodePlans(system, earliest, clasp.AsLast)
	e.exclude(unreachable)
	e.reachOneOf(append(slices.Clip(unreachable), e.Initial))
	return e
}
