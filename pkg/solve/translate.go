package solve

import (
	"context"

	"github.com/delingo/delingo/internal/question/translate"
	"github.com/delingo/delingo/internal/search/config"
)

// Targets lists the values of Export.To.
func Targets() []string { return translate.Targets() }

// Translate grounds the program at one horizon, the first that Solve would try,
// and translates each of its ground formulas. Options that steer the search, and
// the engine, have no effect. If ctx ends first, the error is ctx's.
func (p *Program) Translate(ctx context.Context, to Export, options Options) (*Translation, error) {
	return answer[Translation](translate.Run(ctx, p.source, convert[translate.Export](to), convert[config.Options](options)))
}

// Automata is [Program.Translate] for callers who want to inspect and run the automata.
// It ignores to.Format. The automata come in the order of the source, and stay valid after the program is closed.
func (p *Program) Automata(ctx context.Context, to Export, options Options) ([]*Automaton, error) {
	automata, err := answer[[]*Automaton](translate.Automata(ctx, p.source, convert[translate.Export](to), convert[config.Options](options)))
	if err != nil {
		return nil, err
	}
	return *automata, nil
}
