package sat

import (
	"context"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/search/requirement"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/search/session"
	"github.com/delingo/delingo/internal/solver/diagnostic"
	"github.com/delingo/delingo/internal/solver/ground"
)

// ground returns the unconditional constraints of a horizon, or only the lasting ones among them.
func (s *search) ground(ctx context.Context, horizon int, onlyLasting bool) (found *requirement.Set, leftOut []result.Constraint, err error) {
	var constants map[string]int
	if s.single || s.source.Kind == program.Fixed {
		constants = s.options.HorizonConstants(s.source, horizon)
	}
	grounded, err := session.OpenConstraints(s.options, s.source, s.store, constants)
	if err != nil {
		return nil, nil, err
	}
	defer grounded.Control.Close()
	if err := grounded.GroundTo(ctx, horizon); err != nil {
		return nil, nil, err
	}
	constraints, err := grounded.Read(horizon)
	if err != nil {
		return nil, nil, err
	}
	if i := slices.IndexFunc(constraints, func(c theory.Constraint) bool { return c.Clocked(s.store) }); i >= 0 {
		return nil, nil, diagnostic.Errorf(constraints[i].Position,
			"sat cannot take a window that measures the clock, as it ignores the rules that give the durations; use solve or why")
	}
	atoms, lastPoints, thisPoint := requirement.Atoms{}, map[clingo.Literal]bool{}, clingo.Literal(0)
	atoms.Add(constraints)
	for time := 0; time <= horizon && grounded.Kind != program.Fixed; time++ {
		thisPoint = grounded.Control.Atoms().Find(grounded.Kind.LastPoint(time)).Literal
		lastPoints[thisPoint] = true
	}
	found, covered := requirement.NewSet(s.store), map[clingo.Literal]int{}
	for d, lastPoint := range atoms.Denials(grounded.Ground.Rules(ground.Mark{}), lastPoints) {
		d.Scope = s.scopes[d.Literals[0].Position]
		counts := d.Scope.Lasting || !onlyLasting && (lastPoint == 0 || lastPoint == thisPoint)
		if counts && !addConjuncts(found, d) {
			continue
		}
		for _, literal := range d.Literals {
			covered[literal.Literal]++
		}
	}
	return found, s.uncovered(constraints, covered, grounded.Ground), nil
}

func addConjuncts(set *requirement.Set, d requirement.Denial) (ok bool) {
	for _, part := range d.Conjuncts(set.Store) {
		ok = set.Add(part)
	}
	return ok
}

// uncovered describes the temporal atoms that have other uses than those counted.
func (s *search) uncovered(constraints []theory.Constraint, covered map[clingo.Literal]int, rules *ground.Program) (others []result.Constraint) {
	uses := map[clingo.Literal]int{}
	for rule := range rules.Rules(ground.Mark{}) {
		for _, literal := range rule.Body {
			if atom := max(literal, -literal); covered[atom] > 0 {
				uses[atom]++
			}
		}
	}
	for _, c := range constraints {
		if covered[c.Literal] == 0 || uses[c.Literal] > covered[c.Literal] {
			others = append(others, result.ConstraintAt(c.Position, requirement.Literal{Constraint: c}.Text(s.store, false)))
		}
	}
	return result.SortedConstraints(others)
}
