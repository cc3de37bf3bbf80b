package engine

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/mso/monatest"
	"github.com/delingo/delingo/internal/solver/clingotest"
	"github.com/delingo/delingo/internal/solver/ground"
)

// modelsAt solves a program at one horizon, in a new control.
func modelsAt(t *testing.T, e Engine, automata *automaton.Cache, horizon int, text string) ([]string, error) {
	control, rules := clingotest.Control(t, fmt.Sprintf("--const=h=%d", horizon)), &ground.Program{}
	require.NoError(t, control.Observe(rules))
	enforcer, err := e.Attach(Setting{MayInfer: func(bool) bool { return true }, Control: control, Ground: rules, Automata: automata, Late: func(clingo.Signature) bool { return false }})
	require.NoError(t, err)
	clingotest.Ground(t, control, theory.Definition()+text)
	constraints, err := theory.NewReader(automata.Store).Read(control.TheoryAtoms(), nil)
	require.NoError(t, err)
	if err := enforcer.Enforce(context.Background(), constraints, horizon); err != nil {
		return nil, err
	}
	return clingotest.Models(t, control), nil
}

func newEngine(t *testing.T, name string, states int) (Engine, *automaton.Cache) {
	if strings.HasPrefix(name, "mona") {
		monatest.Need(t)
	}
	automata := automaton.NewCache()
	e, err := New(name, Options{Automata: automata, Budget: automaton.Budget{States: states, Nodes: 100_000}, MonaTimeout: time.Minute})
	require.NoError(t, err)
	return e, automata
}

const free = "{ a(0..h); b(0..h) }. #show a/1. #show b/1. #show c/0.\n"

func TestEveryEngineSaysWhatPlainRulesDo(t *testing.T) {
	cases := [][2]string{
		{":- not &tel{ >* (a -> > b) }.", ":- a(T), not b(T+1)."},
		{":- &tel{ a >? b }.", ":- b(T), a(U) : U = 0..T-1."},
		{":- not &del{ * (&t ;; &t) .>* a }.", `:- T = 0..h, T \ 2 = 0, not a(T).`},
		{"c :- not &tel(1){ >: a }.", "c :- h = 0. c :- h > 1, not a(2)."},
		{"{ c }. :- not &tel{ >? a : c ; b }.", "{ c }. :- c, not a(_). :- not b(0)."},
	}
	for _, name := range Names() {
		if name == None {
			continue
		}
		t.Run(name, func(t *testing.T) {
			e, automata := newEngine(t, name, 1000)
			for _, c := range cases {
				for _, horizon := range []int{0, 2} {
					actual, err := modelsAt(t, e, automata, horizon, free+c[0])
					require.NoError(t, err, c[0])
					assert.Equal(t, clingotest.Plain(t, free+c[1], fmt.Sprintf("--const=h=%d", horizon)), actual, "%s at %d", c[0], horizon)
				}
			}
		})
	}
}

func TestOneTranslationServesAllInstancesAndControls(t *testing.T) {
	for _, name := range []string{Default, AFW, NFA, DFA} {
		e, automata := newEngine(t, name, 1000)
		for horizon := range 2 {
			_, err := modelsAt(t, e, automata, horizon, "{ a(1..2,0..h) }. :- not &tel{ >? a(X) }, X = 1..2.")
			require.NoError(t, err)
		}
		assert.Contains(t, e.Statistics(), Statistic{"Automata", 1}, name)
	}
}

func TestNoneDropsConstraintsOfBothSigns(t *testing.T) {
	e, automata := newEngine(t, None, 0)
	actual, err := modelsAt(t, e, automata, 1, free+":- not &tel{ a }. :- &tel{ > b }.")
	require.NoError(t, err)
	assert.Equal(t, clingotest.Plain(t, free, "--const=h=1"), actual)
}

func TestWhatAnEngineCannotDoIsAnError(t *testing.T) {
	for _, c := range []struct{ engine, text, message string }{
		{AFW, ":- not &tel{ >? < a }.", "looks into the past"},
		{DFA, ":- not &del{ * &t .>? a & (&t ^ 6 .>? &final) }.", "budget of 20 states"},
		{None, "c :- not &tel{ a }.", "only in an integrity constraint"},
	} {
		e, automata := newEngine(t, c.engine, 20)
		_, err := modelsAt(t, e, automata, 1, free+c.text)
		assert.ErrorContains(t, err, c.message)
	}
	_, err := New("fastest", Options{})
	assert.ErrorContains(t, err, strings.Join(Names(), ", "))
}
