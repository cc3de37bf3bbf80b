package contract_test

import (
	"context"
	"embed"
	"io"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/encodings"
	"github.com/delingo/delingo/pkg/solve"
)

// is compiles only if its argument can be used as a T. Nothing calls the functions that use it.
func is[T any](T) {}

func _() {
	is[func() []string](solve.Engines)
	is[error](solve.ErrStop)
	is[func(int) *solve.Range](solve.Exactly)
	is[func(context.Context, solve.Input) (*solve.Program, error)](solve.Load)
	is[func() []string](solve.Methods)
	is[func(string) (*solve.Range, error)](solve.ParseRange)
	is[func() []string](solve.Targets)
	is[string](solve.Version)

	is[int](solve.Call{}.Horizon)
	is[solve.Status](solve.Call{}.Status)
	is[int](solve.Call{}.Models)
	is[bool](solve.Call{}.Skipped)
	is[bool](solve.Call{}.Exhausted)
	is[[]int64](solve.Call{}.Cost)
	is[int](solve.Call{}.Optimal)

	is[int](solve.CheckResult{}.Horizon)
	is[string](solve.CheckResult{}.HorizonFrom)
	is[int](solve.CheckResult{}.Constraints)
	is[[]solve.Violation](solve.CheckResult{}.Violations)
	is[time.Duration](solve.CheckResult{}.Grounding)
	is[time.Duration](solve.CheckResult{}.Checking)
	is[func(solve.CheckResult) ([]byte, error)](solve.CheckResult.MarshalJSON)

	is[string](solve.Constraint{}.File)
	is[int](solve.Constraint{}.Line)
	is[int](solve.Constraint{}.Column)
	is[string](solve.Constraint{}.Instance)
	is[map[solve.Constraint]bool](nil)
	is[func(solve.Constraint) string](solve.Constraint.String)

	is[string](solve.Export{}.To)
	is[string](solve.Export{}.Format)
	is[int](solve.Export{}.Only)
	is[map[solve.Export]bool](nil)

	is[[]string](solve.Input{}.Files)
	is[string](solve.Input{}.Text)
	is[io.Reader](solve.Input{}.Stdin)
	is[func(message string)](solve.Input{}.OnWarning)

	is[int](solve.Model{}.Horizon)
	is[int](solve.Model{}.Number)
	is[[]clingo.Symbol](solve.Model{}.Symbols)
	is[[]int64](solve.Model{}.Cost)

	is[*solve.Range](solve.Options{}.Horizon)
	is[bool](solve.Options{}.AllHorizons)
	is[string](solve.Options{}.HorizonConstant)
	is[bool](solve.Options{}.Lambda)
	is[map[string]string](solve.Options{}.Constants)
	is[int](solve.Options{}.Models)
	is[[]string](solve.Options{}.ClingoOptions)
	is[string](solve.Options{}.Engine)
	is[string](solve.Options{}.Strategy)
	is[[]string](solve.Options{}.Disable)
	is[bool](solve.Options{}.Verify)
	is[int](solve.Options{}.MaxStates)
	is[string](solve.Options{}.Mona)
	is[time.Duration](solve.Options{}.MonaTimeout)
	is[int](solve.Options{}.Budget)
	is[func(horizon int)](solve.Options{}.OnHorizon)
	is[func(horizon int)](solve.Options{}.OnSkip)
	is[func(solve.Model) error](solve.Options{}.OnModel)
	is[func(message string)](solve.Options{}.OnWarning)

	is[func(*solve.Program, context.Context, solve.Trace, solve.Options) (*solve.CheckResult, error)]((*solve.Program).Check)
	is[func(*solve.Program)]((*solve.Program).Close)
	is[func(*solve.Program) bool]((*solve.Program).Telingo)
	is[func(*solve.Program, context.Context, solve.Options) (*solve.SatResult, error)]((*solve.Program).Sat)
	is[func(*solve.Program, context.Context, solve.Options) (*solve.Result, error)]((*solve.Program).Solve)
	is[func(*solve.Program, context.Context, solve.Export, solve.Options) (*solve.Translation, error)]((*solve.Program).Translate)

	is[int](solve.Range{}.Min)
	is[int](solve.Range{}.Max)
	is[map[solve.Range]bool](nil)

	is[solve.Status](solve.Result{}.Status)
	is[int](solve.Result{}.Horizon)
	is[int](solve.Result{}.Models)
	is[bool](solve.Result{}.Exhausted)
	is[bool](solve.Result{}.Interrupted)
	is[[]int64](solve.Result{}.Cost)
	is[bool](solve.Result{}.Optimum)
	is[string](solve.Result{}.Reason)
	is[[]solve.Call](solve.Result{}.Calls)
	is[solve.Statistics](solve.Result{}.Statistics)

	is[string](solve.Row{}.Atom)
	is[[]bool](solve.Row{}.Values)

	is[solve.Status](solve.SatResult{}.Status)
	is[int](solve.SatResult{}.Horizon)
	is[[]clingo.Symbol](solve.SatResult{}.Witness)
	is[[]solve.Constraint](solve.SatResult{}.Conflict)
	is[bool](solve.SatResult{}.Minimal)
	is[int](solve.SatResult{}.Constraints)
	is[[]solve.Constraint](solve.SatResult{}.LeftOut)
	is[string](solve.SatResult{}.Reason)
	is[bool](solve.SatResult{}.Interrupted)
	is[func(solve.SatResult) ([]byte, error)](solve.SatResult.MarshalJSON)

	is[string](solve.Statistic{}.Name)
	is[float64](solve.Statistic{}.Value)
	is[map[solve.Statistic]bool](nil)

	is[time.Duration](solve.Statistics{}.Grounding)
	is[time.Duration](solve.Statistics{}.Translation)
	is[time.Duration](solve.Statistics{}.Solving)
	is[int64](solve.Statistics{}.Choices)
	is[int64](solve.Statistics{}.Conflicts)
	is[int64](solve.Statistics{}.Restarts)
	is[int64](solve.Statistics{}.Rules)
	is[int64](solve.Statistics{}.Atoms)
	is[int64](solve.Statistics{}.Variables)
	is[int64](solve.Statistics{}.Constraints)
	is[int64](solve.Statistics{}.Formulas)
	is[[]solve.Statistic](solve.Statistics{}.Engine)

	is[solve.Status](1)
	is[func(solve.Status) string](solve.Status.String)

	is[func(message string)](solve.Theory{}.OnWarning)
	is[func(*solve.Theory, string, string) error]((*solve.Theory).Configure)
	is[func(*solve.Theory, *clingo.Control) error]((*solve.Theory).Register)
	is[func(*solve.Theory, clingo.Node) (clingo.Node, bool, error)]((*solve.Theory).Rewrite)
	is[func(*solve.Theory, int) error]((*solve.Theory).Prepare)
	is[func(*solve.Theory) (int, error)]((*solve.Theory).ConstantHorizon)
	is[func(*solve.Theory) []solve.Statistic]((*solve.Theory).Statistics)
	is[func(*solve.Theory)]((*solve.Theory).Close)
	is[func(*solve.Theory, *clingo.Control, *solve.Program, *solve.Range) (bool, error)]((*solve.Theory).Start)
	is[func(*solve.Theory, clingo.Outcome) (bool, error)]((*solve.Theory).Advance)
	is[func(*solve.Theory) int]((*solve.Theory).Horizon)

	is[string](solve.Trace{}.File)
	is[io.Reader](solve.Trace{}.Stdin)
	is[string](solve.Trace{}.Text)
	is[map[solve.Trace]bool](nil)

	is[string](solve.Translation{}.Text)
	is[[]solve.Statistic](solve.Translation{}.Statistics)

	is[solve.Constraint](solve.Violation{}.Constraint)
	is[int](solve.Violation{}.Time)
	is[bool](solve.Violation{}.EndedEarly)
	is[string](solve.Violation{}.Expected)
	is[int](solve.Violation{}.TableFrom)
	is[[]solve.Row](solve.Violation{}.Table)
}

