package automaton

import (
	"context"
	"math/bits"

	"github.com/delingo/delingo/internal/logic/diagram"
)

// alphabet says how letters are spelled in decision-diagram variables.
type alphabet struct {
	variables int
	// atom returns the letters in which a slot is true.
	atom func(diagrams *diagram.Store, slot int) diagram.Ref
}

// Determinize returns the minimal DFA of the traces at whose first point the
// formula holds. No trace is empty, so [Start] is not final.
func Determinize(ctx context.Context, a *Alternating, budget Budget) (*Deterministic, error) {
	letters := alphabet{atom: (*diagram.Store).Variable}
	for _, gate := range a.Gates {
		letters.variables = max(letters.variables, gate.Slot+1)
	}
	return compose(ctx, a, letters, budget)
}

// DeterminizeOver is [Determinize] for the traces made of some letters, each of
// which has a value for every slot. Its work does not depend on other letters.
func DeterminizeOver(ctx context.Context, a *Alternating, letters [][]bool, budget Budget) (*Table, error) {
	if len(letters) == 0 {
		return &Table{Moves: [][]int{{}}, Final: []bool{false}}, nil
	}
	// The variables spell a letter's place in binary. Numbers past the list stand for its last letter.
	width := bits.Len(uint(len(letters) - 1))
	atom := func(diagrams *diagram.Store, slot int) diagram.Ref {
		var among func(prefix, bit int) diagram.Ref
		among = func(prefix, bit int) diagram.Ref {
			switch {
			case bit < width:
				return diagrams.If(diagrams.Variable(bit), among(2*prefix+1, bit+1), among(2*prefix, bit+1))
			case letters[min(prefix, len(letters)-1)][slot]:
				return diagram.True
			}
			return diagram.False
		}
		return among(0, 0)
	}
	d, err := compose(ctx, a, alphabet{width, atom}, budget)
	if err != nil {
		return nil, err
	}
	t := &Table{Moves: make([][]int, d.States()), Final: d.Final}
	for state := range t.Moves {
		t.Moves[state] = make([]int, len(letters))
		for place := range letters {
			t.Moves[state][place] = d.Next(state, func(bit int) bool { return place>>(width-1-bit)&1 == 1 })
		}
	}
	return t, nil
}
