package requirement

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/solver/clingotest"
	"github.com/delingo/delingo/internal/solver/ground"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

func denialsOf(t clingotest.T, store *formula.Store, text string) (denials []Denial) {
	control, rules, atoms := clingotest.Control(t), &ground.Program{}, Atoms{}
	require.NoError(t, control.Observe(rules))
	clingotest.Ground(t, control, theory.Definition()+text)
	constraints, err := theory.NewReader(store).Read(control.TheoryAtoms(), nil)
	require.NoError(t, err)
	atoms.Add(constraints)
	for d := range atoms.Denials(rules.Rules(ground.Mark{}), nil) {
		denials = append(denials, d)
	}
	return denials
}

func TestOnlyConstraintsOfNothingButFormulasAreDenials(t *testing.T) {
	store := formula.NewStore()
	var found []string
	for _, d := range denialsOf(t, store, `{ c }. fact. :- not &tel(2){ a }, fact. :- &del{ b }.
		:- &tel{ d }, c. :- &tel{ e : c }. h :- not &tel{ f }. :- c.`) {
		found = append(found, d.Describe(store).Instance)
	}
	assert.ElementsMatch(t, []string{":- not &tel(2){ a }.", ":- &del{ b }."}, found)
}

func TestARequirementHoldsExactlyIfItsDenialDoesNotFire(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		store := formula.NewStore()
		var body []string
		var literals []func(formula.Trace) bool
		for range 1 + formulatest.Below(t, 3) {
			f, name := formulatest.Generator{T: t, Store: store, Slots: 2}.Either(2)
			time, sign := formulatest.Pick(t, 0, 0, 1, 2, -1), formulatest.Pick(t, "not", "")
			body = append(body, fmt.Sprintf("%s &%s(%d){ %s }", sign, name, time, store.Format(f, formulatest.Name)))
			literals = append(literals, func(trace formula.Trace) bool {
				return (0 <= time && time <= trace.Horizon && store.On(trace).Holds(f, time)) == (sign == "")
			})
		}
		text, vocabulary := ":- "+strings.Join(body, ", ")+".", NewVocabulary(store)
		r, ok := vocabulary.Requirement(denialsOf(t, store, text)[0])
		require.True(t, ok)
		var slots []int
		for _, atom := range r.Atoms {
			slots = append(slots, int(vocabulary.Atoms[atom].String()[0]-'a'))
		}
		required := store.Rename(r.Formula, slots)
		for horizon := range 3 {
			for trace := range formulatest.Traces(2, horizon) {
				fires, holds := true, r.Weak
				for _, isTrue := range literals {
					fires = fires && isTrue(trace)
				}
				if r.Time <= horizon {
					holds = store.On(trace).Holds(required, r.Time)
				}
				require.Equal(t, !fires, holds, "%s at horizon %d", text, horizon)
			}
		}
	})
}
