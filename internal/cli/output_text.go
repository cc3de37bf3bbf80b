package cli

import (
	"bufio"
	"fmt"
	"slices"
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

func (p *textPrinter) competition() bool { return p.format == formatCompetition }

// comment writes a line that is no part of an answer.
func (p *textPrinter) comment(format string, arguments ...any) {
	if p.competition() {
		p.printf("%% ")
	}
	p.printf(format+"\n", arguments...)
}

// remark is a comment that -V0 leaves out.
func (p *textPrinter) remark(format string, arguments ...any) {
	if !p.terse {
		p.comment(format, arguments...)
	}
}

func (p *textPrinter) row(name, format string, arguments ...any) {
	width := 13
	if p.competition() {
		width += len("% ")
	}
	p.comment("%-*s: %s", width, name, fmt.Sprintf(format, arguments...))
}

func (p *textPrinter) begin(files []string) {
	source := files[0]
	if source == textfile.Stdin {
		source = "stdin"
	}
	if len(files) > 1 {
		source += " ..."
	}
	p.remark("delingo version %s", solve.Version)
	p.remark("Reading from %s", source)
}

// These are clingo's lines around the summaries of calls.
var (
	callRule  = strings.Repeat("-", 90) + "|"
	totalRule = strings.Repeat("=", 38) + " Accumulation " + strings.Repeat("=", 38) + "|"
)

func (p *textPrinter) horizon(int) {
	if p.calls != printNone {
		p.remark("%s", callRule)
	}
	p.unnamed = true
	p.remark("Solving...")
}

// The summary counts skipped horizons.
func (p *textPrinter) skipped(int) {}

func (p *textPrinter) solved() {
	if p.calls != printNone {
		p.remark("%s", callRule)
	}
}

func (p *textPrinter) model(model solve.Model, atoms, numbers bool) {
	if p.unnamed {
		p.remark("Horizon: %d", model.Horizon)
	}
	p.unnamed = false
	p.remark("Answer: %d", model.Number)
	if atoms {
		p.atoms(model)
	}
	if found := model.Consequences; numbers && found != nil {
		p.comment("Consequences: [%d;%d]", found.True, found.True+found.Open)
	}
	if numbers && len(model.Cost) > 0 {
		label, separator := map[bool]string{false: "Optimization: ", true: "COST "}[p.competition()], p.separator
		if separator == "\n" {
			separator += label
		}
		p.printf("%s%s\n", label, joinCosts(model.Cost, separator))
	}
}

func (p *textPrinter) atoms(model solve.Model) {
	if p.competition() {
		p.printf("ANSWER\n")
	} else if p.telingo {
		p.printStates(model)
		return
	}
	atoms := make([]string, len(model.Symbols))
	for i, symbol := range model.Symbols {
		atoms[i] = p.atomPrefix + symbol.String() + p.atomSuffix
	}
	p.printf("%s\n", strings.Join(atoms, p.separator))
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

func joinCosts(costs []int64, separator string) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(costs), "[]"), " ", separator)
}
