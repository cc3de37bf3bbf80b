package mistakes

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/reachability"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/requirement"
	"github.com/delingo/delingo/internal/solver/ground"
)

const (
	// startBudget is some milliseconds for all constraints together.
	startBudget   = 50_000
	maxAtomsNamed = 6
)

// Hopeless returns why one of the constraints fails at every horizon, or "". It goes by the predicates
// that have no rule, and by those whose rules begin at time 1. Every horizon must have the constraints.
func Hopeless(ctx context.Context, constraints *requirement.Set, source *program.Program, constants program.Constants) string {
	predicates := make([]clingo.Signature, len(constraints.Atoms))
	for i, atom := range constraints.Atoms {
		predicates[i] = ground.TimedPredicate(atom)
	}
	onsets, store := source.Onsets(predicates, constants), constraints.Store
	analyzer := reachability.New(ctx, store, startBudget)
	notAtStart := store.Unary(formula.OpNot, store.Atom(0))
	never := store.Binary(formula.OpRelease, formula.False, notAtStart)
	for index, requirement := range constraints.Requirements {
		// fails takes the atoms with some onset or a later one as absent, and returns them if that is enough.
		fails := func(from timing.Onset) (absent []string) {
			given := []reachability.Requirement{requirement}
			for _, atom := range requirement.Atoms {
				if onset := onsets[predicates[atom]]; onset >= from && !isHidden(predicates[atom]) {
					fact := reachability.Requirement{Formula: map[bool]formula.ID{true: never, false: notAtStart}[onset == timing.Never], Atoms: []int{atom}}
					given, absent = append(given, fact), append(absent, constraints.Atoms[atom].String())
				}
			}
			if len(absent) == 0 {
				return nil
			}
			if _, verdict := analyzer.Horizons(given).Shortest(0, config.Unbounded); verdict != reachability.Impossible {
				return nil
			}
			return absent
		}
		place := func() string {
			c := constraints.Describe([]int{index})[0]
			return fmt.Sprintf("%s:%d:%d", c.File, c.Line, c.Column)
		}
		if absent := fails(timing.Never); absent != nil {
			return fmt.Sprintf("the constraint %s cannot hold at any horizon, as no rule derives %s", place(), list(absent))
		}
		if absent := fails(1); absent != nil {
			return fmt.Sprintf("the constraint %s fails at time 0, where no rule derives %s", place(), list(absent))
		}
	}
	return ""
}

func list(atoms []string) string {
	if len(atoms) > maxAtomsNamed {
		atoms = append(slices.Clip(atoms[:maxAtomsNamed]), "...")
	}
	return strings.Join(atoms, " or ")
}
