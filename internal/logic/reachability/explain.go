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

// watcher is the monitor of one instance, with the atoms that fill its slots.
type watcher struct {
	*monitor
	atoms []int
}

// replay is the trace as a watcher sees it.
type replay struct {
	watcher
	word []diagram.Ref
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

func (c *Checker) watcher(r Requirement) watcher {
	r.Weak = false
	whole := r.piece(conjunct{formula: r.Formula, slots: c.analyzer.slots(r.Formula)})
	whole.time = 0
	g := newGroup([]piece{whole})
	m := c.monitors[g.key()]
	if m == nil {
		m = &monitor{
			machine: c.analyzer.newMachine(g), analyzer: c.analyzer, root: broken,
			steps: map[[2]diagram.Ref]diagram.Ref{}, lives: map[diagram.Ref]bool{}, letterOf: map[string]diagram.Ref{},
			remedies: map[situation]Failure{},
		}
		if c.monitors[g.key()] = m; m.machine != nil {
			m.root = m.due[0].once
		}
	}
	return watcher{m, g.atoms}
}

func (c *Checker) replay(r Requirement) *replay {
	if p := c.replays[r.instance()]; p != nil && p.root != broken {
		return p
	}
	watcher, known := c.watchers[r.instance()]
	if !known {
		watcher = c.watcher(r)
		c.watchers[r.instance()] = watcher
	}
	m := watcher.monitor
	if m.root == broken {
		return nil
	}
	p := &replay{watcher: watcher, idle: []diagram.Ref{m.start}, word: make([]diagram.Ref, 0, c.horizon+1)}
	columns, values := c.columns(p.atoms), make([]byte, len(p.atoms))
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
		remedy := p.remedy(situation{stateAt(time - 1), max(r.Time-time, -1), time > horizon})
		remedy.Atoms, remedy.Time, fate = p.atoms, time, &remedy
	}
	for i, state := range states {
		if p.fates != nil && start+i < fate.Time {
			p.fates[moment{start + i, state}] = fate
		}
	}
	return fate
}

// situation is all that decides what would have mended a trace.
type situation struct {
	// state is the last one that lives. From the time point after it, the formula is due in so many steps, or -1 if it was before.
	state diagram.Ref
	dueIn int
	// ended says that the trace lacks that time point.
	ended bool
}

// remedy returns a failure with only what was expected, or the continuation.
func (m *monitor) remedy(s situation) Failure {
	found, known := m.remedies[s]
	switch {
	case known:
	case s.ended:
		found.Continuation = m.continuation(s.state, -1, s.dueIn)
	default:
		found.Expected, found.More = m.alternatives(m.viable(s.state, 0, s.dueIn))
	}
	m.remedies[s] = found
	return found
}
