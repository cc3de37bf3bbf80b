package engine

import (
	"context"

	"github.com/delingo/delingo/internal/engine/propagator"
	"github.com/delingo/delingo/internal/engine/redundant"
	"github.com/delingo/delingo/internal/input/theory"
)

// propagation is the default engine: automata run inside the solver.
type propagation struct {
	options    Options
	statistics propagator.Statistics
	inferred   redundant.Statistics
	clauses    *redundant.Clauses
	current    *propagator.Propagator
}

func newPropagation(options Options) (Engine, error) { return &propagation{options: options}, nil }

func (e *propagation) Grows() bool { return true }

func (e *propagation) Attach(setting Setting) (_ Enforcer, err error) {
	e.collect()
	e.clauses = redundant.New(setting, e.options.Redundant, &e.inferred)
	e.current, err = propagator.Attach(setting, e.options.Propagator, e.clauses, &e.statistics)
	return e, err
}

func (e *propagation) Enforce(_ context.Context, constraints []theory.Constraint, horizon int) error {
	return e.current.Enforce(constraints, horizon)
}

func (e *propagation) Inferred() string {
	if e.clauses == nil {
		return ""
	}
	return e.clauses.Describe()
}

func (e *propagation) collect() {
	if e.current != nil {
		e.current.Collect()
	}
}

func (e *propagation) Statistics() []Statistic {
	e.collect()
	automata, counts := e.options.Automata, e.statistics
	return []Statistic{
		{"Automata", float64(automata.Len())},
		{"States", float64(automata.States)},
		{"Gates", float64(automata.Gates)},
		{"Eager", float64(counts.Eager)},
		{"Lazy", float64(counts.Lazy)},
		{"Promoted", float64(counts.Promoted)},
		{"Guides", float64(e.inferred.Monitors)},
		{"Variables", float64(e.inferred.Labellings)},
		{"Products", float64(e.inferred.Products)},
		{"Landmarks", float64(e.inferred.Landmarks)},
		{"Invariants", float64(e.inferred.StateVariables)},
		{"Goals", float64(e.inferred.Goals)},
		{"Counted", float64(e.inferred.Counted)},
		{"Literals", float64(counts.Literals)},
		{"Clauses", float64(counts.Clauses)},
		{"Explanations", float64(counts.Explanations)},
		{"Ordered", float64(counts.Ordered)},
	}
}
