package induction

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/search/transition"
	"github.com/delingo/delingo/internal/solver/clasp"
	"github.com/delingo/delingo/internal/solver/cnf"
	"github.com/delingo/delingo/internal/solver/ic3"
)

type literal = clasp.Literal

// encoding is one time point in a solver: the step if Continues is true, and else the start.
// It is given backwards, so a latch's Now is its value after the time point, and Then its value before.
//
// A state is some bits. Bit i has the latches 2i, which says that it is true, and 2i+1. The fluents come first.
type encoding struct {
	ic3.Step
	truth literal
	// last says that a plan ends at this time point.
	last literal
	// start and step have a literal for each gate.
	start, step gates
}

type gates []literal

func (g gates) of(wire transition.Wire) literal { return cnf.NegateIf(g[wire.Gate()], wire.Negated()) }

// encodeRules has only the fluents and the rules. Close its solver to free it.
func encodeRules(system *transition.System, phase clasp.Phase) *encoding {
	solver := clasp.New(phase)
	e := &encoding{Step: ic3.Step{Solver: solver, Continues: solver.Variable()}, truth: solver.Variable(), last: solver.Variable()}
	solver.Add(e.truth)
	e.start, e.step = e.circuit(system.Start, -e.Continues), e.circuit(system.Step, e.Continues)
	for i, before := range system.Step.State {
		e.addBit(e.step.of(before), e.either(system.Start.Next[i], system.Step.Next[i]))
	}
	return e
}

// maxEarliest bounds the bits that count time points. Counting fewer only allows more plans.
const maxEarliest = 1000

// encodePlans adds the monitors. Its initial state is the one in which a plan has just ended.
func encodePlans(system *transition.System, earliest int, phase clasp.Phase) *encoding {
	e := encodeRules(system, phase)
	// Then a step does nothing that it need not, and IC3 visits no state that is hard to reach for no reason.
	for _, guess := range system.Step.Guesses {
		e.Solver.PreferFalse(e.step.of(guess.Wire))
	}
	for i, monitor := range system.Monitors {
		e.monitor(monitor.Alternating, system.Start.Letters[i], system.Step.Letters[i])
	}
	// After each round, reached says that the time is at least one more.
	reached := e.truth
	for range min(earliest, maxEarliest) {
		reached = e.previous(reached)
	}
	e.Solver.Add(-e.last, reached)
	e.Initial = ic3.State{len(e.Latches)}
	e.addBit(-e.truth, e.last)
	return e
}

func (e *encoding) addBit(before, after literal) {
	e.Latches = append(e.Latches, ic3.Latch{Now: after, Then: before}, ic3.Latch{Now: -after, Then: -before})
}

// previous returns a literal that says that there is a time point before, at which another held.
func (e *encoding) previous(held literal) literal {
	before := e.Solver.Variable()
	e.Solver.PreferFalse(before)
	e.Solver.Add(e.Continues, -before)
	e.addBit(before, held)
	return before
}

// circuit gives the gates their values, and requires a stable model if the circuit applies.
func (e *encoding) circuit(c *transition.Circuit, applies literal) gates {
	g := gates{-e.truth}
	for range c.Gates[1:] {
		g = append(g, e.Solver.Variable())
	}
	for index, gate := range c.Gates {
		switch inputs := g.all(gate.Inputs); {
		case gate.IsAnd():
			e.conjoin(g[index], inputs)
		case len(inputs) > 0:
			body := make([]clingo.WeightedLiteral, len(inputs))
			for i, input := range inputs {
				body[i] = clingo.WeightedLiteral{Literal: input, Weight: gate.Weight(i)}
			}
			e.Solver.Derive(g[index], int(gate.Bound), body)
		}
	}
	if c.Final != transition.False {
		e.conjoin(g.of(c.Final), []literal{e.last})
	}
	for _, guess := range c.Guesses {
		e.Solver.Add(-g.of(guess.Wire), g.of(guess.Allowed))
		e.Solver.Add(-g.of(guess.Wire), applies)
	}
	for _, violation := range c.Violations {
		e.Solver.Add(-applies, -g.of(violation))
	}
	for _, goal := range c.Goals {
		e.Solver.Add(-applies, -e.last, g.of(goal))
	}
	return g
}

func (g gates) all(wires []transition.Wire) []literal {
	literals := make([]literal, len(wires))
	for i, wire := range wires {
		literals[i] = g.of(wire)
	}
	return literals
}

func (e *encoding) conjoin(output literal, inputs []literal) {
	clause := []literal{output}
	for _, input := range inputs {
		e.Solver.Add(-output, input)
		clause = append(clause, -input)
	}
	e.Solver.Add(clause...)
}

// equate makes two literals equal under a condition.
func (e *encoding) equate(condition, a, b literal) {
	e.Solver.Add(-condition, -a, b)
	e.Solver.Add(-condition, a, -b)
}

// either returns the value of a wire of the start or one of the step, whichever applies.
func (e *encoding) either(start, step transition.Wire) literal {
	value := e.Solver.Variable()
	e.equate(-e.Continues, value, e.start.of(start))
	e.equate(e.Continues, value, e.step.of(step))
	return value
}

// monitor requires that an automaton accepts the trace.
//
// Claim: if it does, the true values of its gates satisfy these clauses at every time point.
//
// Why: a gate that looks back reads a bit with its input's last value. One that looks ahead is guessed and
// kept in a bit, and the next time point must make its input agree. At the end of a plan all of those are false.
//
// Example: ">? a" is "a, or the same next". While a is false the guess must stay true, so no plan ends before an a.
func (e *encoding) monitor(a *automaton.Alternating, first, later []transition.Wire) {
	if slices.ContainsFunc(a.Gates, func(gate automaton.Gate) bool { return gate.Skip > 0 }) {
		return
	}
	g := make(gates, len(a.Gates))
	for index, gate := range a.Gates {
		switch gate.Kind {
		case automaton.Constant:
			g[index] = -e.truth
		case automaton.Atom:
			g[index] = e.either(first[gate.Slot], later[gate.Slot])
		default:
			g[index] = e.Solver.Variable()
		}
	}
	for index, gate := range a.Gates {
		switch inputs := g.all(gate.Inputs); gate.Kind {
		case automaton.And:
			e.conjoin(g[index], inputs)
		case automaton.Previous:
			e.equate(e.truth, g[index], e.previous(inputs[0]))
		case automaton.Next:
			e.equate(e.Continues, e.previous(g[index]), inputs[0])
			e.Solver.Add(-e.last, -g[index])
		}
	}
	e.Solver.Add(e.Continues, g.of(a.Root))
}

// exclude assumes that the time point before has none of some states.
func (e *encoding) exclude(states []ic3.State) {
	for _, state := range states {
		e.Avoid(e.truth, state)
	}
}

// reachOneOf requires that the time point has one of some states. It returns, for each, a literal that implies it.
func (e *encoding) reachOneOf(states []ic3.State) []literal {
	reached := make([]literal, len(states))
	for i, state := range states {
		reached[i] = e.Solver.Variable()
		for _, latch := range state {
			e.Solver.Add(-reached[i], e.Latches[latch].Now)
		}
	}
	e.Solver.Add(reached...)
	return reached
}
