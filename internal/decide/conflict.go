package decide

import (
	"github.com/delingo/delingo/internal/analysis"
	"github.com/delingo/delingo/internal/conflict"
)

// Test returns the test of whether some of the requirements conflict in a range of horizons.
func (d *Decider) Test(requirements []analysis.Requirement, first, last int) conflict.Test {
	return func(subset []int) (conflict.Verdict, []int) {
		chosen := make([]analysis.Requirement, len(subset))
		for i, index := range subset {
			chosen[i] = requirements[index]
		}
		d.left -= len(subset)
		switch answer := d.Decide(chosen, first, last); answer.Verdict {
		case analysis.Possible:
			return conflict.Consistent, nil
		case analysis.Impossible:
			for i, index := range answer.Core {
				answer.Core[i] = subset[index]
			}
			return conflict.Conflicting, answer.Core
		}
		return conflict.Unknown, nil
	}
}
