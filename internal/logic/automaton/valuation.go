package automaton

import "github.com/delingo/delingo/internal/logic/diagram"

// layout gives decision-diagram variables to the gates of a cone. Those below
// start spell the letter. The others are even, and the odd one after each
// stands for the same gate at a neighbouring time point.
//
// "Next f" is "there is more, and f holds there". So it shares its variable with "next not f".
type layout struct {
	// start stands for "the formula holds next", and more for "there is a next time point".
	start, more int
	// variables is indexed by gate, and gates lists the owners of the variables after more.
	variables map[int]int
	gates     []Gate
	// nexts and previous list the variables of those kinds of gate.
	nexts, previous []int
}

func newLayout(a *Alternating, cone []int, letterVariables int) *layout {
	l := &layout{start: letterVariables + letterVariables%2, variables: map[int]int{}}
	l.more = l.start + 2
	ahead := map[int]int{}
	for _, index := range cone {
		gate, variable := a.Gates[index], l.more+2+2*len(l.gates)
		switch gate.Kind {
		case Next:
			if shared, ok := ahead[gate.Inputs[0].Gate()]; ok {
				l.variables[index] = shared
				continue
			}
			ahead[gate.Inputs[0].Gate()], l.nexts = variable, append(l.nexts, variable)
		case Previous:
			l.previous = append(l.previous, variable)
		}
		l.variables[index], l.gates = variable, append(l.gates, gate)
	}
	return l
}

// is reports whether a variable is the even one of a gate of some kind.
func (l *layout) is(kind Kind, variable int) bool {
	return variable > l.more && variable%2 == 0 && l.gate(variable).Kind == kind
}

func (l *layout) gate(variable int) Gate { return l.gates[(variable-l.more)/2-1] }

// input returns the wire whose value at the neighbouring time point a variable has.
func (l *layout) input(variable int) Wire {
	gate := l.gate(variable)
	if gate.Kind == Next {
		return Output(gate.Inputs[0].Gate())
	}
	return gate.Inputs[0]
}

// valuation gives wires their values at one time point, as BDDs.
type valuation struct {
	*layout
	circuit  *Alternating
	diagrams *diagram.Store
	atom     func(gate int) diagram.Ref
	known    map[Wire]diagram.Ref
}

func (v *valuation) of(wire Wire) diagram.Ref {
	result, ok := v.known[wire]
	if ok {
		return result
	}
	switch gate, s := v.circuit.Gates[wire.Gate()], v.diagrams; {
	case wire.Negated():
		result = s.Not(v.of(wire.Not()))
	case gate.Kind == Constant:
		result = diagram.False
	case gate.Kind == Atom:
		result = v.atom(wire.Gate())
	case gate.Kind == And:
		result = v.ofAll(gate.Inputs)
	case gate.Kind == Previous:
		result = s.Variable(v.variables[wire.Gate()])
	default:
		there := diagram.False
		if input := gate.Inputs[0]; input.Gate() != False.Gate() {
			there = s.Variable(v.variables[wire.Gate()])
		}
		if gate.Inputs[0].Negated() {
			there = s.Not(there)
		}
		result = s.And(s.Variable(v.more), there)
	}
	v.known[wire] = result
	return result
}

func (v *valuation) ofAll(wires []Wire) diagram.Ref {
	values := make([]diagram.Ref, len(wires))
	for i, wire := range wires {
		values[i] = v.of(wire)
	}
	return v.diagrams.All(values)
}

// neighbours ties the odd variable after each of some variables to its input.
func (v *valuation) neighbours(variables []int) diagram.Ref {
	ties := make([]diagram.Ref, len(variables))
	for i, variable := range variables {
		ties[i] = v.diagrams.Equivalent(v.diagrams.Variable(variable+1), v.of(v.input(variable)))
	}
	return v.diagrams.All(ties)
}
