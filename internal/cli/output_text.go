package cli

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/pkg/solve"
)

// textPrinter writes clingo's text output.
type textPrinter struct {
	style
	out *bufio.Writer
	// unnamed says that no model of this horizon has been printed yet.
	unnamed bool
	// begun says that some horizon has begun.
	begun   bool
	solving solvingLines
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
	// The progress line tells the horizon, and a line for each would scroll it away.
	if p.unnamed = true; !p.begun || !p.showsProgress || p.calls != printNone {
		p.printSolving(p.solving.begin(p.warned() && p.calls == printNone))
	}
	p.begun = true
}

func (p *textPrinter) printSolving(count int) {
	for range count {
		p.remark("Solving...")
	}
}

// The summary counts skipped horizons.
func (p *textPrinter) skipped(int) {}

func (p *textPrinter) solved() {
	if p.calls != printNone {
		p.remark("%s", callRule)
	}
}

func (p *textPrinter) model(model solve.Model, atoms, numbers bool) {
	if p.printSolving(p.solving.release()); p.unnamed {
		p.remark("Horizon: %d", model.Horizon)
	}
	p.unnamed = false
	p.remark("Answer: %d", model.Number)
	if atoms {
		p.atoms(model)
		p.assignment(model.Assignment)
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
	switch {
	case p.competition():
		p.printf("ANSWER\n%s\n", p.joinAtoms(model.Symbols, p.separator))
	case p.timeline != nil:
		if _, timeless := p.timeline(model); len(timeless) > 0 {
			p.printf("%s\n", p.joinAtoms(timeless, " "))
		}
		p.printTimeline(model)
	case p.telingo:
		p.printStates(model)
	default:
		p.printf("%s\n", p.joinAtoms(model.Symbols, p.separator))
	}
}

func (p *textPrinter) joinAtoms(symbols []clingo.Symbol, separator string) string {
	atoms := make([]string, len(symbols))
	for i, symbol := range symbols {
		atoms[i] = p.atomPrefix + symbol.String() + p.atomSuffix
	}
	return strings.Join(atoms, separator)
}

func joinCosts(costs []int64, separator string) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(costs), "[]"), " ", separator)
}
