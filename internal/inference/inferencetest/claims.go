package inferencetest

import (
	"slices"
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference"
	"github.com/delingo/delingo/internal/inference/alphabet"
	"github.com/delingo/delingo/internal/inference/invariant"
	"github.com/delingo/delingo/internal/inference/labelling"
	"github.com/delingo/delingo/internal/inference/timeline"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/clingotest"
	"github.com/delingo/delingo/internal/solver/ground"
)

// SomeModels returns models that are spread over all of a program's.
func SomeModels(t clingotest.T, text string) []string {
	control := clingotest.Control(t, "--sign-def=rnd", "--enum-mode=record", "--restart-on-model", "--save-progress=0")
	require.NoError(t, control.SetOption("solve.models", "60"))
	clingotest.Ground(t, control, text)
	return clingotest.Models(t, control)
}

// RequireVariablesOf holds all that is claimed of each variable against some models.
func RequireVariablesOf(t clingotest.T, s Studied, models []string) {
	for _, v := range s.Variables() {
		for time, step := range v.Steps {
			transitions := map[[2]int]bool{}
			v.EachTransition(time, func(from, to int) { transitions[[2]int{from, to}] = true })
			for _, model := range models {
				holds := func(l clingo.Literal) bool { return s.Has(model, l) }
				from, now := invariant.None, s.NodesIn(model, step)
				if time > 0 {
					from = s.NodesIn(model, v.Steps[time-1])[0]
				}
				claim := func(what string, right bool) {
					if !right {
						require.Failf(t, what, "%v at time %d in %s", v, time, model)
					}
				}
				claim("two values", len(now) == 1)
				claim("a missing transition", transitions[[2]int{from, now[0]}])
				claim("an unreachable value", !slices.ContainsFunc(step.Unreachable, holds))
				if time > 0 && from != now[0] && from != invariant.None {
					claim("a change that cannot be", step.Changes)
					claim("a change without its needs", !slices.ContainsFunc(step.Needs, func(l clingo.Literal) bool { return s.Names[timeline.Atom(l)] != "" && !holds(l) }))
				}
			}
		}
	}
}

// RequireLettersOf holds the letters, observations and labellings of each monitor against clingo's models.
func RequireLettersOf(t clingotest.T, s Studied, models []string, horizon int) {
	for _, model := range models {
		atoms := strings.Fields(model)
		for _, m := range s.Monitors {
			for time := range horizon + 1 {
				claim := func(what string, right bool) {
					if !right {
						require.Failf(t, what, "at time %d in %s", time, model)
					}
				}
				var letter alphabet.Letter
				for slot, atom := range m.Atoms {
					if slices.Contains(atoms, ground.TimedPredicate(atom).Apply(append(atom.Arguments(), clingo.Number(time))...).String()) {
						letter |= 1 << slot
					}
				}
				place := slices.Index(m.Alphabet, letter)
				claim("a missing letter", place >= 0 && m.LettersAt[time].Has(place))
				for _, v := range m.StateVariables() {
					claim("a wrong observation", time >= len(v.Steps) || m.LettersGiven(time, v, s.NodesIn(model, v.Steps[time])[0]).Has(place))
				}
				for _, l := range m.Labellings() {
					if time == 0 || time >= len(l.Transitions) {
						continue
					}
					steps := l.Variable.Steps[time+l.Lead-1:]
					from, to := s.NodesIn(model, steps[0])[0], s.NodesIn(model, steps[1])[0]
					claim("a missing label", slices.ContainsFunc(l.Transitions[time], func(t labelling.Transition) bool {
						return t.From == from && t.To == to && t.Letters.Has(place)
					}))
				}
			}
		}
	}
}

// RequireSound studies a program with a formula over two of its atoms, and holds all that is claimed against some of its models.
func RequireSound(t clingotest.T, text string, horizon int, first, second clingo.Symbol) Studied {
	store := formula.NewStore()
	required := []inference.Requirement{{Formula: InTurn(store, 0, 1), Atoms: []clingo.Symbol{first, second}}}
	s := StudyLoaded(t, func(control *clingo.Control) { clingotest.Ground(t, control, text) }, horizon, store, required, func(Studied) {})
	models := SomeModels(t, text)
	require.NotEmpty(t, models)
	RequireVariablesOf(t, s, models)
	RequireLettersOf(t, s, models, horizon)
	return s
}
