package satisfiability

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/reachability"
)

// ic3 is the algorithm of that name, with its levels counted from the end of the trace.
//
// A lemma of level k says that no state with all its obligations can end within k further steps.
// The search goes forward from the initial state. Where no step leads to a state that the lemmas
// of the level below allow, clasp's core is a new lemma. Once all lemmas of a level have been
// shown for the next one too, those above it hold for any number of steps.
type ic3 struct {
	*step
	*search
	levels []level
	// pushing is the level whose lemmas are being tried at the next, or -1. pushed counts those that stay.
	pushing, pushed int
}

type level struct {
	// active switches on the lemmas of this level and of those above it.
	active literal
	lemmas []lemma
	// visits has the states that have yet to be ruled out at this level.
	visits []*visit
}

type visit struct {
	state state
	// letter led here from the state before, which is nil for the initial one.
	letter []int
	before *visit
}

func (v *visit) trace() (letters [][]int) {
	for ; v.before != nil; v = v.before {
		letters = append(letters, v.letter)
	}
	slices.Reverse(letters)
	return letters
}

// newIC3 turns the requirements' times, and the first horizon, into next gates.
func newIC3(s *search) *ic3 {
	roots := make([]wire, len(s.roots), len(s.roots)+1)
	for i, r := range s.requirements {
		if r.Weak {
			roots[i] = s.circuit.shift(next, s.roots[i].not(), r.Time).not()
		} else {
			roots[i] = s.circuit.shift(next, s.roots[i], r.Time)
		}
	}
	roots = append(roots, s.circuit.shift(next, surely, s.first))
	c := &ic3{step: newStep(s.circuit, roots), search: s, pushing: -1}
	c.addLevel()
	return c
}

func (c *ic3) work() int { return c.solver.Work() }

func (c *ic3) addLevel() {
	active := c.solver.Variable()
	if len(c.levels) > 0 {
		c.solver.Add(-c.levels[len(c.levels)-1].active, active)
	}
	c.levels = append(c.levels, level{active: active, visits: []*visit{{state: c.initial}}})
}

// try asks whether a state can end at once, or go to one that the level below allows.
func (c *ic3) try(from state, level, limit int, use func(clingo.Model)) (clingo.Outcome, lemma) {
	if level == 0 {
		return c.take(c.ctx, from, -c.continues(), limit, use)
	}
	return c.take(c.ctx, from, c.levels[level-1].active, limit, use)
}

func ignore(clingo.Model) {}

// advance tries one lemma at the next level, or one state at the lowest.
func (c *ic3) advance(limit int) {
	if c.pushing >= 0 {
		c.push(limit)
		return
	}
	level := slices.IndexFunc(c.levels, func(l level) bool { return len(l.visits) > 0 })
	visits := c.levels[level].visits
	current := visits[len(visits)-1]
	following, ends := &visit{before: current}, false
	outcome, blamed := c.try(current.state, level, limit, func(model clingo.Model) {
		following.state, following.letter, ends = c.successor(model), c.points[0].letter(model), !model.IsTrue(c.continues())
	})
	switch {
	case ends:
		c.witness = following.trace()
	case outcome.Satisfiable():
		c.levels[level-1].visits = append(c.levels[level-1].visits, following)
	case outcome.Unsatisfiable():
		c.learn(c.generalise(blamed, level, limit), level)
		c.levels[level].visits = visits[:len(visits)-1]
		if current.before == nil {
			c.finishLevel(level)
		} else if level+1 < len(c.levels) && c.last == reachability.Unbounded {
			// Going on from here finds a long witness without refuting all shorter ones first.
			c.levels[level+1].visits = append(c.levels[level+1].visits, current)
		}
	}
}

func (c *ic3) finishLevel(level int) {
	if c.ruleOut(level); level == c.last {
		c.blame(0)
	}
	c.addLevel()
	c.pushing, c.pushed = 0, 0
}

// maxFailedDrops ends the shortening of a lemma, as each try is a call of the solver.
const maxFailedDrops = 3

func (c *ic3) generalise(l lemma, level, limit int) lemma {
	end := c.work() + limit
	for at, failures := len(l.state)-1, 0; at >= 0 && len(l.state) > 1 && failures < maxFailedDrops && c.work() < end; at-- {
		dropped := l.state[at]
		outcome, shorter := c.try(slices.Delete(slices.Clone(l.state), at, at+1), level, limit, ignore)
		if !outcome.Unsatisfiable() {
			failures++
			continue
		}
		l, failures = shorter, 0
		at, _ = slices.BinarySearch(l.state, dropped)
	}
	return l
}

func (c *ic3) learn(l lemma, level int) {
	for i := range c.levels[:level+1] {
		c.levels[i].lemmas = slices.DeleteFunc(c.levels[i].lemmas, func(weaker lemma) bool {
			if !l.state.within(weaker.state) {
				return false
			}
			l.invariants = append(l.invariants, weaker.invariants...)
			return true
		})
	}
	slices.Sort(l.invariants)
	l.invariants = slices.Compact(l.invariants)
	c.levels[level].lemmas = append(c.levels[level].lemmas, l)
	clause := []literal{-c.levels[level].active, -c.continues()}
	for _, i := range l.state {
		clause = append(clause, -c.latches[i].then)
	}
	c.solver.Add(clause...)
}

func (c *ic3) push(limit int) {
	switch lemmas := c.levels[c.pushing].lemmas; {
	case len(lemmas) == 0:
		c.impossible = true
		c.blame(c.pushing)
	case c.pushed >= len(lemmas):
		if c.pushing, c.pushed = c.pushing+1, 0; c.pushing == len(c.levels)-1 {
			c.pushing = -1
		}
	default:
		if outcome, blamed := c.try(lemmas[c.pushed].state, c.pushing+1, limit, ignore); outcome.Unsatisfiable() {
			c.learn(blamed, c.pushing+1)
		} else {
			c.pushed++
		}
	}
}

// blame sets the core of a proof that has the lemmas from a level on: the invariants that any of
// them used, and the obligations of the highest that rules out the initial state.
func (c *ic3) blame(from int) {
	var variables []literal
	var initial state
	for _, above := range c.levels[from:] {
		for _, l := range above.lemmas {
			if variables = append(variables, l.invariants...); l.state.within(c.initial) {
				initial = l.state
			}
		}
	}
	for _, i := range initial {
		variables = append(variables, c.latches[i].now)
	}
	for _, variable := range variables {
		if i, isRoot := c.rootOf[variable]; isRoot && i < len(c.requirements) {
			c.core = append(c.core, i)
		}
	}
	slices.Sort(c.core)
	c.core = slices.Compact(c.core)
}
