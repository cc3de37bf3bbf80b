package states

import (
	"slices"

	"github.com/delingo/delingo/internal/search/transition"
)

// greedy is best-first search by the size of a relaxed plan. As in LAMA (Richter and Westphal, 2010), a state waits under its
// parent's estimate, and the successors that follow the relaxed plan have a queue of their own, which gains turns with each success.
type greedy struct {
	*explorer
	relaxation *relaxation
	novelty    novelty
	open       [3]queue
	turns      [3]int
	closed     []bool
	best       int
	probe      transition.State
}

const (
	allStates = iota
	helpfulStates
	novelStates
	// boost is how many turns the helpful successors gain.
	boost = 1000
)

func newGreedy(t *task) *greedy {
	g := &greedy{explorer: newExplorer(t), best: maxKey, probe: t.NewState(), novelty: novelty{task: t, classes: map[int]*noveltyClass{}}}
	g.tooMany = manySuccessors
	g.open[allStates].push(0, beforeStart)
	return g
}

func (g *greedy) advance() (more bool) {
	chosen := -1
	for i := range g.open {
		if g.open[i].length > 0 && (chosen < 0 || g.turns[i] < g.turns[chosen]) {
			chosen = i
		}
	}
	if chosen < 0 {
		return false
	}
	parent, estimate := g.open[chosen].pop(), 0
	if parent != beforeStart {
		if g.closed[parent] {
			return true
		}
		if g.closed[parent] = true; g.relaxation == nil {
			g.relaxation = newRelaxation(g.task)
		}
		g.unpack(parent, g.probe)
		var possible bool
		if estimate, possible = g.relaxation.estimate(g.probe); !possible {
			return true
		}
		if estimate < g.best {
			g.best, g.turns[helpfulStates] = estimate, g.turns[helpfulStates]-boost
		}
	}
	g.turns[chosen]++
	g.expand(parent, func(next *transition.Successor) bool {
		state, isNew, _ := g.add(next.State, parent)
		if isNew {
			g.closed = append(g.closed, false)
			g.open[allStates].push(estimate, state)
			if level := g.novelty.of(estimate, next.Fluents, nil); level < 2 {
				g.open[novelStates].push(level*1000+estimate, state)
			}
		}
		if !g.closed[state] && parent != beforeStart && slices.ContainsFunc(next.Guesses, g.relaxation.helpful.Has) {
			g.open[helpfulStates].push(estimate, state)
		}
		return true
	})
	return g.found == nil
}
