package check_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/question/check"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/explain"
)

func run(t *testing.T, trace string) (*check.Result, error) {
	source, err := program.Load(program.Input{Text: `{ ask(T); go(T) } :- T = 0..horizon. busy(T) :- go(T).
		:- ask(T), go(T).
		:- not &tel{ >* (ask -> > busy) }.`})
	require.NoError(t, err)
	defer source.Close()
	return check.Run(t.Context(), source, check.Log{Traces: []check.Trace{{Text: trace}}}, config.Options{})
}

func TestTheRulesCompleteATrace(t *testing.T) {
	found, err := run(t, "ask(0). go(1).")
	require.NoError(t, err)
	assert.Equal(t, []any{1, "go(1)", 1, 0}, []any{found.Horizon, found.HorizonFrom, found.Constraints, len(found.Violations)})
}

func TestAViolationHasItsTimeAndTable(t *testing.T) {
	found, err := run(t, "ask(0). go(2).")
	require.NoError(t, err)
	require.Len(t, found.Violations, 1)
	violation := found.Violations[0]
	assert.Equal(t, []any{3, 1, "busy"}, []any{violation.Line, violation.Time, violation.Expected})
	assert.Equal(t, explain.Row{Atom: "busy", Values: []bool{false, false, true}}, violation.Table[0])
}

func TestATraceThatTheRulesForbidIsAnError(t *testing.T) {
	_, err := run(t, "ask(0). go(0).")
	assert.ErrorContains(t, err, ":2:3: error: the trace contradicts the program's ordinary rules")
}
