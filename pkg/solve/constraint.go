package solve

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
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
