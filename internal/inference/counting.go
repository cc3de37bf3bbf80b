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
	if goals := s.findGoals(); len(goals) > len(c.goals) && len(goals) <= maxGoals {
		*c = counting{goals: goals}
		c.atoms = [][]literal{c.atomsAt(0)}
		for range goals {
			c.together = append(c.together, make([]bool, len(goals)))
		}
	}
	for len(c.atoms) <= time && len(c.cliques()) > 0 {
		if w := s.Window(len(c.atoms)); w == nil || !w.pairGoals(c) {
			return
		}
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
	for _, atom := range slices.Clone(w.atoms) {
		if l := w.local(atom); w.isOpen(l) && s.program.WasExternal(atom) && w.hasWorkToSpare() {
			w.under(collect, l)
		}
	}
	return goals
}

// pairGoals notes the goals that this step may achieve together. It fails if the work runs out.
func (w *Window) pairGoals(c *counting) bool {
	achieved, now := make([][]int32, len(c.goals)), c.atomsAt(w.time)
	for i, g := range c.goals {
		if achieved[i] = []int32{w.local(c.atoms[w.time-1][i]) ^ 1, w.local(now[i])}; !g.wanted {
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
	if !w.hasWorkToSpare() {
		return false
	}
	c.atoms = append(c.atoms, now)
	return true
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
