package satisfiability

import (
	"context"
	"slices"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/reachability"
)

// Each round allows this many times the work of the one before, and the first at least firstRound.
const (
	growth     = 4
	firstRound = 20_000
)

// Decider answers questions about the formulas of one store, within a budget. It is not safe for concurrent use.
type Decider struct {
	ctx      context.Context
	store    *formula.Store
	diagrams *reachability.Analyzer
	left     int
}

// New returns a decider that gives up when ctx ends. It has no budget yet.
func New(ctx context.Context, store *formula.Store) *Decider {
	return &Decider{ctx: ctx, store: store, diagrams: reachability.New(ctx, store, 0)}
}

// Allow sets the work that may be done from now on, with decision diagrams and as much again with clasp.
func (d *Decider) Allow(work int) { d.left = work }

// TooLarge reports that a formula had more gates than an automaton may.
func (d *Decider) TooLarge() bool { return d.diagrams.TooLarge() }

// Answer says whether some requirements can hold together in a range of horizons.
type Answer struct {
	Verdict reachability.Verdict
	// Least is the first horizon that has not been ruled out.
	Least int
	// Witness has the true atoms at each point of a trace, if that is Possible. It is a shortest one if it ends at Least.
	Witness [][]int
	// Core has the indices of requirements that are Impossible already, in ascending order.
	Core []int
}

// Decide looks for a verdict. last may be [reachability.Unbounded].
func (d *Decider) Decide(requirements []reachability.Requirement, first, last int) Answer {
	return d.Shortest(requirements, first, last, func(Answer) bool { return false })
}

// Shortest is Decide, but goes on until a witness is a shortest one. If the first that it
// finds may not be, it asks proceed, which is the time to allow more work.
func (d *Decider) Shortest(requirements []reachability.Requirement, first, last int, proceed func(Answer) bool) Answer {
	s := newSearch(d.ctx, d.store, requirements, first, last)
	defer s.close()
	if d.rounds(s, s.decided); s.witness != nil && !s.settled() && proceed(s.answer()) {
		d.rounds(s, s.settled)
	}
	return s.answer()
}

// rounds lets the methods take turns until done. The budget pays for the one that did more.
func (d *Decider) rounds(s *search, done func() bool) {
	budget := d.left
	shares := []int{budget}
	for shares[0]/growth >= firstRound {
		shares = slices.Insert(shares, 0, shares[0]/growth)
	}
	claspBefore, diagramsBefore := s.work(), d.diagrams.Spent()
	for round, share := range shares {
		if done() || share <= 0 || d.ctx.Err() != nil {
			break
		}
		if d.diagrams.Allow(share); round > 0 {
			d.diagrams.ForgetUnfinished()
		}
		if s.useDiagrams(d.diagrams); !done() {
			// The diagrams start afresh in each round, while clasp goes on. So it takes the next round's share first.
			s.useClasp(done, claspBefore+min(growth*share, budget), claspBefore+budget)
		}
	}
	d.left -= max(s.work()-claspBefore, d.diagrams.Spent()-diagramsBefore)
}
