package automaton

import "slices"

// distributor turns "always (f and g)" into "always f, and always g", so that the two become parts
// of their own. Negated, that is "eventually (f or g)". It looks only where the composer splits.
type distributor struct {
	*structure
	gates []Gate
	done  map[int]Wire
}

// distribute returns a circuit for the same formula. Its new gates have no State.
func distribute(s *structure) *Alternating {
	d := &distributor{s, slices.Clone(s.Gates), map[int]Wire{}}
	root := d.rewrite(s.Root)
	return &Alternating{Gates: d.gates, Initial: s.Initial, Root: root}
}

func (d *distributor) add(gate Gate) Wire {
	d.gates = append(d.gates, gate)
	return Output(len(d.gates) - 1)
}

func (d *distributor) rewrite(wire Wire) Wire {
	gate := wire.Gate()
	result, ok := d.done[gate]
	if !ok {
		result = Output(gate)
		if d.splits(gate) {
			var inputs []Wire
			for _, input := range d.Gates[gate].Inputs {
				// The parts of a distributed "always" join those around it.
				if rewritten := d.rewrite(input); rewritten != input && !input.Negated() && d.onCycle[input.Gate()] {
					inputs = append(inputs, d.gates[rewritten.Gate()].Inputs...)
				} else {
					inputs = append(inputs, rewritten)
				}
			}
			result = d.add(Gate{Kind: And, Inputs: inputs})
		} else if groups := d.groups(d.invariants(gate)); len(groups) > 1 {
			parts := make([]Wire, len(groups))
			for i, group := range groups {
				parts[i] = d.always(group)
			}
			result = d.add(Gate{Kind: And, Inputs: parts})
		}
		d.done[gate] = result
	}
	if wire.Negated() {
		return result.Not()
	}
	return result
}

// invariants returns the conjuncts of f if a gate is "always f", that is "f, and the same next if there is a next".
func (d *distributor) invariants(gate int) []Wire {
	inputs := d.Gates[gate].Inputs
	inCycle := func(input Wire) bool { return d.component[input.Gate()] == d.component[gate] }
	at := slices.IndexFunc(inputs, inCycle)
	if d.Gates[gate].Kind != And || at < 0 || slices.ContainsFunc(inputs[at+1:], inCycle) {
		return nil
	}
	if next := d.Gates[inputs[at].Gate()]; !inputs[at].Negated() || next.Kind != Next || next.Inputs[0] != Output(gate).Not() {
		return nil
	}
	return slices.Concat(inputs[:at], inputs[at+1:])
}

func (d *distributor) always(conjuncts []Wire) Wire {
	// The And gate comes right after its Next gate.
	next := d.add(Gate{Kind: Next, Inputs: []Wire{Output(len(d.gates) + 1).Not()}})
	return d.add(Gate{Kind: And, Inputs: append(slices.Clip(conjuncts), next.Not())})
}
