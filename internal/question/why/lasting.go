package why

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/induction"
	"github.com/delingo/delingo/internal/search/states"
	"github.com/delingo/delingo/internal/search/transition"
)

const (
	// proofWork is that of one proof for each unit of the budget, some ten seconds by default.
	proofWork = 500
	// A conflict is replaced at most so often, and only for a horizon that can still be grounded.
	maxReplacements, maxFurtherHorizon = 8, 2000
)

// origin is what a numbered constraint is known by in a transition system, which has no time points.
type origin struct {
	statement clingo.Position
	// formulas is empty for a constraint that depends on formulas only through rules.
	formulas string
}

func formulasKey(store *formula.Store, formulas []theory.Constraint) string {
	var keys []string
	for _, f := range formulas {
		keys = append(keys, fmt.Sprint(f.Position, f.Format(store)))
	}
	slices.Sort(keys)
	return strings.Join(keys, "\n")
}

// makeLasting returns a conflict that holds at every horizon of an open range without a plan, as far as that can be proved.
//
// It tries to prove that the program has no plan with just the conflict's constraints. If it has one at
// some far horizon, the conflict was an accident of the near ones, and the next must hold there too.
func (r *relaxation) makeLasting(conflict []int) ([]int, error) {
	for range maxReplacements {
		proved, horizon := r.proveConflict(conflict)
		if proved {
			if r.lasting = r.hasAllTimes(conflict); r.lasting {
				r.noteLaterInstances(conflict)
			}
			return conflict, nil
		}
		if horizon <= r.last || horizon > maxFurtherHorizon || slices.Contains(r.further, horizon) {
			break
		}
		r.further = append(r.further, horizon)
		var err error
		if conflict, err = r.findMinimal(); err != nil {
			return nil, err
		}
	}
	return r.outlast(conflict)
}

// hasAllTimes reports that a proof for the conflict's origins used no constraint that the conflict lacks.
func (r *relaxation) hasAllTimes(conflict []int) bool {
	used := r.originsOf(conflict)
	for number, from := range r.origins {
		if used[from] && !among(conflict)(number) {
			return false
		}
	}
	return true
}

// noteLaterInstances marks the constraints of which the proof may have used instances that no horizon so far has.
func (r *relaxation) noteLaterInstances(conflict []int) {
	scopes := r.source.Scopes(r.settings.ProgramConstants())
	for _, number := range conflict {
		c := &r.constraints[number]
		if scope := scopes[clingo.Position{File: c.File, Line: c.Line, Column: c.Column}]; !scope.Lasting || scope.Moving {
			c.Instance += " % with its instances at later horizons"
		}
	}
}

func (r *relaxation) originsOf(conflict []int) map[origin]bool {
	origins := map[origin]bool{}
	for _, number := range conflict {
		origins[r.origins[number]] = true
	}
	return origins
}

// proveConflict reports that the constraints can hold at no horizon. Otherwise it returns one at which they may, or -1.
func (r *relaxation) proveConflict(conflict []int) (proved bool, horizon int) {
	statements, formulas := map[clingo.Position]bool{}, map[string]bool{}
	for from := range r.originsOf(conflict) {
		statements[from.statement], formulas[from.formulas] = true, true
	}
	source, err := r.source.Keeping(func(at clingo.Position) bool { return statements[at] })
	if err != nil {
		return false, -1
	}
	defer source.Close()
	left := r.proofWork()
	spend := func(work int) error {
		if left -= work; left < 0 {
			return errGaveUp
		}
		return r.ctx.Err()
	}
	system, err := transition.Build(r.ctx, transition.Setting{
		Source: source, Constants: r.settings.ProgramConstants(), Arguments: r.settings.ClingoArguments(r.constantsAt(r.first)), Spend: spend,
		Waives: func(store *formula.Store, body []theory.Constraint) bool { return !formulas[formulasKey(store, body)] },
	})
	if err != nil {
		return false, -1
	}
	horizon = -1
	outcome, err := induction.Search(r.ctx, system, states.Options{
		Earliest: r.first, Latest: config.MaxHorizon, Spend: spend, OnBound: func(int) {},
		OnPlan: func(plan states.Plan) error {
			horizon = plan.Horizon()
			return nil
		},
	}, induction.Share{Percent: 100})
	return err == nil && outcome.Proof != "", horizon
}

func (q *inquiry) proofWork() int { return proofWork * min(q.settings.AnalysisBudget(), 1<<45) }

// spentBudget reports a search that has ended for that reason.
func spentBudget(ctx context.Context) bool { return errors.Is(context.Cause(ctx), errGaveUp) }
