package mso

import (
	"fmt"
	"strings"

	"github.com/delingo/delingo/internal/logic/automaton"
)

// encoding guesses a set of time points for members of the closure, and ties
// each to its unfolding by an equivalence at every point.
//
// The unfolding is read off the circuit, where no cycle stays at one time point.
// The equivalences thus have one solution even if a star's body can stay in
// place. As each set may double MONA's work, a member gets one only if a step
// leads to it or it is used twice.
type encoding struct {
	circuit *automaton.Alternating
	atoms   []string
	sets    map[int]string
}

func writeEncoding(out *strings.Builder, name string, circuit *automaton.Alternating, atoms []string) {
	e := &encoding{circuit, atoms, map[int]string{}}
	uses, entered := make([]int, len(circuit.Gates)), map[int]bool{circuit.Root.Gate(): true}
	for _, gate := range circuit.Gates {
		for _, input := range gate.Inputs {
			uses[input.Gate()]++
			entered[input.Gate()] = entered[input.Gate()] || gate.Kind != automaton.And
		}
	}
	var sets, equivalences []string
	for i, gate := range circuit.Gates {
		if entered[i] && len(gate.Inputs) > 0 || gate.Kind == automaton.And && uses[i] > 1 {
			e.sets[i] = fmt.Sprint("Q", len(sets))
			sets = append(sets, e.sets[i])
		}
	}
	for i := range circuit.Gates {
		if set, ok := e.sets[i]; ok {
			equivalences = append(equivalences, fmt.Sprintf("(x in %s <=> %s)", set, e.unfolded(i, "x")))
		}
	}
	claim := e.holds(circuit.Root, "t")
	if len(sets) > 0 {
		claim = fmt.Sprintf("ex2 %s: %s & all1 x:\n    %s", strings.Join(sets, ", "), claim, strings.Join(equivalences, "\n  & "))
	}
	fmt.Fprintf(out, "pred %s(var1 t) = %s;\n", name, claim)
}

func (e *encoding) holds(wire automaton.Wire, at string) string {
	set, ok := e.sets[wire.Gate()]
	switch {
	case wire.Negated():
		return "~(" + e.holds(wire.Not(), at) + ")"
	case ok:
		return at + " in " + set
	}
	return e.unfolded(wire.Gate(), at)
}

// unfolded is read at x or t. Only a set, an atom or a constant is read at y.
func (e *encoding) unfolded(index int, at string) string {
	gate := e.circuit.Gates[index]
	switch gate.Kind {
	case automaton.Constant:
		return "false"
	case automaton.Atom:
		return at + " in " + e.atoms[gate.Slot]
	case automaton.Next:
		return fmt.Sprintf("(ex1 y: y = %s + 1 & %s)", at, e.holds(gate.Inputs[0], "y"))
	case automaton.Previous:
		return fmt.Sprintf("(ex1 y: %s = y + 1 & %s)", at, e.holds(gate.Inputs[0], "y"))
	}
	parts := make([]string, len(gate.Inputs))
	for i, input := range gate.Inputs {
		parts[i] = e.holds(input, at)
	}
	return "(" + strings.Join(parts, " & ") + ")"
}
