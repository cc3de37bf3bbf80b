package proof_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/inferencetest"
	"github.com/delingo/delingo/internal/inference/prober"
	"github.com/delingo/delingo/internal/inference/proof"
	"github.com/delingo/delingo/internal/inference/timeline"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

// drawGuard mostly leaves a rule the same at all time points.
func drawGuard(t *rapid.T, horizon int) string {
	relation := formulatest.Pick(t, "", "", "", "", "<", ">", "=", "!=")
	if relation == "" {
		return "step(T)"
	}
	return fmt.Sprintf("step(T), T %s %d", relation, 1+formulatest.Below(t, horizon))
}

// drawRules returns rules of all kinds over four fluents.
func drawRules(t *rapid.T, horizon int) string {
	atom := func() string { return formulatest.Pick(t, "p(1,T)", "p(2,T)", "q(1,T)", "q(2,T)") }
	condition := func() string {
		text := formulatest.Pick(t, "@", "@", "not @", "not @", "p(_,T)", "not q(_,T)", "2 { @; @; @ }", "{ @; @ } 1", "3 #sum{ 2,x : @; 1,y : @; 2,z : not @ }")
		for strings.Contains(text, "@") {
			text = strings.Replace(text, "@", atom(), 1)
		}
		return strings.ReplaceAll(text, "T", formulatest.Pick(t, "T", "T-1"))
	}
	text := fmt.Sprintf("step(1..%d). %s { p(1,T) } :- step(T).\n", horizon, formulatest.Pick(t, "", "q(1,0).", "{ p(2,0) }."))
	for range 2 + formulatest.Below(t, 4) {
		head := formulatest.Pick(t, atom(), atom(), atom(), "", "{"+atom()+"}", atom()+";"+atom(), atom()+";"+atom()+":"+atom())
		body := []string{drawGuard(t, horizon), condition(), condition()}
		text += fmt.Sprintf("%s :- %s.\n", head, strings.Join(body[:formulatest.Pick(t, 1, 2, 2, 3, 3)], "; "))
	}
	return text
}

// refutedTriples returns what propagation in a window rules out of any three literals, some time points later.
func refutedTriples(s inferencetest.Studied, w *proof.Window, shift int) (nogoods [][3]clingo.Literal) {
	var literals []clingo.Literal
	for _, f := range s.Fluents() {
		for _, atom := range []clingo.Literal{f.At(w.Time() - 1), f.At(w.Time())} {
			if l := w.Local(atom); l != prober.True && l != prober.False {
				literals = append(literals, atom, -atom)
			}
		}
	}
	for i, a := range literals {
		for j, b := range literals[:i+1] {
			for _, c := range literals[:j+1] {
				if w.MayHold(w.Locals([]clingo.Literal{a, b, c})...) {
					continue
				}
				nogood, possible := [3]clingo.Literal{a, b, c}, true
				for place, l := range nogood {
					nogood[place] = s.Shifted(timeline.Atom(l), shift) * (l / timeline.Atom(l))
					possible = possible && (nogood[place] != 0 || l < 0)
				}
				if possible {
					nogoods = append(nogoods, nogood)
				}
			}
		}
	}
	return nogoods
}

func TestWhatAWindowProvesHoldsWhereverItsPremisesAreEntailed(t *testing.T) {
	const horizon = 4
	entailed, notEntailed := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		text := drawRules(t, horizon)
		nogoods := map[[3]clingo.Literal]bool{}
		s := inferencetest.StudyAnd(t, text, horizon, formula.NewStore(), nil, func(s inferencetest.Studied) {
			for from := 1; from <= horizon; from++ {
				for to, w := 1, s.Window(from); to <= horizon && w != nil; to++ {
					if to == from {
						continue
					}
					if !s.Holds(w.Lemma(), to) {
						notEntailed++
						continue
					}
					entailed++
					for _, nogood := range refutedTriples(s, w, to-from) {
						nogoods[nogood] = true
					}
				}
			}
		})
		for _, model := range inferencetest.SomeModels(t, text) {
			holds := map[clingo.Literal]bool{0: true}
			for atom := range s.Names {
				holds[atom], holds[-atom] = s.Has(model, atom), s.Has(model, -atom)
			}
			for nogood := range nogoods {
				if holds[nogood[0]] && holds[nogood[1]] && holds[nogood[2]] {
					require.Failf(t, "a nogood is false", "%v in %s of\n%s", nogood, model, text)
				}
			}
		}
	})
	assert.Greater(t, min(entailed, notEntailed), 100)
}

func TestAStepThatSaysLessDoesNotEntailAWindow(t *testing.T) {
	const base = "step(1..8). { p(1..6,T) } :- step(T). q(T) :- p(1,T), p(2,T). { s } :- q(T). { s } :- r(T). "
	for text, entailed := range map[string]bool{
		"":                                   true,
		":- q(5).":                           true,
		":- q(3).":                           false,
		"q(5) :- p(3,5).":                    false,
		":- p(1,3), p(1,8). p(1,8).":         false,
		":- 2 { p(X,T) }, step(T).":          true,
		":- 5+T/5 { p(X,T) }, step(T).":      false,
		":- 1+T/5 { p(X,T) }, step(T).":      false,
		":- 3+T/5 { p(X,T) }, step(T).":      false,
		"r(T) :- 1+T/5 { p(X,T) }, step(T).": false,
		"r(T) :- 5+T/5 { p(X,T) }, step(T).": false,
	} {
		inferencetest.StudyAnd(t, base+text, 8, formula.NewStore(), nil, func(s inferencetest.Studied) { assert.Equal(t, entailed, s.Holds(s.Window(3).Lemma(), 5), text) })
	}
}

func TestAWindowIsNotEntailedOnceAVariableOfItsHasEnded(t *testing.T) {
	const ring = `step(1..9). at(0,0). { turn(T) } :- step(T).
		at((X+1)\3,T) :- at(X,T-1), turn(T). at(X,T) :- at(X,T-1), step(T), not turn(T).`
	for text, entailed := range map[string]bool{"": true, "{ at(1,6) }.": false} {
		inferencetest.StudyAnd(t, ring+text, 9, formula.NewStore(), nil, func(s inferencetest.Studied) { assert.Equal(t, entailed, s.Holds(s.Window(5).Lemma(), 9), text) })
	}
}
