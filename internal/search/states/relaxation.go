package states

import (
	"slices"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/search/transition"
)

// relaxation is the step with nothing ever lost: once a wire has had a value, it can have it at any later time.
// The guesses that then reach the goals and the monitors' obligations are a relaxed plan (Hoffmann and Nebel, 2001).
//
// Each node is a wire that is wanted true. It is reached once enough of its inputs are, at the sum of their costs.
// A fluent's node is reached in the state, or through its next value. Whatever is unsure counts as reached,
// so a state without a relaxed plan has no plan.
type relaxation struct {
	*task
	nodes []relaxedNode
	// ofWire has the node of each wire of the step plus firstNode, and ofMonitor those of the monitors' wires.
	ofWire    []int32
	ofMonitor [][]int32
	// costless marks the wires that can be true in any state without a guess.
	costless []bool
	fluentOf map[int]int32
	guessOf  map[int]int32
	// unlinked has the nodes whose inputs are yet to be looked up.
	unlinked []func()

	// holds and fails have each fluent's two nodes.
	holds, fails []int32
	goals        []int32
	// awaited has the nodes that each monitor may ask for.
	awaited [][]int32
	readers [][]relaxedEdge

	// These belong to one estimate.
	initial, cells []relaxedCell
	buckets        [][]int32
	helpful        transition.Bits
	marked         []int32
}

type relaxedNode struct {
	inputs []relaxedEdge
	need   int32
	// guess is the place of the node's guess plus one, or 0.
	guess int32
}

type relaxedEdge struct{ node, weight int32 }

type relaxedCell struct {
	need, cost int32
	// order is the place in which the node was reached, from 1. last is the input that completed it.
	order, last int32
}

// These two nodes are always and never reached.
const (
	always int32 = iota
	never
	firstNode
)

func newRelaxation(t *task) *relaxation {
	step := t.Step
	r := &relaxation{
		task: t, nodes: []relaxedNode{{}, {need: 1}}, ofWire: make([]int32, 2*len(step.Gates)), costless: make([]bool, 2*len(step.Gates)),
		fluentOf: map[int]int32{}, guessOf: map[int]int32{}, helpful: transition.NewBits(len(step.Guesses)),
		holds: slices.Repeat([]int32{never}, t.Fluents()), fails: slices.Repeat([]int32{never}, t.Fluents()),
	}
	for i, wire := range step.State {
		r.fluentOf[wire.Gate()] = int32(i)
	}
	for i, guess := range step.Guesses {
		r.guessOf[guess.Wire.Gate()] = int32(i)
	}
	for _, violation := range step.Violations {
		r.ofWire[violation] = never + firstNode
	}
	r.findCostless()
	for _, goal := range step.Goals {
		r.goals = append(r.goals, r.wire(goal))
	}
	for m, monitor := range t.Monitors {
		r.ofMonitor, r.awaited = append(r.ofMonitor, make([]int32, 2*len(monitor.Gates))), append(r.awaited, nil)
		for _, gate := range monitor.Gates {
			if gate.Kind == automaton.Next {
				r.awaited[m] = append(r.awaited[m], r.monitorWire(m, gate.Inputs[0]), r.monitorWire(m, gate.Inputs[0].Not()))
			}
		}
	}
	for i := 0; i < len(r.unlinked); i++ {
		r.unlinked[i]()
	}
	r.readers, r.cells = make([][]relaxedEdge, len(r.nodes)), make([]relaxedCell, len(r.nodes))
	for i, node := range r.nodes {
		for _, input := range node.inputs {
			r.readers[input.node] = append(r.readers[input.node], relaxedEdge{int32(i), input.weight})
		}
		r.initial = append(r.initial, relaxedCell{need: node.need, cost: min(node.guess, 1)})
		r.work += 50 * (1 + len(node.inputs))
	}
	r.ofWire, r.costless, r.unlinked, r.fluentOf, r.guessOf = nil, nil, nil, nil, nil
	return r
}

