package translate

import (
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
	"github.com/delingo/delingo/internal/solver/ground"
)

// checkFacts refuses what the exported program would get wrong: all it can say is that formulas hold at time 0.
func (t *translation) checkFacts(formulas []groundFormula) error {
	required := map[clingo.Literal]bool{}
	for rule := range t.session.Ground.Rules(ground.Mark{}) {
		if rule.IsPlainConstraint() && len(rule.Body) == 1 {
			required[-rule.Body[0]] = true
		}
	}
	for _, f := range formulas {
		if f.constraint.Role == theory.Implied {
			return diagnostic.Errorf(f.constraint.Position, "facts can only check a formula, but this one is a head, and derives atoms; "+
				"draw its automaton in another format, or solve the program with an engine")
		}
		if c := f.constraint; !required[c.Literal] || c.Time != 0 || len(f.element.Condition) > 0 {
			return diagnostic.Errorf(c.Position, "facts can only stand for \":- not &%s{ ... }.\" at time 0, with nothing but facts "+
				"in its body and conditions; draw this formula in another format, or solve the program with an engine", c.Theory)
		}
	}
	taken := runPredicates
	if t.target.engine == engine.Tseitin {
		taken = tseitinPredicates
	}
	for _, predicate := range t.session.Control.Atoms().Signatures() {
		if slices.Contains(strings.Fields(taken), predicate.String()) {
			t.options.OnWarning(diagnostic.Infof(clingo.Position{}, "the program has the predicate %s, which the exported program needs for itself; "+
				"rename it before you solve them together", predicate))
		}
	}
	return nil
}

const (
	tseitinPredicates = "format_version/1 gate/3"
	runPredicates     = "format_version/1 prop/2 state/2 initial_state/1 final_state/1 delta/2 delta/3 delta/4 trace/2 " +
		"watched_state/2 leads_to/2 visits/2 blocked/3 accepts/2"
)
