package states

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/search/plantest"
	"github.com/delingo/delingo/internal/search/transition"
)

func TestMain(m *testing.M) { formulatest.Main(m) }

func free(int) error { return nil }

func taskOf(t require.TestingT, text string) *task {
	source, err := program.Load(program.Input{Text: text})
	require.NoError(t, err)
	defer source.Close()
	system, err := transition.Build(context.Background(), transition.Setting{Source: source, Constants: timing.Constants{Horizon: []string{"horizon"}}, Spend: free})
	require.NoError(t, err, text)
	return newTask(system, 0, 1<<20)
}

func finish(e *explorer, advance func() bool) Plan {
	for more := true; more; {
		more = advance()
	}
	return e.found
}

func TestEachSearchFindsAPlanExactlyIfClingoDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := plantest.Draw(t)
		if !p.Alike || !p.Finite {
			return
		}
		task, models := taskOf(t, p.Text), p.Models(t)
		want := slices.IndexFunc(models, func(at []plantest.Model) bool { return len(at) > 0 })
		s, w, g := newShortest(task), newWidth(task), newGreedy(task)
		optimal := finish(s.explorer, s.advance)
		if want >= 0 {
			require.Equal(t, want, optimal.Horizon(), p.Text)
		} else {
			require.True(t, optimal == nil || optimal.Horizon() >= len(models), p.Text)
		}
		for _, plan := range []Plan{finish(w.explorer, w.advance), finish(g.explorer, g.advance)} {
			if require.Equal(t, optimal == nil, plan == nil, p.Text); plan != nil {
				e := &editor{task: task, state: task.NewState()}
				require.True(t, e.adopt(plan, false), p.Text)
				require.Equal(t, plan, e.plan, p.Text)
			}
		}
	})
}

const grid = `
	cell(1..6,1..6). way(0,1; 1,0; 0,-1; -1,0). at(1,1,0).
	#program step(t).
	{ go(A,B,t) : way(A,B) } = 1.
	at(X+A,Y+B,t) :- at(X,Y,t-1), go(A,B,t).
	:- at(X,Y,t), not cell(X,Y).
	#program check(t).
	:- query(t), not at(6,1,t).`

func TestADetourIsCut(t *testing.T) {
	task := taskOf(t, grid)
	plan := Plan{nil}
	for _, way := range []string{"0,1", "1,0", "0,-1"} {
		guess := slices.IndexFunc(task.Step.Guesses, func(g transition.Guess) bool {
			return g.Atom.String() == fmt.Sprintf("go(%s,%d)", way, timing.StepTime)
		})
		plan = append(plan, slices.Repeat(Plan{{int32(guess)}}, 5)...)
	}
	for shorter := plan; shorter != nil; {
		plan, task.latest = shorter, shorter.Horizon()-1
		c := newShortener(task, plan)
		shorter = finish(c.explorer, c.advance)
	}
	assert.Equal(t, 5, plan.Horizon())
}

func TestTheRelaxedPlanReadsGoalsAndFormulas(t *testing.T) {
	const chain = `has(0,0). #program step(t). { get(I,t) : I = 1..9 } 1. :- get(I,t), not has(I-1,t-1). has(I,t) :- get(I,t). has(I,t) :- has(I,t-1). `
	for goal, want := range map[string]int{"#program check(t). :- query(t), not has(7,t).": 7, "#program base. :- not &tel{ >? has(4) }.": 4} {
		task := taskOf(t, chain+goal)
		state, _, _ := (&editor{task: task}).after(task.NewState(), 0, nil)
		estimate, possible := newRelaxation(task).estimate(state)
		assert.True(t, possible)
		assert.Equal(t, want, estimate)
	}
}

const switches = `#program step(t). { flip(1..24,t) } = 1. on(I,t) :- flip(I,t), not on(I,t-1). on(I,t) :- on(I,t-1), not flip(I,t).
	#program check(t). :- query(t), #count{ I : on(I,t) } < 22.`

func TestAFullMemoryEndsTheSearchWithoutAClaim(t *testing.T) {
	bound := 0
	outcome, err := Search(context.Background(), taskOf(t, switches).System, Options{Latest: 100, MaxSize: 3 << 20, Spend: free, OnBound: func(horizon int) { bound = horizon }})
	require.ErrorIs(t, err, ErrMemory)
	assert.Empty(t, outcome.Proof)
	assert.True(t, 0 < bound && bound < 22, bound)
}

func TestAnInterruptedSearchMakesNoClaim(t *testing.T) {
	stop, left := errors.New("stop"), 2
	outcome, err := Search(context.Background(), taskOf(t, switches).System, Options{Latest: 100, OnBound: func(int) {}, Spend: func(int) error {
		if left--; left < 0 {
			return stop
		}
		return nil
	}})
	require.ErrorIs(t, err, stop)
	assert.Empty(t, outcome.Proof)
}

func TestRobotsThatWorkInTurnComeToWorkSideBySide(t *testing.T) {
	task := taskOf(t, `at(a,0,0). at(b,0,0). #program step(t). { go(R,(-1;1),t) } 1 :- R = (a;b).
		at(R,X+D,t) :- at(R,X,t-1), go(R,D,t), |X+D| < 9. at(R,X,t) :- at(R,X,t-1), not go(R,_,t).
		#program check(t). :- query(t), R = (a;b), not at(R,4,t).`)
	move := func(robot string, way int) int32 {
		return int32(slices.IndexFunc(task.Step.Guesses, func(g transition.Guess) bool {
			return g.Atom.String() == fmt.Sprintf("go(%s,%d,%d)", robot, way, timing.StepTime)
		}))
	}
	// While a goes ahead, b walks to and fro.
	meanwhile := slices.Repeat(Plan{{move("a", 1), move("b", -1)}, {move("a", 1), move("b", 1)}}, 2)
	e := &editor{task: task, plan: slices.Concat(Plan{nil}, meanwhile, slices.Repeat(Plan{{move("b", 1)}}, 4))}
	for more := true; more; {
		more = e.advance()
	}
	assert.Equal(t, 4, e.plan.Horizon())
}
