package advice

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/analysis"
	"github.com/delingo/delingo/internal/config"
	"github.com/delingo/delingo/internal/denial"
	"github.com/delingo/delingo/internal/formula"
	"github.com/delingo/delingo/internal/ground"
	"github.com/delingo/delingo/internal/program"
)

const (
	// startBudget is some milliseconds for all constraints together.
	startBudget   = 50_000
	maxAtomsNamed = 6
)

// Hopeless returns why one of the constraints fails at every horizon, or "". It goes by the predicates
// that have no rule, and by those whose rules begin at time 1. Every horizon must have the constraints.
func Hopeless(ctx context.Context, constraints *denial.Set, source *program.Program, constants program.Constants) string {
	predicates := make([]clingo.Signature, len(constraints.Atoms))
	for i, atom := range constraints.Atoms {
		predicates[i] = ground.TimedPredicate(atom)
	}
	onsets, store := source.Onsets(predicates, constants), constraints.Store
	analyzer := analysis.New(ctx, store, startBudget)
	notAtStart := store.Unary(formula.OpNot, store.Atom(0))
	never := store.Binary(formula.OpRelease, formula.False, notAtStart)
	for index, requirement := range constraints.Requirements {
		// fails takes the atoms with some onset or a later one as absent, and returns them if that is enough.
		fails := func(from program.Onset) (absent []string) {
			given := []analysis.Requirement{requirement}
			for _, atom := range requirement.Atoms {
				if onset := onsets[predicates[atom]]; onset >= from && !isHidden(predicates[atom]) {
					fact := analysis.Requirement{Formula: map[bool]formula.ID{true: never, false: notAtStart}[onset == program.Never], Atoms: []int{atom}}
					given, absent = append(given, fact), append(absent, constraints.Atoms[atom].String())
				}
			}
			if len(absent) == 0 {
				return nil
			}
			if _, verdict := analyzer.Horizons(given).Shortest(0, config.Unbounded); verdict != analysis.Impossible {
				return nil
			}
			return absent
		}
		place := func() string {
			c := constraints.Describe([]int{index})[0]
			return fmt.Sprintf("%s:%d:%d", c.File, c.Line, c.Column)
		}
		if absent := fails(program.Never); absent != nil {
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