// needOf returns the weight of inputs that makes a gate true, or of negated inputs that makes it false.
func needOf(gate *transition.Gate, wire transition.Wire) int32 {
	if wire.Negated() {
		return gate.Total() - gate.Bound + 1
	}
	return gate.Bound
}

func (r *relaxation) findCostless() {
	for wire := range transition.Wire(len(r.costless)) {
		switch gate := r.Step.Gate(wire); {
		case gate.Inputs == nil:
			r.costless[wire] = gate.Sources == transition.FromFinal || wire.Negated() && gate.Sources != transition.FromState
		case gate.Loop > 0:
			r.costless[wire] = wire.Negated()
		default:
			need := needOf(gate, wire)
			for i, input := range gate.Inputs {
				if r.costless[input^wire&1] {
					need -= gate.Weight(i)
				}
			}
			r.costless[wire] = need <= 0
		}
	}
}

// add makes a node, and later asks for its inputs. So nodes can read each other.
func (r *relaxation) add(need int32, inputs func(add func(node, weight int32))) int32 {
	node := int32(len(r.nodes))
	r.nodes = append(r.nodes, relaxedNode{need: need})
	r.unlinked = append(r.unlinked, func() {
		inputs(func(input, weight int32) {
			if n := &r.nodes[node]; input == always && n.need > weight {
				n.need -= weight
			} else if input != never {
				n.inputs = append(n.inputs, relaxedEdge{input, weight})
			}
		})
	})
	return node
}

func (r *relaxation) wire(wire transition.Wire) int32 {
	switch {
	case r.costless[wire]:
		return always
	case wire == transition.False:
		return never
	case r.ofWire[wire] == 0:
		r.ofWire[wire] = r.newWire(wire) + firstNode
	}
	return r.ofWire[wire] - firstNode
}

func (r *relaxation) newWire(wire transition.Wire) (node int32) {
	gate := r.Step.Gate(wire)
	if fluent, is := r.fluentOf[wire.Gate()]; is {
		node = r.add(1, func(add func(int32, int32)) { add(r.wire(r.Step.Next[fluent]^wire&1), 1) })
		map[bool][]int32{false: r.holds, true: r.fails}[wire.Negated()][fluent] = node
		return node
	}
	if guess, is := r.guessOf[wire.Gate()]; is {
		node = r.add(1, func(add func(int32, int32)) { add(r.wire(r.Step.Guesses[guess].Allowed), 1) })
		r.nodes[node].guess = guess + 1
		return node
	}
	need, open := needOf(gate, wire), []int{}
	for i, input := range gate.Inputs {
		if r.costless[input^wire&1] {
			need -= gate.Weight(i)
		} else {
			open = append(open, i)
		}
	}
	if need <= 0 {
		return always
	}
	if len(open) == 1 && gate.Loop == 0 && gate.Weight(open[0]) >= need {
		return r.wire(gate.Inputs[open[0]] ^ wire&1)
	}
	return r.add(need, func(add func(int32, int32)) {
		for _, i := range open {
			add(r.wire(gate.Inputs[i]^wire&1), gate.Weight(i))
		}
	})
}

// monitorWire returns the node of a wire of an automaton. A trace can always end, and the past is taken to be as needed.
func (r *relaxation) monitorWire(m int, wire automaton.Wire) int32 {
	gate, known := r.Monitors[m].Gates[wire.Gate()], &r.ofMonitor[m][wire]
	switch {
	case *known != 0:
	case gate.Kind == automaton.Constant:
		*known = r.wire(wire) + firstNode
	case gate.Kind == automaton.Atom:
		*known = r.wire(r.Step.Letters[m][gate.Slot]^wire&1) + firstNode
	case gate.Kind == automaton.Previous || gate.Kind == automaton.Next && wire.Negated():
		*known = always + firstNode
	default:
		need := int32(len(gate.Inputs))
		if wire.Negated() {
			need = 1
		}
		*known = firstNode + r.add(need, func(add func(int32, int32)) {
			for _, input := range gate.Inputs {
				add(r.monitorWire(m, input^wire&1), 1)
			}
		})
	}
	return *known - firstNode
}

