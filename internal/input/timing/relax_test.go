package timing

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/clingotest"
)

// relaxed returns the relaxation of a program for the predicate a/1.
func relaxed(t *testing.T, text string) *Relaxation {
	p := analysed(t, text)
	r := p.Relax(Constants{Horizon: []string{"horizon"}}, []clingo.Signature{{Name: "a", Arity: 1}})
	if r != nil {
		t.Cleanup(r.Close)
	}
	return r
}

const (
	timedChoice = "time(0..horizon). { a(T) } :- time(T). "
	stepChoice  = "#program step(t). { a(t) }. "
)

func TestRelaxationKeepsWhatHoldsAtEveryHorizon(t *testing.T) {
	for _, c := range []struct {
		text       string
		dropped    string
		stationary bool
	}{
		{timedChoice + "b(T) :- a(T-1), time(T).", "", true},
		{"{ a(0..horizon) }. b(0). b(T+1) :- b(T), a(T), T < horizon.", "", true},
		{stepChoice + "b(t) :- a(t-1).", "", true},
		// A goal or a formula goes, with all that rests on it.
		{timedChoice + "b(1) :- a(horizon). c(X) :- b(X).", "bc", true},
		{timedChoice + "#const last = horizon. b(1) :- a(last).", "b", true},
		{timedChoice + "b(T) :- time(T), not &tel(T){ > a }.", "b", true},
		{"{ a(horizon) }.", "a", false},
		// So does a rule that changes with time, as long as the wanted predicate can do without it.
		{timedChoice + `b(T) :- time(T), T \ 2 = 0.`, "b", true},
		{timedChoice + "b(T) :- a(T+1), time(T).", "b", true},
		{timedChoice + "b(T) :- a(T), a(U), U < T.", "b", true},
		{stepChoice + "b(t) :- a(t-5).", "b", true},
		{"time(0..horizon). { a(T) } :- time(T), T > 20.", "", false},
		{timedChoice + "a(30).", "", false},
		{"#program step(t). { a(t) } :- b(t). b(t) :- t > 20.", "", false},
	} {
		r := relaxed(t, c.text)
		require.NotNil(t, r, c.text)
		dropped := ""
		for _, name := range []string{"a", "b", "c"} {
			if !r.Keeps(clingo.Signature{Name: name, Arity: 1}) {
				dropped += name
			}
		}
		assert.Equal(t, c.dropped, dropped, c.text)
		assert.Equal(t, c.stationary, r.Stationary, c.text)
	}
}

func TestScriptsAndHeadsLeaveNoRelaxation(t *testing.T) {
	assert.Nil(t, relaxed(t, timedChoice+"b(@next(1))."))
	assert.Nil(t, relaxed(t, timedChoice+"&tel{ > a } :- a(0)."))
}

func TestOneGroundingOfARelaxationServesEachShorterHorizon(t *testing.T) {
	const extent = 4
	for _, c := range []struct{ kept, left string }{
		{timedChoice + ":- a(T), a(T-1).", ":- not a(horizon)."},
		{"{ a(1..horizon) }. :- a(T), not a(T+1), T < horizon.", ":- a(horizon-1)."},
		{"{ a(T) : T = 0..horizon-1 }. b(T+1) :- a(T).", "c :- b(horizon). :- not c."},
		{"b(0). { a(T) } :- b(T). b(T+1) :- a(T), T+1 <= horizon.", "#minimize{ 1,T : a(T) }."},
	} {
		control := clingotest.Control(t, fmt.Sprintf("--const=horizon=%d", extent))
		require.NoError(t, relaxed(t, c.kept+c.left).AddTo(control))
		clingotest.Ground(t, control, "")
		for horizon := range extent + 1 {
			for time := 1; time <= extent; time++ {
				value := clingo.ExternalFalse
				if time > horizon {
					value = clingo.ExternalTrue
				}
				require.NoError(t, control.SetExternal(Beyond(time), value))
			}
			expected := clingotest.Plain(t, c.kept, fmt.Sprintf("--const=horizon=%d", horizon))
			assert.Equal(t, strings.Join(expected, "\n"), strings.Join(clingotest.Models(t, control), "\n"), "%s at %d", c.kept, horizon)
		}
	}
}
