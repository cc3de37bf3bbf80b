package formulatest

import "github.com/delingo/delingo/internal/logic/formula"

// Bits is a trace with a bit for each time point and slot.
type Bits uint32

// Equilibrium is temporal equilibrium logic by its definition, for formulas of &tel.
type Equilibrium struct {
	Store          *formula.Store
	Slots, Horizon int
	// Durations has that of the step to each time point, for the windows that measure the clock.
	Durations []int
}

// Holds is classical satisfaction, word for word.
func (e Equilibrium) Holds(trace Bits, f formula.ID, time int) bool {
	return e.holds(trace, trace, f, time)
}

// Has reports whether a trace has the atom of a slot at a time point.
func (e Equilibrium) Has(trace Bits, slot, time int) bool { return trace>>(time*e.Slots+slot)&1 == 1 }

// Models returns the traces that satisfy some formulas at time 0, and have no smaller "here" that does so too.
func (e Equilibrium) Models(theory []formula.ID) (models []Bits) {
	satisfied := func(here, there Bits) bool {
		for _, f := range theory {
			if !e.holds(here, there, f, 0) {
				return false
			}
		}
		return true
	}
	for there := range Bits(1) << (e.Slots * (e.Horizon + 1)) {
		stable := satisfied(there, there)
		for here := there; stable && here != 0; {
			here = (here - 1) & there
			stable = !satisfied(here, there)
		}
		if stable {
			models = append(models, there)
		}
	}
	return models
}

// holds is satisfaction in temporal here-and-there.
func (e Equilibrium) holds(here, there Bits, id formula.ID, now int) bool {
	node := e.Store.Node(id)
	m, n, end := int(node.M), int(node.N), e.Horizon
	f := func(time int) bool { return e.holds(here, there, node.Left, time) }
	g := func(time int) bool { return e.holds(here, there, node.Right, time) }
	total := func(operand formula.ID) bool { return e.holds(there, there, operand, now) }
	within := func(time int) bool {
		distance := 0
		for step := min(now, time) + 1; step <= max(now, time); step++ {
			if node.Op.IsClocked() {
				distance += e.Durations[step]
			} else {
				distance++
			}
		}
		return !node.Op.IsWindow() || m <= distance && (n == formula.Endless || distance <= n)
	}
	switch node.Op.Unbounded() {
	case formula.OpFalse, formula.OpTrue:
		return node.Op == formula.OpTrue
	case formula.OpAtom:
		return e.Has(here, n, now)
	case formula.OpInitial:
		return now == 0
	case formula.OpFinal:
		return now == end
	case formula.OpNot:
		return !total(node.Left)
	case formula.OpAnd:
		return f(now) && g(now)
	case formula.OpOr:
		return f(now) || g(now)
	case formula.OpImplies:
		return (!f(now) || g(now)) && (here == there || total(id))
	case formula.OpEquivalent:
		return f(now) == g(now) && (here == there || total(id))
	case formula.OpNext:
		return e.some(now+n, now+n, f)
	case formula.OpWeakNext:
		return e.all(now+n, now+n, f)
	case formula.OpPrevious:
		return e.some(now-n, now-n, f)
	case formula.OpWeakPrevious:
		return e.all(now-n, now-n, f)
	case formula.OpUntil:
		return e.some(now, end, func(time int) bool { return within(time) && g(time) && e.all(now, time-1, f) })
	case formula.OpRelease:
		return e.all(now, end, func(time int) bool { return !within(time) || g(time) || e.some(now, time-1, f) })
	case formula.OpSince:
		return e.some(0, now, func(time int) bool { return within(time) && g(time) && e.all(time+1, now, f) })
	case formula.OpTrigger:
		return e.all(0, now, func(time int) bool { return !within(time) || g(time) || e.some(time+1, now, f) })
	case formula.OpFinally:
		return f(end)
	case formula.OpInitially:
		return f(0)
	}
	panic("formulatest: not an operator of &tel")
}

func (e Equilibrium) some(first, last int, holds func(time int) bool) bool {
	for time := max(first, 0); time <= min(last, e.Horizon); time++ {
		if holds(time) {
			return true
		}
	}
	return false
}

func (e Equilibrium) all(first, last int, holds func(time int) bool) bool {
	return !e.some(first, last, func(time int) bool { return !holds(time) })
}

// Head draws a formula that a head can take.
func (g Generator) Head(depth int) formula.ID {
	if depth == 0 || Below(g.T, 10) == 0 {
		return g.leaf()
	}
	operand := g.Head(depth - 1)
	switch Below(g.T, 10) {
	case 0:
		return g.Store.Unary(Pick(g.T, formula.OpNot, formula.OpNot, formula.OpFinally), operand)
	case 1, 2:
		return g.Store.Counted(Pick(g.T, formula.OpNext, formula.OpWeakNext), operand, Pick(g.T, 1, 1, 1, 0, 2))
	case 3:
		return g.Store.Binary(formula.OpUntil, Pick(g.T, formula.True, g.Head(depth-1)), operand)
	case 4:
		return g.Store.Binary(formula.OpRelease, Pick(g.T, formula.False, g.Head(depth-1)), operand)
	case 5:
		return g.window(Pick(g.T, formula.OpSomeAhead, formula.OpAllAhead), operand, g.Head, depth)
	}
	return g.Store.Binary(Pick(g.T, formula.OpAnd, formula.OpOr, formula.OpOr), operand, g.Head(depth-1))
}

// Past draws a formula about the past and the present.
func (g Generator) Past(depth int) formula.ID {
	if depth == 0 || Below(g.T, 10) == 0 {
		return g.leaf()
	}
	operand := g.Past(depth - 1)
	switch Below(g.T, 8) {
	case 0:
		return g.Store.Unary(Pick(g.T, formula.OpNot, formula.OpInitially), operand)
	case 1:
		return g.Store.Counted(Pick(g.T, formula.OpPrevious, formula.OpWeakPrevious), operand, Pick(g.T, 1, 1, 0, 2))
	case 2:
		return g.Store.Binary(formula.OpSince, Pick(g.T, formula.True, g.Past(depth-1)), operand)
	case 3:
		return g.Store.Binary(formula.OpTrigger, Pick(g.T, formula.False, g.Past(depth-1)), operand)
	case 4:
		return g.window(Pick(g.T, formula.OpSomeBack, formula.OpAllBack), operand, g.Past, depth)
	}
	return g.Store.Binary(Pick(g.T, formula.OpAnd, formula.OpOr, formula.OpOr, formula.OpImplies, formula.OpEquivalent), operand, g.Past(depth-1))
}
