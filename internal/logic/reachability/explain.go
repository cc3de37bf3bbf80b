package reachability

import (
	"sort"

	"github.com/delingo/delingo/internal/logic/diagram"
	"github.com/delingo/delingo/internal/logic/formula"
)

// Literal gives a value to an atom.
type Literal struct {
	Atom  int
	Value bool
}

// Failure says how a trace breaks a requirement. Its atoms are indices into [Failure.Atoms].
type Failure struct {
	Atoms []int
	// Time is the first point such that no trace that agrees up to and including it
	// meets the requirement. If there is none, it is one more than the horizon.
	Time int
	// Expected has conjunctions, any of which would have kept the requirement alive
	// at Time. With none, no trace that reaches Time does. More says that some are left out.
	Expected [][]Literal
	More     bool
	// Continuation has, if the trace ended too early, the true atoms at the fewest further points that mend it.
	Continuation [][]int
	// A requirement that measures the clock has neither, but a formula that should have held at the
	// time UnmetAt. Its slots are indices into Atoms. Time is then as in [formula.Cause].
	Clocked bool
	Unmet   formula.ID
	UnmetAt int
}

// replay is the trace as the monitor of one instance sees it.
type replay struct {
	*monitor
	atoms []int
	word  []diagram.Ref
	// idle has the state before each time for as long as the formula is not due.
	idle []diagram.Ref
	// fates has what comes of a living state at a time.
	fates map[moment]*Failure
}

type moment struct {
	time  int
	state diagram.Ref
}

// Explain takes a requirement that does not hold. It returns nil if the budget does not suffice.
func (c *Checker) Explain(r Requirement) *Failure {
	if c.analyzer.store.Clocked(r.Formula) {
		return c.explainClocked(r)
	}
	c.analyzer.Allow(c.allowance)
	p := c.replay(r)
	if p == nil {
		return nil
	}
	failure := p.explain(r, c.horizon)
	if !p.ok() {
		// What the monitor remembers of this attempt may be wrong.
		p.root = broken
		return nil
	}
	return failure
}

func (c *Checker) explainClocked(r Requirement) *Failure {
	failure := &Failure{Atoms: r.Atoms, Time: c.horizon + 1, Clocked: true, Unmet: r.Formula, UnmetAt: r.Time}
	if r.Time <= c.horizon {
		e := c.evaluator(r)
		cause := e.Cause(r.Formula, r.Time)
		failure.Time, failure.Unmet, failure.UnmetAt = cause.Settled, cause.Formula, cause.Time
		if e.Holds(cause.Formula, cause.Time) {
			failure.Unmet = c.analyzer.store.Unary(formula.OpNot, cause.Formula)
		}
	}
	return failure
}

// broken as a monitor's root says that it has given up.
const broken diagram.Ref = -1

func (c *Checker) replay(r Requirement) *replay {
	if p := c.replays[r.instance()]; p != nil && p.root != broken {
		return p
	}
	r.Weak = false
	whole := r.piece(conjunct{formula: r.Formula, slots: c.analyzer.slots(r.Formula)})
	whole.time = 0
	g := newGroup([]piece{whole})
	m := c.monitors[g.key()]
	if m == nil {
		m = &monitor{
			machine: c.analyzer.newMachine(g), analyzer: c.analyzer, root: broken,
			steps: map[[2]diagram.Ref]diagram.Ref{}, lives: map[diagram.Ref]bool{}, letterOf: map[string]diagram.Ref{},
		}
		if c.monitors[g.key()] = m; m.machine != nil {
			m.root = m.due[0].once
		}
	}
	if m.root == broken {
		return nil
	}
	p := &replay{monitor: m, atoms: g.atoms, idle: []diagram.Ref{m.start}}
	columns, values := c.columns(g.atoms), make([]byte, len(g.atoms))
	for time := range c.horizon + 1 {
		for i, column := range columns {
			if values[i] = 0; column[time] {
				values[i] = 1
			}
		}
		p.word = append(p.word, m.letter(values))
	}
	if r.Time > 0 {
		c.replays[r.instance()], p.fates = p, map[moment]*Failure{}
	}
	return p
}

func (p *replay) explain(r Requirement, horizon int) *Failure {
	start := min(r.Time, horizon+1)
	for time := len(p.idle) - 1; time < start; time++ {
		p.idle = append(p.idle, p.after(p.idle[time], p.word[time]))
	}
	// states has the state after each time from start on, up to the first that is plainly dead.
	var states []diagram.Ref
	state, fate := p.idle[start], (*Failure)(nil)
	for time := start; time <= horizon && state != diagram.False && fate == nil; time++ {
		condition := p.word[time]
		if time == r.Time {
			condition = p.And(condition, p.root)
		}
		state = p.after(state, condition)
		states, fate = append(states, state), p.fates[moment{time, state}]
	}
	stateAt := func(time int) diagram.Ref {
		if time < start {
			return p.idle[time+1]
		}
		return states[time-start]
	}
	if fate == nil {
		// A prefix that cannot be mended stays so, which allows bisection.
		time := sort.Search(start+len(states), func(time int) bool {
			return (!r.Weak || time >= r.Time) && !p.alive(p.catchUp(stateAt(time), time, r.Time))
		})
		fate = &Failure{Atoms: p.atoms, Time: time}
		if time > horizon {
			fate.Continuation = p.continuation(state, horizon, r.Time)
		} else {
			fate.Expected, fate.More = p.alternatives(p.viable(stateAt(time-1), time, r.Time))
		}
	}
	for i, state := range states {
		if p.fates != nil && start+i < fate.Time {
			p.fates[moment{start + i, state}] = fate
		}
	}
	return fate
}
