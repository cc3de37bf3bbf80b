package propagator

import (
	"fmt"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/automaton"
)

const (
	// eagerBudget is how many cells start eager. Clauses for so many cost a few
	// hundredths of a second, which no search notices.
	eagerBudget = 100_000
	// assumedLength stands in for the trace's length while that is short but growing.
	assumedLength = 32
	// A lazy instance has room for all cells, and an eager one for those that its
	// anchors depend on. In a long chain of steps, as from "1000 > a", those are few.
	maxLazyGates = 500
)

// place decides whether each new instance starts eager or lazy, and returns them.
func (p *Propagator) place() []*instance {
	length := p.horizon + 1
	if p.setting.Growing {
		length = max(length, assumedLength)
	}
	fresh := p.instances[p.placed:]
	p.placed = len(p.instances)
	// An automaton's instances go together: for many of them, a few eager ones gain nothing.
	gates := map[*automaton.Alternating]int{}
	for _, in := range fresh {
		gates[in.automaton] += len(in.automaton.Gates)
	}
	eager := map[*automaton.Alternating]bool{}
	for _, in := range fresh {
		a := in.automaton
		if _, decided := eager[a]; !decided {
			root := a.Gates[a.Root.Gate()].Kind
			// With a single instance there is nothing to multiply, and a layer is cheaper than a lazy restart at each step.
			small := (p.eagerGates+gates[a])*length <= eagerBudget || p.setting.Growing && gates[a] == len(a.Gates)
			eager[a] = root == automaton.Atom || root == automaton.Constant || len(a.Gates) > maxLazyGates ||
				p.options.Strategy == Eager || p.options.Strategy != Lazy && small
		}
		if eager[a] || in.clocked {
			in.eager = newEager(a)
			in.eager.ShortCircuit = in.clocked
			p.eagerGates += len(a.Gates)
			p.statistics.Eager++
		} else {
			p.statistics.Lazy++
		}
	}
	return fresh
}

// looksAhead reports that a solver thread tries literals before it decides on them. clasp 3.4 cannot
// take a propagator's clause while it does: with any propagator, core-guided optimisation then
// crashes or gives a wrong optimum. Eager instances add no clause during the search.
func looksAhead(control *clingo.Control, threads int) bool {
	for thread := range threads {
		if control.Option(fmt.Sprintf("solver.%d.lookahead", thread)) != "no" {
			return true
		}
	}
	return false
}

func (p *Propagator) makeAllEager() {
	for _, in := range p.instances {
		if in.eager == nil {
			in.eager = newEager(in.automaton)
			p.statistics.Promoted++
		}
	}
}
