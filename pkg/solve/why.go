package solve

import (
	"context"

	"github.com/delingo/delingo/internal/question/why"
	"github.com/delingo/delingo/internal/search/config"
)

// Why explains why the horizons that options ask for have no plan. It names a minimal set
// of ground temporal constraints that cannot hold together at any of them, given the program's
// rules. It also looks for a near miss, and for a longer horizon that has a plan.
//
// Of the options it reads those on horizons and constants, ClingoOptions, Strategy, Disable, Budget,
// AllConflicts, OnConflict and OnWarning. When ctx ends it returns within a second,
// with the smallest conflict so far and WhyResult.Interrupted set. If the rules have no model by themselves
// and ctx has no deadline, it may settle for a conflict that is not minimal after ten seconds or more.
func (p *Program) Why(ctx context.Context, options Options) (*WhyResult, error) {
	return answer[WhyResult](why.Explain(ctx, p.source, convert[config.Options](options)))
}
