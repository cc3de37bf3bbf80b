package plan

import (
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
)

// States is solve.Program.States.
func States(source *program.Program, model result.Model, options config.Options) (states [][]clingo.Symbol, timeless []clingo.Symbol) {
	var predicates []clingo.Signature
	for _, symbol := range model.Symbols {
		if _, ok := timeOf(symbol, model.Horizon); ok && !slices.Contains(predicates, symbol.Signature()) {
			predicates = append(predicates, symbol.Signature())
		}
	}
	roles := source.Roles(predicates, (&config.Settings{Options: options}).ProgramConstants())
	states = make([][]clingo.Symbol, model.Horizon+1)
	for _, symbol := range model.Symbols {
		time, ok := timeOf(symbol, model.Horizon)
		switch {
		case !ok || roles[symbol.Signature()].Timeless:
			timeless = append(timeless, symbol)
		case source.Kind != program.Telingo || !strings.HasPrefix(symbol.Signature().Name, "__"):
			states[time] = append(states[time], withoutTime(symbol))
		}
	}
	for _, atoms := range append(slices.Clip(states), timeless) {
		slices.SortFunc(atoms, clingo.Symbol.Compare)
	}
	return states, timeless
}

func timeOf(symbol clingo.Symbol, horizon int) (time int, ok bool) {
	if arguments := symbol.Arguments(); len(arguments) > 0 {
		time, ok = arguments[len(arguments)-1].Number()
	}
	return time, ok && 0 <= time && time <= horizon
}

func withoutTime(symbol clingo.Symbol) clingo.Symbol {
	arguments := symbol.Arguments()
	return symbol.Signature().Apply(arguments[:len(arguments)-1]...)
}
