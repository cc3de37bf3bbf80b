package solve

import (
	"cmp"
	"context"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/formula"
	"github.com/delingo/delingo/internal/ground"
	"github.com/delingo/delingo/internal/program"
	"github.com/delingo/delingo/internal/theory"
)

// openPlain starts a session without an engine.
func openPlain(options *Options, source *program.Program, store *formula.Store, horizon int, told bool) (*session, error) {
	var constants map[string]int
	if told {
		constants = (&plan{}).horizonConstants(options, horizon)
	}
	control, err := clingo.NewControl(options.clingoArguments(constants), options.OnWarning)
	if err != nil {
		return nil, err
	}
	s := &session{control: control, ground: &ground.Program{}, reader: theory.NewReader(store), kind: source.Kind}
	if err = cmp.Or(control.Observe(s.ground), control.Add(theory.Definition()), source.AddConstraintsTo(control)); err != nil {
		control.Close()
	}
	return s, err
}

// ground returns the unconditional constraints of a horizon, or only the lasting ones among them.
func (s *satSearch) ground(ctx context.Context, horizon int, onlyLasting bool) (found *demands, leftOut []Constraint, err error) {
	session, err := openPlain(s.options, s.source, s.store, horizon, s.single || s.source.Kind == program.Fixed)
	if err != nil {
		return nil, nil, err
	}
	defer session.control.Close()
	if err := session.groundTo(ctx, horizon); err != nil {
		return nil, nil, err
	}
	constraints, err := session.reader.Read(session.control.TheoryAtoms(), s.source.Sites)
	if err != nil {
		return nil, nil, err
	}
	atoms, lastPoints, thisPoint := temporalAtoms{}, map[clingo.Literal]bool{}, clingo.Literal(0)
	atoms.add(constraints)
	for time := 0; time <= horizon && session.kind != program.Fixed; time++ {
		thisPoint = session.control.Atoms().Find(session.kind.LastPoint(time)).Literal
		lastPoints[thisPoint] = true
	}
	found, covered := newDemands(s.store), map[clingo.Literal]int{}
	for d, lastPoint := range atoms.denials(session.ground.Rules(ground.Mark{}), lastPoints) {
		d.scope = s.scopes[d.literals[0].Position]
		counts := d.scope.Lasting || !onlyLasting && (lastPoint == 0 || lastPoint == thisPoint)
		if counts && !found.add(d) {
			continue
		}
		for _, literal := range d.literals {
			covered[literal.Literal]++
		}
	}
	return found, s.uncovered(constraints, covered, session.ground), nil
}

// uncovered describes the temporal atoms that have other uses than those counted.
func (s *satSearch) uncovered(constraints []theory.Constraint, covered map[clingo.Literal]int, rules *ground.Program) (others []Constraint) {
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
			others = append(others, constraintAt(c.Position, temporalLiteral{Constraint: c}.format(s.store, false)))
		}
	}
	return sortedConstraints(others)
}
