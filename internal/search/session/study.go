package session

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference"
)

// studies is what inference has cost and gained so far, in all controls of a search.
type studies struct {
	// proofs is the share of inference and of the bound.
	proofs *share
	// infers says that the next control need not wait with inference.
	infers bool
	// fruitless counts the controls whose study has found nothing.
	fruitless int
	// monitored is the first horizon after the last that had monitors. ruledOut counts the latest that their products have refuted, in a row.
	monitored, ruledOut int
}

const (
	// proofRate is some four times what proofs take on the paper's warehouse. proofOpening is for small programs, which take more.
	proofRate, proofOpening = 2 * whole, 8 * opening
	// visitCost is that of a proof's visit to a constraint.
	visitCost = 2
)

// payFor gives a study what the share has, for advancing to a horizon, and returns what that has cost.
func (s *studies) payFor(study *inference.Study, horizon int, advance func()) (work int, rulesOut bool) {
	budget := s.proofs.balance / visitCost
	study.SetWorkLeft(budget)
	advance()
	work, rulesOut = visitCost*(budget-study.WorkLeft()), study.RulesOut(horizon)
	s.proofs.spend(work)
	if rulesOut {
		s.proofs.gain()
	} else {
		s.proofs.lose()
	}
	return work, rulesOut
}

// study is called by the engine at each horizon, once inference has begun.
func (o *ownControls) study(study *inference.Study, atoms clingo.Atoms, horizon int) {
	work, rulesOut := o.payFor(study, horizon, func() { study.Advance(atoms, horizon) })
	// It is now part of what a horizon costs, and so of what the search over states can spare. A half is added for the clauses.
	o.states.share.earn(work + work/2)
	if len(study.Monitors) > 0 {
		o.monitored = horizon + 1
	}
	if rulesOut {
		o.ruledOut++
	} else {
		o.ruledOut = 0
	}
	if !o.Session.growing && study.FoundNothing() {
		o.infers, o.fruitless = false, o.fruitless+1
	}
}

// fruitlessDelay multiplies the price after each study that has found nothing.
const fruitlessDelay = 8

// smallStart is a number of literals at time 0. The study of a growing program goes on with
// each step, and those may be many times larger. So only one with so few is sure to be cheap.
const smallStart = 250

// mayInfer makes the engine wait until the search has paid for inference. A required formula mostly gains from it, so
// that need not wait in a first control, if the price does not matter or if the range starts at a horizon that may be hard.
func (o *ownControls) mayInfer(requiresFormula bool) bool {
	price, isFirst := inferencePrice*o.Session.Ground.Size(), o.solved == 1
	if !requiresFormula {
		// Such a program gains less often.
		price += price / 2
	}
	isCheap := price <= opening
	if o.Session.growing {
		isCheap = o.Session.Ground.Size() <= smallStart
	}
	atOnce := isFirst && (o.Horizon > 0 || isCheap)
	for range o.fruitless {
		price *= fruitlessDelay
	}
	o.waits, o.dueAt = !o.infers && (!requiresFormula || !atOnce), o.wastedBefore+opening/2+price
	return !o.waits
}
