package automaton

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"github.com/delingo/delingo/internal/diagram"
)

// partition puts states into blocks, which only ever split.
type partition struct{ block, sizes []int }

// refine splits blocks until the states of each have the same signature, which
// says what block each letter leads to. Unlike Moore's algorithm it looks again
// only at states whose successors have moved, so a long chain takes linear time.
func refine[S comparable](ctx context.Context, final []bool, successors func(state int) []int,
	signatures func(block []int) func(state int) S,
) ([]int, error) {
	p := partition{make([]int, len(final)), make([]int, 2)}
	predecessors, stale := make([][]int, len(final)), make([]int, len(final))
	for state := 0; state < len(final) && ctx.Err() == nil; state++ {
		if stale[state] = state; final[state] {
			p.block[state] = 1
		}
		p.sizes[p.block[state]]++
		for _, next := range successors(state) {
			predecessors[next] = append(predecessors[next], state)
		}
	}
	type key struct {
		block     int
		signature S
	}
	for len(stale) > 0 && ctx.Err() == nil {
		var keys numbering[key]
		var groups [][]int
		signature := signatures(p.block)
		for _, state := range stale {
			group := keys.of(key{p.block[state], signature(state)})
			if group == len(groups) {
				groups = append(groups, nil)
			}
			groups[group] = append(groups[group], state)
		}
		var affected numbering[int]
		for _, state := range p.split(groups) {
			for _, predecessor := range predecessors[state] {
				affected.of(predecessor)
			}
		}
		stale = affected.keys
	}
	return p.block, ctx.Err()
}

// split gives each group a new block, unless it is all that is left of its old
// one. Small groups go first, so that few states move. It returns those.
func (p *partition) split(groups [][]int) (moved []int) {
	slices.SortStableFunc(groups, func(x, y []int) int { return len(x) - len(y) })
	for _, group := range groups {
		if old := p.block[group[0]]; len(group) < p.sizes[old] {
			for _, state := range group {
				p.block[state] = len(p.sizes)
			}
			p.sizes[old] -= len(group)
			p.sizes, moved = append(p.sizes, len(group)), append(moved, group...)
		}
	}
	return moved
}

// quotient numbers the blocks as they are reached from [Start]. So automata for
// the same language come out the same, whatever their states were called.
type quotient struct {
	block   []int
	blocks  numbering[int]
	members []int
}

func (q *quotient) of(state int) int {
	number := q.blocks.of(q.block[state])
	if number == len(q.members) {
		q.members = append(q.members, state)
	}
	return number
}

func (d *Deterministic) successors(state int) []int { return d.Diagrams.Leaves(d.Moves[state]) }

// Minimize returns the smallest DFA of the same language.
func (d *Deterministic) Minimize(ctx context.Context) (*Deterministic, error) {
	// A copy is never larger than its original, so these stores need no budget.
	block, err := refine(ctx, d.Final, d.successors, func(block []int) func(int) diagram.Ref {
		relabel := d.Diagrams.Relabeler(diagram.NewStore(math.MaxInt), func(state int) int { return block[state] })
		return func(state int) diagram.Ref { return relabel(d.Moves[state]) }
	})
	if err != nil {
		return nil, err
	}
	q, minimal := &quotient{block: block}, &Deterministic{Diagrams: diagram.NewStore(math.MaxInt)}
	relabel := d.Diagrams.Relabeler(minimal.Diagrams, q.of)
	for i := q.of(Start); i < len(q.members); i++ {
		state := q.members[i]
		minimal.Moves, minimal.Final = append(minimal.Moves, relabel(d.Moves[state])), append(minimal.Final, d.Final[state])
	}
	return minimal, nil
}

func (t *Table) minimize(ctx context.Context) (*Table, error) {
	block, err := refine(ctx, t.Final, func(state int) []int { return t.Moves[state] }, func(block []int) func(int) string {
		var signature []byte
		return func(state int) string {
			signature = signature[:0]
			for _, target := range t.Moves[state] {
				signature = binary.AppendUvarint(signature, uint64(block[target]))
			}
			return string(signature)
		}
	})
	if err != nil {
		return nil, err
	}
	q, minimal := &quotient{block: block}, &Table{}
	for i := q.of(Start); i < len(q.members); i++ {
		state := q.members[i]
		row := make([]int, len(t.Moves[state]))
		for letter, target := range t.Moves[state] {
			row[letter] = q.of(target)
		}
		minimal.Moves, minimal.Final = append(minimal.Moves, row), append(minimal.Final, t.Final[state])
	}
	return minimal, nil
}
