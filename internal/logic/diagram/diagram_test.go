package diagram_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/delingo/delingo/internal/logic/diagram"
)

func TestEqualFunctionsAreEqualRefs(t *testing.T) {
	s := diagram.NewStore(1000)
	a, b, c := s.Variable(0), s.Variable(1), s.Variable(2)
	assert.Equal(t, s.And(a, s.Or(b, c)), s.Or(s.And(c, a), s.Not(s.Or(s.Not(a), s.Not(b)))))
	swap := s.Substitution(func(variable int) diagram.Ref { return s.Variable(2 - variable) })
	assert.Equal(t, s.And(c, s.Not(a)), swap(s.And(a, s.Not(c))))
	assert.Equal(t, 7, s.Evaluate(s.If(s.And(a, c), s.Leaf(7), s.Leaf(9)), func(variable int) bool { return variable != 1 }))
	assert.NoError(t, s.Err())
}

func TestBudgetStopsAnExponentialDiagram(t *testing.T) {
	s := diagram.NewStore(1000)
	f := diagram.False
	for i := range 40 {
		f = s.Or(f, s.And(s.Variable(i), s.Variable(40+i)))
	}
	assert.ErrorIs(t, s.Err(), diagram.ErrBudget)
}
