package induction

import (
	"context"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/search/transition"
	"github.com/delingo/delingo/internal/solver/clasp"
	"github.com/delingo/delingo/internal/solver/ic3"
)

// pairs finds the pairs of fluents' values that no state has together, as far as they are inductive by themselves.
//
// Claim: once it is done, no state from which a plan goes on has a pair of unseen.
//
// Why: a sampler notes the pairs of many states. A round then asks the solver for a start, or a step from a state without
// an unseen pair, that has one. Each answer is noted, and the sampler goes on from it. A round without an answer is the induction.
//
// Example: a token that is passed on is never seen at two stations, and no step puts it there from a state with one token.
type pairs struct {
	system  *transition.System
	sampler *sampler

	// round is nil between rounds. It asks for one of unseen, and open has the literal of each, or 0 once it has been seen.
	round    *encoding
	unseen   []ic3.State
	open     []literal
	answered bool

	done bool
	// spent is the work of the rounds that have ended.
	spent int
}

// These bound the memory: with more fluents or unseen pairs, the search gives up.
const maxFluents, maxPairs = 8000, 400_000

func newPairs(system *transition.System) *pairs {
	p := &pairs{system: system, done: system.Fluents() > maxFluents || system.Fluents() == 0}
	if !p.done {
		p.sampler = newSampler(system)
	}
	return p
}

func (p *pairs) work() int {
	if p.sampler == nil {
		return 0
	}
	return p.spent + p.sampler.work() + workOf(p.round)
}

func (p *pairs) endRound() { p.spent += release(&p.round) }

func (p *pairs) advance(ctx context.Context, limit int) {
	switch {
	case len(p.sampler.waiting) > 0:
		p.sampler.advance()
	case p.round == nil:
		p.startRound()
	default:
		p.ask(ctx, limit)
	}
}

func (p *pairs) startRound() {
	if p.unseen, p.answered = p.sampler.unseen(maxPairs), false; len(p.unseen) > maxPairs {
		p.unseen, p.done = nil, true
		return
	}
	// A random answer has many new pairs.
	p.round = encodeRules(p.system, clasp.Random)
	p.round.Solver.Add(-p.round.last)
	p.round.exclude(p.unseen)
	p.open = p.round.reachOneOf(p.unseen)
}

func (p *pairs) ask(ctx context.Context, limit int) {
	for i, pair := range p.unseen {
		if p.open[i] != 0 && p.sampler.has(pair) {
			p.round.Solver.Add(-p.open[i])
			p.open[i] = 0
		}
	}
	outcome, _ := p.round.Solver.Solve(ctx, nil, limit, func(model clingo.Model) {
		state := transition.NewBits(p.system.Fluents())
		for fluent := range p.system.Fluents() {
			if model.IsTrue(p.round.Latches[2*fluent].Now) {
				state.Flip(int32(fluent))
			}
		}
		p.sampler.note(state, nil)
		p.answered = true
	})
	if outcome.Unsatisfiable() {
		p.endRound()
		p.done = !p.answered
	}
}
