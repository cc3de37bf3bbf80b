package transition

import "math/bits"

// Bits is a set of small numbers.
type Bits []uint64

// NewBits returns an empty set for the numbers below size.
func NewBits(size int) Bits { return make(Bits, (size+63)/64) }

// Has reports whether a number is in the set.
func (b Bits) Has(i int32) bool { return b[i>>6]>>(i&63)&1 == 1 }

func (b Bits) includes(other Bits) bool {
	for i, word := range other {
		if word&^b[i] != 0 {
			return false
		}
	}
	return true
}

// Flip adds a number, or removes it.
func (b Bits) Flip(i int32) { b[i>>6] ^= 1 << (i & 63) }

// Append adds the numbers to a list.
func (b Bits) Append(list []int32) []int32 {
	for i, word := range b {
		list = AppendWord(list, i, word)
	}
	return list
}

// AppendWord adds the numbers of a set's word with some index to a list.
func AppendWord(list []int32, index int, word uint64) []int32 {
	for ; word != 0; word &= word - 1 {
		list = append(list, int32(index<<6+bits.TrailingZeros64(word)))
	}
	return list
}

// evaluator keeps the value of every gate, and follows a change of an input only as far as values change.
// A step mostly has a few choices and stratified rules, so a successor costs far less than the step's size.
type evaluator struct {
	*Circuit
	// cells has the state of each gate, and one more.
	cells []cell
	// edges has the readers of gate g at cells[g].first and on, up to those of the next gate.
	edges []edge
	// outputs mirrors the wires that [evaluator.watch] was given.
	outputs Bits
	// trail has the gates that have changed, and queue those that may have to.
	trail, queue []int32
	// suspect marks the loops in which a true gate has lost support, and suspects lists them.
	suspect  []bool
	suspects []int32
	// work counts the edges that have been followed.
	work int
}

type cell struct {
	// lack is how much weight the gate's true inputs lack.
	lack, first int32
	loop        int32
	value       bool
}

// edge lowers the lack of a gate by weight when its source turns true. With weight 0, it flips an output instead.
type edge struct{ to, weight int32 }

// newEvaluator starts with all inputs false. The output bit i mirrors watched[i].
func newEvaluator(c *Circuit, watched []Wire) *evaluator {
	e := &evaluator{Circuit: c, cells: make([]cell, len(c.Gates)+1), outputs: NewBits(len(watched)), suspect: make([]bool, len(c.Loops)+1)}
	eachEdge := func(visit func(from int, to edge)) {
		for index := range c.Gates {
			gate := &c.Gates[index]
			for i, input := range gate.Inputs {
				if weight := gate.Weight(i); input.Negated() && weight > 0 {
					visit(input.Gate(), edge{int32(index), -weight})
				} else if weight > 0 {
					visit(input.Gate(), edge{int32(index), weight})
				}
			}
		}
		for i, wire := range watched {
			if wire.Gate() != False.Gate() {
				visit(wire.Gate(), edge{to: int32(i)})
			}
		}
	}
	eachEdge(func(from int, _ edge) { e.cells[from].first++ })
	for i := 1; i < len(e.cells); i++ {
		e.cells[i].first += e.cells[i-1].first
	}
	e.edges = make([]edge, e.cells[len(c.Gates)].first)
	eachEdge(func(from int, to edge) {
		e.cells[from].first--
		if e.edges[e.cells[from].first] = to; to.weight < 0 {
			e.cells[to.to].lack += to.weight
		}
	})
	for i, wire := range watched {
		if wire.Negated() {
			e.outputs.Flip(int32(i))
		}
	}
	// In order, each gate outside a loop changes at most once.
	for index, gate := range c.Gates {
		e.cells[index].lack, e.cells[index].loop = e.cells[index].lack+gate.Bound, gate.Loop
	}
	for index := range c.Gates {
		if cell := &e.cells[index]; cell.lack <= 0 != cell.value {
			e.flip(int32(index))
		}
	}
	e.settle()
	e.trail = e.trail[:0]
	return e
}

