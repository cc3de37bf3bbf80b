package transition

import (
	"encoding/binary"
	"slices"
)

// guessSets answers two questions about the guesses of a circuit, whatever the state. Each is worked out when first asked.
type guessSets struct {
	*evaluator
	// numbers has the place of each gate in Guesses, plus one.
	numbers []int32
	// exclusions and repairs have the answers so far, and interned those that are kept, as most are equal.
	exclusions, repairs []Bits
	interned            map[string]Bits
	size                int

	// A probe keeps these for each gate: its value as 1 or -1, and how much weight is still needed to make it true or false.
	assigned       []int8
	toHold, toFail []int32
	heaviest       []int32
	pending        []Wire
	// groups has the guesses of each large gate that allows just one, and reached those that the probe has come to.
	groups  map[Wire]Bits
	reached []Bits
	// required has the guesses that are true in every model.
	required Bits
	visited  []int32
	visits   int32
}

// maxSetBytes bounds the memory of the answers that are kept.
const maxSetBytes = 64 << 20

func newGuessSets(e *evaluator) *guessSets {
	count := len(e.Gates)
	g := &guessSets{
		evaluator: e, numbers: make([]int32, count), interned: map[string]Bits{}, groups: map[Wire]Bits{},
		exclusions: make([]Bits, len(e.Guesses)), repairs: make([]Bits, len(e.Violations)),
		assigned: make([]int8, count), toHold: make([]int32, count), toFail: make([]int32, count), heaviest: make([]int32, count), visited: make([]int32, 2*count),
	}
	for i, guess := range e.Guesses {
		g.numbers[guess.Wire.Gate()] = int32(i + 1)
	}
	for i := range e.Gates {
		gate := &e.Gates[i]
		g.toHold[i], g.toFail[i], g.heaviest[i] = gate.Bound, gate.Total()-gate.Bound+1, 1
		if len(gate.Weights) > 0 {
			g.heaviest[i] = slices.Max(gate.Weights)
		}
	}
	g.assume(True)
	for _, violation := range e.Violations {
		g.assume(violation.Not())
	}
	// If this fails, so does every step, and the search finds that out.
	g.propagate(false)
	g.pending, g.required = nil, NewBits(len(e.Guesses))
	for i, guess := range e.Guesses {
		if g.assigned[guess.Wire.Gate()] > 0 {
			g.required.Flip(int32(i))
		}
	}
	return g
}

