package mistakes

import (
	"fmt"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/diagnostic"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Outlasted returns a warning if the formulas' atoms go on past the horizon, or else "".
// That is usual in a program that uses the horizon's constant, so ask only of one that does not.
func Outlasted(g Grounding, constant string) string {
	table, latest := newAtomTable(g), g.Horizon
	var example clingo.Symbol
	var position clingo.Position
	wanted := map[clingo.Symbol]clingo.Position{}
	var predicates []clingo.Signature
	for _, constraint := range slices.Backward(g.Constraints) {
		for _, element := range constraint.Elements {
			for _, atom := range element.Atoms {
				if wanted[atom] = constraint.Position; !slices.Contains(predicates, ground.TimedPredicate(atom)) {
					predicates = append(predicates, ground.TimedPredicate(atom))
				}
			}
		}
	}
	for _, predicate := range predicates {
		for _, atom := range table.of(predicate).all {
			timeless, time, ok := ground.TakeTime(atom, table.timeIndex(predicate))
			if at, inFormula := wanted[timeless]; ok && inFormula && time > latest && !isHidden(predicate) {
				example, latest, position = atom, time, at
			}
		}
	}
	if latest == g.Horizon {
		return ""
	}
	seen := fmt.Sprintf("the times 0 to %d", g.Horizon)
	if g.Horizon == 0 {
		seen = "time 0"
	}
	return diagnostic.Infof(position, "the formula saw %s alone, though atoms reach time %d:\n  %s (give --horizon %[2]d, or end the times at the constant %[4]s)",
		seen, latest, example, constant)
}
