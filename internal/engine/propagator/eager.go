package propagator

import (
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/unroll"
	"github.com/delingo/delingo/internal/solver/cnf"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// maxCells bounds gates times time points for one instance. It is about a
// gigabyte of clauses, and a thousand times the paper's largest case.
const maxCells = 5_000_000

// eagerInstance has solver literals for the cells that some anchor depends on.
type eagerInstance struct {
	*unroll.Unrolling[literal]
	gates []automaton.Gate
	// open has the Next cells of the last time point, whose literals are not defined yet.
	open []unroll.Cell
	// waiting has those of long steps, by the time point that they read. Up to reached, all are defined.
	waiting map[int][]unroll.Cell
	reached int
}

func newEager(a *automaton.Alternating) *eagerInstance {
	return &eagerInstance{Unrolling: unroll.New[literal](a, maxCells), gates: a.Gates, waiting: map[int][]unroll.Cell{}}
}

// clauseTarget unrolls an eager instance into the clauses of one step.
type clauseTarget struct {
	*cnf.Builder
	*eagerInstance
	horizon int
	// step is true while the horizon is as it is now.
	step literal
	atom func(slot, time int) literal
	// future is nil if the horizon cannot grow.
	future *futurePoints
}

func (t clauseTarget) Atom(slot, time int) literal { return t.atom(slot, time) }

func (t clauseTarget) False() literal { return cnf.False }

func (t clauseTarget) AfterHorizon(at unroll.Cell) literal {
	if t.step == cnf.True {
		return cnf.False
	}
	l := t.Fresh()
	if gate := &t.gates[at.Gate]; gate.Skip > 0 {
		read := int(at.Time) + gate.Shift()
		t.Add(-l, t.future.at(t.Builder, t.step, read))
		t.waiting[read] = append(t.waiting[read], at)
	} else {
		t.leaveOpen(at, l)
	}
	return l
}

func (t clauseTarget) leaveOpen(at unroll.Cell, l literal) {
	t.Add(-t.step, -l)
	t.open = append(t.open, at)
}

// value returns the literal of a wire at a time point.
func (in *instance) value(t clauseTarget, wire automaton.Wire, time int) (literal, error) {
	l, err := t.Literal(t, t.horizon, wire, time)
	if err != nil {
		err = diagnostic.Errorf(in.position, "the formula's automaton needs more than %d gates over this horizon", maxCells)
	}
	return l, err
}

// tie adds the clauses of this step: for the cells that were open at the one before, and for the anchors at some times.
func (in *instance) tie(t clauseTarget, times []int) error {
	define := func(l literal, wire automaton.Wire, time int) error {
		value, err := in.value(t, wire, time)
		if err == nil {
			t.Equate(l, value)
		}
		return err
	}
	wereOpen := t.open
	t.open = nil
	for ; t.reached < t.horizon; t.reached++ {
		wereOpen = append(wereOpen, t.waiting[t.reached+1]...)
		delete(t.waiting, t.reached+1)
	}
	for _, at := range wereOpen {
		if gate := &t.gates[at.Gate]; int(at.Time) == t.horizon {
			t.leaveOpen(at, t.Known(at))
		} else if err := define(t.Known(at), gate.Inputs[0], int(at.Time)+gate.Shift()); err != nil {
			return err
		}
	}
	for _, time := range times {
		if err := define(in.anchors[time], in.automaton.Root, time); err != nil {
			return err
		}
	}
	return nil
}
