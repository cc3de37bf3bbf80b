package explain

import (
	"context"
	"fmt"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/reachability"
	"github.com/delingo/delingo/internal/search/requirement"
	"github.com/delingo/delingo/internal/search/session"
	"github.com/delingo/delingo/internal/solver/diagnostic"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Judge holds the ground temporal constraints against one model of the ordinary rules.
type Judge struct {
	*requirement.Vocabulary
	// Applying counts the constraints that apply to the model, after Decide.
	Applying int

	ctx             context.Context
	session         *session.Session
	guards          map[clingo.Literal]program.Guard
	horizon, budget int
	temporal        requirement.Atoms
	// columns has each atom's values over time, and undecided those that are up to the solver.
	columns   [][]bool
	undecided []cell
	modelClock

	instances []instance
	values    map[clingo.Literal]bool
	checker   *reachability.Checker
	violated  []instance
}

type cell struct {
	atom, time int
	literal    clingo.Literal
}

// instance is a ground integrity constraint without its guard.
type instance struct {
	guard    program.Guard
	temporal []requirement.Literal
	ordinary []clingo.Literal
}

// Basis is something that the verdicts rest on. In a model where all of Otherwise hold, it is different.
type Basis struct {
	Otherwise []clingo.Literal
	Name      func() string
}

// NewJudge returns a judge of the constraints that have one of the guards, in a session that is
// grounded to a horizon. The budget bounds the explanation of one violation.
func NewJudge(ctx context.Context, s *session.Session, guards map[clingo.Literal]program.Guard, horizon, budget int) *Judge {
	v := &Judge{
		Vocabulary: requirement.NewVocabulary(s.Automata.Store),
		ctx:        ctx, session: s, guards: guards, horizon: horizon, budget: budget, temporal: requirement.Atoms{},
	}
	v.temporal.Add(s.Constraints)
	for _, constraint := range s.Constraints {
		for _, element := range constraint.Elements {
			for _, atom := range element.Atoms {
				v.Number(atom)
			}
		}
	}
	v.readColumns()
	v.readDurations()
	return v
}

func (v *Judge) readColumns() {
	for range v.Atoms {
		v.columns = append(v.columns, make([]bool, v.horizon+1))
	}
	for number, atom := range ground.Occurrences(v.session.Control.Atoms(), v.Atoms, v.horizon) {
		if v.columns[number][atom.Time] = atom.Fact; !atom.Fact && atom.Literal != 0 {
			v.undecided = append(v.undecided, cell{number, atom.Time, atom.Literal})
		}
	}
}

// Capture copies what is needed out of a model.
func (v *Judge) Capture(model clingo.Model) {
	v.instances, v.values = nil, map[clingo.Literal]bool{}
	v.captureClock(model)
	note := func(literals []clingo.Literal) {
		for _, literal := range literals {
			v.values[literal] = model.IsTrue(literal)
		}
	}
	isGuard := func(literal clingo.Literal) bool { return v.guards[literal].Temporal }
	for rule := range v.session.Ground.Rules(ground.Mark{}) {
		if !rule.IsPlainConstraint() {
			continue
		}
		if i := slices.IndexFunc(rule.Body, isGuard); i >= 0 {
			temporal, ordinary := v.temporal.Split(rule.Body)
			ordinary = slices.DeleteFunc(ordinary, isGuard)
			for _, part := range (requirement.Denial{Literals: temporal}).Conjuncts(v.Store) {
				v.instances = append(v.instances, instance{v.guards[rule.Body[i]], part.Literals, ordinary})
			}
			note(rule.Body)
		}
	}
	for _, constraint := range v.temporal {
		for _, element := range constraint.Elements {
			note(element.Condition)
		}
	}
	for _, c := range v.undecided {
		v.columns[c.atom][c.time] = model.IsTrue(c.literal)
	}
}

// stability returns what it would take for a conjunction to have the other value.
func (v *Judge) stability(conjunction []clingo.Literal, name func() string) (holds bool, bases []Basis) {
	if slices.ContainsFunc(conjunction, func(literal clingo.Literal) bool { return !v.values[literal] }) {
		return false, []Basis{{conjunction, name}}
	}
	for _, literal := range conjunction {
		bases = append(bases, Basis{[]clingo.Literal{-literal}, name})
	}
	return true, bases
}

// Decide decides the constraints on the captured model, and returns what that rests on beside the assumptions.
// From here on the session's control may be closed.
func (v *Judge) Decide(assumptions []clingo.Literal) (bases []Basis, err error) {
	if v.err != nil {
		return nil, v.err
	}
	analyzer := reachability.New(v.ctx, v.Store, v.budget)
	v.checker = analyzer.Checker(v.horizon, func(atom int) []bool { return v.columns[atom] })
	v.checker.Restart(v.horizon, v.clock)
	v.Applying, v.violated = 0, nil
	read := make([]bool, len(v.columns))
	for _, found := range v.instances {
		name := func() string { return fmt.Sprintf("whether the constraint at %s applies", found.guard.Position) }
		applies, support := v.stability(found.ordinary, name)
		fires := true
		for i := range found.temporal {
			literal := &found.temporal[i]
			literal.Elements = slices.DeleteFunc(slices.Clone(literal.Elements), func(element theory.Element) bool {
				for _, atom := range element.Atoms {
					read[v.Number(atom)] = true
				}
				counts, support := v.stability(element.Condition, name)
				bases = append(bases, support...)
				return !counts
			})
			holds, err := v.holds(literal.Constraint)
			if err != nil {
				return nil, err
			}
			fires = fires && holds != literal.Negated
		}
		if applies || len(found.temporal) == 0 {
			v.Applying++
		}
		if fires {
			if bases = append(bases, support...); applies {
				v.violated = append(v.violated, found)
			}
		}
	}
	return slices.Concat(v.atomBases(read, assumptions), v.chosen, bases), nil
}

func (v *Judge) atomBases(read []bool, assumptions []clingo.Literal) (bases []Basis) {
	assumed := make(map[clingo.Literal]bool, len(assumptions))
	for _, literal := range assumptions {
		assumed[literal] = true
	}
	for _, c := range v.undecided {
		value := c.literal
		if !v.columns[c.atom][c.time] {
			value = -value
		}
		if read[c.atom] && !assumed[value] {
			bases = append(bases, Basis{[]clingo.Literal{-value}, func() string { return requirement.AtTime(v.Atoms[c.atom], c.time).String() }})
		}
	}
	return bases
}

func (v *Judge) holds(constraint theory.Constraint) (holds bool, err error) {
	holds = 0 <= constraint.Time && constraint.Time <= v.horizon
	for i := 0; holds && i < len(constraint.Elements); i++ {
		r := reachability.Requirement{Time: constraint.Time}
		r.Formula = v.Include(constraint.Elements[i], &r)
		if holds, err = v.checker.Holds(r); err != nil {
			return false, diagnostic.Errorf(constraint.Position, "%v", err)
		}
	}
	return holds, nil
}