func (g *guessSets) keep(set Bits, in *Bits) Bits {
	key := make([]byte, 0, 8*len(set))
	for _, word := range set {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	if g.work += 4 * len(set); g.interned[string(key)] == nil && g.size < maxSetBytes {
		g.interned[string(key)], g.size = set, g.size+2*len(key)
	}
	*in = g.interned[string(key)]
	return set
}

// repairing returns the guesses that can make a violation false by turning true. While none of them does, it stays true.
func (g *guessSets) repairing(violation int32) Bits {
	if known := g.repairs[violation]; known != nil {
		return known
	}
	return g.keep(g.raising(g.Violations[violation].Not()), &g.repairs[violation])
}

// raising returns the guesses that can make a wire true by turning true.
func (g *guessSets) raising(raised Wire) Bits {
	set := NewBits(len(g.Guesses) + 1)
	g.visits++
	var wanted func(Wire)
	wanted = func(wire Wire) {
		gate := g.Gate(wire)
		if g.work += 4; g.visited[wire] == g.visits || gate.Sources&FromGuess == 0 {
			return
		}
		if g.visited[wire] = g.visits; gate.Inputs == nil && !wire.Negated() {
			set.Flip(g.numbers[wire.Gate()] - 1)
		}
		for _, input := range gate.Inputs {
			wanted(input ^ wire&1)
		}
	}
	wanted(raised)
	return set
}

// excluded returns a guess with others that are false in every model in which it is true. Unit propagation finds them.
func (g *guessSets) excluded(guess int32) Bits {
	if known := g.exclusions[guess]; known != nil {
		return known
	}
	set := NewBits(len(g.Guesses) + 1)
	g.probe([]Wire{g.Guesses[guess].Wire}, func() {
		for _, group := range g.reached {
			for i, word := range group {
				set[i] |= word
			}
		}
		// A guess that this one implies is not excluded, although it may be the one that a group allows.
		for _, wire := range append(g.pending, g.Guesses[guess].Wire.Not()) {
			if number := g.numbers[wire.Gate()] - 1; number >= 0 && wire.Negated() != set.Has(number) {
				set.Flip(number)
			}
		}
	})
	return g.keep(set, &g.exclusions[guess])
}

// probe calls read while some wires are taken to be true. All that is pending then is true in each model that has them.
func (g *guessSets) probe(wires []Wire, read func()) {
	for _, wire := range wires {
		g.assume(wire)
	}
	g.propagate(true)
	read()
	for _, wire := range g.pending {
		g.assigned[wire.Gate()] = 0
		g.count(wire, -1)
	}
	g.pending, g.reached = g.pending[:0], g.reached[:0]
}

func (g *guessSets) isTrue(wire Wire) bool { return g.assigned[wire.Gate()] == 1-2*int8(wire&1) }

// assume makes a wire true, unless it has a value. A contradiction is ignored, which only proves less.
func (g *guessSets) assume(wire Wire) {
	if g.assigned[wire.Gate()] == 0 {
		g.assigned[wire.Gate()], g.pending = 1-2*int8(wire&1), append(g.pending, wire)
		g.count(wire, 1)
	}
}

func (g *guessSets) count(wire Wire, sign int32) {
	for _, to := range g.readers(int32(wire.Gate())) {
		switch {
		case to.weight == 0:
		case to.weight < 0 == wire.Negated():
			g.toHold[to.to] -= sign * max(to.weight, -to.weight)
		default:
			g.toFail[to.to] -= sign * max(to.weight, -to.weight)
		}
	}
	g.work += 2 * len(g.readers(int32(wire.Gate())))
}

// manyInputs is the size of a gate from which a probe notes the guesses that it excludes, but does not follow them.
// "At most one action" would otherwise make each probe go through the whole step.
const manyInputs = 64

func (g *guessSets) propagate(probing bool) {
	g.visits++
	for i := 0; i < len(g.pending); i++ {
		gate := int32(g.pending[i].Gate())
		g.revise(gate, probing)
		for _, to := range g.readers(gate) {
			if to.weight != 0 {
				g.revise(to.to, probing)
			}
		}
	}
}

// revise concludes a gate from its inputs, or inputs from the gate.
func (g *guessSets) revise(index int32, probing bool) {
	gate, output := &g.Gates[index], Wire(index<<1)
	switch {
	case gate.Inputs == nil:
		return
	case g.toHold[index] <= 0:
		g.assume(output)
		return
	case g.toFail[index] <= 0:
		g.assume(output.Not())
		return
	}
	// An input that is at least this heavy would decide the gate the wrong way.
	decisive, negate := g.toFail[index], Wire(0)
	if g.assigned[index] < 0 {
		decisive, negate = g.toHold[index], 1
	}
	if g.assigned[index] == 0 || decisive > g.heaviest[index] || g.visited[output] == -g.visits-1 {
		return
	}
	// Doing this again for each input that has just got its value would take quadratic time.
	g.visited[output] = -g.visits - 1
	if probing && len(gate.Inputs) > manyInputs && gate.Weights == nil {
		g.reached = append(g.reached, g.group(output^negate))
		return
	}
	g.work += len(gate.Inputs)
	for i, input := range gate.Inputs {
		if gate.Weight(i) >= decisive {
			g.assume(input ^ negate)
		}
	}
}

// group returns the guesses that must be false if all open inputs of a gate must agree with a wire of it.
func (g *guessSets) group(wire Wire) Bits {
	if g.groups[wire] == nil {
		set := NewBits(len(g.Guesses) + 1)
		for _, input := range g.Gate(wire).Inputs {
			if number := g.numbers[input.Gate()] - 1; number >= 0 && (input ^ wire&1).Negated() && !set.Has(number) && !g.required.Has(number) {
				set.Flip(number)
			}
		}
		g.groups[wire], g.work = set, g.work+len(g.Gate(wire).Inputs)
	}
	return g.groups[wire]
}
