package timing

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/rewrite"
	"github.com/delingo/delingo/internal/input/source"
)

// analysed reads and rewrites a program.
func analysed(t *testing.T, text string) *Analysis {
	t.Helper()
	syntax, warn := &clingo.Syntax{}, func(string) {}
	t.Cleanup(syntax.Close)
	parsed, err := source.Read(source.Input{Text: text, Warn: warn}, syntax)
	require.NoError(t, err, text)
	kind, err := KindOf(parsed, warn)
	require.NoError(t, err, text)
	statements, _, err := rewrite.Program(syntax, parsed.Statements, kind == Telingo, warn)
	require.NoError(t, err, text)
	return New(kind, statements, &sync.Mutex{}, (*clingo.Control).AddStatements)
}