// maxCost keeps the buckets few.
const maxCost = 1 << 12

// reach finds the cheapest cost of each node, until it has those that are wanted.
func (r *relaxation) reach(state transition.State) {
	cells := r.cells
	copy(cells, r.initial)
	// Until it is reached, a wanted node has the order -1.
	wanted := 0
	want := func(nodes []int32) {
		for _, node := range nodes {
			if cells[node].order == 0 && node != never {
				cells[node].order, wanted = -1, wanted+1
			}
		}
	}
	want(r.goals)
	for m, monitor := range r.Monitors {
		if !monitor.State(state.Monitors[m]).Final {
			want(r.awaited[m])
		}
	}
	if len(r.buckets) == 0 {
		r.buckets = [][]int32{nil}
	}
	first := r.buckets[0][:0]
	first = append(first, always)
	for fluent, node := range r.holds {
		if !state.Fluents.Has(int32(fluent)) {
			node = r.fails[fluent]
		}
		if node != never {
			cells[node].need, cells[node].last, first = 0, always, append(first, node)
		}
	}
	r.buckets[0] = first
	order, work := int32(0), len(r.holds)+len(cells)/2
	for cost := 0; cost < len(r.buckets); cost++ {
		for i := 0; i < len(r.buckets[cost]) && wanted > 0; i++ {
			node := r.buckets[cost][i]
			if order++; cells[node].order < 0 {
				wanted--
			}
			cells[node].order, work = order, work+4+2*len(r.readers[node])
			for _, to := range r.readers[node] {
				reader := &cells[to.node]
				if reader.need <= 0 {
					continue
				}
				if reader.need, reader.cost = reader.need-to.weight, min(reader.cost+int32(cost), maxCost); reader.need <= 0 {
					for reader.last = node; len(r.buckets) <= int(reader.cost); {
						r.buckets = append(r.buckets, nil)
					}
					r.buckets[reader.cost] = append(r.buckets[reader.cost], to.node)
				}
			}
		}
		r.buckets[cost] = r.buckets[cost][:0]
	}
	r.work += work
}

// estimate returns how many guesses a relaxed plan has, if there is one, and sets helpful to them.
func (r *relaxation) estimate(state transition.State) (guesses int, possible bool) {
	r.reach(state)
	needed := r.marked[:0]
	needed = append(needed, r.goals...)
	if slices.ContainsFunc(needed, func(node int32) bool { return r.cells[node].order <= 0 }) {
		return 0, false
	}
	for m, monitor := range r.Monitors {
		if monitor.State(state.Monitors[m]).Final {
			continue
		}
		r.work += 10 * len(monitor.Gates)
		if !monitor.Owed(state.Monitors[m], func(wire automaton.Wire) int {
			if cell := r.cells[r.ofMonitor[m][wire]-firstNode]; cell.order > 0 {
				return int(cell.cost)
			}
			return automaton.Never
		}, func(wire automaton.Wire) { needed = append(needed, r.ofMonitor[m][wire]-firstNode) }) {
			return 0, false
		}
	}
	clear(r.helpful)
	for i := 0; i < len(needed); i++ {
		node, cell := &r.nodes[needed[i]], &r.cells[needed[i]]
		if cell.need == visited {
			continue
		}
		if cell.need = visited; node.guess > 0 {
			r.helpful.Flip(node.guess - 1)
			guesses++
		}
		if node.need <= 1 {
			needed = append(needed, cell.last)
			continue
		}
		for _, input := range node.inputs {
			if order := r.cells[input.node].order; 0 < order && order <= r.cells[cell.last].order {
				needed = append(needed, input.node)
			}
		}
	}
	r.marked = needed
	return guesses, true
}

// visited is a need that no reached node has otherwise.
const visited = 1
