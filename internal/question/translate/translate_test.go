package translate

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
)

func load(t *testing.T) *program.Program {
	source, err := program.Load(program.Input{Text: "{ a(0..2); b(0..2) }. :- not &tel{ a >? b }. :- not &tel{ > b }."})
	require.NoError(t, err)
	t.Cleanup(source.Close)
	return source
}

func TestEachKindOfAutomatonAcceptsTheSameTraces(t *testing.T) {
	for _, to := range []string{"afw", "nfa", "dfa"} {
		automata, err := Automata(t.Context(), load(t), Export{To: to}, config.Options{})
		require.NoError(t, err)
		require.Len(t, *automata, 2)
		slices.SortFunc(*automata, func(a, b *Automaton) int { return len(a.Atoms()) - len(b.Atoms()) })
		next, until := (*automata)[0], (*automata)[1]
		for _, c := range []struct {
			trace       [][]string
			until, next bool
		}{
			{[][]string{{"b"}}, true, false},
			{[][]string{{"a"}, {"a"}}, false, false},
			{[][]string{{"a"}, {"b"}, {}}, true, true},
			{[][]string{{}, {"a", "b"}}, false, true},
		} {
			assert.Equal(t, [2]bool{c.until, c.next}, [2]bool{until.Accepts(c.trace), next.Accepts(c.trace)}, "%s on %v", to, c.trace)
		}
	}
}

func TestOnlyPicksOneFormula(t *testing.T) {
	all, err := Automata(t.Context(), load(t), Export{To: "dfa"}, config.Options{})
	require.NoError(t, err)
	second, err := Automata(t.Context(), load(t), Export{To: "dfa", Only: 2}, config.Options{})
	require.NoError(t, err)
	require.Len(t, *second, 1)
	assert.Equal(t, (*all)[1].Formula(), (*second)[0].Formula())
}

func TestAnExportThatDoesNotExistIsRefused(t *testing.T) {
	for _, to := range []Export{{To: "pda"}, {To: "tseitin", Format: "dot"}, {To: "dfa", Only: 3}, {To: "nfa", ProgramLetters: true}} {
		_, err := Run(t.Context(), load(t), to, config.Options{})
		assert.Error(t, err, "%+v", to)
	}
}
