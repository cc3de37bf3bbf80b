package redundant

import (
	"slices"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/solver/cnf"
)

// An unrolling is a DFA unrolled over time, with literals for its states and
// transitions. The clauses propagate both ways: a state needs a transition into
// it and one out of it, and a letter needs a transition that reads it.
//
// The literals follow the one run of the DFA while active is true, and are all
// false otherwise. So they are functions of the trace.
type unrolling struct {
	dfa    *automaton.Table
	live   []bool
	active literal
	// layers[t][q] says that the DFA is in state q after letter t. It is 0 if that cannot be.
	layers [][]literal
}

func newUnrolling(dfa *automaton.Table, active literal) *unrolling {
	live := slices.Clone(dfa.Final)
	for grown := true; grown; {
		grown = false
		for state, targets := range dfa.Moves {
			if !live[state] && slices.ContainsFunc(targets, func(target int) bool { return live[target] }) {
				live[state], grown = true, true
			}
		}
	}
	return &unrolling{dfa: dfa, live: live, active: active}
}

// before returns the states' literals before letter t is read.
func (t *unrolling) before(time int) []literal {
	if time > 0 {
		return t.layers[time-1]
	}
	start := make([]literal, t.dfa.States())
	start[automaton.Start] = t.active
	return start
}

type transition struct {
	from, to int
	letters  []int
}

func (t *unrolling) transitions(sources, letters []literal) (transitions []transition) {
	for from, source := range sources {
		first := len(transitions)
		for letter, to := range t.dfa.Moves[from][:len(letters)] {
			if source == 0 || letters[letter] == cnf.False || !t.live[to] {
				continue
			}
			i := first + slices.IndexFunc(transitions[first:], func(other transition) bool { return other.to == to })
			if i < first {
				i, transitions = len(transitions), append(transitions, transition{from: from, to: to})
			}
			transitions[i].letters = append(transitions[i].letters, letter)
		}
	}
	return transitions
}

// extend adds the layer that reads one of the letters.
func (t *unrolling) extend(c *cnf.Builder, letters []literal) {
	sources, targets := t.before(len(t.layers)), make([]literal, t.dfa.States())
	transitions := t.transitions(sources, letters)
	entries := make([]int, len(targets))
	for _, step := range transitions {
		if entries[step.to]++; targets[step.to] == 0 {
			targets[step.to] = c.Fresh()
		}
	}
	into, outOf, reading := make([][]literal, len(targets)), make([][]literal, len(targets)), make([][]literal, len(letters))
	for _, step := range transitions {
		taken := targets[step.to]
		if entries[step.to] > 1 {
			taken = c.Fresh()
			c.Add(-taken, targets[step.to])
			into[step.to] = append(into[step.to], taken)
		}
		c.Add(-taken, sources[step.from])
		outOf[step.from] = append(outOf[step.from], taken)
		read := []literal{-taken}
		for _, letter := range step.letters {
			c.Add(-sources[step.from], -letters[letter], taken)
			read, reading[letter] = append(read, letters[letter]), append(reading[letter], taken)
		}
		c.Add(read...)
	}
	for state := range targets {
		if into[state] != nil {
			c.Add(append(into[state], -targets[state])...)
		}
		if sources[state] != 0 {
			c.Add(append(outOf[state], -sources[state])...)
		}
	}
	for letter, read := range letters {
		c.Add(append(reading[letter], -read, -t.active)...)
	}
	t.layers = append(t.layers, targets)
}

// end requires a final state in the last layer, while last is true.
func (t *unrolling) end(c *cnf.Builder, last literal) {
	for state, l := range t.layers[len(t.layers)-1] {
		if l != 0 && !t.dfa.Final[state] {
			c.Add(-last, -l)
		}
	}
}
