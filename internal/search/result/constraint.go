package result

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

// ConstraintAt returns the constraint at a place.
func ConstraintAt(at clingo.Position, instance string) Constraint {
	return Constraint{at.File, at.Line, at.Column, instance}
}

// String returns "file:line:column: instance".
func (c Constraint) String() string {
	if c.File == "" {
		return c.Instance
	}
	return fmt.Sprintf("%s:%d:%d: %s", c.File, c.Line, c.Column, c.Instance)
}

// CompareConstraints orders constraints by their places.
func CompareConstraints(c, other Constraint) int {
	return cmp.Or(cmp.Compare(c.File, other.File), c.Line-other.Line, c.Column-other.Column)
}

// SortedConstraints sorts constraints by their places, and drops repetitions.
func SortedConstraints(constraints []Constraint) []Constraint {
	seen := map[Constraint]bool{}
	slices.SortStableFunc(constraints, CompareConstraints)
	return slices.DeleteFunc(constraints, func(c Constraint) (repeated bool) {
		repeated, seen[c] = seen[c], true
		return repeated
	})
}
