package redundant

import (
	"slices"

	"github.com/delingo/delingo/internal/inference"
	"github.com/delingo/delingo/internal/solver/cnf"
)

// pairs has a literal for each pair of a DFA's state and a variable's value.
// A pair needs a pair before it and one after it, and so does each state and each
// value. Unit propagation then knows, say, that a robot that may only go up from
// here on cannot reach the station.
type pairs struct {
	unrolling *unrolling
	layers    int
	// last[v][q] says that the last layer has value v and state q. It is 0 if that cannot be.
	last [][]literal
}

// maxAllowed is the greatest share of a variable's moves that a DFA's states may
// allow, on average, for a product to pay. A DFA that lets a robot move anywhere
// says little about where it is, and the pairs only slow propagation down.
const maxAllowed = 0.65

// steers reports whether the DFA's states rule out enough of the moves.
func (t *unrolling) steers(moves []inference.Transition) bool {
	pairs, allowed := 0, 0
	for state, targets := range t.dfa.Moves {
		for i := 0; t.live[state] && i < len(moves); i++ {
			pairs++
			for letter, target := range targets {
				if t.live[target] && moves[i].Letters.Has(letter) {
					allowed++
					break
				}
			}
		}
	}
	return float64(allowed) < maxAllowed*float64(pairs)
}

// extend adds the layer of the next letter, which leads by the moves to one of the values.
func (p *pairs) extend(c *cnf.Builder, values []literal, moves []inference.Transition) {
	t := p.unrolling
	if p.layers == 0 {
		p.last = [][]literal{t.before(0)}
	}
	states := t.layers[p.layers]
	pairs, before := grid[literal](len(values), len(states)), grid[[]literal](len(values), len(states))
	after := grid[[]literal](len(p.last), len(states))
	for _, move := range moves {
		for from, source := range p.last[move.From] {
			for letter, to := range t.dfa.Moves[from] {
				if source == 0 || !move.Letters.Has(letter) || states[to] == 0 {
					continue
				}
				if pairs[move.To][to] == 0 {
					pairs[move.To][to] = c.And(values[move.To], states[to])
				}
				if target := pairs[move.To][to]; !slices.Contains(after[move.From][from], target) {
					after[move.From][from] = append(after[move.From][from], target)
				}
				if !slices.Contains(before[move.To][to], source) {
					before[move.To][to] = append(before[move.To][to], source)
				}
			}
		}
	}
	for value, sources := range p.last {
		for state, source := range sources {
			if source != 0 {
				c.Add(append(after[value][state], -source)...)
			}
		}
	}
	withState := make([][]literal, len(states))
	for value, l := range values {
		withValue := []literal{-l, -t.active}
		for state, pair := range pairs[value] {
			if pair != 0 {
				c.Add(append(before[value][state], -pair)...)
				withValue, withState[state] = append(withValue, pair), append(withState[state], pair)
			}
		}
		c.Add(withValue...)
	}
	for state, l := range states {
		if l != 0 {
			c.Add(append(withState[state], -l)...)
		}
	}
	p.last, p.layers = pairs, p.layers+1
}

func grid[V any](rows, columns int) [][]V {
	return slices.Collect(slices.Chunk(make([]V, rows*columns), columns))
}
