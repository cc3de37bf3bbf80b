package plan

import (
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/solver/ground"
)

// States is solve.Program.States.
func States(source *program.Program, model result.Model, options config.Options) (states [][]clingo.Symbol, timeless []clingo.Symbol) {
	times := source.Times((&config.Settings{Options: options}).ProgramConstants())
	states = make([][]clingo.Symbol, model.Horizon+1)
	for _, symbol := range model.Symbols {
		atom, time, ok := split(times, symbol)
		switch {
		case !ok || time < 0 || time > model.Horizon:
			timeless = append(timeless, symbol)
		case source.Kind != program.Telingo || !strings.HasPrefix(symbol.Signature().Name, "__"):
			states[time] = append(states[time], atom)
		}
	}
	for _, atoms := range append(slices.Clip(states), timeless) {
		slices.SortFunc(atoms, clingo.Symbol.Compare)
	}
	return states, timeless
}

func split(times *timing.Times, symbol clingo.Symbol) (atom clingo.Symbol, time int, ok bool) {
	if symbol.Kind() == clingo.FunctionSymbol {
		if index, timed := times.Shown(symbol.Signature()); timed {
			return ground.TakeTime(symbol, index)
		}
	}
	return 0, 0, false
}
