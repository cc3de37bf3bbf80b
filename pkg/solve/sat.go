package solve

import (
	"context"

	"github.com/delingo/delingo/internal/question/sat"
	"github.com/delingo/delingo/internal/search/config"
)

// Sat decides whether the temporal constraints can hold on any trace. It uses the
// other rules only to ground the constraints. Of the options it reads those on
// constants, Budget, AllConflicts, OnConflict and OnWarning; and Horizon, which unlike
// the program's #const limits the traces. When ctx ends it returns within a second:
// with the verdict if that is known, and otherwise with Interrupted set.
func (p *Program) Sat(ctx context.Context, options Options) (*SatResult, error) {
	return answer[SatResult](sat.Decide(ctx, p.source, convert[config.Options](options)))
}
