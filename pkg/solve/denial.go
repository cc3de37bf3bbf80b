package solve

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/formula"
	"github.com/delingo/delingo/internal/ground"
	"github.com/delingo/delingo/internal/program"
	"github.com/delingo/delingo/internal/theory"
)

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
			if !rule.IsPlainConstraint() || slices.ContainsFunc(rule.Body, foreign) {
				continue
			}
			temporal, ordinary := t.split(rule.Body)
			if ordinary = slices.Compact(ordinary); len(temporal) > 0 && len(ordinary) <= 1 && !yield(denial{literals: temporal}, append(ordinary, 0)[0]) {
				return
			}
		}
	}
}
