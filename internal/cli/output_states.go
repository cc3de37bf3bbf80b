package cli

import (
	"slices"
	"strconv"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/pkg/solve"
)

// A timeline sorts a model's atoms by time.
type timeline func(solve.Model) (states [][]clingo.Symbol, timeless []clingo.Symbol)

func timelineOf(program *solve.Program, options solve.Options) timeline {
	return func(model solve.Model) ([][]clingo.Symbol, []clingo.Symbol) { return program.States(model, options) }
}

// printTimeline writes one time point a line, which check can read.
func (p *textPrinter) printTimeline(model solve.Model) {
	states, _ := p.timeline(model)
	width := len(strconv.Itoa(model.Horizon) + ":")
	for time, atoms := range states {
		if label := strconv.Itoa(time) + ":"; len(atoms) == 0 {
			p.printf(" State %s\n", label)
		} else {
			p.printf(" State %-*s %s\n", width, label, p.joinAtoms(atoms, " "))
		}
	}
}

// printStates writes a model as telingo does: state by state, a line for each predicate.
func (p *textPrinter) printStates(model solve.Model) {
	states := map[int][]clingo.Symbol{}
	for _, symbol := range model.Symbols {
		arguments := symbol.Arguments()
		if len(arguments) == 0 || strings.HasPrefix(symbol.Signature().Name, "__") {
			continue
		}
		if time, ok := arguments[len(arguments)-1].Number(); ok {
			states[time] = append(states[time], symbol.Signature().Apply(arguments[:len(arguments)-1]...))
		}
	}
	for time := range model.Horizon + 1 {
		p.printf(" State %d:", time)
		slices.SortFunc(states[time], clingo.Symbol.Compare)
		for i, atom := range states[time] {
			if i == 0 || atom.Signature() != states[time][i-1].Signature() {
				p.printf("\n ")
			}
			p.printf(" %s", atom)
		}
		p.printf("\n")
	}
}
