package inference

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/clingotest"
)

const (
	lastStep = 6
	// graph has one-way edges, a cycle and a dead end.
	graph = "step(1..6). edge(1,2). edge(2,1). edge(2,3). edge(3,4). edge(4,2). edge(3,5).\n"
	moves = "{ go(X,Y,T) : edge(X,Y) } 1 :- step(T). moved(T) :- go(_,_,T).\n"
)

var graphEdges = [][2]int{{1, 2}, {2, 1}, {2, 3}, {3, 4}, {4, 2}, {3, 5}}

// derivedWalk has a rule for the effect and one for inertia. at is the fluent, with %s for its value and time.
func derivedWalk(at string) string {
	atom := func(value, time string) string { return fmt.Sprintf(at, value, time) }
	return fmt.Sprintf("%s%s. :- go(X,_,T), not %s. %s :- go(_,Y,T). %s :- %[3]s, step(T), not moved(T).",
		moves, atom("1", "0"), atom("X", "T-1"), atom("Y", "T"), atom("X", "T"))
}

// requireTrueOfAllModels holds all that is claimed of each variable against clingo's models.
func requireTrueOfAllModels(t clingotest.T, s studied, text string) {
	models := clingotest.Plain(t, text)
	require.NotEmpty(t, models)
	requireTrueOf(t, s, models)
}

func requireTrueOf(t clingotest.T, s studied, models []string) {
	for _, v := range s.Variables() {
		for time, step := range v.Steps {
			transitions := map[[2]int]bool{}
			v.EachTransition(time, func(from, to int) { transitions[[2]int{from, to}] = true })
			for _, model := range models {
				holds := func(l literal) bool { return s.holds(model, l) }
				from, now := None, s.nodesIn(model, step)
				if time > 0 {
					from = s.nodesIn(model, v.Steps[time-1])[0]
				}
				claim := func(what string, right bool) {
					if !right {
						require.Failf(t, what, "%v at time %d in %s", v, time, model)
					}
				}
				claim("two values", len(now) == 1)
				claim("a missing transition", transitions[[2]int{from, now[0]}])
				claim("an unreachable value", !slices.ContainsFunc(step.Unreachable, holds))
				if time > 0 && from != now[0] && from != None {
					claim("a change that cannot be", step.Changes)
					claim("a change without its needs", !slices.ContainsFunc(step.Needs, func(l literal) bool { return s.names[atomOf(l)] != "" && !holds(l) }))
				}
			}
		}
	}
}

func edgesOf(v *Variable) (edges []string) {
	for from, targets := range v.Edges {
		for _, to := range targets {
			edges = append(edges, v.names([]int{from, to}))
		}
	}
	return edges
}

