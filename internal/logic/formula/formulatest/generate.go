package formulatest

import (
	"flag"
	"iter"
	"os"
	"regexp"
	"testing"

	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
)

// Main runs a package's tests with a fixed seed, which -rapid.seed overrides.
func Main(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// Name names the atom of a slot: a, b, c and so on.
func Name(slot int) string { return string(rune('a' + slot)) }

// Traces yields every trace of a horizon over the first slots.
func Traces(slots, horizon int) iter.Seq[formula.Trace] {
	return func(yield func(formula.Trace) bool) {
		for bits := range 1 << (slots * (horizon + 1)) {
			holds := func(slot, time int) bool { return bits>>(time*slots+slot)&1 == 1 }
			if !yield(formula.Trace{Horizon: horizon, Holds: holds}) {
				return
			}
		}
	}
}

// Generator draws formulas over the first Slots atoms.
type Generator struct {
	T     *rapid.T
	Store *formula.Store
	Slots int
	// Windows is the greatest bound of a window. With 0 there are no windows.
	Windows int
	// Clocked makes those of &tel measure the clock.
	Clocked bool
}

// window may draw a left operand too, unless other is nil.
func (g Generator) window(op formula.Op, operand formula.ID, other func(depth int) formula.ID, depth int) formula.ID {
	to := Below(g.T, g.Windows+1)
	from := Pick(g.T, 0, Below(g.T, to+1))
	if Below(g.T, 5) == 4 {
		from, to = to, formula.Endless
	}
	if g.Clocked && op != formula.OpRange {
		op = op.Clocked()
	}
	if other != nil && Below(g.T, 3) == 2 {
		return g.Store.BinaryWindow(op, other(depth-1), operand, from, to)
	}
	return g.Store.Window(op, operand, from, to)
}

// Below draws a number from 0 to n-1. Unlike rapid's ranges it does not favour small ones.
func Below(t *rapid.T, n int) int {
	const goldenRatio = 0x9e3779b97f4a7c15
	return int((rapid.Uint64().Draw(t, "choice") * goldenRatio >> 32) % uint64(n))
}

// Pick draws one of the options.
func Pick[V any](t *rapid.T, options ...V) V { return options[Below(t, len(options))] }

func (g Generator) leaf() formula.ID {
	if Below(g.T, 6) == 5 {
		return Pick(g.T, formula.True, formula.False, formula.Final, formula.Initial)
	}
	return g.Store.Atom(Below(g.T, g.Slots))
}

// Dynamic draws a formula of &del.
func (g Generator) Dynamic(depth int) formula.ID {
	if depth == 0 || Below(g.T, 8) == 0 {
		return g.leaf()
	}
	switch Below(g.T, 7) {
	case 0:
		return g.Store.Unary(formula.OpNot, g.Dynamic(depth-1))
	case 1, 2:
		op := Pick(g.T, formula.OpAnd, formula.OpOr, formula.OpImplies)
		return g.Store.Binary(op, g.Dynamic(depth-1), g.Dynamic(depth-1))
	}
	return g.Store.Binary(Pick(g.T, formula.OpDiamond, formula.OpBox), g.Path(depth), g.Dynamic(depth-1))
}

// Path draws a path of &del, often with stars over what can stay in place.
func (g Generator) Path(depth int) formula.ID {
	if g.Windows > 0 && depth > 0 && Below(g.T, 3) == 0 {
		return g.window(formula.OpRange, g.Path(depth-1), nil, 0)
	}
	choices := 9
	if depth == 0 {
		choices = 2
	}
	switch Below(g.T, choices) {
	case 0:
		return formula.Step
	case 1, 2:
		return g.Store.Unary(formula.OpTest, g.Dynamic(max(depth-1, 0)))
	case 3:
		return g.Store.Binary(formula.OpChoice, g.Path(depth-1), g.Path(depth-1))
	case 4, 5:
		return g.Store.Binary(formula.OpSequence, g.Path(depth-1), g.Path(depth-1))
	case 6:
		return g.Store.Counted(formula.OpRepeat, g.Path(depth-1), Below(g.T, 4))
	}
	return g.Store.Unary(formula.OpStar, g.Path(depth-1))
}

// Temporal draws a formula of &tel, mixing past and future.
func (g Generator) Temporal(depth int) formula.ID {
	if depth == 0 || Below(g.T, 8) == 0 {
		return g.leaf()
	}
	operand := g.Temporal(depth - 1)
	if g.Windows > 0 && Below(g.T, 3) == 0 {
		return g.window(Pick(g.T, formula.OpSomeAhead, formula.OpAllAhead, formula.OpSomeBack, formula.OpAllBack), operand, g.Temporal, depth)
	}
	switch Below(g.T, 7) {
	case 0:
		return g.Store.Unary(Pick(g.T, formula.OpNot, formula.OpNot, formula.OpFinally, formula.OpInitially), operand)
	case 1, 2:
		op := Pick(g.T, formula.OpNext, formula.OpWeakNext, formula.OpPrevious, formula.OpWeakPrevious)
		return g.Store.Counted(op, operand, Pick(g.T, 1, 1, 1, 0, 2))
	case 3:
		return g.Store.Binary(Pick(g.T, formula.OpUntil, formula.OpSince), Pick(g.T, formula.True, g.Temporal(depth-1)), operand)
	case 4:
		return g.Store.Binary(Pick(g.T, formula.OpRelease, formula.OpTrigger), Pick(g.T, formula.False, g.Temporal(depth-1)), operand)
	}
	op := Pick(g.T, formula.OpAnd, formula.OpOr, formula.OpImplies, formula.OpEquivalent)
	return g.Store.Binary(op, operand, g.Temporal(depth-1))
}

// Either draws a formula of either theory, and returns the theory's name with it.
func (g Generator) Either(depth int) (f formula.ID, theory string) {
	if Below(g.T, 2) == 0 {
		return g.Dynamic(depth), "del"
	}
	return g.Temporal(depth), "tel"
}

var windowAfterOperand = regexp.MustCompile(`([\w)]) \[`)

// ForClingo returns a formula as clingo's own parser takes it: with @ before the window of an until.
func ForClingo(store *formula.Store, f formula.ID) string {
	return windowAfterOperand.ReplaceAllString(store.Format(f, Name), "$1 @ [")
}
