package automaton

import "github.com/delingo/delingo/internal/logic/formula"

// Wire is the output of a gate, or its negation.
type Wire int32

// Gate 0 of every circuit is the constant.
const (
	False Wire = 0
	True  Wire = 1
)

// Output returns the wire that carries a gate's value.
func Output(gate int) Wire { return Wire(gate << 1) }

// Gate returns the index of the wire's gate.
func (w Wire) Gate() int { return int(w >> 1) }

// Negated reports whether the wire carries the opposite of its gate's value.
func (w Wire) Negated() bool { return w&1 == 1 }

// Not returns the opposite wire.
func (w Wire) Not() Wire { return w ^ 1 }

// Kind is what a gate computes.
type Kind uint8

// The kinds of gate. Negating Next gives "last, or the opposite holds next",
// which is how a box takes a step.
const (
	Constant Kind = iota // false
	Atom                 // the atom in Slot
	And                  // all Inputs, which are earlier gates
	Next                 // there is a next time point, and the one input holds there
	Previous             // there is a previous time point, and the one input holds there
)

// Shift returns how far from its own time point a gate reads its inputs.
func (k Kind) Shift() int {
	switch k {
	case Next:
		return 1
	case Previous:
		return -1
	}
	return 0
}

// Gate is one node of the circuit.
type Gate struct {
	Kind   Kind
	Slot   int
	Inputs []Wire
	// State is the formula, in normal form, that a Next or Previous gate moves
	// to. The gate's input is that state's transition.
	State formula.ID
	// Skip is how many time points such a gate passes over. Only a [formula.Blocked] has any.
	Skip int
}

// Shift returns how far from its own time point the gate reads its inputs.
func (g *Gate) Shift() int { return g.Kind.Shift() * (1 + g.Skip) }

// Alternating is the alternating automaton of a formula, as a circuit. It is
// immutable, so solver threads and ground instances share it.
type Alternating struct {
	Gates []Gate
	// Initial is the formula in normal form, and Root its transition: Root is
	// true at exactly the time points where the formula holds.
	Initial formula.ID
	Root    Wire
}

// States returns the number of states: the initial one and those moved to.
func (a *Alternating) States() int {
	states := map[formula.ID]bool{a.Initial: true}
	for _, gate := range a.Gates {
		if gate.Kind.Shift() != 0 {
			states[gate.State] = true
		}
	}
	return len(states)
}