func (e *evaluator) readers(gate int32) []edge {
	return e.edges[e.cells[gate].first:e.cells[gate+1].first]
}

// flip changes a gate or an input. Call settle before reading any value.
func (e *evaluator) flip(gate int32) {
	cells, edges, sign := e.cells, e.readers(gate), int32(1)
	if cells[gate].value {
		sign = -1
	}
	cells[gate].value = !cells[gate].value
	e.trail, e.work = append(e.trail, gate), e.work+len(edges)+flipCost
	for _, to := range edges {
		if to.weight == 0 {
			e.outputs.Flip(to.to)
			continue
		}
		reader, gain := &cells[to.to], sign*to.weight
		if reader.lack -= gain; reader.loop == 0 || !reader.value {
			if reader.lack <= 0 != reader.value {
				e.queue = append(e.queue, to.to)
			}
		} else if gain < 0 && !e.suspect[reader.loop] {
			e.suspect[reader.loop], e.suspects = true, append(e.suspects, reader.loop)
		}
	}
}

// flipCost is what a change costs beside its edges.
const flipCost = 4

// settle passes the changes on. The gates of a loop turn false only all at once, as a true and a false value could else chase each other round it.
func (e *evaluator) settle() {
	for {
		for i := 0; i < len(e.queue); i++ {
			gate := e.queue[i]
			if cell := &e.cells[gate]; cell.lack <= 0 != cell.value && (cell.loop == 0 || !cell.value) {
				e.flip(gate)
			}
		}
		if e.queue = e.queue[:0]; len(e.suspects) == 0 {
			return
		}
		loop := e.suspects[0]
		e.suspects = append(e.suspects[:0], e.suspects[1:]...)
		e.dropUnfounded(loop)
		e.suspect[loop] = false
	}
}

// dropUnfounded makes the gates of a loop false that only support each other.
func (e *evaluator) dropUnfounded(loop int32) {
	first, end := int32(e.Loops[loop-1][0]), int32(e.Loops[loop-1][1])
	var open, founded []int32
	for gate := first; gate < end; gate++ {
		if e.cells[gate].value {
			open = append(open, gate)
		}
	}
	// The support from inside the loop is taken away, and given back to the gates that can do without it.
	support := func(gate, sign int32, gained func(int32)) {
		for _, to := range e.readers(gate) {
			if to.weight > 0 && first <= to.to && to.to < end {
				reader := &e.cells[to.to]
				if reader.lack -= sign * to.weight; gained != nil && reader.lack <= 0 && reader.lack+to.weight > 0 {
					gained(to.to)
				}
			}
		}
		e.work += len(e.readers(gate))
	}
	for _, gate := range open {
		support(gate, -1, nil)
	}
	for _, gate := range open {
		if e.cells[gate].lack <= 0 {
			founded = append(founded, gate)
		}
	}
	for i := 0; i < len(founded); i++ {
		support(founded[i], 1, func(gate int32) { founded = append(founded, gate) })
	}
	unfounded := open[:0]
	for _, gate := range open {
		if e.cells[gate].lack > 0 {
			unfounded = append(unfounded, gate)
		}
	}
	for _, gate := range unfounded {
		support(gate, 1, nil)
	}
	for _, gate := range unfounded {
		e.flip(gate)
	}
	e.work += int(end-first) / 2
}

// undo takes back the changes after the first so many. The values must be settled.
func (e *evaluator) undo(kept int) {
	cells := e.cells
	for i := len(e.trail) - 1; i >= kept; i-- {
		gate, sign := e.trail[i], int32(1)
		if cells[gate].value {
			sign = -1
		}
		cells[gate].value = !cells[gate].value
		edges := e.readers(gate)
		for _, to := range edges {
			if to.weight == 0 {
				e.outputs.Flip(to.to)
			} else {
				cells[to.to].lack -= sign * to.weight
			}
		}
		e.work += len(edges)
	}
	e.trail = e.trail[:kept]
}
