package transition

import (
	"cmp"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/automaton"
)

// Wire is the output of a gate, or its negation.
type Wire = automaton.Wire

// Gate 0 of every circuit is the constant.
const (
	False = automaton.False
	True  = automaton.True
)

// Source is a set of the kinds of input.
type Source uint8

// The kinds of input are the fluents of the state, the guesses, and whether the step is the last.
const (
	FromState Source = 1 << iota
	FromGuess
	FromFinal
)

// Gate is true if the weights of its true inputs add up to Bound. One without inputs is an input of the circuit, or the constant.
type Gate struct {
	Inputs []Wire
	// Weights is nil if each is 1. They are positive.
	Weights []int32
	Bound   int32
	// Sources has the kinds of input that the gate depends on.
	Sources Source
	// Loop numbers the gate's positive loop from 1, or is 0. Only the gates of a loop read later gates.
	Loop int32
}

// Weight returns that of an input.
func (g *Gate) Weight(input int) int32 {
	if g.Weights == nil {
		return 1
	}
	return g.Weights[input]
}

// Total returns the sum of the weights.
func (g *Gate) Total() (total int32) {
	for i := range g.Inputs {
		total += g.Weight(i)
	}
	return total
}

// IsAnd reports a conjunction. Outside loops, a disjunction is a negated conjunction.
func (g *Gate) IsAnd() bool {
	return len(g.Inputs) > 0 && g.Weights == nil && int(g.Bound) == len(g.Inputs) && g.Loop == 0
}

// Guess is an input of a circuit that a step chooses: an atom of a choice, one that breaks a cycle through negation, or a formula.
type Guess struct {
	Wire Wire
	// Allowed depends on no guess. While it is false, the guess must be.
	Allowed Wire
	// Atom has the time 0 or timing.StepTime, give or take its predicate's offset. It is 0 if the guess has no name.
	Atom clingo.Symbol
}

// Circuit is the ground rules of the start or of the step. Given the state and Final, its stable models
// are the values of the guesses that are allowed and make no violation true. A loop's gates take their least values.
type Circuit struct {
	Gates []Gate
	// Loops has the first gate of each loop, and the one after its last.
	Loops [][2]int
	// State and Next have a wire for each fluent. The start has no State.
	State, Next []Wire
	// Final is the input that says that this is the last time point. It is False if only the goals read that.
	Final      Wire
	Guesses    []Guess
	Violations []Wire
	// Goals must be true as well at the last time point.
	Goals []Wire
	// Letters has a wire for each slot of each monitor.
	Letters [][]Wire

	// known finds a gate by the hash of its inputs.
	known map[uint64]Wire
}

func newCircuit() *Circuit { return &Circuit{Gates: []Gate{{Bound: 1}}, known: map[uint64]Wire{}} }

// Gate returns the gate of a wire.
func (c *Circuit) Gate(wire Wire) *Gate { return &c.Gates[wire.Gate()] }

func (c *Circuit) add(gate Gate) Wire {
	c.Gates = append(c.Gates, gate)
	return automaton.Output(len(c.Gates) - 1)
}

func (c *Circuit) input(source Source) Wire { return c.add(Gate{Bound: 1, Sources: source}) }

// intern returns an equal gate if there is one. It keeps no slice of its argument.
func (c *Circuit) intern(inputs []Wire, weights []int32, bound int32) Wire {
	hash, sources := uint64(bound), Source(0)
	for _, input := range inputs {
		hash, sources = (hash^hash>>29^uint64(input))*0x9E3779B97F4A7C15, sources|c.Gate(input).Sources
	}
	if wire, ok := c.known[hash]; ok {
		if old := c.Gate(wire); old.Bound == bound && slices.Equal(old.Inputs, inputs) && slices.Equal(old.Weights, weights) {
			return wire
		}
	}
	wire := c.add(Gate{Inputs: slices.Clone(inputs), Weights: slices.Clone(weights), Bound: bound, Sources: sources})
	c.known[hash] = wire
	return wire
}

// and may reorder its inputs.
func (c *Circuit) and(inputs ...Wire) Wire {
	slices.Sort(inputs)
	if inputs = slices.Compact(inputs); len(inputs) > 0 && inputs[0] == True {
		inputs = inputs[1:]
	}
	for i, input := range inputs {
		if input == False || i > 0 && input == inputs[i-1].Not() {
			return False
		}
	}
	switch len(inputs) {
	case 0:
		return True
	case 1:
		return inputs[0]
	}
	return c.intern(inputs, nil, int32(len(inputs)))
}

// or may overwrite its inputs.
func (c *Circuit) or(inputs ...Wire) Wire {
	for i := range inputs {
		inputs[i] = inputs[i].Not()
	}
	return c.and(inputs...).Not()
}

// atLeast returns the wire of a gate, with its constant inputs folded in.
func (c *Circuit) atLeast(gate Gate) Wire {
	var inputs []Wire
	var weights []int32
	bound, total := gate.Bound, 0
	for i, input := range gate.Inputs {
		if weight := gate.Weight(i); input == True {
			bound -= weight
		} else if input != False && weight > 0 {
			inputs, weights, total = append(inputs, input), append(weights, weight), total+int(weight)
		}
	}
	switch {
	case bound <= 0:
		return True
	case total < int(bound):
		return False
	case total-int(slices.Min(weights)) < int(bound):
		return c.and(inputs...)
	case slices.Min(weights) >= bound:
		return c.or(inputs...)
	case slices.Max(weights) == 1:
		weights = nil
	}
	return c.intern(inputs, weights, bound)
}

