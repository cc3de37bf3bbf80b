package satisfiability

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/reachability"
	"github.com/delingo/delingo/internal/solver/ic3"
)

// induction runs IC3 forward from time 0, so that a level is a horizon.
type induction struct {
	*step
	*search
	levels *ic3.Search
}

// newInduction turns the requirements' times, and the first horizon, into next gates.
func newInduction(s *search) *induction {
	roots := make([]wire, len(s.roots), len(s.roots)+1)
	for i, r := range s.requirements {
		if r.Weak {
			roots[i] = s.circuit.shift(next, s.roots[i].not(), r.Time).not()
		} else {
			roots[i] = s.circuit.shift(next, s.roots[i], r.Time)
		}
	}
	roots = append(roots, s.circuit.shift(next, surely, s.first))
	c := &induction{step: newStep(s.circuit, roots), search: s}
	c.levels = ic3.New(&c.Step)
	c.levels.Shortest = s.last != reachability.Unbounded
	return c
}

func (c *induction) work() int { return c.solver.Work() }

func ignore(clingo.Model) {}

func (c *induction) advance(limit int) {
	c.levels.Advance(c.ctx, limit)
	c.witness = c.levels.Witness
	switch c.ruleOut(c.levels.Refuted()); {
	case c.levels.Proof != nil:
		c.impossible = true
		c.blame(c.levels.Proof)
	case c.impossible:
		c.blame(c.levels.Lemmas(0))
	}
}

// blame sets the core of a proof: the invariants that any lemma used, and the obligations of the highest that rules out the initial state.
func (c *induction) blame(lemmas []ic3.Lemma) {
	var variables []literal
	var initial ic3.State
	for _, l := range lemmas {
		if variables = append(variables, l.Invariants...); l.State.Within(c.Initial) {
			initial = l.State
		}
	}
	for _, i := range initial {
		variables = append(variables, c.Latches[i].Now)
	}
	for _, variable := range variables {
		if i, isRoot := c.rootOf[variable]; isRoot && i < len(c.requirements) {
			c.core = append(c.core, i)
		}
	}
	slices.Sort(c.core)
	c.core = slices.Compact(c.core)
}
