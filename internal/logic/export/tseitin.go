package export

import (
	"fmt"
	"strings"

	"github.com/delingo/delingo/internal/logic/automaton"
)

// Tseitin returns a logic program that makes all formulas hold at time 0, at
// any value of the constant horizon. Gate G of formula F is gate(F,G,T).
func Tseitin(instances []Instance) string {
	var out strings.Builder
	fmt.Fprintf(&out, "format_version(%d).\n#defined gate/3.\n", formatVersion)
	for number, instance := range instances {
		literal := func(wire automaton.Wire, time string) string {
			atom := fmt.Sprintf("gate(%d,%d,%s)", number, wire.Gate(), time)
			if wire.Negated() {
				return "not " + atom
			}
			return atom
		}
		out.WriteByte('\n')
		for i, gate := range instance.Circuit.Gates {
			var body []string
			switch gate.Kind {
			case automaton.Constant:
				continue
			case automaton.Atom:
				body = []string{"T = 0..horizon", instance.timed(gate.Slot)}
			case automaton.Next:
				body = []string{"T = 0..horizon-1", literal(gate.Inputs[0], "T+1")}
			case automaton.Previous:
				body = []string{"T = 1..horizon", literal(gate.Inputs[0], "T-1")}
			case automaton.And:
				body = []string{"T = 0..horizon"}
				for _, input := range gate.Inputs {
					body = append(body, literal(input, "T"))
				}
			}
			fmt.Fprintf(&out, "%s :- %s.\n", literal(automaton.Output(i), "T"), strings.Join(body, ", "))
		}
		fmt.Fprintf(&out, ":- %s.\n", literal(instance.Circuit.Root.Not(), "0"))
	}
	return out.String()
}
