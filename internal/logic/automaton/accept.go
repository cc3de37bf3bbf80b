package automaton

import "slices"

// Accepts runs the automaton on a word, whose letters have a value for each slot.
func (e *Explicit) Accepts(word [][]bool) bool {
	if d := e.DFA; d != nil {
		state := Start
		for _, letter := range word {
			state = d.Next(state, func(slot int) bool { return letter[slot] })
		}
		return d.Final[state]
	}
	// Going backwards, rest marks the states that accept what comes after the time point.
	rest, here := make([]bool, len(e.States)), make([]bool, len(e.States))
	for number, state := range e.States {
		rest[number] = state.Final
	}
	for time, letter := range slices.Backward(word) {
		fails := func(c Condition) bool {
			if c.Slot == Last {
				return c.Holds != (time == len(word)-1)
			}
			return c.Holds != letter[c.Slot]
		}
		for number, state := range e.States {
			here[number] = slices.ContainsFunc(state.Transitions, func(t Transition) bool {
				return !slices.ContainsFunc(t.Guard, fails) && !slices.ContainsFunc(t.Targets, func(target int) bool { return !rest[target] })
			})
		}
		rest, here = here, rest
	}
	return rest[Start]
}
