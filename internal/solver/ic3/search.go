package ic3

import (
	"context"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/clasp"
)

// Search has its levels counted from the end.
//
// A lemma of level k says that no state with all its latches can end within k further steps.
// The search sets out from the initial state. Where no step leads to a state that the lemmas
// of the level below allow, clasp's core is a new lemma. Once all lemmas of a level have been
// shown for the next one too, those above it hold for any number of steps.
type Search struct {
	*Step
	// Shortest makes a witness a shortest one. Otherwise a long one is found without refuting all shorter ones first.
	Shortest bool
	// Relative lets the proof of a lemma assume that lemma after the step. That gives stronger ones, at a clause for each question.
	Relative bool

	// Witness has the letter of each step of a way to the end, once one is found.
	Witness [][]int
	// Proof has lemmas that hold for any number of steps, once they rule out the initial state.
	Proof []Lemma

	levels []level
	// pushing is the level whose lemmas are being tried at the next, or -1. pushed counts those that stay.
	pushing, pushed int
}

type level struct {
	// active switches on the lemmas of this level and of those above it.
	active clasp.Literal
	lemmas []Lemma
	// visits has the states that have yet to be ruled out at this level.
	visits []*visit
}

type visit struct {
	state State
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

// New returns a search that has not begun.
func New(step *Step) *Search {
	c := &Search{Step: step, pushing: -1}
	c.addLevel()
	return c
}

// Resume forgets a spurious witness, after some latches have ceased to be hidden. The lemmas stay.
func (c *Search) Resume() {
	for i := range c.levels {
		c.levels[i].visits = nil
	}
	c.Witness, c.levels[len(c.levels)-1].visits = nil, []*visit{{state: c.Initial}}
}

// Refuted returns the greatest level at which the initial state is ruled out, or -1.
func (c *Search) Refuted() int { return len(c.levels) - 2 }

// Lemmas returns those of a level and of all above it.
func (c *Search) Lemmas(from int) (lemmas []Lemma) {
	for _, above := range c.levels[from:] {
		lemmas = append(lemmas, above.lemmas...)
	}
	return lemmas
}

func (c *Search) addLevel() {
	active := c.Solver.Variable()
	if len(c.levels) > 0 {
		c.Solver.Add(-c.levels[len(c.levels)-1].active, active)
	}
	c.levels = append(c.levels, level{active: active, visits: []*visit{{state: c.Initial}}})
}

// try asks whether a state can end at once, or go to one that the level below allows.
func (c *Search) try(ctx context.Context, from State, level, limit int, use func(clingo.Model)) (clingo.Outcome, Lemma) {
	if level == 0 {
		return c.take(ctx, from, []clasp.Literal{-c.Continues}, limit, use)
	}
	return c.take(ctx, from, []clasp.Literal{c.levels[level-1].active}, limit, use)
}

// tryLemma is try for a state that is to become a lemma.
func (c *Search) tryLemma(ctx context.Context, from State, level, limit int) (clingo.Outcome, Lemma) {
	if level == 0 || !c.Relative {
		return c.try(ctx, from, level, limit, ignore)
	}
	leaves := c.Solver.Variable()
	c.Avoid(leaves, from)
	defer c.Solver.Add(-leaves)
	return c.take(ctx, from, []clasp.Literal{c.levels[level-1].active, leaves}, limit, ignore)
}

func ignore(clingo.Model) {}

// Advance tries one lemma at the next level, or one state at the lowest. limit bounds the work of each question.
func (c *Search) Advance(ctx context.Context, limit int) {
	if c.pushing >= 0 {
		c.push(ctx, limit)
		return
	}
	level := slices.IndexFunc(c.levels, func(l level) bool { return len(l.visits) > 0 })
	visits := c.levels[level].visits
	current := visits[len(visits)-1]
	following, ends := &visit{before: current}, false
	outcome, blamed := c.try(ctx, current.state, level, limit, func(model clingo.Model) {
		if following.state, ends = c.Successor(model), !model.IsTrue(c.Continues); c.Letter != nil {
			following.letter = c.Letter(model)
		}
	})
	switch {
	case ends:
		c.Witness = following.trace()
	case outcome.Satisfiable():
		c.levels[level-1].visits = append(c.levels[level-1].visits, following)
	case outcome.Unsatisfiable():
		c.learn(c.generalise(ctx, blamed, level, limit), level)
		c.levels[level].visits = visits[:len(visits)-1]
		if current.before == nil {
			c.addLevel()
			c.pushing, c.pushed = 0, 0
		} else if level+1 < len(c.levels) && !c.Shortest {
			c.levels[level+1].visits = append(c.levels[level+1].visits, current)
		}
	}
}

// maxFailedDrops ends the shortening of a lemma, as each try is a call of the solver.
const maxFailedDrops = 3

func (c *Search) generalise(ctx context.Context, l Lemma, level, limit int) Lemma {
	end := c.Solver.Work() + limit
	for at, failures := len(l.State)-1, 0; at >= 0 && len(l.State) > 1 && failures < maxFailedDrops && c.Solver.Work() < end; at-- {
		dropped := l.State[at]
		outcome, shorter := c.tryLemma(ctx, slices.Delete(slices.Clone(l.State), at, at+1), level, limit)
		if !outcome.Unsatisfiable() {
			failures++
			continue
		}
		l, failures = shorter, 0
		at, _ = slices.BinarySearch(l.State, dropped)
	}
	return l
}

func (c *Search) learn(l Lemma, level int) {
	for i := range c.levels[:level+1] {
		c.levels[i].lemmas = slices.DeleteFunc(c.levels[i].lemmas, func(weaker Lemma) bool {
			if !l.State.Within(weaker.State) {
				return false
			}
			l.Invariants = append(l.Invariants, weaker.Invariants...)
			return true
		})
	}
	slices.Sort(l.Invariants)
	l.Invariants = slices.Compact(l.Invariants)
	c.levels[level].lemmas = append(c.levels[level].lemmas, l)
	c.Avoid(c.levels[level].active, l.State)
}

func (c *Search) push(ctx context.Context, limit int) {
	switch lemmas := c.levels[c.pushing].lemmas; {
	case len(lemmas) == 0:
		c.Proof = c.Lemmas(c.pushing)
	case c.pushed >= len(lemmas):
		if c.pushing, c.pushed = c.pushing+1, 0; c.pushing == len(c.levels)-1 {
			c.pushing = -1
		}
	default:
		if outcome, blamed := c.try(ctx, lemmas[c.pushed].State, c.pushing+1, limit, ignore); outcome.Unsatisfiable() {
			c.learn(blamed, c.pushing+1)
		} else {
			c.pushed++
		}
	}
}
