package solve

import (
	"context"

	"github.com/delingo/delingo/internal/translate"
)

type (
	// Export says what to translate a program's formulas to.
	Export = translate.Export
	// Translation is what came of [Program.Translate].
	Translation = translate.Translation
)

// Targets lists the values of Export.To.
func Targets() []string { return translate.Targets() }

// Translate grounds the program at one horizon, the first that Solve would try,
// and translates each of its ground formulas. Options that steer the search, and
// the engine, have no effect. If ctx ends first, the error is ctx's.
func (p *Program) Translate(ctx context.Context, to Export, options Options) (*Translation, error) {
	return answer(translate.Run(ctx, p.source, to, options))
}
