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
	// Names, unless it is nil, lets a constraint without a formula be shown as its ground instance.
	Names Names

	ctx             context.Context
	session         *session.Session
	guards          map[clingo.Literal]program.Guard
	horizon, budget int
	temporal        requirement.Atoms
	times           clingo.TimeArguments
	// columns has each atom's values over time, and undecided those that are up to the solver.
	columns   [][]bool
	undecided []cell
	names     []string
	modelClock

	instances []*instance
	values    map[clingo.Literal]bool
	checker   *reachability.Checker
	violated  []*instance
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
	// Decide sets these. elements has those of each temporal literal that count.
	applies  bool
	elements [][]reachability.Requirement
	// wording is nil until the instance is first found violated.
	wording *wording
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
		times: s.Control.Atoms().TimeArguments(),
	}
	v.temporal.Add(s.Constraints)
	for _, constraint := range s.Constraints {
		for _, element := range constraint.Elements {
			for _, atom := range element.Atoms {
				v.Number(atom)
			}
		}
	}
	v.names = make([]string, len(v.Atoms))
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
				v.instances = append(v.instances, &instance{guard: v.guards[rule.Body[i]], temporal: part.Literals, ordinary: ordinary})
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
		var support []Basis
		found.applies, support = v.stability(found.ordinary, name)
		bases = append(bases, v.selectElements(found, read, name)...)
		fires, err := v.fires(found)
		if err != nil {
			return nil, err
		}
		if found.applies || len(found.temporal) == 0 {
			v.Applying++
		}
		if fires {
			if bases = append(bases, support...); found.applies {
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
			bases = append(bases, Basis{[]clingo.Literal{-value}, func() string { return ground.AtTime(v.times, v.Atoms[c.atom], c.time).String() }})
		}
	}
	return bases
}

// selectElements drops the elements whose conditions are false, and returns what that rests on. It marks the atoms of all as read.
func (v *Judge) selectElements(found *instance, read []bool, name func() string) (bases []Basis) {
	found.elements = make([][]reachability.Requirement, len(found.temporal))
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
		for _, element := range literal.Elements {
			r := reachability.Requirement{Time: literal.Time}
			r.Formula = v.Include(element, &r)
			found.elements[i] = append(found.elements[i], r)
		}
	}
	return bases
}

// fires reports whether all temporal literals of an instance hold.
func (v *Judge) fires(found *instance) (fires bool, err error) {
	for i := range found.temporal {
		literal := &found.temporal[i]
		holds := 0 <= literal.Time && literal.Time <= v.horizon
		for j := 0; holds && j < len(found.elements[i]); j++ {
			if holds, err = v.checker.Holds(found.elements[i][j]); err != nil {
				return false, diagnostic.Errorf(literal.Position, "%v", err)
			}
		}
		if holds == literal.Negated {
			return false, nil
		}
	}
	return true, nil
}
