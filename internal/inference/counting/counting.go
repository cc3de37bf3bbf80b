package counting

import (
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/prober"
	"github.com/delingo/delingo/internal/inference/proof"
	"github.com/delingo/delingo/internal/inference/timeline"
)

type literal = clingo.Literal

const (
	// maxGoals keeps the pairs few, and fewer than minCounted are not worth counting.
	maxGoals   = 200
	minCounted = 5
)

// A goal is a fluent that the end of a plan needs otherwise than the start has it.
type goal struct {
	fluent *timeline.Fluent
	wanted bool
}

// Counter finds goals of which no step achieves two, such as places for one robot
// to visit. So many of them are left, so many steps are needed. A solver can only
// find that out by trying all orders, as in the pigeonhole problem.
//
// The goals are a guess. What is proved is that no step changes two of a set from unmet to met. So if all n are met at
// the horizon, at least n-k were met k steps before it: with five places to visit, two steps before the end three are done.
// The lemma says that a step achieves no two goals but those already noted as together, and that note only grows.
type Counter struct {
	prover *proof.Prover
	// settled guesses that a time point shows nothing new.
	settled  func(time int) bool
	searched bool
	table
}

// New returns a counter that has no goals yet. settled guesses that a time point shows nothing that those before have not.
func New(prover *proof.Prover, settled func(time int) bool) *Counter {
	return &Counter{prover: prover, settled: settled}
}

// table is what has been proved of some goals.
type table struct {
	goals []goal
	// atoms has the goals' atoms at each time point that has been tried, and together[i][j] says that some step may achieve both.
	atoms    [][]literal
	together [][]bool
	// lemma is from the last step that had its own proof, or nil.
	lemma *proof.Lemma
}

func (c *table) atomsAt(time int) (atoms []literal) {
	for _, g := range c.goals {
		atoms = append(atoms, g.fluent.At(time))
	}
	return atoms
}

// Serial is goals of which each step up to the horizon achieves at most one.
type Serial struct {
	table   *table
	members []int
}

// At returns the goals' atoms at a time point, 0 for an absent one, and whether each is wanted true.
func (s Serial) At(time int) (atoms []clingo.Literal, wanted []bool) {
	for _, i := range s.members {
		atoms, wanted = append(atoms, s.table.atoms[time][i]), append(wanted, s.table.goals[i].wanted)
	}
	return atoms, wanted
}

// Extend works at the horizon, as only that shows the goals. The time points from first on are new.
// If it finds more of them, it goes through all steps again.
func (c *Counter) Extend(time, first int) {
	if time != c.prover.Horizon() || time < minCounted || len(c.atoms) > time {
		return
	}
	if !c.searched || first < time || !c.settled(time) {
		if goals := c.findGoals(); len(goals) > len(c.goals) && len(goals) <= maxGoals {
			c.table = table{goals: goals}
			c.atoms = [][]literal{c.atomsAt(0)}
			for range goals {
				c.together = append(c.together, make([]bool, len(goals)))
			}
		}
		c.searched = true
	}
	for next := len(c.atoms); next <= time && len(c.cliques()) > 0; next++ {
		before, now := c.atoms[next-1], c.atomsAt(next)
		subjects := []proof.Subject{{Atoms: before}, {Atoms: now}}
		if c.lemma == nil || !c.prover.Holds(*c.lemma, next, subjects...) {
			w := c.prover.Window(next)
			if w == nil || !c.pairGoals(w, before, now) {
				return
			}
			lemma := w.Lemma(subjects...)
			c.lemma = &lemma
		}
		c.atoms = append(c.atoms, now)
	}
}

// findGoals returns those that hold at the horizon, if need be with an external atom such as query(t).
func (c *Counter) findGoals() (goals []goal) {
	w := c.prover.Window(c.prover.Horizon())
	if w == nil {
		return nil
	}
	collect := func() {
		var found []goal
		for _, f := range c.prover.Fluents() {
			l, start := w.Local(f.At(c.prover.Horizon())), c.prover.Value(f.At(0))
			if f.Varies() && !c.prover.IsExternal(f.At(c.prover.Horizon())) && (w.IsTrue(l) && start == clingo.False || w.IsFalse(l) && start == clingo.True) {
				found = append(found, goal{f, start == clingo.False})
			}
		}
		if len(found) > len(goals) {
			goals = found
		}
	}
	collect()
	for _, l := range w.Externals() {
		if w.IsOpen(l) && c.prover.HasWorkToSpare() {
			w.Under(collect, l)
		}
	}
	return goals
}

// pairGoals notes the goals that this step may achieve together. It fails if the work runs out.
func (c *Counter) pairGoals(w *proof.Window, before, now []literal) bool {
	achieved := make([][]prober.Literal, len(c.goals))
	for i, g := range c.goals {
		if achieved[i] = []prober.Literal{w.Local(before[i]).Not(), w.Local(now[i])}; !g.wanted {
			achieved[i] = prober.Negated(achieved[i])
		}
	}
	// Where a step may have many actions, no search succeeds.
	var searches prober.Searches
	for i := range c.goals {
		start := w.Mark()
		w.Under(func() {
			for j := 0; j < i && c.prover.HasWorkToSpare(); j++ {
				c.together[i][j] = c.together[i][j] || !w.ForAll(func() bool { return searches.Refute(w.Prober, start) }, achieved[j]...)
			}
		}, achieved[i]...)
	}
	return c.prover.HasWorkToSpare()
}

// cliques sorts the goals greedily into sets that no step is known to achieve two of.
func (c *table) cliques() (cliques [][]int) {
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
func (c *Counter) SerialGoals() (sets []Serial) {
	if len(c.atoms) <= c.prover.Horizon() {
		return nil
	}
	for _, members := range c.cliques() {
		sets = append(sets, Serial{&c.table, members})
	}
	return sets
}

// Describe writes the goals for people to read.
func (s Serial) Describe(text *strings.Builder) {
	text.WriteString("one at a time:")
	for _, i := range s.members {
		g := s.table.goals[i]
		if text.WriteString(" "); !g.wanted {
			text.WriteString("~")
		}
		text.WriteString(g.fluent.Symbol().String())
	}
	text.WriteString("\n")
}
