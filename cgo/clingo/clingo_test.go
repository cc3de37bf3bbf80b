package clingo_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
)

func Example() {
	control, err := clingo.NewControl([]string{"0"}, nil)
	if err != nil {
		panic(err)
	}
	defer control.Close()
	if err := errors.Join(control.Add("{ a; b } = 1. :- a."), control.Ground(clingo.Part{Name: "base"})); err != nil {
		panic(err)
	}
	outcome, err := control.Solve(context.Background(), nil, func(model clingo.Model) (bool, error) {
		fmt.Println(model.Shown())
		return true, nil
	})
	fmt.Println(outcome.Exhausted(), err)
	// Output:
	// [b]
	// true <nil>
}

func grounded(t *testing.T, program string, options ...string) *clingo.Control {
	control, err := clingo.NewControl(append(options, "0"), nil)
	require.NoError(t, err)
	t.Cleanup(control.Close)
	require.NoError(t, control.Add(program))
	require.NoError(t, control.Ground(clingo.Part{Name: "base"}))
	return control
}

func countModels(t *testing.T, control *clingo.Control) (count int, err error) {
	_, err = control.Solve(t.Context(), nil, func(clingo.Model) (bool, error) { count++; return true, nil })
	return count, err
}

func TestSymbols(t *testing.T) {
	symbol, err := clingo.ParseSymbol(`-f(1+1,"s",(x,))`)
	require.NoError(t, err)
	assert.Equal(t, `-f(2,"s",(x,))`, symbol.String())
	assert.Equal(t, "-f/3", symbol.Signature().String())
	assert.Equal(t, symbol, symbol.Signature().Apply(symbol.Arguments()...))
	assert.Equal(t, clingo.Number(2), symbol.Arguments()[0])
	assert.Negative(t, clingo.Number(2).Compare(symbol))
	_, err = clingo.ParseSymbol("f(")
	assert.Error(t, err)
}

func TestMessagesAndErrors(t *testing.T) {
	var warnings []string
	control, err := clingo.NewControl(nil, func(message string) { warnings = append(warnings, message) })
	require.NoError(t, err)
	require.NoError(t, errors.Join(control.Add("a :- b."), control.Ground(clingo.Part{Name: "base"})))
	assert.Len(t, warnings, 1)
	assert.ErrorContains(t, control.Add("a :- b c."), ":1:8-9: error: syntax error")
	control.Close()
	assert.ErrorContains(t, control.Ground(), "closed")
}

func TestAtomsBackendAndStatistics(t *testing.T) {
	control := grounded(t, "{ p(1..3) }. p(4).")
	assert.Len(t, slices.Collect(control.Atoms().Of(clingo.Signature{Name: "p", Arity: 1})), 4)
	assert.True(t, control.Atoms().FindAt(clingo.Function("p"), 4).Fact)
	assert.Zero(t, control.Atoms().FindAt(clingo.Function("p"), 5).Literal)
	require.NoError(t, control.Backend(func(backend clingo.Backend) error {
		backend.Rule(false, nil, []clingo.Literal{backend.Atom(clingo.Function("p", clingo.Number(1)))})
		return nil
	}))
	count, err := countModels(t, control)
	require.NoError(t, err)
	statistics, err := control.Statistics()
	require.NoError(t, err)
	enumerated, _ := statistics.Value("summary.models.enumerated")
	assert.Equal(t, []int{4, 4}, []int{count, int(enumerated)})
}

// forbidder rules out the atoms p(N), after doing what its fault says.
type forbidder struct {
	fault func() error
	calls atomic.Int64
}

func (f *forbidder) Init(init clingo.Init) error {
	for atom := range init.Atoms().Of(clingo.Signature{Name: "p", Arity: 1}) {
		init.Watch([]clingo.Literal{init.SolverLiteral(atom.Literal)})
	}
	return nil
}

func (f *forbidder) Propagate(solver clingo.Solver, changes []clingo.Literal) error {
	f.calls.Add(1)
	solver.AddClause([]clingo.Literal{-changes[0]}, clingo.LearntClause)
	return f.fault()
}

func (f *forbidder) Undo(clingo.Solver, []clingo.Literal) {}

func (f *forbidder) Check(clingo.Solver) error { return nil }

func TestPropagatorUnderThreads(t *testing.T) {
	mine := errors.New("mine")
	solveWith := func(fault func() error) (int, error) {
		control, propagator := grounded(t, "{ p(1..20); q(1..3) }.", "--parallel-mode=4"), &forbidder{fault: fault}
		require.NoError(t, control.Register(propagator))
		defer func() { assert.Positive(t, propagator.calls.Load()) }()
		return countModels(t, control)
	}
	count, err := solveWith(func() error { return nil })
	require.NoError(t, err)
	assert.Equal(t, 8, count)
	_, err = solveWith(func() error { return mine })
	assert.Same(t, mine, err)
	_, err = solveWith(func() error { panic("mine too") })
	assert.ErrorContains(t, err, "mine too")
}

func TestLateCancellationSparesTheNextCall(t *testing.T) {
	control := grounded(t, "{ a }.")
	for range 2000 {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := control.Solve(ctx, nil, func(clingo.Model) (bool, error) { cancel(); return false, nil })
		require.NoError(t, err)
		count, err := countModels(t, control)
		require.NoError(t, err)
		require.Equal(t, 2, count)
	}
}

func TestClosedControlDoesNotReachClingo(t *testing.T) {
	control := grounded(t, "#external a.")
	control.Close()
	assert.ErrorContains(t, control.SetExternal(clingo.Function("a"), clingo.ExternalTrue), "closed")
	for _, access := range []func(){
		func() { control.Atoms() }, func() { control.TheoryAtoms() }, func() { control.Conflicting() },
		func() { control.Constant("n") }, func() { control.Option("solve.models") },
	} {
		assert.PanicsWithError(t, "the control is closed", access)
	}
}
