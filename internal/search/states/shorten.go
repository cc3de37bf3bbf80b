package states

import (
	"slices"

	"github.com/delingo/delingo/internal/search/transition"
)

// shortener cuts the detours of a plan, and ends when it has a shorter one. It first lets an [editor] try.
// Then it looks for the shortest way through the states near the plan, of which it takes twice as many in each round (Nakhost and Müller, 2010).
type shortener struct {
	// explorer has the states near the plan.
	*explorer
	editor editor

	// path has the plan's states, and frontiers the states near each that are yet to be expanded.
	path      []id
	frontiers [][]id
	// Each state of the path gets radius expansions in this round. That has come to the state at, which has had done.
	radius, at, done int
	through          *shortest
}

func newShortener(t *task, plan Plan) *shortener {
	c := &shortener{explorer: newExplorer(t), editor: editor{task: t, plan: plan}, radius: 1}
	// The plan itself is late, so a state near it may be reached sooner than it seems.
	c.tooMany, c.keepsLate = manySuccessors, true
	return c
}

func (c *shortener) advance() (more bool) {
	switch {
	case c.editor.advance():
	case c.editor.plan.Horizon() <= c.latest:
		c.found = c.editor.plan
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

// widen expands one more state near the plan.
func (c *shortener) widen() {
	if c.path == nil {
		state, last := c.NewState(), beforeStart
		for time, guesses := range c.editor.plan[:c.editor.plan.Horizon()] {
			state, _, _ = c.editor.after(state, time, guesses)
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
