package why

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/explain"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/search/session"
)

var errGaveUp = errors.New("the solver gave up")

// solver is the program at one horizon, with constraints that assumptions switch on.
type solver struct {
	*session.Session
	horizon int
	// switches is ordered by the constraints' first ground rules.
	switches []*switchable
	// explained has the guards of the constraints with temporal atoms.
	explained map[clingo.Literal]program.Guard
	// symbols has the named atoms, if some constraint is described by them.
	symbols explain.Names
	judge   *explain.Judge
}

// switchable is the ground rules of one numbered constraint.
type switchable struct {
	number     int
	activation clingo.Literal
	bodies     [][]clingo.Literal
	// guard is set unless the constraint has temporal atoms.
	guard *program.Guard
}

// solve tests the constraints that are on. If there is no model it returns those of them that are to blame.
func (s *solver) solve(ctx context.Context, on func(number int) bool, use func(clingo.Model)) (found bool, core []int, err error) {
	assumptions, numbers := make([]clingo.Literal, len(s.switches)), map[clingo.Literal]int{}
	for i, each := range s.switches {
		if assumptions[i] = -each.activation; on(each.number) {
			assumptions[i], numbers[each.activation] = each.activation, each.number
		}
	}
	found, blamed, err := s.assume(ctx, assumptions, use)
	// Switching a constraint off never takes a model away.
	for _, literal := range blamed {
		if number, isOn := numbers[literal]; isOn {
			core = append(core, number)
		}
	}
	slices.Sort(core)
	return found, slices.Compact(core), err
}

// solveBreaking looks for a model that breaks at most some constraints.
func (s *solver) solveBreaking(ctx context.Context, most int, use func(clingo.Model)) (found bool, err error) {
	var tooMany clingo.Literal
	err = s.Control.Backend(func(backend clingo.Backend) error {
		off := make([]clingo.WeightedLiteral, len(s.switches))
		for i, each := range s.switches {
			off[i] = clingo.WeightedLiteral{Literal: -each.activation, Weight: 1}
		}
		tooMany = backend.NewAtom()
		backend.WeightRule(false, []clingo.Literal{tooMany}, most+1, off)
		return nil
	})
	if err == nil {
		found, _, err = s.assume(ctx, []clingo.Literal{-tooMany}, use)
	}
	return found, err
}

func (s *solver) assume(ctx context.Context, assumptions []clingo.Literal, use func(clingo.Model)) (bool, []clingo.Literal, error) {
	outcome, core, err := s.Control.SolveWithCore(ctx, assumptions, func(model clingo.Model) (bool, error) {
		use(model)
		return false, nil
	})
	return outcome.Satisfiable(), core, cmp.Or(err, undecided(ctx, outcome))
}

// undecided returns why a solve call has no answer, or nil if it has one.
func undecided(ctx context.Context, outcome clingo.Outcome) error {
	if result.StatusOf(outcome) != result.Unknown {
		return nil
	}
	return cmp.Or(ctx.Err(), errGaveUp)
}

// brokenBy returns the constraints that a model breaks, each with only the bodies that hold.
func (s *solver) brokenBy(model clingo.Model) (broken []switchable) {
	isFalse := func(literal clingo.Literal) bool { return !model.IsTrue(literal) }
	for _, each := range s.switches {
		if model.IsTrue(each.activation) {
			continue
		}
		part := switchable{number: each.number, guard: each.guard}
		for _, body := range each.bodies {
			if !slices.ContainsFunc(body, isFalse) {
				part.bodies = append(part.bodies, body)
			}
		}
		if len(part.bodies) > 0 {
			broken = append(broken, part)
		}
	}
	return broken
}

func planOf(model clingo.Model, horizon int) *result.Model {
	return &result.Model{Horizon: horizon, Number: 1, Symbols: model.Shown(), Assignment: model.Assignment()}
}
