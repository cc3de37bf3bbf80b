package rewrite

import (
	"regexp"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// takeClock removes the &clock directives from a program and joins them to a clock, which may be nil. The sites
// carry it from then on, so a formula has its clock whichever parts and statements are grounded.
func takeClock(statements []clingo.Node, clock *theory.Clock) (others []clingo.Node, _ *theory.Clock, err error) {
	others = make([]clingo.Node, 0, len(statements))
	for _, statement := range statements {
		if statement.Kind() != clingo.RuleNode || ast.TheoryName(statement.Child(clingo.AttrHead)) != theory.ClockName {
			others = append(others, statement)
			continue
		}
		declared := &theory.Clock{Name: clockName(statement), Position: statement.Position()}
		if declared.Name == "" {
			return nil, nil, diagnostic.Errorf(declared.Position, "%v", theory.ErrClockForm)
		}
		if clock, err = clock.Join(declared); err != nil {
			return nil, nil, err
		}
	}
	return others, clock, nil
}

// clockName returns "" for a malformed directive.
func clockName(rule clingo.Node) string {
	if match := clockDirective.FindStringSubmatch(rule.String()); match != nil {
		return match[1]
	}
	return ""
}

var clockDirective = regexp.MustCompile(`^&clock \{ (_*[a-z]\w*) \}\.$`)
