package automaton

import "slices"

// LooksBack reports whether the circuit has a Previous gate.
func (a *Alternating) LooksBack() bool {
	return slices.ContainsFunc(a.Gates, func(gate Gate) bool { return gate.Kind == Previous })
}

// structure says where a circuit has cycles. Each is a star, such as that of "until" or "always".
type structure struct {
	*Alternating
	// component is the same for gates that read each other, however indirectly.
	component []int
	// onCycle marks the gates that read themselves, and unbounded those that read any such gate.
	onCycle, unbounded []bool
}

// analyze finds the strongly connected components, by Tarjan's algorithm.
func analyze(a *Alternating) *structure {
	count := len(a.Gates)
	s := &structure{a, make([]int, count), make([]bool, count), make([]bool, count)}
	reached, visits := make([]int, count), 0
	var open []int
	var visit func(gate int) (earliest int)
	visit = func(gate int) int {
		visits++
		earliest, height := visits, len(open)
		reached[gate], open = visits, append(open, gate)
		for _, input := range a.Gates[gate].Inputs {
			other := input.Gate()
			if reached[other] == 0 {
				earliest = min(earliest, visit(other))
			}
			if s.component[other] == 0 {
				earliest, s.onCycle[gate] = min(earliest, reached[other]), true
			}
			s.unbounded[gate] = s.unbounded[gate] || s.onCycle[gate] || s.unbounded[other]
		}
		if earliest == reached[gate] {
			for _, member := range open[height:] {
				s.component[member] = earliest
			}
			open = open[:height]
		}
		return earliest
	}
	visit(a.Root.Gate())
	return s
}

// splits reports whether a gate's inputs are better built apart. An And gate
// on a cycle is one unfolding of a star, and its inputs would each need the whole star.
func (s *structure) splits(gate int) bool {
	return s.Gates[gate].Kind == And && s.unbounded[gate] && !s.onCycle[gate]
}

// groups puts each wire by itself, except that those which look only a fixed number of steps away stay together.
func (s *structure) groups(wires []Wire) (groups [][]Wire) {
	var bounded []Wire
	for _, wire := range wires {
		if s.unbounded[wire.Gate()] {
			groups = append(groups, []Wire{wire})
		} else {
			bounded = append(bounded, wire)
		}
	}
	if bounded != nil {
		groups = append(groups, bounded)
	}
	return groups
}

// cone lists the gates other than And that some wires depend on. Gates that
// are read together stay together, and a star comes before what it repeats,
// which makes a good order of variables.
func (s *structure) cone(wires []Wire) (gates []int) {
	seen := map[int]bool{False.Gate(): true}
	var visit func(gate int)
	visit = func(gate int) {
		if seen[gate] {
			return
		}
		seen[gate] = true
		if s.Gates[gate].Kind != And {
			gates = append(gates, gate)
		}
		for _, sameCycle := range []bool{true, false} {
			for _, input := range s.Gates[gate].Inputs {
				if (s.component[input.Gate()] == s.component[gate]) == sameCycle {
					visit(input.Gate())
				}
			}
		}
	}
	for _, wire := range wires {
		visit(wire.Gate())
	}
	return gates
}
