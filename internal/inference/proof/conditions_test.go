package proof_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/inferencetest"
	"github.com/delingo/delingo/internal/inference/proof"
	"github.com/delingo/delingo/internal/inference/timeline"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/clingotest"
	"github.com/delingo/delingo/internal/solver/ground"
)

// withHiddenAtoms loads a ground program in which the atoms of x have no symbols, as the grounder's own have none.
func withHiddenAtoms(t *testing.T, text string) func(*clingo.Control) {
	source, rules := clingotest.Control(t), &ground.Program{}
	require.NoError(t, source.ObserveInstead(rules))
	clingotest.Ground(t, source, text)
	_, err := source.Solve(context.Background(), nil, nil)
	require.NoError(t, err)
	symbols := map[clingo.Literal]clingo.Symbol{}
	for _, predicate := range source.Atoms().Signatures() {
		for atom := range source.Atoms().Of(predicate) {
			if predicate.Name != "x" {
				symbols[atom.Literal] = atom.Symbol
			}
		}
	}
	load := func(backend clingo.Backend) {
		atoms := map[clingo.Literal]clingo.Literal{}
		copied := func(literals []clingo.Literal) (copies []clingo.Literal) {
			for _, l := range literals {
				atom := timeline.Atom(l)
				if atoms[atom] == 0 {
					if symbol, named := symbols[atom]; named {
						atoms[atom] = backend.Atom(symbol)
					} else {
						atoms[atom] = backend.NewAtom()
					}
					if rules.WasExternal(atom) {
						backend.External(atoms[atom], clingo.ExternalFree)
					}
				}
				copies = append(copies, atoms[atom]*(l/atom))
			}
			return copies
		}
		for rule := range rules.Rules(ground.Mark{}) {
			require.Nil(t, rule.Weights)
			backend.Rule(rule.Choice, copied(rule.Head), copied(rule.Body))
		}
	}
	return func(control *clingo.Control) {
		require.NoError(t, control.Backend(func(backend clingo.Backend) error {
			load(backend)
			return nil
		}))
	}
}

// free lets a, b and c be anything at each time point. The last constraint reads them, so that the windows keep their rules.
const free = "step(1..8). { a(T); b(T); c(T) } :- step(T). { s } :- d(_). #defined d/1. "

// at returns the subject of one atom.
func at(s inferencetest.Studied, name string, time int) proof.Subject {
	return proof.Subject{Atoms: []clingo.Literal{s.Find(clingo.Function(name), time)}}
}

// In each case, something follows from the window of time 3 that is false of some model at time 6.
// With the rules that mend it, the lemma holds.
func TestEachPremiseOfAWindowIsChecked(t *testing.T) {
	for name, c := range map[string]struct{ rules, mended string }{
		"a rule":       {":- a(3), b(3).", ":- a(6), b(6)."},
		"a completion": {"d(T) :- a(T), b(T). d(T) :- c(T), T != 3.", ":- c(6)."},
		"a constant":   {":- a(T), b(T). :- not a(3), c(8). :- not c(8).", ":- not a(6)."},
		"a constant that is an abbreviation": {
			"x(T) :- a(T), b(T). x(T) :- a(T), c(T). :- x(3), c(8). :- not c(8).", ":- x(6).",
		},
		"an external has no completion":     {"d(T) :- a(T), b(T). #external d(6). [free]", ":- d(6), not a(6). :- d(6), not b(6). :- d(6)."},
		"a hidden atom that is chosen":      {"x(3) :- a(3), b(3). { x(6) } :- a(6), b(6). :- x(T), c(T).", ":- a(6)."},
		"a hidden atom in a disjunction":    {"x(3) :- a(3), b(3). x(6); d(6) :- a(6), b(6). x(T) :- b(T), not a(T). :- x(T), c(T).", ":- c(6)."},
		"a hidden atom that is external":    {"x(T) :- a(T), b(T). #external x(6). [free] :- not x(T), c(T).", ":- c(6)."},
		"a hidden cycle that no rule reads": {"x(N) :- not x(N\\3+1), a(3), b(3), N = 1..3.", ":- a(6)."},
	} {
		for text, holds := range map[string]bool{c.rules: false, c.rules + c.mended: true} {
			inferencetest.StudyLoaded(t, withHiddenAtoms(t, free+text), 8, formula.NewStore(), nil, func(s inferencetest.Studied) {
				assert.Equal(t, holds, s.Holds(s.Window(3).Lemma(), 6), "%s: %s", name, text)
			})
		}
	}
}

func TestEachSubjectOfALemmaIsChecked(t *testing.T) {
	// No window reads the facts of e.
	const text = free + "e(3). e(7). f(3). { f(6) }. { g(6) }. x(T) :- a(T), b(T). d(T) :- x(T). :- c(7)."
	inferencetest.StudyLoaded(t, withHiddenAtoms(t, text), 8, formula.NewStore(), nil, func(s inferencetest.Studied) {
		w, absent := s.Window(3), proof.Subject{}
		holds := func(seen proof.Subject, time int, now proof.Subject) bool { return s.Holds(w.Lemma(seen), time, now) }
		assert.True(t, holds(at(s, "a", 3), 6, at(s, "a", 6)))
		assert.False(t, holds(at(s, "a", 3), 6, at(s, "b", 6)), "another atom")
		assert.False(t, holds(at(s, "a", 3), 6, absent), "an atom is lost")
		assert.True(t, holds(at(s, "c", 3), 7, absent), "a false atom is lost")
		assert.False(t, holds(at(s, "g", 3), 6, at(s, "g", 6)), "a new atom")
		assert.True(t, holds(at(s, "e", 3), 7, at(s, "e", 7)))
		assert.False(t, holds(at(s, "f", 3), 6, at(s, "f", 6)), "a fact has become a choice")

		seen, now := at(s, "a", 3), at(s, "a", 6)
		seen.OneIsTrue = true
		assert.False(t, holds(seen, 6, now), "the value may be missing")
		now.OneIsTrue = true
		assert.True(t, holds(seen, 6, now))
		assert.True(t, holds(at(s, "a", 3), 6, now))

		// The lemma's x(3) stands for x(6) here, and says nothing of itself.
		hidden := proof.Subject{Atoms: w.Conditions(w.Supports(at(s, "d", 3).Atoms[0])[0])}
		assert.False(t, holds(hidden, 6, hidden), "an abbreviation")
	})
}

func TestAWindowCompletesOnlyAtomsThatItsRulesDecide(t *testing.T) {
	const theory = "#theory t { term {}; &d/1 : term, any }. "
	for text, completed := range map[string]bool{
		"d(3) :- a(3).":                                    true,
		"d(3) :- a(3). d(3) :- a(7).":                      false,
		"d(3) :- a(3). #external d(3). [free]":             false,
		theory + "&d(3){} :- a(3). d(3) :- &d(3){}, b(3).": false,
	} {
		inferencetest.StudyAnd(t, free+text, 8, formula.NewStore(), nil, func(s inferencetest.Studied) {
			w := s.Window(3)
			assert.Equal(t, completed, !w.MayHold(w.Local(at(s, "d", 3).Atoms[0]), w.Local(-at(s, "a", 3).Atoms[0])), text)
		})
	}
}