func TestConstantsOfSolve(t *testing.T) {
	assert.Equal(t, -1, solve.AllModels)
	assert.Equal(t, 1000000, solve.MaxHorizon)
	assert.Equal(t, solve.Status(1), solve.Satisfiable)
	assert.Equal(t, -1, solve.Unbounded)
	assert.Equal(t, solve.Status(0), solve.Unknown)
	assert.Equal(t, solve.Status(2), solve.Unsatisfiable)
}

func TestNamesOfEnginesMethodsAndTargets(t *testing.T) {
	assert.Subset(t, solve.Engines(), []string{"propagator", "afw", "afw-meta", "nfa", "dfa", "mona-mso", "mona-stm", "tseitin", "none"})
	assert.Subset(t, solve.Methods(), []string{"skipping", "promotion", "dfa", "joining", "variables", "distances", "product"})
	assert.Subset(t, solve.Targets(), []string{"afw", "afw-meta", "nfa", "dfa", "mso", "stm", "tseitin"})
}

func TestEncodings(t *testing.T) {
	is[embed.FS](encodings.Files)
	for _, name := range []string{
		"afw.lp", "grammar.lp", "run.lp", "warehouse/fixed.lp",
		"warehouse/incmode.lp", "warehouse/layouts/expand-layout.lp", "warehouse/layouts/small.lp", "warehouse/layouts/three-robots.lp",
		"warehouse/layouts/two-robots.lp", "warehouse/phi1.lp", "warehouse/phi2.lp", "warehouse/phi3.lp",
		"warehouse/warehouse-instance.lp",
	} {
		_, err := encodings.Files.ReadFile(name)
		assert.NoError(t, err)
	}
}
