package induction

import (
	"context"
	"math/bits"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/search/transition"
	"github.com/delingo/delingo/internal/solver/clasp"
	"github.com/delingo/delingo/internal/solver/ic3"
)

// pairs finds the pairs of fluents' values that no state has together, as far as they are inductive by themselves.
//
// Claim: once it is done, no state from which a plan goes on has a pair of unseen.
//
// Why: random walks note which pairs they see. A round then asks the solver for a start, or a step from a state
// without an unseen pair, that has one. Each answer is noted, and the walks go on from it. A round without an answer is the induction.
//
// Example: a token that is passed on is never seen at two stations, and no step puts it there from a state with one token.
type pairs struct {
	system *transition.System
	// seen has, for each latch, those that some state has had with it.
	seen []transition.Bits
	// walker is at a state, or at the start if that is nil. idle counts the steps since it saw a new pair.
	walker *encoding
	at     ic3.State
	idle   int

	// round is nil between rounds. It asks for one of unseen, and open has the literal of each, or 0 once it has been seen.
	round    *encoding
	unseen   []ic3.State
	open     []literal
	answered bool

	done bool
	// spent is the work that no open solver has counted.
	spent int
}

const (
	// These bound the memory: with more fluents or unseen pairs, the search gives up.
	maxFluents, maxPairs = 4000, 400_000
	// A walk ends after so many steps without a new pair.
	patience = 20
	// So many words of the table are read in a unit of the solver's work.
	wordsPerUnit = 100
)

func newPairs(system *transition.System) *pairs {
	p := &pairs{system: system, done: system.Fluents() > maxFluents || system.Fluents() == 0}
	if !p.done {
		p.walker = encodeRules(system, clasp.Random)
		p.walker.Solver.Add(-p.walker.last)
		for range p.walker.Latches {
			p.seen = append(p.seen, transition.NewBits(len(p.walker.Latches)))
		}
	}
	return p
}

func (p *pairs) work() int { return p.spent + workOf(p.walker) + workOf(p.round) }

func (p *pairs) close() { p.spent += release(&p.walker) + release(&p.round) }

func (p *pairs) advance(ctx context.Context, limit int) {
	switch {
	case p.idle < patience:
		p.walk(ctx, limit)
	case p.round == nil:
		p.startRound()
	default:
		p.ask(ctx, limit)
	}
	if p.done {
		p.close()
	}
}

func (p *pairs) walk(ctx context.Context, limit int) {
	from := []literal{-p.walker.Continues}
	if p.at != nil {
		from[0] = p.walker.Continues
	}
	for _, latch := range p.at {
		from = append(from, p.walker.Latches[latch].Then)
	}
	p.at, p.idle = nil, p.idle+1
	p.walker.Solver.Solve(ctx, from, limit, func(model clingo.Model) { p.note(p.walker, model) })
}

// note takes the walker to the state of a model.
func (p *pairs) note(e *encoding, model clingo.Model) {
	state := transition.NewBits(len(p.seen))
	p.at = nil
	for latch := 0; latch < len(p.seen); latch += 2 {
		holding := latch
		if !model.IsTrue(e.Latches[latch].Now) {
			holding++
		}
		state.Flip(int32(holding))
		p.at = append(p.at, holding)
	}
	for _, latch := range p.at {
		for i, word := range state {
			if word&^p.seen[latch][i] != 0 {
				p.seen[latch][i], p.idle = p.seen[latch][i]|word, 0
			}
		}
	}
	p.spent += len(p.at) * len(state) / wordsPerUnit
}

func (p *pairs) isSeen(state ic3.State) bool { return p.seen[state[0]].Has(int32(state[len(state)-1])) }

func (p *pairs) startRound() {
	p.unseen, p.answered = nil, false
	// A latch that has never held stands for all its pairs. Nor need one be paired with a latch that has always held.
	varying := transition.NewBits(len(p.seen))
	for latch, with := range p.seen {
		if !p.isSeen(ic3.State{latch}) {
			p.unseen = append(p.unseen, ic3.State{latch})
		} else if p.isSeen(ic3.State{latch ^ 1}) {
			for i, word := range varying {
				for word &^= with[i]; word != 0; word &= word - 1 {
					if other := i<<6 + bits.TrailingZeros64(word); other != latch^1 {
						p.unseen = append(p.unseen, ic3.State{other, latch})
					}
				}
			}
			varying.Flip(int32(latch))
		}
		if len(p.unseen) > maxPairs {
			p.unseen, p.done = nil, true
			return
		}
	}
	p.round = encodeRules(p.system, clasp.Random)
	p.round.Solver.Add(-p.round.last)
	p.round.exclude(p.unseen)
	p.open = p.round.reachOneOf(p.unseen)
}

func (p *pairs) ask(ctx context.Context, limit int) {
	for i, state := range p.unseen {
		if p.open[i] != 0 && p.isSeen(state) {
			p.round.Solver.Add(-p.open[i])
			p.open[i] = 0
		}
	}
	outcome, _ := p.round.Solver.Solve(ctx, nil, limit, func(model clingo.Model) {
		p.note(p.round, model)
		p.answered = true
	})
	if outcome.Unsatisfiable() {
		p.spent, p.done = p.spent+release(&p.round), !p.answered
	}
}
