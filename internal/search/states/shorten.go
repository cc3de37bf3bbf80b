package states

import (
	"slices"

	"github.com/delingo/delingo/internal/search/transition"
)

// shortener cuts the detours of a plan, and ends when it has a shorter one. It first leaves steps out and joins them.
// Then it looks for the shortest way through the states near the plan, of which it takes twice as many in each round (Nakhost and Müller, 2010).
type shortener struct {
	// explorer has the states near the plan.
	*explorer
	plan Plan
	// tried counts the steps that it has tried to do without.
	tried int

	// path has the plan's states, and frontiers the states near each that are yet to be expanded.
	path      []id
	frontiers [][]id
	// Each state of the path gets radius expansions in this round. That has come to the state at, which has had done.
	radius, at, done int
	through          *shortest
}

func newShortener(t *task, plan Plan) *shortener {
	c := &shortener{explorer: newExplorer(t), plan: plan, radius: 1}
	// The plan itself is late, so a state near it may be reached sooner than it seems.
	c.tooMany, c.keepsLate = manySuccessors, true
	return c
}

// after returns the state that some guesses lead to. ends says that the plan can end there, and continues that it can go on.
func (c *shortener) after(from transition.State, time int, guesses []int32) (to transition.State, continues, ends bool) {
	c.stepper(time).Apply(from, guesses, func(next *transition.Successor) bool {
		if ends = ends || next.Ends && time >= c.earliest; next.Continues {
			to, continues = transition.State{Fluents: slices.Clone(next.Fluents), Monitors: slices.Clone(next.Monitors)}, true
		}
		return true
	})
	c.work += 50
	return to, continues, ends
}

// replay takes those of some steps that are possible, and returns them if they come to an end.
func (c *shortener) replay(steps Plan) (taken Plan) {
	state := c.NewState()
	for _, guesses := range steps {
		next, continues, ends := c.after(state, len(taken), guesses)
		if ends {
			return append(taken, guesses)
		}
		if continues {
			state, taken = next, append(taken, guesses)
		}
	}
	return nil
}

func (c *shortener) advance() (more bool) {
	switch {
	case c.tried < c.plan.Horizon():
		c.tried++
		c.doWithout(c.tried)
	case c.plan.Horizon() <= c.latest:
		c.found = c.plan
	case c.through != nil:
		if !c.through.advance() {
			c.found, c.through, c.radius, c.at = c.through.found, nil, 2*c.radius, 0
			return c.found == nil && slices.ContainsFunc(c.frontiers, func(states []id) bool { return len(states) > 0 })
		}
	default:
		c.widen()
	}
	return c.found == nil
}

// doWithout tries to leave a step out, with all that then becomes impossible, or else to do it along with the step before.
func (c *shortener) doWithout(time int) {
	shorter := c.replay(slices.Delete(slices.Clone(c.plan), time, time+1))
	if shorter == nil && time > 1 {
		joined := slices.Compact(slices.Sorted(slices.Values(slices.Concat(c.plan[time-1], c.plan[time]))))
		shorter = c.replay(slices.Replace(slices.Clone(c.plan), time-1, time+1, joined))
	}
	if shorter != nil {
		c.plan, c.tried = shorter, time-1
	}
}

// widen expands one more state near the plan.
func (c *shortener) widen() {
	if c.path == nil {
		state, last := c.NewState(), beforeStart
		for time, guesses := range c.plan[:c.plan.Horizon()] {
			state, _, _ = c.after(state, time, guesses)
			last, _, _ = c.add(state, last)
			c.path, c.frontiers = append(c.path, last), append(c.frontiers, []id{last})
		}
	}
	if c.at == len(c.path) {
		c.through = newShortest(c.task)
		c.through.within, c.through.tooMany = c.registry, manySuccessors
		return
	}
	frontier := &c.frontiers[c.at]
	if c.done++; c.done > c.radius || len(*frontier) == 0 {
		c.at, c.done = c.at+1, 0
		return
	}
	parent := (*frontier)[0]
	*frontier = (*frontier)[1:]
	c.expand(parent, func(next *transition.Successor) bool {
		if state, isNew, _ := c.add(next.State, parent); isNew {
			*frontier = append(*frontier, state)
		}
		return true
	})
}
