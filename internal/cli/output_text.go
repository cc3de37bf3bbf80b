package cli

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/textfile"
	"github.com/delingo/delingo/pkg/solve"
)

// textPrinter writes clingo's text output.
type textPrinter struct {
	style
	out *bufio.Writer
	// unnamed says that no model of this horizon has been printed yet.
	unnamed bool
}

func (p *textPrinter) printf(format string, arguments ...any) {
	_, _ = fmt.Fprintf(p.out, format, arguments...)
}

func (p *textPrinter) row(name, format string, arguments ...any) {
	p.printf("%-13s: %s\n", name, fmt.Sprintf(format, arguments...))
}

func (p *textPrinter) begin(files []string) {
	if p.terse {
		return
	}
	source := files[0]
	if source == textfile.Stdin {
		source = "stdin"
	}
	if len(files) > 1 {
		source += " ..."
	}
	p.printf("delingo version %s\nReading from %s\n", solve.Version, source)
}

func (p *textPrinter) horizon(int) {
	if p.unnamed = true; !p.terse {
		p.printf("Solving...\n")
	}
}

// The summary counts skipped horizons.
func (p *textPrinter) skipped(int) {}

func (p *textPrinter) model(model solve.Model) {
	if !p.terse {
		if p.unnamed {
			p.printf("Horizon: %d\n", model.Horizon)
		}
		p.printf("Answer: %d\n", model.Number)
	}
	p.unnamed = false
	if p.states {
		p.printStates(model)
	} else {
		atoms := make([]string, len(model.Symbols))
		for i, symbol := range model.Symbols {
			atoms[i] = strings.Replace(p.atomFormat, "%s", symbol.String(), 1)
		}
		p.printf("%s\n", strings.Join(atoms, p.separator))
	}
	if len(model.Cost) > 0 {
		p.printf("Optimization: %s\n", joinCosts(model.Cost))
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

func joinCosts(costs []int64) string { return strings.Trim(fmt.Sprint(costs), "[]") }

func (p *textPrinter) end(s summary) {
	p.printf("%s\n", s.verdict())
	if p.terse && !p.stats {
		return
	}
	p.printf("\n")
	if s.Interrupted {
		p.row(interruptName(s), "1")
	}
	if s.Reason != "" {
		p.row("Reason", "%s", s.Reason)
	}
	p.row("Models", "%d%s", s.Models, map[bool]string{false: "+"}[s.Exhausted])
	if len(s.Cost) > 0 {
		p.row("  Optimum", "%s", optimumWord(s))
		if optimal := optimalModels(s); optimal > 1 {
			p.row("  Optimal", "%d", optimal)
		}
		p.row("Optimization", "%s", joinCosts(s.Cost))
	}
	if s.Status == solve.Satisfiable {
		p.row("Horizon", "%d", s.Horizon)
	}
	statistics := s.Statistics
	p.row("Calls", "%d", len(s.Calls))
	if skipped := len(slices.DeleteFunc(slices.Clone(s.Calls), func(call solve.Call) bool { return !call.Skipped })); skipped > 0 {
		p.row("  Skipped", "%d", skipped)
	}
	p.row("Time", "%.3fs (Solving: %.2fs Grounding: %.2fs Translation: %.2fs)",
		s.total.Seconds(), statistics.Solving.Seconds(), statistics.Grounding.Seconds(), statistics.Translation.Seconds())
	p.row("CPU Time", "%.3fs", s.cpu.Seconds())
	if p.stats {
		p.statistics(statistics)
	}
}

func (p *textPrinter) statistics(s solve.Statistics) {
	p.printf("\n")
	p.row("Choices", "%d", s.Choices)
	p.row("Conflicts", "%d", s.Conflicts)
	p.row("Restarts", "%d", s.Restarts)
	p.printf("\n")
	p.row("Rules", "%d", s.Rules)
	p.row("Atoms", "%d", s.Atoms)
	p.row("Variables", "%d", s.Variables)
	p.row("Constraints", "%d", s.Constraints)
	p.printf("\nDelingo\n  %-13s: %d\n", "Formulas", s.Formulas)
	for _, statistic := range s.Engine {
		p.printf("  %-13s: %s\n", statistic.Name, strconv.FormatFloat(statistic.Value, 'f', -1, 64))
	}
}

func interruptName(s summary) string {
	if s.timedOut {
		return "TIME LIMIT"
	}
	return "INTERRUPTED"
}

func optimumWord(s summary) string {
	if s.Optimum {
		return "yes"
	}
	return "unknown"
}

func optimalModels(s summary) (count int) {
	for _, call := range s.Calls {
		count += call.Optimal
	}
	return count
}
