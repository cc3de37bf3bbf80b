package requirement

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Literal stands in a rule's body.
type Literal struct {
	theory.Constraint
	Negated bool
}

// Denial is the temporal literals of a ground integrity constraint, which must not all hold.
type Denial struct {
	Literals []Literal
	Scope    program.Scope
}

// Text returns the literal as users write it. If moving, its time is the variable t.
func (l Literal) Text(store *formula.Store, moving bool) string {
	text := l.Format(store)
	if moving {
		text = strings.Replace(text, "{", "(t){", 1)
	} else if l.Time != 0 {
		text = strings.Replace(text, "{", fmt.Sprintf("(%d){", l.Time), 1)
	}
	if l.Negated {
		return "not " + text
	}
	return text
}

// Describe returns the denial as users write it, with its place.
func (d Denial) Describe(store *formula.Store) result.Constraint {
	if d.isPlain() {
		return result.ConstraintAt(d.Literals[0].Position, oneLine(d.Literals[0].PlainText))
	}
	texts := make([]string, len(d.Literals))
	for i, literal := range d.Literals {
		texts[i] = literal.Text(store, d.Scope.Moving)
	}
	if d.Scope.Moving {
		texts = append(texts, map[bool]string{false: "t = 0..horizon", true: "t = horizon"}[d.Scope.Last])
		if d.Scope.FromOne {
			texts = append(texts, "t > 0")
		}
	}
	return result.ConstraintAt(d.Literals[0].Position, ":- "+strings.Join(texts, ", ")+".")
}

// Atoms finds a control's ground temporal atoms by their program literals.
type Atoms map[clingo.Literal]theory.Constraint

// Add takes more temporal atoms in.
func (t Atoms) Add(constraints []theory.Constraint) {
	for _, constraint := range constraints {
		t[constraint.Literal] = constraint
	}
}

// Split sorts a body's literals.
func (t Atoms) Split(body []clingo.Literal) (temporal []Literal, ordinary []clingo.Literal) {
	for _, literal := range body {
		if constraint, ok := t[max(literal, -literal)]; ok {
			temporal = append(temporal, Literal{constraint, literal < 0})
		} else {
			ordinary = append(ordinary, literal)
		}
	}
	slices.SortStableFunc(temporal, func(a, b Literal) int {
		return cmp.Or(a.Position.Line-b.Position.Line, a.Position.Column-b.Position.Column)
	})
	return temporal, ordinary
}

// Denials yields the integrity constraints that have only temporal literals without
// conditions, and at most one of the literals in lastPoints, which it yields too.
func (t Atoms) Denials(rules iter.Seq[ground.Rule], lastPoints map[clingo.Literal]bool) iter.Seq2[Denial, clingo.Literal] {
	foreign := func(literal clingo.Literal) bool {
		constraint, temporal := t[max(literal, -literal)]
		return !temporal && !lastPoints[literal] ||
			slices.ContainsFunc(constraint.Elements, func(e theory.Element) bool { return len(e.Condition) > 0 })
	}
	return func(yield func(Denial, clingo.Literal) bool) {
		for rule := range rules {
			if !rule.IsPlainConstraint() || slices.ContainsFunc(rule.Body, foreign) {
				continue
			}
			temporal, ordinary := t.Split(rule.Body)
			if ordinary = slices.Compact(ordinary); len(temporal) > 0 && len(ordinary) <= 1 && !yield(Denial{Literals: temporal}, append(ordinary, 0)[0]) {
				return
			}
		}
	}
}
