package engine

import (
	"context"
	"errors"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
)

// ruleWriter adds rules to the user's program. Its atoms have no symbols, so
// they meet no predicate, constant, #show or #project of the user's. Each is
// defined without a cycle, so it never multiplies models.
type ruleWriter struct {
	clingo.Backend
	atoms clingo.Atoms
	// never is an atom without rules.
	never clingo.Literal
}

func addRules(control *clingo.Control, write func(ruleWriter) error) error {
	return control.Backend(func(backend clingo.Backend) error {
		return write(ruleWriter{backend, control.Atoms(), backend.NewAtom()})
	})
}

func (w ruleWriter) derive(head clingo.Literal, body ...clingo.Literal) {
	w.Rule(false, []clingo.Literal{head}, body)
}

func (w ruleWriter) forbid(body ...clingo.Literal) { w.Rule(false, nil, body) }

// at returns the literal of a formula's atom at a time point.
func (w ruleWriter) at(atom clingo.Symbol, time int) clingo.Literal {
	switch found := w.atoms.FindAt(atom, time); {
	case found.Fact:
		return -w.never
	case found.Literal != 0:
		return found.Literal
	}
	return w.never
}

func inTrace(constraint theory.Constraint, horizon int) bool {
	return 0 <= constraint.Time && constraint.Time <= horizon
}

// pin ties each temporal atom, which the solver would leave free, to the literals of its formulas.
func (w ruleWriter) pin(constraints []theory.Constraint, horizon int, holds func(element theory.Element, time int) clingo.Literal) {
	for _, constraint := range constraints {
		if !inTrace(constraint, horizon) {
			w.forbid(constraint.Literal)
			continue
		}
		violated := w.NewAtom()
		for _, element := range constraint.Elements {
			w.derive(violated, append([]clingo.Literal{-holds(element, constraint.Time)}, element.Condition...)...)
		}
		w.forbid(constraint.Literal, violated)
		w.forbid(-constraint.Literal, -violated)
	}
}

// oneHorizon is what the engines have in common whose rules are for one horizon.
type oneHorizon struct {
	control *clingo.Control
	used    bool
}

func (*oneHorizon) Grows() bool { return false }

// claim fails if the control has got its rules before.
func (o *oneHorizon) claim(ctx context.Context) error {
	if o.used {
		return errors.New("this engine serves a control once, at one horizon; use the propagator to solve step by step")
	}
	o.used = true
	return ctx.Err()
}
