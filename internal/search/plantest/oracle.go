package plantest

import (
	"context"
	"fmt"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/clingotest"
)

// maxModels is how many models the rules may have at a horizon, before the formulas take some away.
const maxModels = 60

// Model is a stable model that meets the temporal constraints.
type Model struct {
	Shown []clingo.Symbol
	Cost  int64
	// Trace has the values of the program's Atoms.
	Trace formula.Trace
}

// Models returns the models of each horizon from 0 on, for a few steps past the last change of the rules, or until they are too many to list.
func (p *Program) Models(t require.TestingT) (byHorizon [][]Model) {
	var control *clingo.Control
	defer func() { control.Close() }()
	// symbols has the program's atoms, by time and slot.
	var symbols []clingo.Symbol
	for horizon := range p.lastHorizon + 1 {
		if p.Kind == program.Fixed || horizon == 0 {
			if control != nil {
				control.Close()
			}
			control = p.open(t, horizon)
		}
		require.NoError(t, p.ground(control, horizon), p.plain)
		for _, atom := range p.Atoms {
			symbol, err := clingo.ParseSymbol(p.spelling.atom(timedAtom.FindStringSubmatch(fmt.Sprintf("%s^=%d", atom, horizon)), ""))
			require.NoError(t, err)
			symbols = append(symbols, symbol)
		}
		models, complete := p.solve(t, control, horizon, symbols)
		if !complete {
			break
		}
		byHorizon = append(byHorizon, models)
	}
	return byHorizon
}

func (p *Program) open(t require.TestingT, horizon int) *clingo.Control {
	options, text := []string{"--models=0", "--opt-mode=enum", "--warn=none"}, p.plain
	if p.Kind == program.Fixed {
		options = append(options, fmt.Sprintf("--const=horizon=%d", horizon))
	} else {
		text += "#program check(t). #external query(t)."
	}
	control, err := clingo.NewControl(options, func(string) {})
	require.NoError(t, err)
	require.NoError(t, control.Add(text), text)
	return control
}

// ground does what clingo's incmode does before a solve call.
func (p *Program) ground(control *clingo.Control, horizon int) error {
	if p.Kind == program.Fixed {
		return control.Ground(clingo.Part{Name: "base"})
	}
	time, first := []clingo.Symbol{clingo.Number(horizon)}, clingo.Part{Name: "base"}
	if horizon > 0 {
		first = clingo.Part{Name: "step", Parameters: time}
	}
	if err := control.SetExternal(clingo.Function("query", clingo.Number(horizon-1)), clingo.ExternalRelease); err != nil {
		return err
	}
	if err := control.Ground(clingo.Part{Name: "check", Parameters: time}, first); err != nil {
		return err
	}
	return control.SetExternal(clingo.Function("query", time...), clingo.ExternalTrue)
}

func (p *Program) solve(t require.TestingT, control *clingo.Control, horizon int, symbols []clingo.Symbol) (models []Model, complete bool) {
	atoms := make([]clingo.Atom, len(symbols))
	for i, symbol := range symbols {
		atoms[i] = control.Atoms().Find(symbol)
	}
	count := 0
	_, err := control.Solve(context.Background(), nil, func(found clingo.Model) (bool, error) {
		values := make([]bool, len(atoms))
		for i, atom := range atoms {
			values[i] = atom.Fact || atom.Literal != 0 && found.IsTrue(atom.Literal)
		}
		trace := formula.Trace{Horizon: horizon, Holds: func(slot, time int) bool { return values[time*len(p.Atoms)+slot] }}
		if p.accepts(trace) {
			models = append(models, Model{found.Shown(), Cost(found.Cost()), trace})
		}
		count++
		return count <= maxModels, nil
	})
	require.NoError(t, err, p.plain)
	return models, count <= maxModels
}

func (p *Program) accepts(trace formula.Trace) bool {
	on := p.Store.On(trace)
	return !slices.ContainsFunc(p.constraints, func(c constraint) bool {
		for time := range trace.Horizon + 1 {
			if applies := c.when == always || c.when == atStart && time == 0 || c.when == atEnd && time == trace.Horizon; applies && !on.Holds(c.formula, time) {
				return true
			}
		}
		return false
	})
}

// Cost returns a model's cost as one number. The programs have one priority, or no price at all.
func Cost(costs []int64) int64 {
	if len(costs) == 0 {
		return 0
	}
	return costs[0]
}

// String returns the model's shown atoms, sorted.
func (m Model) String() string { return clingotest.Text(m.Shown) }
