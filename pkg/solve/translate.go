package solve

import (
	"context"

	"github.com/delingo/delingo/internal/question/translate"
)

type (
	// Export says what to translate a program's formulas to.
	Export = translate.Export
	// Translation is what came of [Program.Translate].
	Translation = translate.Translation
	// Automaton is one of [Program.Automata].
	Automaton = translate.Automaton
	// AutomatonState is a state of an [Automaton].
	AutomatonState = translate.State
)

// Targets lists the values of Export.To.
func Targets() []string { return translate.Targets() }

// Translate grounds the program at one horizon, the first that Solve would try,
// and translates each of its ground formulas. Options that steer the search, and
// the engine, have no effect. If ctx ends first, the error is ctx's.
func (p *Program) Translate(ctx context.Context, to Export, options Options) (*Translation, error) {
	return answer(translate.Run(ctx, p.source, to, options))
}

// Automata is [Program.Translate] for callers who want to inspect and run the automata.
// It ignores to.Format. The automata come in the order of the source, and stay valid after the program is closed.
func (p *Program) Automata(ctx context.Context, to Export, options Options) ([]*Automaton, error) {
	automata, err := answer(translate.Automata(ctx, p.source, to, options))
	if err != nil {
		return nil, err
	}
	return *automata, nil
}
