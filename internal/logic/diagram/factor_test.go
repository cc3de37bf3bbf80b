package diagram_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/logic/diagram"
)

func rebuilt(s *diagram.Store, e *diagram.Expression) diagram.Ref {
	switch e.Connective {
	case diagram.Never:
		return diagram.False
	case diagram.Always:
		return diagram.True
	case diagram.Positive:
		return s.Variable(e.Variable)
	case diagram.Negative:
		return s.Not(s.Variable(e.Variable))
	case diagram.Conjunction:
		return s.And(rebuilt(s, e.Left), rebuilt(s, e.Right))
	}
	return s.Or(rebuilt(s, e.Left), rebuilt(s, e.Right))
}

func TestFactoredFormulasMeanTheSame(t *testing.T) {
	s, random := diagram.NewStore(1<<30), rand.New(rand.NewPCG(1, 1))
	var draw func(depth int) diagram.Ref
	draw = func(depth int) diagram.Ref {
		if depth == 0 {
			return s.Variable(random.IntN(8))
		}
		return s.Not(s.And(draw(random.IntN(depth)), draw(depth-1)))
	}
	factor := s.Factorer()
	for range 2000 {
		f := draw(7)
		require.Equal(t, f, rebuilt(s, factor(f)))
	}
}
