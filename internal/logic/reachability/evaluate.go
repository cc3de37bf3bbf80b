package reachability

import (
	"github.com/delingo/delingo/internal/logic/automaton"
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
	allowance  int
}

// Checker returns a checker for the trace in which an atom has the values that
// column returns. Each formula that has to be explained gets the whole budget.
func (a *Analyzer) Checker(horizon int, column func(atom int) []bool) *Checker {
	return &Checker{
		analyzer: a, horizon: horizon, column: column, allowance: a.budget,
		valuations: map[string]*valuation{}, replays: map[string]*replay{}, monitors: map[string]*monitor{},
	}
}

func (r Requirement) instance() string { return string(appendKey(nil, int(r.Formula), r.Atoms)) }

// Holds decides a requirement, in time linear in the trace's length.
func (c *Checker) Holds(r Requirement) (bool, error) {
	if r.Time > c.horizon {
		return r.Weak, nil
	}
	v := c.valuations[r.instance()]
	if v == nil {
		v = &valuation{Alternating: c.analyzer.automaton(r.Formula), horizon: c.horizon}
		if v.Alternating == nil {
			return false, automaton.ErrTooLarge
		}
		for _, atom := range r.Atoms {
			v.columns = append(v.columns, c.column(atom))
		}
		if v.values = make([][]truth, c.horizon+1); r.Time > 0 {
			c.valuations[r.instance()] = v
		}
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
}

func (v *valuation) known(p point) truth {
	if v.values[p.time] == nil {
		v.values[p.time] = make([]truth, len(v.Gates))
	}
	value := v.values[p.time][p.wire.Gate()]
	if value != undecided && p.wire.Negated() {
		return truthOf(value == no)
	}
	return value
}

// decide keeps its own stack, which gets as deep as the trace is long.
func (v *valuation) decide(goal point) bool {
	type frame struct {
		point
		input int
	}
	for stack := []frame{{point: goal}}; v.known(goal) == undecided; {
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
	return v.known(goal) == yes
}
