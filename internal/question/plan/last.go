package plan

import (
	"context"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// LastHorizon searches, and returns the horizon at which that ends. It warns of why no later one has a model.
func LastHorizon(ctx context.Context, source *program.Program, options config.Options) (int, error) {
	found, err := Search(ctx, source, options)
	if err != nil {
		return 0, err
	}
	if found.Models == 0 && found.Reason != "" {
		options.OnWarning(diagnostic.Infof(clingo.Position{}, "%s", found.Reason))
	}
	return found.Horizon, nil
}
