package cnf

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/clingotest"
)

func satisfies(clauses []clingo.Literal, isTrue func(clingo.Literal) bool) bool {
	met := false
	for _, l := range clauses {
		if l == 0 && !met {
			return false
		}
		met = l != 0 && (met || isTrue(l))
	}
	return true
}

func TestAGateHasOneValueAndThatIsRight(t *testing.T) {
	// Variable 1 is the constant, and 2 and 3 are free.
	choices := []clingo.Literal{True, False, 2, -2, 3, -3}
	for code := range 6 * 6 * 6 {
		inputs, last := []clingo.Literal{choices[code%6], choices[code/6%6], choices[code/36]}, clingo.Literal(3)
		b := New(func() clingo.Literal { last++; return last })
		and, or, models := b.And(slices.Clone(inputs)...), b.Or(slices.Clone(inputs)...), 0
		for bits := 1; bits < 1<<last; bits += 2 {
			isTrue := func(l clingo.Literal) bool { return (bits>>(Variable(l)-1)&1 == 1) == (l > 0) }
			if satisfies(b.Clauses, isTrue) {
				models++
				require.Equal(t, slices.ContainsFunc(inputs, isTrue), isTrue(or), inputs)
				require.Equal(t, slices.ContainsFunc(inputs, func(l clingo.Literal) bool { return isTrue(-l) }), isTrue(-and), inputs)
			}
		}
		require.Equal(t, 4, models, inputs)
	}
}

func TestOnlyEqualConjunctionsShareALiteral(t *testing.T) {
	last := clingo.Literal(9)
	b := New(func() clingo.Literal { last++; return last })
	assert.Equal(t, b.And(2, 3, 4), b.And(4, True, 2, 3, 2))
	assert.NotEqual(t, b.And(2, 3, 4), b.And(2, 3, 4, 5))
	assert.NotEqual(t, b.And(2, 3, 4, 5), b.And(2, 3, 4, 6))
}

// exclusion is a propagator that allows at most one atom of p/1.
type exclusion struct{}

func (exclusion) Init(init clingo.Init) error {
	s := NewStep(init, 0)
	var literals []clingo.Literal
	for atom := range s.Atoms.Of(clingo.Signature{Name: "p", Arity: 1}) {
		literals = append(literals, s.SolverLiteral(atom.Literal))
	}
	s.AtMostOne(literals)
	s.Send()
	return nil
}
func (exclusion) Propagate(clingo.Solver, []clingo.Literal) error { return nil }
func (exclusion) Undo(clingo.Solver, []clingo.Literal)            {}
func (exclusion) Check(clingo.Solver) error                       { return nil }

func TestAtMostOneIsClingosBoundForFewAndForMany(t *testing.T) {
	for _, text := range []string{"{ p(1..3) }.", "{ p(1..8) }.", "{ p(1..8) }. p(9).", "{ p(1..8) }. p(9..10).", "{ p(1..8) }. p(9) :- p(1)."} {
		control := clingotest.Control(t)
		require.NoError(t, control.Register(exclusion{}))
		clingotest.Ground(t, control, text)
		assert.Equal(t, clingotest.Plain(t, text+":- 2 { p(X) }."), clingotest.Models(t, control), text)
	}
}
