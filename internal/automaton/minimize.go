package automaton

import (
	"context"
	"encoding/binary"
	"math"

	"github.com/delingo/delingo/internal/diagram"
)

// refine is Moore's algorithm. It splits blocks of states until the states of
// each have the same signature, which says what block each letter leads to.
func refine[S comparable](ctx context.Context, final []bool, signatures func(block []int) func(state int) S) ([]int, error) {
	type key struct {
		block     int
		final     bool
		signature S
	}
	block := make([]int, len(final))
	for count := 1; ctx.Err() == nil; {
		var blocks numbering[key]
		signature, finer := signatures(block), make([]int, len(final))
		for state := range finer {
			finer[state] = blocks.of(key{block[state], final[state], signature(state)})
		}
		if len(blocks.keys) == count {
			break
		}
		block, count = finer, len(blocks.keys)
	}
	return block, ctx.Err()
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

// Minimize returns the smallest DFA of the same language.
func (d *Deterministic) Minimize(ctx context.Context) (*Deterministic, error) {
	// A copy is never larger than its original, so these stores need no budget.
	block, err := refine(ctx, d.Final, func(block []int) func(int) diagram.Ref {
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
	block, err := refine(ctx, t.Final, func(block []int) func(int) string {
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
