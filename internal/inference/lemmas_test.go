package inference

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/solver/clingotest"
)

// someModels returns models that are spread over all of a program's.
func someModels(t clingotest.T, text string) []string {
	control := clingotest.Control(t, "--sign-def=rnd", "--enum-mode=record", "--restart-on-model", "--save-progress=0")
	require.NoError(t, control.SetOption("solve.models", "60"))
	clingotest.Ground(t, control, text)
	return clingotest.Models(t, control)
}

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
func refutedTriples(s studied, w *Window, shift int) (nogoods [][3]literal) {
	var literals []literal
	for _, each := range slices.Clone(w.atoms) {
		if s.info(each.atom).fluent != nil && each.local != always && each.local != never {
			literals = append(literals, each.atom, -each.atom)
		}
	}
	for i, a := range literals {
		for j, b := range literals[:i+1] {
			for _, c := range literals[:j+1] {
				if w.mayHold(w.locals([]literal{a, b, c})...) {
					continue
				}
				nogood, possible := [3]literal{a, b, c}, true
				for place, l := range nogood {
					nogood[place] = s.shifted(atomOf(l), shift) * (l / atomOf(l))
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
		nogoods := map[[3]literal]bool{}
		s := studyAnd(t, text, horizon, formula.NewStore(), nil, func(s studied) {
			for from := 1; from <= horizon; from++ {
				for to, w := 1, s.Window(from); to <= horizon && w != nil; to++ {
					if to == from {
						continue
					}
					if !s.entails(to, w.premises) {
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
		for _, model := range someModels(t, text) {
			holds := map[literal]bool{0: true}
			for atom := range s.names {
				holds[atom], holds[-atom] = s.holds(model, atom), s.holds(model, -atom)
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
		studyAnd(t, base+text, 8, formula.NewStore(), nil, func(s studied) { assert.Equal(t, entailed, s.entails(5, s.Window(3).premises), text) })
	}
}

func TestAWindowIsNotEntailedOnceAVariableOfItsHasEnded(t *testing.T) {
	const ring = `step(1..9). at(0,0). { turn(T) } :- step(T).
		at((X+1)\3,T) :- at(X,T-1), turn(T). at(X,T) :- at(X,T-1), step(T), not turn(T).`
	for text, entailed := range map[string]bool{"": true, "{ at(1,6) }.": false} {
		studyAnd(t, ring+text, 9, formula.NewStore(), nil, func(s studied) { assert.Equal(t, entailed, s.entails(9, s.Window(5).premises), text) })
	}
}

// longWalk reaches all nodes at time 6.
const longWalk = `step(1..12). at(0,0). edge(X,X+1) :- X = 0..5. edge(6,2). edge(4,0).
	{ go(X,Y,T) : edge(X,Y) } 1 :- at(X,T-1), step(T).
	at(Y,T) :- go(_,Y,T). at(X,T) :- at(X,T-1), step(T), not left(X,T). left(X,T) :- go(X,_,T).
`

func TestLemmasHoldOfTheModelsOfWalksThatChange(t *testing.T) {
	const horizon = 12
	observers := []string{"a(T) :- go(X,Y,T), X < Y. b(T) :- go(X,Y,T), X > Y.", "a(T) :- at(1,T). b(T) :- at(3..4,T).", "a(T) :- go(_,_,T)."}
	tried, ahead := 0, 0
	for _, rule := range []string{
		"at(1,T) :- @, at(3,T-1)", "{ at(9,T) } :- @", "left(3,T) :- @, at(3,T-1)", "a(T) :- @, at(0,T)", "{ b(T) } :- @", ":- @, go(4,0,T)",
		"{ go(3,1,T) } :- @, at(3,T-1), not go(3,4,T)", "{ go(3,9,T) } :- @, at(3,T-1), not go(3,4,T)",
	} {
		for _, guard := range []string{"T = 5", "T = 10", "T > 7", "T < 8"} {
			for _, observer := range observers {
				text := longWalk + observer + strings.Replace(rule, "@", "step(T), "+guard, 1) + "."
				t.Run("", func(t *testing.T) {
					t.Log(text)
					store := formula.NewStore()
					s, models := studyOf(t, text, horizon, store, inTurn(store, 0, 1)), someModels(t, text)
					requireTrueOf(t, s, models)
					requireLettersOf(t, s, models, horizon)
					if tried++; slices.ContainsFunc(s.candidates, func(v *Variable) bool { return v.lemmaAhead != nil }) {
						ahead++
					}
				})
			}
		}
	}
	assert.Greater(t, 3*ahead, tried)
}

// requireLettersOf holds the letters, observations and labellings of each monitor against clingo's models.
func requireLettersOf(t clingotest.T, s studied, models []string, horizon int) {
	for _, model := range models {
		trace := formulatest.TraceOf(model, horizon)
		for _, m := range s.Monitors {
			for time := range horizon + 1 {
				claim := func(what string, right bool) {
					if !right {
						require.Failf(t, what, "at time %d in %s", time, model)
					}
				}
				var letter Letter
				for slot := range m.Atoms {
					if trace.Holds(slot, time) {
						letter |= 1 << slot
					}
				}
				place, slots := slices.Index(m.Alphabet, letter), s.slotsOf(m)
				claim("a missing letter", place >= 0 && m.LettersAt[time].Has(place))
				for _, v := range variablesAt(slots, time) {
					claim("a wrong observation", cubeAt(slots, time, v, s.nodesIn(model, v.Steps[time])[0]).admits(letter))
				}
				for _, l := range m.Labellings {
					if time == 0 || time >= len(l.Transitions) {
						continue
					}
					steps := l.Variable.Steps[time+l.Lead-1:]
					from, to := s.nodesIn(model, steps[0])[0], s.nodesIn(model, steps[1])[0]
					claim("a missing label", slices.ContainsFunc(l.Transitions[time], func(t Transition) bool {
						return t.From == from && t.To == to && t.Letters.Has(place)
					}))
				}
			}
		}
	}
}

func TestAWalkOnAGridIsProvedOnceForAllLaterSteps(t *testing.T) {
	const text = `time(1..24). cell((1..8,1..8)). way((0,1); (1,0); (0,-1); (-1,0)). at((1,1),0).
		{ move(D,T) : way(D) } 1 :- time(T). a(T) :- move((0,1),T). b(T) :- move((1,0),T).
		at((X+V,Y+W),T) :- at((X,Y),T-1), move((V,W),T), cell((X+V,Y+W)). at(C,T) :- at(C,T-1), not move(_,T), time(T).
		:- time(T), not at(_,T).`
	store := formula.NewStore()
	s := studyOf(t, text, 24, store, inTurn(store, 0, 1))
	v := s.variable(t, "at(_)")
	assert.Len(t, v.Steps, 25)
	assert.Len(t, edgesOf(v), 2*2*7*8)
	assert.Equal(t, trialSteps, s.lastProof, "no later step has a proof of its own")
	assert.Len(t, s.Monitors[0].Labelling.Transitions, 25)
	assert.Nil(t, s.Monitors[0].Labelling.lastLemma)
}

func TestRulesThatOnlyPrepareTheOutputAreLeftOut(t *testing.T) {
	store := formula.NewStore()
	rulesWith := func(text string) int {
		return len(studyOf(t, graph+derivedWalk("at(%s,%s)")+text, lastStep, store, inTurn(store, 0, 1)).rulesAt[4])
	}
	plain := rulesWith("")
	assert.Equal(t, plain, rulesWith("seen(X,T) :- at(X,T)."))
	assert.Greater(t, rulesWith("seen(X,T) :- at(X,T). :- seen(5,6)."), plain)
	assert.Greater(t, rulesWith("a(T) :- at(2,T)."), plain)
}
