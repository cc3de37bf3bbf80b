package invariant_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/inference/inferencetest"
	"github.com/delingo/delingo/internal/inference/invariant"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/clingotest"
)

// requireTrueOfAllModels holds all that is claimed of each variable against clingo's models.
func requireTrueOfAllModels(t clingotest.T, s inferencetest.Studied, text string) {
	models := clingotest.Plain(t, text)
	require.NotEmpty(t, models)
	inferencetest.RequireVariablesOf(t, s, models)
}

func edgesOf(v *invariant.Variable) (edges []string) {
	for from, targets := range v.Edges {
		for _, to := range targets {
			edges = append(edges, v.Names([]int{from, to}))
		}
	}
	return edges
}

func TestAWalkIsFoundInEveryStyleOfEncoding(t *testing.T) {
	for style, c := range map[string]struct{ text, patterns string }{
		"derived":            {inferencetest.DerivedWalk("at(%s,%s)"), "at(_)"},
		"with an owner":      {inferencetest.DerivedWalk("at(r,%s,%s)") + "at(wall,9,0). at(wall,9,T) :- step(T).", "at(r,_)"},
		"variable and value": {inferencetest.DerivedWalk("holds(place,%s,%s)") + "holds(light,on,0). holds(light,on,T) :- step(T).", "holds(place,_)"},
		"fluent as a term":   {inferencetest.DerivedWalk("holds(at(r,%s),%s)") + "holds(at(wall,9),0). holds(at(wall,9),T) :- step(T).", "holds(at(r,_))"},
		"chosen":             {"at(1,0). 1 { at(X,T); at(Y,T) : edge(X,Y) } 1 :- at(X,T-1), step(T).", "at(_)"},
		"chosen and tested": {`at(1,0). 1 { at(1..5,T) } 1 :- step(T).
			:- at(X,T-1), at(Y,T), X != Y, not edge(X,Y).`, "at(_)"},
		"add and delete": {inferencetest.Moves + `at(1,0). :- go(X,_,T), not at(X,T-1). add(Y,T) :- go(_,Y,T). del(X,T) :- go(X,_,T).
			at(X,T) :- add(X,T). at(X,T) :- at(X,T-1), step(T), not del(X,T).`, "at(_)"},
	} {
		t.Run(style, func(t *testing.T) {
			s := inferencetest.Study(t, inferencetest.Graph+c.text, inferencetest.LastStep, formula.NewStore())
			requireTrueOfAllModels(t, s, inferencetest.Graph+c.text)
			v := s.Variable(t, c.patterns)
			require.Len(t, v.Steps, inferencetest.LastStep+1)
			assert.False(t, v.Steps[inferencetest.LastStep].None)
			var expected []string
			for _, edge := range inferencetest.GraphEdges {
				value := strings.Replace(c.patterns, "_", "%d", 1)
				expected = append(expected, fmt.Sprintf(value+" "+value, edge[0], edge[1]))
			}
			assert.ElementsMatch(t, expected, edgesOf(v))
		})
	}
}

func TestAVariableMaySpanTwoPredicates(t *testing.T) {
	const text = `step(1..6). at(p,1,0). at(depot,9,0). at(depot,9,T) :- step(T).
		{ load(1..2,T); unload(1..2,T) } 1 :- step(T).
		:- load(X,T), not at(p,X,T-1). :- unload(_,T), not in(p,van,T-1).
		in(p,van,T) :- load(_,T). in(p,van,T) :- in(p,van,T-1), step(T), not unload(1,T), not unload(2,T).
		at(p,X,T) :- unload(X,T). at(p,X,T) :- at(p,X,T-1), step(T), not load(X,T).`
	s := inferencetest.Study(t, text, inferencetest.LastStep, formula.NewStore())
	requireTrueOfAllModels(t, s, text)
	v := s.Variable(t, "at(p,_) or in(p,_)")
	assert.False(t, v.Steps[inferencetest.LastStep].None)
	assert.ElementsMatch(t, []string{"at(p,1) in(p,van)", "at(p,2) in(p,van)", "in(p,van) at(p,1)", "in(p,van) at(p,2)"}, edgesOf(v))
}

func TestNothingFalseIsClaimedOfWhatOnlyLooksLikeAWalk(t *testing.T) {
	walk := inferencetest.Graph + inferencetest.DerivedWalk("at(%s,%s)")
	for flaw, text := range map[string]string{
		"a late second value":    walk + "{ at(5,5) }.",
		"a second value outside": walk + "#external twin. [free] at(1,5) :- twin.",
		"a late jump":            walk + "{ jump(5) }. moved(T) :- jump(T). at(5,T) :- jump(T). :- jump(T), go(_,_,T).",
		"the value gets lost":    walk + "{ moved(5) }.",
		"two moves at once":      strings.Replace(walk, "} 1", "} 2", 1),
		"the old value stays":    strings.Replace(walk, ", not moved(T)", "", 1),
		"a disjunction":          walk + "at(1,5) ; at(5,5) :- at(3,4).",
	} {
		t.Run(flaw, func(t *testing.T) {
			requireTrueOfAllModels(t, inferencetest.Study(t, text, inferencetest.LastStep, formula.NewStore()), text)
		})
	}
}

func TestDistancesIgnoreTheDirectionOfEdges(t *testing.T) {
	v := &invariant.Variable{Edges: [][]int{nil, {2}, {3}, nil, {3}, nil}}
	assert.Equal(t, []int{4, 0, 1, 2, 3, 4}, v.Distances(1))
}

func TestAValueThatAnActionNeedsIsALandmark(t *testing.T) {
	const text = "step(1..14). edge(X,X+1) :- X = 1..9. edge(X+1,X) :- X = 1..9. { drop(T) } :- step(T). :- drop(T), not at(7,T-1).\n"
	v := inferencetest.Study(t, text+"at(1,0). 1 { at(X,T); at(Y,T) : edge(X,Y) } 1 :- at(X,T-1), step(T).", 14, formula.NewStore()).Variable(t, "at(_)")
	assert.Contains(t, strings.Fields(v.Names(v.Landmarks)), "at(7)")
}

func TestALargeVariableHasMoreLandmarksAndItsStartAmongThem(t *testing.T) {
	const text = `time(1..24). cell((1..10,1..10)). at((1,1),0).
		1 { at((V,W),T) : cell((V,W)), |V-X| + |W-Y| <= 1 } 1 :- at((X,Y),T-1), time(T).
		desk((1,1); (1,10); (10,1); (10,10); (5,5)).
		{ use(C,T) } :- desk(C), time(T). :- use(C,T), not at(C,T).`
	v := inferencetest.Study(t, text, 24, formula.NewStore()).Variable(t, "at(_)")
	assert.ElementsMatch(t, []string{"at((1,1))", "at((1,10))", "at((10,1))", "at((10,10))", "at((5,5))"}, strings.Fields(v.Names(v.Landmarks)))
}

func TestAFactThatEndsInANumberMakesNoSecondVariable(t *testing.T) {
	const text = `likes(r,tea,1). likes(s,milk,1). at(r,1,0). at(s,2,0).
		1 { at(R,1..3,T) } 1 :- R = (r; s), T = 1..6.`
	var names []string
	for _, v := range inferencetest.Study(t, text, inferencetest.LastStep, formula.NewStore()).Variables() {
		names = append(names, v.String())
	}
	assert.ElementsMatch(t, []string{"at(r,_)", "at(s,_)"}, names)
}
