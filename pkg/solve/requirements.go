package solve

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/analysis"
	"github.com/delingo/delingo/internal/formula"
	"github.com/delingo/delingo/internal/ground"
	"github.com/delingo/delingo/internal/program"
	"github.com/delingo/delingo/internal/theory"
)

// Constraint is a ground instance of a temporal constraint.
type Constraint struct {
	// File is empty if clingo parsed the program by itself.
	File         string
	Line, Column int
	// Instance has the temporal part of the rule, as in ":- not &tel{ >? done(1) }.".
	Instance string
}

func constraintAt(at clingo.Position, instance string) Constraint {
	return Constraint{at.File, at.Line, at.Column, instance}
}

// String returns "file:line:column: instance".
func (c Constraint) String() string {
	if c.File == "" {
		return c.Instance
	}
	return fmt.Sprintf("%s:%d:%d: %s", c.File, c.Line, c.Column, c.Instance)
}

// temporalLiteral stands in a rule's body.
type temporalLiteral struct {
	theory.Constraint
	negated bool
}

// denial is the temporal literals of a ground integrity constraint, which must not all hold.
type denial struct {
	literals []temporalLiteral
	scope    program.Scope
}

func (l temporalLiteral) format(store *formula.Store, moving bool) string {
	text := l.Format(store)
	if moving {
		text = strings.Replace(text, "{", "(t){", 1)
	} else if l.Time != 0 {
		text = strings.Replace(text, "{", fmt.Sprintf("(%d){", l.Time), 1)
	}
	if l.negated {
		return "not " + text
	}
	return text
}

func (d denial) describe(store *formula.Store) Constraint {
	texts := make([]string, len(d.literals))
	for i, literal := range d.literals {
		texts[i] = literal.format(store, d.scope.Moving)
	}
	if d.scope.Moving {
		texts = append(texts, map[bool]string{false: "t = 0..horizon", true: "t = horizon"}[d.scope.Last])
		if d.scope.FromOne {
			texts = append(texts, "t > 0")
		}
	}
	return constraintAt(d.literals[0].Position, ":- "+strings.Join(texts, ", ")+".")
}

// vocabulary numbers the atoms of formulas, and turns denials into requirements on them.
type vocabulary struct {
	store   *formula.Store
	atoms   []clingo.Symbol
	numbers map[clingo.Symbol]int
}

func newVocabulary(store *formula.Store) *vocabulary {
	return &vocabulary{store: store, numbers: map[clingo.Symbol]int{}}
}

func (v *vocabulary) number(atom clingo.Symbol) int {
	if _, known := v.numbers[atom]; !known {
		v.numbers[atom], v.atoms = len(v.atoms), append(v.atoms, atom)
	}
	return v.numbers[atom]
}

// include returns an element's formula on the slots of a requirement, to which it adds its atoms.
func (v *vocabulary) include(element theory.Element, r *analysis.Requirement) formula.ID {
	slots, first := make([]int, len(element.Atoms)), len(r.Atoms) == 0
	for i, atom := range element.Atoms {
		if slots[i] = len(r.Atoms); !first && slices.Contains(r.Atoms, v.number(atom)) {
			slots[i] = slices.Index(r.Atoms, v.number(atom))
		} else {
			r.Atoms = append(r.Atoms, v.number(atom))
		}
	}
	if first {
		return element.Formula
	}
	return v.store.Rename(element.Formula, slots)
}

// requirement takes all elements as unconditional. It fails if the times are too far apart for one formula.
func (v *vocabulary) requirement(d denial) (r analysis.Requirement, ok bool) {
	s := v.store
	join := func(op formula.Op, neutral, f, g formula.ID) formula.ID {
		if f == neutral {
			return g
		}
		return s.Binary(op, f, g)
	}
	r.Time = max(0, slices.MinFunc(d.literals, func(a, b temporalLiteral) int { return a.Time - b.Time }).Time)
	for _, literal := range d.literals {
		f := formula.True
		for _, element := range literal.Elements {
			f = join(formula.OpAnd, formula.True, f, v.include(element, &r))
		}
		switch later := literal.Time - r.Time; {
		case later > theory.MaxCount:
			return r, false
		case later > 0:
			f = s.Counted(formula.OpNext, f, later)
		case later < 0:
			f = formula.False
		}
		if !literal.negated {
			f, r.Weak = s.Unary(formula.OpNot, f), true
		}
		r.Formula = join(formula.OpOr, formula.False, r.Formula, f)
	}
	if !d.scope.Moving {
		return r, true
	}
	if d.scope.FromOne {
		r.Formula = s.Binary(formula.OpOr, formula.Initial, r.Formula)
	}
	if r.Time = 0; d.scope.Last {
		r.Formula = s.Unary(formula.OpFinally, r.Formula)
	} else {
		r.Formula = s.Binary(formula.OpRelease, formula.False, r.Formula)
	}
	return r, true
}

