package decide

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/analysis"
	"github.com/delingo/delingo/internal/clasp"
)

// ic3 is the algorithm of that name, run backwards from the end of the trace.
//
// A state is a set of obligations, and more of them make it harder. A lemma of level k says that
// no state with all its obligations can end within k further steps. The search goes forward from
// the initial state. Where no step leads to a state that the lemmas of the level below allow,
// clasp's core is a new lemma. Once a level has no lemma that the next lacks, they hold at all levels.
type ic3 struct {
	*encoder
	*search
	latches []latch
	initial state
	// requirementOf has a requirement behind each of the initial state's latches, by its variable after the step.
	requirementOf map[literal]int
	levels        []level
	// pushing is the level whose lemmas are being tried at the next, or -1. pushed counts those that stay.
	pushing, pushed int
}

// latch is an obligation, with its variables before and after the step.
type latch struct {
	now, then literal
	// invariant says that it is in every state, so that a lemma gains nothing by dropping it.
	invariant bool
}

// state has indices of latches, in ascending order.
type state []int

type level struct {
	// active switches on the lemmas of this level and of those above it.
	active literal
	lemmas []state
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

func newIC3(s *search) *ic3 {
	roots := make([]wire, len(s.roots), len(s.roots)+1)
	for i, r := range s.requirements {
		if roots[i] = s.circuit.shift(next, s.roots[i], r.Time); r.Weak {
			roots[i] = s.circuit.shift(next, s.roots[i].not(), r.Time).not()
		}
	}
	roots = append(roots, s.circuit.shift(next, surely, s.first))
	c := &ic3{encoder: newEncoder(s.circuit, roots, clasp.AlwaysFalse), search: s, requirementOf: map[literal]int{}, pushing: -1}
	c.connect(roots)
	c.addLevel()
	return c
}

// connect encodes one step. For the past, the obligation is not to rely on a previous gate.
func (c *ic3) connect(roots []wire) {
	var lookingBack []wire
	unreliable := map[wire]literal{}
	c.before = func(w wire) literal {
		if unreliable[w] == 0 {
			unreliable[w], lookingBack = c.solver.Variable(), append(lookingBack, w)
		}
		return -unreliable[w]
	}
	after := c.at(1)
	for _, root := range roots {
		c.carry(root, 1)
	}
	for i, root := range slices.Backward(roots) {
		c.requirementOf[after.variables[root]] = i
	}
	starting := len(after.carried)
	for carried, back := 0, 0; carried < len(after.carried) || back < len(lookingBack); c.define() {
		if carried < len(after.carried) {
			w := after.carried[carried]
			if carried++; carried <= starting {
				c.initial = append(c.initial, len(c.latches))
			}
			c.latches = append(c.latches, latch{c.variable(w, 0), after.variables[w], carried <= starting && c.isAlways(w)})
			continue
		}
		w := lookingBack[back]
		if back++; !w.negated() {
			c.initial = append(c.initial, len(c.latches))
		}
		input, _ := c.inputs(w)
		l := latch{now: unreliable[w], then: c.solver.Variable()}
		c.latches = append(c.latches, l)
		c.require(l.then, input, 0)
	}
}

func (c *ic3) isAlways(w wire) bool {
	return w.negated() && c.loops[gate{next, surely, w.not()}] == w.not()
}

func (c *ic3) work() int { return c.solver.Work() }

func (c *ic3) addLevel() {
	active := c.solver.Variable()
	if len(c.levels) > 0 {
		c.solver.Add(-c.levels[len(c.levels)-1].active, active)
	}
	c.levels = append(c.levels, level{active: active, visits: []*visit{{state: c.initial}}})
}

// step asks whether a state can end at once, or go to one that the level below allows.
func (c *ic3) step(from state, level, limit int, use func(clingo.Model)) (outcome clingo.Outcome, core state) {
	assumptions := make([]literal, 0, len(from)+1)
	for _, i := range from {
		assumptions = append(assumptions, c.latches[i].now)
	}
	if level == 0 {
		assumptions = append(assumptions, -c.points[1].exists)
	} else {
		assumptions = append(assumptions, c.levels[level-1].active)
	}
	outcome, literals := c.solver.Solve(c.ctx, assumptions, limit, use)
	slices.Sort(literals)
	for _, i := range from {
		if _, needed := slices.BinarySearch(literals, c.latches[i].now); needed {
			core = append(core, i)
		}
	}
	return outcome, core
}

func (c *ic3) advance(limit int) {
	if c.pushing >= 0 {
		c.push(limit)
		return
	}
	level := slices.IndexFunc(c.levels, func(l level) bool { return len(l.visits) > 0 })
	visits := c.levels[level].visits
	current := visits[len(visits)-1]
	following, ends := &visit{before: current}, false
	outcome, core := c.step(current.state, level, limit, func(model clingo.Model) {
		following.letter, ends = c.points[0].letter(model), !model.IsTrue(c.points[1].exists)
		for i, l := range c.latches {
			if model.IsTrue(l.then) {
				following.state = append(following.state, i)
			}
		}
	})
	switch {
	case ends:
		c.witness = following.trace()
	case outcome.Satisfiable():
		c.levels[level-1].visits = append(c.levels[level-1].visits, following)
	case outcome.Unsatisfiable():
		c.learn(c.generalise(core, level, limit), level)
		c.levels[level].visits = visits[:len(visits)-1]
		if current.before == nil {
			c.refuted(level)
			c.addLevel()
			c.pushing, c.pushed = 0, 0
		} else if level+1 < len(c.levels) && c.last == analysis.Unbounded {
			// Going on from here finds a long witness without refuting all shorter ones first.
			c.levels[level+1].visits = append(c.levels[level+1].visits, current)
		}
	}
}

// maxFailedDrops ends the shortening of a lemma, as each try is a call of the solver.
const maxFailedDrops = 3

func (c *ic3) generalise(lemma state, level, limit int) state {
	end := c.work() + limit
	for at, failures := len(lemma)-1, 0; at >= 0 && len(lemma) > 1 && failures < maxFailedDrops && c.work() < end; at-- {
		dropped := lemma[at]
		if c.latches[dropped].invariant {
			continue
		}
		outcome, core := c.step(slices.Delete(slices.Clone(lemma), at, at+1), level, limit, func(clingo.Model) {})
		if !outcome.Unsatisfiable() {
			failures++
			continue
		}
		lemma, failures = core, 0
		at, _ = slices.BinarySearch(lemma, dropped)
	}
	return lemma
}

func (s state) within(other state) bool {
	return len(s) <= len(other) && !slices.ContainsFunc(s, func(latch int) bool {
		_, found := slices.BinarySearch(other, latch)
		return !found
	})
}

func (c *ic3) learn(lemma state, level int) {
	for i := range c.levels[:level+1] {
		c.levels[i].lemmas = slices.DeleteFunc(c.levels[i].lemmas, lemma.within)
	}
	c.levels[level].lemmas = append(c.levels[level].lemmas, lemma)
	clause := []literal{-c.levels[level].active, -c.points[1].exists}
	for _, i := range lemma {
		clause = append(clause, -c.latches[i].then)
	}
	c.solver.Add(clause...)
}

// push tries one lemma at the next level.
func (c *ic3) push(limit int) {
	switch lemmas := c.levels[c.pushing].lemmas; {
	case len(lemmas) == 0:
		c.refuted(c.pushing)
		c.impossible = true
	case c.pushed >= len(lemmas):
		if c.pushing, c.pushed = c.pushing+1, 0; c.pushing == len(c.levels)-1 {
			c.pushing = -1
		}
	default:
		if outcome, core := c.step(lemmas[c.pushed], c.pushing+1, limit, func(clingo.Model) {}); outcome.Unsatisfiable() {
			c.learn(core, c.pushing+1)
		} else {
			c.pushed++
		}
	}
}

// refuted records that a lemma of at least this level rules out the initial state.
func (c *ic3) refuted(level int) {
	c.ruleOut(level)
	if proved := len(c.levels[level].lemmas) == 0; !proved && (c.last == analysis.Unbounded || level < c.last) {
		return
	}
	c.core = nil
	var shortest state
	for _, above := range c.levels[level:] {
		for _, lemma := range above.lemmas {
			if lemma.within(c.initial) && (shortest == nil || len(lemma) < len(shortest)) {
				shortest = append(state{}, lemma...)
			}
		}
	}
	for _, latch := range shortest {
		if i, ok := c.requirementOf[c.latches[latch].then]; ok && i < len(c.requirements) {
			c.core = append(c.core, i)
		}
	}
}
