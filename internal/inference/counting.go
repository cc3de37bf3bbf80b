package inference

import (
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
)

const (
	// maxGoals keeps the pairs few, and fewer than minCounted are not worth counting.
	maxGoals   = 200
	minCounted = 5
)

// A goal is a fluent that the end of a plan needs otherwise than the start has it.
type goal struct {
	fluent *fluent
	wanted bool
}

// counting finds goals of which no step achieves two, such as places for one robot
// to visit. So many of them are left, so many steps are needed. A solver can only
// find that out by trying all orders, as in the pigeonhole problem.
type counting struct {
	goals []goal
	// atoms has the goals' atoms at each time point that has been tried, and together[i][j] says that some step may achieve both.
	atoms    [][]literal
	together [][]bool
	// searched says that goals have been looked for. lemma is from the last step that had its own proof, or nil.
	searched bool
	lemma    *pairLemma
}

// A pairLemma says that a step achieves no goals together but those known to be.
type pairLemma struct {
	*premises
	before, after seenAtoms
}

func (c *counting) atomsAt(time int) (atoms []literal) {
	for _, g := range c.goals {
		atoms = append(atoms, g.fluent.at(time))
	}
	return atoms
}

// Serial is goals of which each step up to the horizon achieves at most one.
type Serial struct {
	counting *counting
	members  []int
}

// At returns the goals' atoms at a time point, 0 for an absent one, and whether each is wanted true.
func (s Serial) At(time int) (atoms []clingo.Literal, wanted []bool) {
	for _, i := range s.members {
		atoms, wanted = append(atoms, s.counting.atoms[time][i]), append(wanted, s.counting.goals[i].wanted)
	}
	return atoms, wanted
}

// countGoals works at the horizon, as only that shows the goals. If it finds more of them, it goes through all steps again.
func (s *Study) countGoals(time int) {
	c := &s.counting
	if s.options.NoCounting || time != s.horizon || time < minCounted || len(c.atoms) > time {
		return
	}
	if !c.searched || s.studied < time || !s.settled(time) {
		if goals := s.findGoals(); len(goals) > len(c.goals) && len(goals) <= maxGoals {
			*c = counting{goals: goals}
			c.atoms = [][]literal{c.atomsAt(0)}
			for range goals {
				c.together = append(c.together, make([]bool, len(goals)))
			}
		}
		c.searched = true
	}
	for next := len(c.atoms); next <= time && len(c.cliques()) > 0; next++ {
		before, now := c.atoms[next-1], c.atomsAt(next)
		if l := c.lemma; l == nil ||
			!s.correspond(l.before, next-l.time, before) || !s.correspond(l.after, next-l.time, now) || !s.mayReuse(next, l.premises) {
			w := s.Window(next)
			if w == nil || !w.pairGoals(c, before, now) {
				return
			}
			c.lemma = &pairLemma{w.premises, w.seenAtoms(before), w.seenAtoms(now)}
		}
		c.atoms = append(c.atoms, now)
	}
}

// findGoals returns those that hold at the horizon, if need be with an external atom such as query(t).
func (s *Study) findGoals() (goals []goal) {
	w := s.Window(s.horizon)
	if w == nil {
		return nil
	}
	collect := func() {
		var found []goal
		for _, f := range s.all {
			l, start := w.local(f.at(s.horizon)), s.valueOf(f.at(0))
			if f.varies && !s.program.WasExternal(f.at(s.horizon)) && (w.isTrue[l] && start == clingo.False || w.isFalse(l) && start == clingo.True) {
				found = append(found, goal{f, start == clingo.False})
			}
		}
		if len(found) > len(goals) {
			goals = found
		}
	}
	collect()
	for _, l := range w.externals() {
		if w.isOpen(l) && w.hasWorkToSpare() {
			w.under(collect, l)
		}
	}
	return goals
}

// pairGoals notes the goals that this step may achieve together. It fails if the work runs out.
func (w *Window) pairGoals(c *counting, before, now []literal) bool {
	achieved := make([][]int32, len(c.goals))
	for i, g := range c.goals {
		if achieved[i] = []int32{w.local(before[i]) ^ 1, w.local(now[i])}; !g.wanted {
			achieved[i] = negated(achieved[i])
		}
	}
	for i := range c.goals {
		start := len(w.trail)
		w.under(func() {
			for j := 0; j < i && w.hasWorkToSpare(); j++ {
				c.together[i][j] = c.together[i][j] || !w.forAll(func() bool { return w.refute(start) }, achieved[j]...)
			}
		}, achieved[i]...)
	}
	return w.hasWorkToSpare()
}

// cliques sorts the goals greedily into sets that no step is known to achieve two of.
func (c *counting) cliques() (cliques [][]int) {
	for i := range c.goals {
		fits := slices.IndexFunc(cliques, func(members []int) bool {
			return !slices.ContainsFunc(members, func(j int) bool { return c.together[i][j] })
		})
		if fits < 0 {
			fits, cliques = len(cliques), append(cliques, nil)
		}
		cliques[fits] = append(cliques[fits], i)
	}
	return slices.DeleteFunc(cliques, func(members []int) bool { return len(members) < minCounted })
}

// SerialGoals returns the sets of goals that have been proved serial up to the horizon.
func (s *Study) SerialGoals() (sets []Serial) {
	if len(s.counting.atoms) <= s.horizon {
		return nil
	}
	for _, members := range s.counting.cliques() {
		sets = append(sets, Serial{&s.counting, members})
	}
	return sets
}

func (s Serial) describe(text *strings.Builder) {
	text.WriteString("one at a time:")
	for _, i := range s.members {
		g := s.counting.goals[i]
		if text.WriteString(" "); !g.wanted {
			text.WriteString("~")
		}
		text.WriteString(g.fluent.symbol().String())
	}
	text.WriteString("\n")
}
