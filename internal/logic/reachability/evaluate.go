package reachability

import (
	"slices"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
)

// Checker holds requirements against one trace.
type Checker struct {
	analyzer *Analyzer
	horizon  int
	column   func(atom int) []bool
	// Requirements that differ only in their time share their work, or a
	// constraint on every time point would cost the square of the trace's length.
	valuations map[string]*valuation
	replays    map[string]*replay
	monitors   map[string]*monitor
	watchers   map[string]watcher
	allowance  int
	// A formula that measures the clock has no automaton, and is decided by definition.
	clock      []int64
	evaluators map[string]*formula.Evaluator
	// What is read at time 0 shares no work, so these serve one formula after the other. On the
	// many short traces of a log, fresh memory would cost more than deciding.
	valuation valuation
	reused    *formula.Evaluator
}

// Checker returns a checker for the trace in which an atom has the values that
// column returns. Each formula that has to be explained gets the whole budget.
func (a *Analyzer) Checker(horizon int, column func(atom int) []bool) *Checker {
	return &Checker{
		analyzer: a, horizon: horizon, column: column, allowance: a.budget,
		valuations: map[string]*valuation{}, replays: map[string]*replay{}, monitors: map[string]*monitor{},
		watchers: map[string]watcher{}, evaluators: map[string]*formula.Evaluator{}, reused: a.store.On(formula.Trace{}),
	}
}

// Restart turns to another trace, and keeps what does not depend on the trace. The
// clock has a value for each time point. Without it, a clocked formula is an error.
func (c *Checker) Restart(horizon int, clock []int64) {
	c.horizon, c.clock = horizon, clock
	clear(c.valuations)
	clear(c.replays)
	clear(c.evaluators)
}

func (c *Checker) evaluator(r Requirement) *formula.Evaluator {
	trace := formula.Trace{Horizon: c.horizon, Clock: c.clock, Holds: func(slot, time int) bool { return c.column(r.Atoms[slot])[time] }}
	if r.Time == 0 {
		c.reused.Reset(trace)
		return c.reused
	}
	if c.evaluators[r.instance()] == nil {
		c.evaluators[r.instance()] = c.analyzer.store.On(trace)
	}
	return c.evaluators[r.instance()]
}

func (c *Checker) columns(atoms []int) [][]bool {
	columns := make([][]bool, len(atoms))
	for i, atom := range atoms {
		columns[i] = c.column(atom)
	}
	return columns
}

func (r Requirement) instance() string { return string(appendKey(nil, int(r.Formula), r.Atoms)) }

// Holds decides a requirement, in time linear in the trace's length.
func (c *Checker) Holds(r Requirement) (bool, error) {
	if r.Time > c.horizon {
		return r.Weak, nil
	}
	if c.analyzer.store.Clocked(r.Formula) {
		if c.clock == nil {
			return false, automaton.ErrClocked
		}
		return c.evaluator(r).Holds(r.Formula, r.Time), c.analyzer.ctx.Err()
	}
	v := &c.valuation
	if r.Time > 0 {
		if v = c.valuations[r.instance()]; v != nil {
			return v.decide(point{v.Root, r.Time}), c.analyzer.ctx.Err()
		}
		v = &valuation{}
	}
	circuit := c.analyzer.automaton(r.Formula)
	if circuit == nil {
		return false, automaton.ErrTooLarge
	}
	if v.reset(circuit, c.horizon, c.columns(r.Atoms)); r.Time > 0 {
		c.valuations[r.instance()] = v
	}
	return v.decide(point{v.Root, r.Time}), c.analyzer.ctx.Err()
}

type truth uint8

const (
	undecided truth = iota
	no
	yes
)

func truthOf(value bool) truth {
	if value {
		return yes
	}
	return no
}

type point struct {
	wire automaton.Wire
	time int
}

// valuation has the values of a circuit's gates, by time, as far as they have been needed.
type valuation struct {
	*automaton.Alternating
	horizon int
	columns [][]bool
	values  [][]truth
	stack   []frame
}

// frame is a gate that waits for the value of one of its inputs.
type frame struct {
	point
	input int
}

// reset keeps the memory.
func (v *valuation) reset(circuit *automaton.Alternating, horizon int, columns [][]bool) {
	v.Alternating, v.horizon, v.columns = circuit, horizon, columns
	v.values = slices.Grow(v.values[:0], horizon+1)[:horizon+1]
	for time := range v.values {
		v.values[time] = v.values[time][:0]
	}
}

func (v *valuation) known(p point) truth {
	if len(v.values[p.time]) == 0 {
		v.values[p.time] = append(v.values[p.time], make([]truth, len(v.Gates))...)
	}
	value := v.values[p.time][p.wire.Gate()]
	if value != undecided && p.wire.Negated() {
		return truthOf(value == no)
	}
	return value
}

// decide keeps its own stack, which gets as deep as the trace is long.
func (v *valuation) decide(goal point) bool {
	v.stack = append(v.stack[:0], frame{point: goal})
	stack := v.stack
	for v.known(goal) == undecided {
		top := &stack[len(stack)-1]
		gate, value := &v.Gates[top.wire.Gate()], yes
		switch time := top.time + gate.Kind.Shift(); {
		case gate.Kind == automaton.Atom:
			value = truthOf(v.columns[gate.Slot][time])
		case gate.Kind == automaton.Constant || time < 0 || time > v.horizon:
			value = no
		case top.input < len(gate.Inputs):
			input := point{gate.Inputs[top.input], time}
			if value = v.known(input); value == undecided {
				stack = append(stack, frame{point: input})
				continue
			}
			if value == yes {
				top.input++
				continue
			}
		}
		v.values[top.time][top.wire.Gate()], stack = value, stack[:len(stack)-1]
	}
	v.stack = stack
	return v.known(goal) == yes
}
