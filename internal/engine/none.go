package engine

import (
	"context"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
	"github.com/delingo/delingo/internal/solver/ground"
)

// None is the name of the baseline, which ignores temporal constraints.
const None = "none"

// none gives each temporal atom the value with which its integrity constraint never fires.
type none struct {
	setting Setting
	read    ground.Mark
}

func newNone(Options) (Engine, error) { return &none{}, nil }

func (e *none) Grows() bool { return true }

func (e *none) Attach(setting Setting) (Enforcer, error) {
	*e = none{setting: setting}
	return e, nil
}

func (e *none) Enforce(_ context.Context, constraints []theory.Constraint, _ int) error {
	const inConstraint, elsewhere = 1, 2
	uses := map[clingo.Literal]int{}
	for _, constraint := range constraints {
		if constraint.Role == theory.Implied {
			return diagnostic.Errorf(constraint.Position, "the engine %s cannot ignore a formula in a head: the models depend on what it derives", None)
		}
		uses[constraint.Literal], uses[-constraint.Literal] = 0, 0
	}
	for rule := range e.setting.Ground.Rules(e.read) {
		use := elsewhere
		if len(rule.Head) == 0 && rule.Weights == nil {
			use = inConstraint
		}
		for _, literal := range slices.Concat(rule.Head, rule.Body) {
			if before, temporal := uses[literal]; temporal {
				uses[literal] = before | use
			}
		}
	}
	err := addRules(e.setting.Control, func(w ruleWriter) error {
		for _, constraint := range constraints {
			switch atom := constraint.Literal; [2]int{uses[atom], uses[-atom]} {
			case [2]int{inConstraint, 0}:
				w.forbid(atom)
			case [2]int{0, inConstraint}:
				w.forbid(-atom)
			default:
				return diagnostic.Errorf(constraint.Position, "the engine %s can ignore a formula only in an integrity constraint, "+
					"plain or behind one \"not\"; anywhere else the models depend on its value", None)
			}
		}
		return nil
	})
	e.read = e.setting.Ground.End()
	return err
}

func (e *none) Statistics() []Statistic { return []Statistic{{"States", 0}, {"Transitions", 0}} }