func TestAWalkIsFoundInEveryStyleOfEncoding(t *testing.T) {
	for style, c := range map[string]struct{ text, patterns string }{
		"derived":            {derivedWalk("at(%s,%s)"), "at(_)"},
		"with an owner":      {derivedWalk("at(r,%s,%s)") + "at(wall,9,0). at(wall,9,T) :- step(T).", "at(r,_)"},
		"variable and value": {derivedWalk("holds(place,%s,%s)") + "holds(light,on,0). holds(light,on,T) :- step(T).", "holds(place,_)"},
		"fluent as a term":   {derivedWalk("holds(at(r,%s),%s)") + "holds(at(wall,9),0). holds(at(wall,9),T) :- step(T).", "holds(at(r,_))"},
		"chosen":             {"at(1,0). 1 { at(X,T); at(Y,T) : edge(X,Y) } 1 :- at(X,T-1), step(T).", "at(_)"},
		"chosen and tested": {`at(1,0). 1 { at(1..5,T) } 1 :- step(T).
			:- at(X,T-1), at(Y,T), X != Y, not edge(X,Y).`, "at(_)"},
		"add and delete": {moves + `at(1,0). :- go(X,_,T), not at(X,T-1). add(Y,T) :- go(_,Y,T). del(X,T) :- go(X,_,T).
			at(X,T) :- add(X,T). at(X,T) :- at(X,T-1), step(T), not del(X,T).`, "at(_)"},
	} {
		t.Run(style, func(t *testing.T) {
			s := studyOf(t, graph+c.text, lastStep, formula.NewStore())
			requireTrueOfAllModels(t, s, graph+c.text)
			v := s.variable(t, c.patterns)
			require.Len(t, v.Steps, lastStep+1)
			assert.False(t, v.Steps[lastStep].None)
			var expected []string
			for _, edge := range graphEdges {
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
	s := studyOf(t, text, lastStep, formula.NewStore())
	requireTrueOfAllModels(t, s, text)
	v := s.variable(t, "at(p,_) or in(p,_)")
	assert.False(t, v.Steps[lastStep].None)
	assert.ElementsMatch(t, []string{"at(p,1) in(p,van)", "at(p,2) in(p,van)", "in(p,van) at(p,1)", "in(p,van) at(p,2)"}, edgesOf(v))
}

func TestNothingFalseIsClaimedOfWhatOnlyLooksLikeAWalk(t *testing.T) {
	walk := graph + derivedWalk("at(%s,%s)")
	for flaw, text := range map[string]string{
		"a late second value":    walk + "{ at(5,5) }.",
		"a second value outside": walk + "#external twin. [free] at(1,5) :- twin.",
		"a late jump":            walk + "{ jump(5) }. moved(T) :- jump(T). at(5,T) :- jump(T). :- jump(T), go(_,_,T).",
		"the value gets lost":    walk + "{ moved(5) }.",
		"two moves at once":      strings.Replace(walk, "} 1", "} 2", 1),
		"the old value stays":    strings.Replace(walk, ", not moved(T)", "", 1),
		"a disjunction":          walk + "at(1,5) ; at(5,5) :- at(3,4).",
	} {
		t.Run(flaw, func(t *testing.T) { requireTrueOfAllModels(t, studyOf(t, text, lastStep, formula.NewStore()), text) })
	}
}

func TestDistancesIgnoreTheDirectionOfEdges(t *testing.T) {
	v := &Variable{Edges: [][]int{nil, {2}, {3}, nil, {3}, nil}}
	assert.Equal(t, []int{4, 0, 1, 2, 3, 4}, v.Distances(1))
}

func TestAValueThatAnActionNeedsIsALandmark(t *testing.T) {
	const text = "step(1..14). edge(X,X+1) :- X = 1..9. edge(X+1,X) :- X = 1..9. { drop(T) } :- step(T). :- drop(T), not at(7,T-1).\n"
	v := studyOf(t, text+"at(1,0). 1 { at(X,T); at(Y,T) : edge(X,Y) } 1 :- at(X,T-1), step(T).", 14, formula.NewStore()).variable(t, "at(_)")
	assert.Contains(t, strings.Fields(v.names(v.Landmarks)), "at(7)")
}

func TestALargeVariableHasMoreLandmarksAndItsStartAmongThem(t *testing.T) {
	const text = `time(1..24). cell((1..10,1..10)). at((1,1),0).
		1 { at((V,W),T) : cell((V,W)), |V-X| + |W-Y| <= 1 } 1 :- at((X,Y),T-1), time(T).
		desk((1,1); (1,10); (10,1); (10,10); (5,5)).
		{ use(C,T) } :- desk(C), time(T). :- use(C,T), not at(C,T).`
	v := studyOf(t, text, 24, formula.NewStore()).variable(t, "at(_)")
	assert.ElementsMatch(t, []string{"at((1,1))", "at((1,10))", "at((10,1))", "at((10,10))", "at((5,5))"}, strings.Fields(v.names(v.Landmarks)))
}

func TestAFactThatEndsInANumberMakesNoSecondVariable(t *testing.T) {
	const text = `likes(r,tea,1). likes(s,milk,1). at(r,1,0). at(s,2,0).
		1 { at(R,1..3,T) } 1 :- R = (r; s), T = 1..6.`
	var names []string
	for _, v := range studyOf(t, text, lastStep, formula.NewStore()).Variables() {
		names = append(names, v.String())
	}
	assert.ElementsMatch(t, []string{"at(r,_)", "at(s,_)"}, names)
}
