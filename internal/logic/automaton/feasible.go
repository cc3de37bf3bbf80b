package automaton

import "github.com/delingo/delingo/internal/logic/diagram"

// feasibleSearch finds the values that the Next gates can have together, and with
// those the states that differ only where no trace can tell. "b within 3 steps"
// implies "b within 5 steps", so "always, a implies b within 20 steps" has some
// twenty states, and not one for each set of deadlines.
//
// The search can cost more than the DFA. So it begins only once there are many more
// states than gates, and gets a share of the work done so far.
type feasibleSearch struct {
	*progression
	budget   Budget
	newStore func(budget int) *diagram.Store
	// due is the number of states at which to try next.
	due  int
	done bool
}

const (
	// feasibleGrowth is the factor by which the states grow between two tries.
	feasibleGrowth = 4
	// feasibleShare gives a try one part in so many of the work so far, on top of minFeasibleWork.
	feasibleShare   = 8
	minFeasibleWork = 20_000
)

func newFeasibleSearch(c *composer, p *progression) *feasibleSearch {
	return &feasibleSearch{
		progression: p, budget: c.budget, newStore: c.newStore,
		due: 64 + feasibleGrowth*len(p.nexts), done: p.feasible != diagram.True,
	}
}

// merges reports whether it has set the progression's feasible values, because they merge many of its states.
func (f *feasibleSearch) merges() bool {
	// Near the end of the budget there is nothing to lose.
	lastChance := len(f.states) > f.budget.States || f.diagrams.Size() > f.budget.Nodes/2
	if f.done || len(f.states) < f.due && !lastChance || f.diagrams.Err() != nil {
		return false
	}
	work := min(minFeasibleWork+f.diagrams.Size()/feasibleShare, f.budget.Nodes)
	if f.due, f.done = feasibleGrowth*len(f.states), lastChance; lastChance {
		work = f.budget.Nodes
	}
	store := f.newStore(work)
	feasible := f.reachBackwards(store)
	// A sample of the latest states shows whether it helps.
	const sampleSize = 1000
	sample, distinct := f.states[max(0, len(f.states)-sampleSize):], map[diagram.Ref]bool{}
	identity := func(value int) int { return value }
	if store.Err() != nil {
		return false
	}
	transfer := f.diagrams.Relabeler(store, identity)
	for _, state := range sample {
		distinct[store.And(transfer(state), feasible)] = true
	}
	if store.Err() != nil || 4*len(distinct) > 3*len(sample) {
		return false
	}
	f.feasible = store.Relabeler(f.diagrams, identity)(feasible)
	return true
}

// reachBackwards begins at the last time point, where no Next gate holds, and puts
// letters in front until nothing new comes. Atoms and Previous gates are free.
func (f *feasibleSearch) reachBackwards(s *diagram.Store) diagram.Ref {
	v := &valuation{circuit: f.circuit, diagrams: s, layout: f.layout, known: map[Wire]diagram.Ref{}}
	v.atom = func(gate int) diagram.Ref { return s.Variable(f.variables[gate]) }
	earlier := s.Projection(func(variable int) bool { return f.is(Atom, variable) || f.is(Previous, variable) })(v.neighbours(f.nexts))
	forget := s.Projection(func(variable int) bool { return variable%2 == 0 })
	shift := s.Substitution(func(variable int) diagram.Ref { return s.Variable(variable - 1) })
	reached := s.Not(s.Variable(f.more))
	for before := diagram.False; reached != before && s.Err() == nil; {
		before, reached = reached, s.Or(reached, shift(forget(s.And(reached, earlier))))
	}
	return reached
}
