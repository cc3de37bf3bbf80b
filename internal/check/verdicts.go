package check

import (
	"context"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/analysis"
	"github.com/delingo/delingo/internal/denial"
	"github.com/delingo/delingo/internal/diagnostic"
	"github.com/delingo/delingo/internal/ground"
	"github.com/delingo/delingo/internal/program"
	"github.com/delingo/delingo/internal/theory"
)

// verdicts holds the ground temporal constraints against one model of the ordinary rules.
type verdicts struct {
	*denial.Vocabulary
	ctx      context.Context
	check    *check
	temporal denial.Atoms
	// columns has each atom's values over time, and undecided those that are up to the solver.
	columns   [][]bool
	undecided []cell

	instances []instance
	values    map[clingo.Literal]bool
	checker   *analysis.Checker
	applying  int
	violated  []instance
}

type cell struct {
	atom, time int
	literal    clingo.Literal
}

// instance is a ground integrity constraint without its guard.
type instance struct {
	guard    program.Guard
	temporal []denial.Literal
	ordinary []clingo.Literal
}

// basis is something that the verdicts rest on. In a model where all of otherwise hold, it is different.
type basis struct {
	otherwise []clingo.Literal
	name      func() string
}

func (c *check) newVerdicts(ctx context.Context) *verdicts {
	v := &verdicts{Vocabulary: denial.NewVocabulary(c.session.Automata.Store), ctx: ctx, check: c, temporal: denial.Atoms{}}
	v.temporal.Add(c.session.Constraints)
	for _, constraint := range c.session.Constraints {
		for _, element := range constraint.Elements {
			for _, atom := range element.Atoms {
				v.Number(atom)
			}
		}
	}
	v.readColumns()
	return v
}

// readColumns goes through the atoms that exist. Asking for each that might would create them all as symbols.
func (v *verdicts) readColumns() {
	var key []byte
	keyOf := func(arguments []clingo.Symbol) []byte {
		key = key[:0]
		for _, argument := range arguments {
			key = binary.LittleEndian.AppendUint64(key, uint64(argument))
		}
		return key
	}
	var predicates []clingo.Signature
	numbers := map[clingo.Signature]map[string]int{}
	for number, atom := range v.Atoms {
		predicate := atom.Signature()
		if predicate.Arity++; numbers[predicate] == nil {
			numbers[predicate], predicates = map[string]int{}, append(predicates, predicate)
		}
		numbers[predicate][string(keyOf(atom.Arguments()))] = number
		v.columns = append(v.columns, make([]bool, v.check.horizon+1))
	}
	for _, predicate := range predicates {
		wanted, last := numbers[predicate], predicate.Arity-1
		for atom := range v.check.session.Control.Atoms().Of(predicate) {
			arguments := atom.Symbol.Arguments()
			number, ok := wanted[string(keyOf(arguments[:last]))]
			if time, timed := arguments[last].Number(); ok && timed && 0 <= time && time <= v.check.horizon {
				if v.columns[number][time] = atom.Fact; !atom.Fact && atom.Literal != 0 {
					v.undecided = append(v.undecided, cell{number, time, atom.Literal})
				}
			}
		}
	}
}

// capture copies what is needed out of a model.
func (v *verdicts) capture(model clingo.Model) {
	v.instances, v.values = nil, map[clingo.Literal]bool{}
	note := func(literals []clingo.Literal) {
		for _, literal := range literals {
			v.values[literal] = model.IsTrue(literal)
		}
	}
	isGuard := func(literal clingo.Literal) bool { return v.check.temporal[literal].Temporal }
	for rule := range v.check.session.Ground.Rules(ground.Mark{}) {
		if !rule.IsPlainConstraint() {
			continue
		}
		if i := slices.IndexFunc(rule.Body, isGuard); i >= 0 {
			temporal, ordinary := v.temporal.Split(rule.Body)
			v.instances = append(v.instances, instance{v.check.temporal[rule.Body[i]], temporal, slices.DeleteFunc(ordinary, isGuard)})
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
func (v *verdicts) stability(conjunction []clingo.Literal, name func() string) (holds bool, bases []basis) {
	if !allTrue(conjunction, func(literal clingo.Literal) bool { return v.values[literal] }) {
		return false, []basis{{conjunction, name}}
	}
	for _, literal := range conjunction {
		bases = append(bases, basis{[]clingo.Literal{-literal}, name})
	}
	return true, bases
}

// judge decides the constraints on the captured model, and returns what that rests on.
func (v *verdicts) judge() (bases []basis, err error) {
	analyzer := analysis.New(v.ctx, v.Store, v.check.options.AnalysisBudget())
	v.checker = analyzer.Checker(v.check.horizon, func(atom int) []bool { return v.columns[atom] })
	v.applying, v.violated = 0, nil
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
			v.applying++
		}
		if fires {
			if bases = append(bases, support...); applies {
				v.violated = append(v.violated, found)
			}
		}
	}
	return append(v.atomBases(read), bases...), nil
}

func (v *verdicts) atomBases(read []bool) (bases []basis) {
	assumed := make(map[clingo.Literal]bool, len(v.check.premises))
	for _, p := range v.check.premises {
		assumed[p.literal] = true
	}
	for _, c := range v.undecided {
		value := c.literal
		if !v.columns[c.atom][c.time] {
			value = -value
		}
		if read[c.atom] && !assumed[value] {
			bases = append(bases, basis{[]clingo.Literal{-value}, func() string { return denial.AtTime(v.Atoms[c.atom], c.time).String() }})
		}
	}
	return bases
}

func (v *verdicts) holds(constraint theory.Constraint) (holds bool, err error) {
	holds = 0 <= constraint.Time && constraint.Time <= v.check.horizon
	for i := 0; holds && i < len(constraint.Elements); i++ {
		r := analysis.Requirement{Time: constraint.Time}
		r.Formula = v.Include(constraint.Elements[i], &r)
		if holds, err = v.checker.Holds(r); err != nil {
			return false, diagnostic.Errorf(constraint.Position, "%v", err)
		}
	}
	return holds, nil
}
