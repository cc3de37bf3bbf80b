package explain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/explain"
	"github.com/delingo/delingo/internal/search/session"
)

func TestViolationsOutliveTheControl(t *testing.T) {
	const horizon = 2
	source, err := program.Load(program.Input{Text: "a(0;1). b(0).\n:- not &tel{ >* a }.\n:- not &tel{ >? b }.\n:- not &tel{ >? (b & < b) }."})
	require.NoError(t, err)
	defer source.Close()
	settings, err := config.New(config.Options{OnWarning: func(string) {}})
	require.NoError(t, err)
	compiler, err := session.NewCompiler(settings, settings.OnWarning)
	require.NoError(t, err)
	guards := map[clingo.Literal]program.Guard{}
	s, err := compiler.OpenGuarded(source, nil, func(backend clingo.Backend, all []program.Guard) {
		for _, guard := range all {
			guards[backend.Atom(guard.Atom)] = guard
			backend.External(backend.Atom(guard.Atom), clingo.ExternalFalse)
		}
	})
	require.NoError(t, err)
	require.NoError(t, s.GroundTo(t.Context(), horizon))
	require.NoError(t, s.Enforce(t.Context(), horizon))
	judge := explain.NewJudge(t.Context(), s, guards, horizon, settings.AnalysisBudget())
	_, err = s.Control.Solve(t.Context(), nil, func(model clingo.Model) (bool, error) {
		judge.Capture(model)
		return false, nil
	})
	require.NoError(t, err)
	s.Control.Close()

	_, err = judge.Decide(nil)
	require.NoError(t, err)
	var found [][]any
	for _, violation := range judge.Violations() {
		found = append(found, []any{violation.Line, violation.Time, violation.EndedEarly})
	}
	assert.Equal(t, [][]any{{2, 2, false}, {4, -1, true}}, found)
	assert.Equal(t, 3, judge.Applying)
}
