package satisfiability

import (
	"context"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/reachability"
)

// search is one question, with what the methods have found out about it.
type search struct {
	ctx          context.Context
	requirements []reachability.Requirement
	first, last  int

	// least is the first horizon that has not been ruled out.
	least      int
	witness    [][]int
	impossible bool
	// core has the requirements that the proof of impossible used, or is nil for all.
	core []int

	// expansion is that of the largest formula, or 0 until it is needed.
	expansion int
	// roots has the wires of the requirements that have been compiled so far.
	compiler  *compiler
	circuit   *circuit
	roots     []wire
	unrolling *unrolling
	ic3       *induction
}

func newSearch(ctx context.Context, store *formula.Store, requirements []reachability.Requirement, first, last int) *search {
	s := &search{ctx: ctx, requirements: requirements, first: first, last: last, circuit: newCircuit()}
	s.compiler = &compiler{circuit: s.circuit, store: store}
	s.ruleOut(first - 1)
	return s
}

func (s *search) ruleOut(horizon int) {
	s.least = max(s.least, horizon+1)
	s.impossible = s.impossible || s.last != reachability.Unbounded && s.least > s.last
}

func (s *search) decided() bool { return s.impossible || s.witness != nil }

// settled reports that the verdict is known, and any witness is a shortest one.
func (s *search) settled() bool {
	return s.impossible || s.witness != nil && len(s.witness)-1 <= s.least
}

func (s *search) answer() Answer {
	switch {
	case s.witness != nil:
		return Answer{Verdict: reachability.Possible, Least: s.least, Witness: s.witness}
	case !s.impossible:
		return Answer{Least: s.least}
	case s.core == nil:
		for i := range s.requirements {
			s.core = append(s.core, i)
		}
	}
	return Answer{Verdict: reachability.Impossible, Least: s.least, Core: s.core}
}

func (s *search) useDiagrams(diagrams *reachability.Analyzer) {
	horizons := diagrams.Horizons(s.requirements)
	horizon, verdict := horizons.Shortest(s.least, s.last)
	s.ruleOut(horizon - 1)
	switch verdict {
	case reachability.Possible:
		if shortest := horizons.Witness(horizon); shortest != nil {
			s.witness = shortest
		}
	case reachability.Impossible:
		s.impossible, s.core = true, horizons.Core(s.first, s.last)
	}
}

// work returns what the methods that use clasp have cost.
func (s *search) work() int {
	work := s.compiler.work + compileCost*len(s.circuit.gates)
	if s.unrolling != nil {
		work += s.unrolling.work()
	}
	if s.ic3 != nil {
		work += s.ic3.work()
	}
	return work
}

func (s *search) close() {
	if s.unrolling != nil {
		s.unrolling.solver.Close()
	}
	if s.ic3 != nil {
		s.ic3.solver.Close()
	}
}

// compile goes on with the circuit, and reports whether that is complete.
func (s *search) compile(limit int) bool {
	for s.compiler.limit = limit; len(s.roots) < len(s.requirements) && s.ctx.Err() == nil; {
		root := s.compiler.requirement(s.requirements[len(s.roots)])
		if s.compiler.full() {
			return false
		}
		s.roots = append(s.roots, root)
	}
	return s.ctx.Err() == nil
}

// outgrows reports that writing out a requirement's repetitions would take more than the whole budget.
func (s *search) outgrows(budget int) bool {
	if s.expansion == 0 {
		seen := map[formula.ID]bool{}
		for _, r := range s.requirements {
			if !seen[r.Formula] {
				seen[r.Formula], s.expansion = true, max(s.expansion, 1, s.compiler.store.Expansion(r.Formula))
			}
		}
	}
	return compileCost*s.expansion > budget
}

// maxDelays bounds the sum of the requirements' times, for which IC3 needs a gate each.
const maxDelays = 200_000

func (s *search) suitsIC3() bool {
	delays := s.first
	for _, r := range s.requirements {
		delays += r.Time
	}
	return delays <= maxDelays
}

// useClasp lets the unrolling and IC3 take turns, until done or until their work reaches a limit.
// No question to clasp may take it past the budget, but it may outlast the limit.
func (s *search) useClasp(done func() bool, limit, budget int) {
	if s.unrolling == nil {
		if s.outgrows(budget) || !s.compile(limit) {
			return
		}
		s.unrolling = newUnrolling(s)
	}
	proving := s.suitsIC3()
	for !done() && s.work() < limit && s.ctx.Err() == nil {
		left := budget - s.work()
		switch {
		case !proving || s.witness != nil || s.unrolling.bound == 0:
			s.unrolling.advance(left)
		case s.ic3 == nil:
			s.ic3 = newInduction(s)
		case s.ic3.work() < s.unrolling.work():
			s.ic3.advance(min(left, max(firstEffort, s.unrolling.work())))
		default:
			s.unrolling.advance(left)
		}
	}
}
