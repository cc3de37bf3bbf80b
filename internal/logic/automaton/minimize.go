package automaton

import (
	"context"
	"math"
	"slices"

	"github.com/delingo/delingo/internal/logic/diagram"
)

// Minimize returns the smallest DFA of the same language. Its states are numbered
// as they are reached, so automata for the same language come out the same.
func (d *Deterministic) Minimize(ctx context.Context) (*Deterministic, error) {
	for seed := uint64(0); ; seed++ {
		p, err := d.refine(ctx, seed)
		if err != nil {
			return nil, err
		}
		if minimal, ok := d.quotient(p.block); ok {
			return minimal, nil
		}
	}
}

// minimizeExplored is [Deterministic.Minimize] for a DFA whose states are already numbered as they are reached.
func (d *Deterministic) minimizeExplored(ctx context.Context) (*Deterministic, error) {
	p, err := d.refine(ctx, 0)
	if err != nil || p.discrete() {
		return d, err
	}
	if minimal, ok := d.quotient(p.block); ok {
		return minimal, nil
	}
	return d.Minimize(ctx)
}

// partition puts states into blocks, which only ever split.
type partition struct{ block, sizes []int }

// discrete reports that every state is alone in its block.
func (p *partition) discrete() bool { return len(p.sizes) == len(p.block) }

// fewMoved is the share of states, one in so many, below which it pays to find their predecessors.
const fewMoved = 64

// refine splits blocks until the states of each have the same fingerprint, which
// says what block each letter leads to. Unlike Moore's algorithm it looks again
// only at states whose successors have moved, so a long chain takes linear time.
func (d *Deterministic) refine(ctx context.Context, seed uint64) (*partition, error) {
	p, all := &partition{block: make([]int, d.States()), sizes: []int{d.States()}}, make([]int, d.States())
	for state := range all {
		all[state] = state
	}
	p.split(all, func(state int) uint64 {
		if d.Final[state] {
			return 1
		}
		return 0
	})
	fingerprints := d.Diagrams.Fingerprints(p.block, seed)
	var owners map[diagram.Ref][]int
	for stale, rounds := all, 0; ctx.Err() == nil; rounds++ {
		moved := p.split(stale, func(state int) uint64 { return fingerprints.Of(d.Moves[state]) })
		if len(moved) == 0 || p.discrete() {
			break
		}
		// Most automata are done after a few rounds, sooner than predecessors could be found.
		if rounds < 8 || fewMoved*len(moved) > len(all) {
			stale = all
			fingerprints.UpdateAll()
			continue
		}
		if owners == nil {
			owners = map[diagram.Ref][]int{}
			for state, move := range d.Moves {
				owners[move] = append(owners[move], state)
			}
		}
		stale = nil
		for _, move := range fingerprints.Update(moved) {
			stale = append(stale, owners[move]...)
		}
	}
	return p, ctx.Err()
}

// split groups some states by block and signature. Each group gets a new block, unless it is
// all that is left of its old one. Small groups go first, so that few states move. It returns those.
func (p *partition) split(states []int, signature func(state int) uint64) (moved []int) {
	type key struct {
		block     int
		signature uint64
	}
	type group struct{ old, size, block int }
	var groups []group
	places, groupOf := map[key]int{}, make([]int, len(states))
	for i, state := range states {
		block := p.block[state]
		if groupOf[i] = -1; p.sizes[block] == 1 {
			continue
		}
		k := key{block, signature(state)}
		place, ok := places[k]
		if !ok {
			place, places[k], groups = len(groups), len(groups), append(groups, group{old: block, block: block})
		}
		groupOf[i] = place
		groups[place].size++
	}
	bySize := make([]*group, len(groups))
	for i := range groups {
		bySize[i] = &groups[i]
	}
	slices.SortFunc(bySize, func(x, y *group) int { return x.size - y.size })
	for _, g := range bySize {
		if g.size < p.sizes[g.old] {
			p.sizes[g.old] -= g.size
			g.block, p.sizes = len(p.sizes), append(p.sizes, g.size)
		}
	}
	for i, state := range states {
		if groupOf[i] >= 0 && groups[groupOf[i]].block != p.block[state] {
			p.block[state], moved = groups[groupOf[i]].block, append(moved, state)
		}
	}
	return moved
}

// quotient merges the states of each block. It fails if they do not move alike,
// which takes a collision of fingerprints.
func (d *Deterministic) quotient(block []int) (*Deterministic, bool) {
	numbers := slices.Repeat([]int{-1}, len(block))
	var members []int
	number := func(state int) int {
		if numbers[block[state]] < 0 {
			numbers[block[state]], members = len(members), append(members, state)
		}
		return numbers[block[state]]
	}
	// A copy is never larger than its original, so this store needs no budget.
	minimal := &Deterministic{Diagrams: diagram.NewStore(math.MaxInt)}
	relabel := d.Diagrams.Relabeler(minimal.Diagrams, number)
	for i := number(Start); i < len(members); i++ {
		minimal.Moves, minimal.Final = append(minimal.Moves, relabel(d.Moves[members[i]])), append(minimal.Final, d.Final[members[i]])
	}
	for state, move := range d.Moves {
		if merged := numbers[block[state]]; merged >= 0 && relabel(move) != minimal.Moves[merged] {
			return nil, false
		}
	}
	return minimal, true
}
