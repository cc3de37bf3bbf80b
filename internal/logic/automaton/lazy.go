package automaton

import (
	"context"

	"github.com/delingo/delingo/internal/logic/diagram"
)

// Never is the cost of what cannot be done.
const Never = 1 << 28

// Lazy is a DFA whose states and moves are built as they are asked for, one letter at a time. So
// it serves formulas whose whole DFA is too large. It is not minimal, and not safe for concurrent use.
type Lazy struct {
	*Alternating
	progression *progression
	states      []LazyState
	// tables has each state's moves by letter, plus one, if there are few slots. moves has them otherwise.
	slots  int
	tables []int32
	moves  map[lazyMove]int32
	// steps and efforts have, for each wire, how many further time points it needs, and how many true atoms.
	steps, efforts []int
}

// LazyState is what a state tells of the traces that are accepted from it.
type LazyState struct {
	Final bool
	// Distance is a lower bound on their length, or Never if there is none. One letter lowers it by at most one.
	Distance int
	// Effort is the Distance, or the number of true atoms that they need if that is greater. It guides a search, and proves nothing.
	Effort int
}

type lazyMove struct {
	state  int32
	letter string
}

// maxTableSlots gives each state a table of at most 256 bytes.
const maxTableSlots = 6

// NewLazy returns an automaton with the state [Start]. Its diagrams may take so many nodes and operations.
func NewLazy(ctx context.Context, a *Alternating, nodes int) *Lazy {
	c := &composer{structure: analyze(a), ctx: ctx, budget: Budget{Nodes: nodes}}
	l := &Lazy{Alternating: a, progression: c.newProgression([]Wire{a.Root}), moves: map[lazyMove]int32{}}
	for _, gate := range a.Gates {
		l.slots = max(l.slots, gate.Slot+1)
	}
	l.steps, l.efforts = a.costs(0, 1, func(x, y int) int { return max(x, y) }), a.costs(1, 0, addCosts)
	l.progression.number(l.progression.initial())
	l.add(LazyState{Distance: 1, Effort: 1})
	return l
}

func addCosts(x, y int) int { return min(x+y, Never) }

// costs returns the least fixpoint of what makes each wire true. The trace can always end, and the past is taken to be as needed.
func (a *Alternating) costs(atom, step int, both func(x, y int) int) []int {
	costs := make([]int, 2*len(a.Gates))
	for wire := range costs {
		costs[wire] = Never
	}
	for changed := true; changed; {
		changed = false
		for index, gate := range a.Gates {
			holds, fails := 0, 0
			switch gate.Kind {
			case Constant:
				holds = Never
			case Atom:
				holds = atom
			case Next:
				holds = addCosts(step, costs[gate.Inputs[0]])
			case And:
				fails = Never
				for _, input := range gate.Inputs {
					holds, fails = both(holds, costs[input]), min(fails, costs[input.Not()])
				}
			}
			wire := Output(index)
			changed = changed || holds != costs[wire] || fails != costs[wire.Not()]
			costs[wire], costs[wire.Not()] = holds, fails
		}
	}
	return costs
}

func (l *Lazy) add(state LazyState) {
	if l.states = append(l.states, state); l.slots <= maxTableSlots {
		l.tables = append(l.tables, make([]int32, 1<<l.slots)...)
	}
}

// State describes a state that Next has returned.
func (l *Lazy) State(state int32) *LazyState { return &l.states[state] }

// Work returns the nodes and operations that the diagrams have taken.
func (l *Lazy) Work() int { return l.progression.diagrams.Size() }

// Err is not nil once the budget is spent. All that Next has returned since is meaningless.
func (l *Lazy) Err() error { return l.progression.diagrams.Err() }

// Next returns the state that a letter leads to. Bit i of byte j is the value of slot 8j+i.
func (l *Lazy) Next(state int32, letter []byte) int32 {
	if l.slots <= maxTableSlots {
		at := int(state)<<l.slots | int(letter[0])&(1<<l.slots-1)
		if l.tables[at] == 0 {
			next := l.build(state, letter)
			l.tables[at] = next + 1
		}
		return l.tables[at] - 1
	}
	next, known := l.moves[lazyMove{state, string(letter)}]
	if !known {
		next = l.build(state, letter)
		l.moves[lazyMove{state, string(letter)}] = next
	}
	return next
}

func (l *Lazy) build(state int32, letter []byte) int32 {
	p := l.progression
	clear(p.known)
	p.atom = func(gate int) diagram.Ref {
		if slot := l.Gates[gate].Slot; letter[slot/8]>>(slot%8)&1 == 1 {
			return diagram.True
		}
		return diagram.False
	}
	r := p.rules(p.of(l.Root))
	owed := r.simplify(r.step(p.states[state]))
	next := int32(p.number(owed))
	if int(next) == len(l.states) {
		found := LazyState{Final: r.final(owed)}
		if !found.Final {
			found.Distance = addCosts(1, l.cheapest(owed, func(w Wire) int { return l.steps[w] }, func(x, y int) int { return max(x, y) })[owed])
			found.Effort = max(found.Distance, l.cheapest(owed, func(w Wire) int { return l.efforts[w] }, addCosts)[owed])
		}
		l.add(found)
	}
	return next
}

// branchCosts returns what it costs to go on with the trace and make a variable false, or true.
func (l *Lazy) branchCosts(variable int, cost func(Wire) int) (low, high int) {
	switch p := l.progression; {
	case variable == p.more:
		return Never, 0
	case p.is(Next, variable):
		return cost(p.input(variable).Not()), cost(p.input(variable))
	}
	return 0, 0
}

// cheapest returns, for each node of a diagram, the least cost of a way to satisfy it with one more time point.
func (l *Lazy) cheapest(owed diagram.Ref, cost func(Wire) int, both func(x, y int) int) map[diagram.Ref]int {
	costs := map[diagram.Ref]int{diagram.False: Never, diagram.True: 0}
	var visit func(diagram.Ref) int
	visit = func(f diagram.Ref) int {
		if _, known := costs[f]; !known {
			variable, low, high := l.progression.diagrams.Branches(f)
			lowCost, highCost := l.branchCosts(variable, cost)
			costs[f] = min(both(lowCost, visit(low)), both(highCost, visit(high)))
		}
		return costs[f]
	}
	visit(owed)
	return costs
}

// Owed calls need with wires that lead from a state to acceptance if they hold at the next
// time point, choosing those of the least total cost. It reports whether there are any.
func (l *Lazy) Owed(state int32, cost func(Wire) int, need func(Wire)) bool {
	p := l.progression
	f := p.states[state]
	costs := l.cheapest(f, cost, addCosts)
	if costs[f] >= Never {
		return false
	}
	for f != diagram.True {
		variable, low, high := p.diagrams.Branches(f)
		lowCost, _ := l.branchCosts(variable, cost)
		negated := addCosts(lowCost, costs[low]) == costs[f]
		if f = high; negated {
			f = low
		}
		if p.is(Next, variable) && negated {
			need(p.input(variable).Not())
		} else if p.is(Next, variable) {
			need(p.input(variable))
		}
	}
	return true
}
