package sat_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/question/sat"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
)

func load(t *testing.T, input program.Input) *program.Program {
	source, err := program.Load(input)
	require.NoError(t, err)
	t.Cleanup(source.Close)
	return source
}

func TestAnInterruptedListKeepsItsVerdictAndConflicts(t *testing.T) {
	source := load(t, program.Input{LTLf: "a & !a & b & !b & c & !c"})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var heard [][]result.Constraint
	answer, err := sat.Decide(ctx, source, config.Options{AllConflicts: true, OnConflict: func(conflict []result.Constraint) {
		heard = append(heard, conflict)
		cancel()
	}})
	require.NoError(t, err)
	require.Equal(t, result.Unsatisfiable, answer.Status)
	require.Len(t, heard, 1)
	require.Equal(t, heard, answer.Conflicts)
	require.False(t, answer.Complete)
	require.Contains(t, answer.Reason, "interrupted")
}

func TestAPlainFormulaConflictsWithAProgramsConstraint(t *testing.T) {
	for _, text := range []string{":- &tel{ >? at(1) }.", "#program always. :- &tel{ at(1) }."} {
		answer, err := sat.Decide(t.Context(), load(t, program.Input{Text: text, LTLf: "G b &\n F at(1)"}), config.Options{})
		require.NoError(t, err)
		require.True(t, answer.Minimal)
		require.Len(t, answer.Conflict, 2)
		require.Equal(t, "<ltlf>:2:2: F at(1)", answer.Conflict[0].String())
	}
}
