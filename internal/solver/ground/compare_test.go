package ground

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/solver/clingotest"
)

func TestStepsRepeatIfOnlyTheirTimesDiffer(t *testing.T) {
	for step, repeats := range map[string]bool{
		"p(X,t) :- a(X,t), not a(X,t-2), on(x).":             true,
		"p(t) :- 2 { a(X,t); a(X,t-1) }.":                    true,
		":- not a(_,t), on(_).":                              true,
		"p(t); q(t) :- a(X,t) : on(x), X = 1..2.":            true,
		"p(t) :- a(1,t), t < 6.":                             false,
		"p(t) :- a(t \\ 2 + 1,t).":                           false,
		"p(t) :- a(1,t), a(1,2).":                            false,
		"p(t) :- #count{ T : a(1,T) } > 1.":                  false,
		":- #sum{ t : a(1,t); 1 : a(2,t); 2 : a(3,t) } > 7.": false,
		"{ p(t) } :- t = 6. p(t) :- t != 6.":                 false,
	} {
		control, program := clingotest.Control(t), &Program{}
		require.NoError(t, control.Observe(program))
		clingotest.Ground(t, control, "{ on(x;y) }. #program step(t). { a(1..3,t) }. "+step)
		for time := 1; time <= 7; time++ {
			clingotest.Step(t, control, time)
		}
		assert.Equal(t, repeats, program.RepeatsAt(6, control.Atoms(), nil), step)
	}
}