// conjuncts appends wires whose conjunction is a wire. It takes apart only the gates that depend on some sources.
func (c *Circuit) conjuncts(list []Wire, wire Wire, sources Source) []Wire {
	seen := map[Wire]bool{}
	var visit func(Wire)
	visit = func(wire Wire) {
		if gate := c.Gate(wire); wire.Negated() || !gate.IsAnd() || gate.Sources&sources == 0 {
			list = append(list, wire)
		} else if !seen[wire] {
			seen[wire] = true
			for _, input := range gate.Inputs {
				visit(input)
			}
		}
	}
	visit(wire)
	return list
}

// atFinal returns a wire's value at the last time point. done remembers the results. A loop is left to read Final.
func (c *Circuit) atFinal(wire Wire, done map[Wire]Wire) Wire {
	gate := *c.Gate(wire)
	switch {
	case gate.Sources&FromFinal == 0 || gate.Loop > 0:
		return wire
	case wire.Negated():
		return c.atFinal(wire.Not(), done).Not()
	case gate.Inputs == nil:
		return True
	}
	if _, ok := done[wire]; !ok {
		gate.Inputs = slices.Clone(gate.Inputs)
		for i, input := range gate.Inputs {
			gate.Inputs[i] = c.atFinal(input, done)
		}
		done[wire] = c.atLeast(gate)
	}
	return done[wire]
}

// sortOut turns the violations that concern only the last time point into goals, and those that
// concern one guess and the state into that guess's precondition. Neither then costs anything when a guess is tried.
func (c *Circuit) sortOut(violations []Wire) {
	const all = FromState | FromGuess | FromFinal
	done, blocked := map[Wire]Wire{}, map[Wire][]Wire{}
	var forbid func(Wire)
	forbid = func(violation Wire) {
		parts := c.conjuncts(nil, violation, FromGuess|FromFinal)
		if slices.Contains(parts, c.Final) {
			c.Goals = c.conjuncts(c.Goals, c.atFinal(violation, done).Not(), all)
			return
		}
		if gate := c.Gate(violation); violation.Negated() && gate.IsAnd() && gate.Sources&(FromGuess|FromFinal) != 0 {
			for _, input := range gate.Inputs {
				forbid(input.Not())
			}
			return
		}
		guessed := func(w Wire) bool { return c.Gate(w).Sources&FromGuess != 0 }
		if i := slices.IndexFunc(parts, guessed); i >= 0 && !slices.ContainsFunc(parts[i+1:], guessed) {
			if guesses, ok := c.someGuess(parts[i]); ok {
				condition := c.and(slices.Delete(parts, i, i+1)...)
				for _, guess := range guesses {
					blocked[guess] = append(blocked[guess], condition)
				}
				return
			}
		}
		c.Violations = append(c.Violations, violation)
	}
	for _, violation := range violations {
		forbid(violation)
	}
	for i := range c.Guesses {
		c.Guesses[i].Allowed = c.or(blocked[c.Guesses[i].Wire]...).Not()
	}
	c.Violations, c.Goals = distinct(c.Violations, False), distinct(c.Goals, True)
}

func distinct(wires []Wire, without Wire) []Wire {
	slices.Sort(wires)
	return slices.DeleteFunc(slices.Compact(wires), func(w Wire) bool { return w == without })
}

// someGuess returns the guesses of a wire that is one, or a disjunction of them.
func (c *Circuit) someGuess(wire Wire) (guesses []Wire, ok bool) {
	for _, negated := range c.conjuncts(nil, wire.Not(), FromGuess) {
		if !negated.Negated() || c.Gate(negated).Inputs != nil || c.Gate(negated).Sources != FromGuess {
			return nil, false
		}
		guesses = append(guesses, negated.Not())
	}
	return guesses, true
}

// outputs calls visit with each wire that is read from outside.
func (c *Circuit) outputs(visit func(*Wire)) {
	for _, list := range append([][]Wire{c.Next, c.Violations, c.Goals}, c.Letters...) {
		for i := range list {
			visit(&list[i])
		}
	}
	for i := range c.Guesses {
		visit(&c.Guesses[i].Allowed)
	}
}

// sweep drops the gates that no output reads, as they would be evaluated in vain.
func (c *Circuit) sweep() {
	used := make([]bool, len(c.Gates))
	var use func(*Wire)
	use = func(wire *Wire) {
		if gate := wire.Gate(); !used[gate] {
			used[gate] = true
			for i := range c.Gates[gate].Inputs {
				use(&c.Gates[gate].Inputs[i])
			}
		}
	}
	if c.outputs(use); !used[c.Final.Gate()] {
		c.Final = False
	}
	renamed, kept := make([]Wire, len(c.Gates)), c.Gates[:0]
	c.Loops = make([][2]int, len(c.Loops))
	for i, gate := range c.Gates {
		if !used[i] && gate.Inputs != nil {
			continue
		}
		if renamed[i], kept = automaton.Output(len(kept)), append(kept, gate); gate.Loop > 0 {
			loop := &c.Loops[gate.Loop-1]
			*loop = [2]int{cmp.Or(loop[0], len(kept)-1), len(kept)}
		}
	}
	rename := func(wire *Wire) { *wire = renamed[wire.Gate()] | *wire&1 }
	for _, gate := range kept {
		for i := range gate.Inputs {
			rename(&gate.Inputs[i])
		}
	}
	for i := range c.State {
		rename(&c.State[i])
	}
	for i := range c.Guesses {
		rename(&c.Guesses[i].Wire)
	}
	rename(&c.Final)
	c.outputs(rename)
	c.Gates, c.known = kept, nil
}