// temporalAtoms finds a control's ground temporal atoms by their program literals.
type temporalAtoms map[clingo.Literal]theory.Constraint

func (t temporalAtoms) add(constraints []theory.Constraint) {
	for _, constraint := range constraints {
		t[constraint.Literal] = constraint
	}
}

// split sorts a body's literals.
func (t temporalAtoms) split(body []clingo.Literal) (temporal []temporalLiteral, ordinary []clingo.Literal) {
	for _, literal := range body {
		if constraint, ok := t[max(literal, -literal)]; ok {
			temporal = append(temporal, temporalLiteral{constraint, literal < 0})
		} else {
			ordinary = append(ordinary, literal)
		}
	}
	slices.SortStableFunc(temporal, func(a, b temporalLiteral) int {
		return cmp.Or(a.Position.Line-b.Position.Line, a.Position.Column-b.Position.Column)
	})
	return temporal, ordinary
}

func isIntegrityConstraint(rule ground.Rule) bool {
	return len(rule.Head) == 0 && !rule.Choice && rule.Weights == nil
}

// denials yields the integrity constraints that have only temporal literals without
// conditions, and at most one of the literals in lastPoints, which it yields too.
func (t temporalAtoms) denials(rules iter.Seq[ground.Rule], lastPoints map[clingo.Literal]bool) iter.Seq2[denial, clingo.Literal] {
	foreign := func(literal clingo.Literal) bool {
		constraint, temporal := t[max(literal, -literal)]
		return !temporal && !lastPoints[literal] ||
			slices.ContainsFunc(constraint.Elements, func(e theory.Element) bool { return len(e.Condition) > 0 })
	}
	return func(yield func(denial, clingo.Literal) bool) {
		for rule := range rules {
			if !isIntegrityConstraint(rule) || slices.ContainsFunc(rule.Body, foreign) {
				continue
			}
			temporal, ordinary := t.split(rule.Body)
			if ordinary = slices.Compact(ordinary); len(temporal) > 0 && len(ordinary) <= 1 && !yield(denial{literals: temporal}, append(ordinary, 0)[0]) {
				return
			}
		}
	}
}

// demands is a set of denials with their requirements.
type demands struct {
	*vocabulary
	denials      []denial
	requirements []analysis.Requirement
	known        map[string]bool
}

func newDemands(store *formula.Store) *demands {
	return &demands{vocabulary: newVocabulary(store), known: map[string]bool{}}
}

func (d *demands) add(found denial) bool {
	r, ok := d.requirement(found)
	if key := fmt.Sprint(r); ok && !d.known[key] {
		d.known[key], d.denials, d.requirements = true, append(d.denials, found), append(d.requirements, r)
	}
	return ok
}

// conflict describes some requirements that cannot hold in a range, as all of them cannot.
func (d *demands) conflict(analyzer *analysis.Analyzer, horizons Range) (conflict []Constraint, minimal bool) {
	indices, minimal := analyzer.Conflict(d.requirements, horizons.Min, horizons.Max)
	for _, index := range indices {
		conflict = append(conflict, d.denials[index].describe(d.store))
	}
	return sortedConstraints(conflict), minimal
}

func (c Constraint) compare(other Constraint) int {
	return cmp.Or(cmp.Compare(c.File, other.File), c.Line-other.Line, c.Column-other.Column)
}

func sortedConstraints(constraints []Constraint) []Constraint {
	seen := map[Constraint]bool{}
	slices.SortStableFunc(constraints, Constraint.compare)
	return slices.DeleteFunc(constraints, func(c Constraint) (repeated bool) {
		repeated, seen[c] = seen[c], true
		return repeated
	})
}

// constants tells the program's analysis how the options define constants.
func (o *Options) constants() program.Constants {
	c := program.Constants{Horizon: []string{o.horizonConstant()}, Given: map[string]string{}}
	if maps.Copy(c.Given, o.Constants); o.Lambda {
		c.Horizon = append(c.Horizon, "lambda")
	}
	for _, option := range o.ClingoOptions {
		for _, match := range definitionOption.FindAllStringSubmatch(option, 1) {
			c.Given[match[1]] += " " + match[2]
		}
	}
	return c
}

var definitionOption = regexp.MustCompile(`(?s)^(?:--cons?t?=|-c)?\s*([\w']+)\s*=(.*)`)
