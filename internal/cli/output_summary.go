package cli

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/delingo/delingo/pkg/solve"
)

// The competition's format lets an answer speak for itself.
var competitionVerdicts = map[string]string{"UNKNOWN": "UNKNOWN", "UNSATISFIABLE": "INCONSISTENT", "OPTIMUM FOUND": "OPTIMUM"}

// verdict prints the result, and reports whether a table is to follow.
func (p *textPrinter) verdict(s summary) bool {
	verdict := s.verdict()
	if p.competition() {
		verdict = competitionVerdicts[verdict]
	}
	if verdict != "" {
		p.printf("%s\n", verdict)
	}
	if p.terse && !p.stats {
		return false
	}
	p.comment("")
	return true
}

func (p *textPrinter) callSummary(s summary) {
	if p.verdict(s) {
		p.counts(s)
		p.row("Time", "%.3fs", s.total.Seconds())
		p.row("CPU Time", "%.3fs", s.cpu.Seconds())
	}
}

func (p *textPrinter) end(s summary) {
	if p.calls != printNone {
		p.remark("%s", totalRule)
	}
	if !p.verdict(s) {
		return
	}
	if s.Interrupted {
		p.row(s.interruptName(), "1")
	}
	if s.Reason != "" {
		p.row("Reason", "%s", s.Reason)
	}
	p.counts(s)
	if s.Status == solve.Satisfiable {
		p.row("Horizon", "%d", s.Horizon)
	} else if len(s.Calls) > 0 {
		p.row("Horizon", "%d (the last one tried)", s.last().Horizon)
	}
	if s.unproved() {
		p.row("  Shortest", "unknown; no plan has a horizon below %d", s.LowerBound)
	} else if s.anyHorizon && s.Status == solve.Satisfiable {
		p.row("  Shortest", "yes")
	}
	statistics := s.Statistics
	p.row("Calls", "%d", len(s.Calls))
	if skipped := s.skippedCalls(); skipped > 0 {
		p.row("  Skipped", "%d", skipped)
	}
	p.row("Time", "%.3fs (Solving: %.2fs Grounding: %.2fs Translation: %.2fs)",
		s.total.Seconds(), statistics.Solving.Seconds(), statistics.Grounding.Seconds(), statistics.Translation.Seconds())
	p.row("CPU Time", "%.3fs", s.cpu.Seconds())
	if statistics.Threads > 1 {
		p.row("Threads", "%-8d (Winner: %d)", statistics.Threads, statistics.Winner)
	}
	if p.stats {
		p.statistics(statistics)
	}
}

func (p *textPrinter) counts(s summary) {
	more, found := map[bool]string{false: "+"}[s.Exhausted], s.decisive.Consequences
	p.row("Models", "%d%s", s.Models, more)
	if found != nil {
		p.row("  "+reasoningMode(found), "%s", yesOrUnknown(s.decisive.Exhausted))
	}
	if len(s.Cost) > 0 {
		p.row("  Optimum", "%s", yesOrUnknown(s.optimum()))
	}
	if s.optimized() {
		if optimal := s.optimalModels(); optimal > 1 {
			p.row("  Optimal", "%d", optimal)
		}
		p.row("Optimization", "%s", joinCosts(s.Cost, " "))
	}
	if found != nil {
		p.row("Consequences", "%d%s", found.True, more)
	}
	if s.hasBounds() {
		p.row("Bounds", "%s", joinBounds(s.decisive.Lower, s.Cost))
	}
}

func joinBounds(lower, upper []int64) string {
	bounds := make([]string, len(lower))
	for i, low := range lower {
		switch {
		case i >= len(upper):
			bounds[i] = fmt.Sprintf("[%d;*]", low)
		case low == upper[i]:
			bounds[i] = strconv.FormatInt(low, 10)
		default:
			bounds[i] = fmt.Sprintf("[%d;%d]", low, upper[i])
		}
	}
	return strings.Join(bounds, " ")
}

// clearerNames has the words of --show-inference and the manual. JSON keeps the names that scripts read.
var clearerNames = map[string]string{"Guides": "Monitors", "Invariants": "State variables", "Variables": "Labellings"}

func (p *textPrinter) statistics(s solve.Statistics) {
	p.comment("")
	p.row("Choices", "%d", s.Choices)
	p.row("Conflicts", "%d", s.Conflicts)
	p.row("Restarts", "%d", s.Restarts)
	p.comment("")
	p.row("Rules", "%d", s.Rules)
	p.row("Atoms", "%d", s.Atoms)
	p.row("Variables", "%d", s.Variables)
	p.row("Constraints", "%d", s.Constraints)
	p.comment("")
	p.comment("Delingo")
	p.comment("  %-13s: %d", "Formulas", s.Formulas)
	for _, statistic := range s.Engine {
		p.comment("  %-13s: %s", cmp.Or(clearerNames[statistic.Name], statistic.Name), strconv.FormatFloat(statistic.Value, 'f', -1, 64))
	}
}
