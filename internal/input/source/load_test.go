package source

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
)

// read returns a program's statements as one line, and its warnings.
func read(t *testing.T, input Input) (text string, warnings []string, err error) {
	syntax := &clingo.Syntax{}
	t.Cleanup(syntax.Close)
	input.Warn = func(message string) { warnings = append(warnings, message) }
	parsed, err := Read(input, syntax)
	var statements []string
	for _, statement := range parsed.Statements {
		statements = append(statements, statement.String())
	}
	return strings.Join(statements, " "), warnings, err
}

func TestAnIncludedFileIsReadOnceAndInItsPlace(t *testing.T) {
	directory := t.TempDir()
	main, inner := filepath.Join(directory, "main.lp"), filepath.Join(directory, "inner.lp")
	require.NoError(t, os.WriteFile(main, []byte(`#program step(t). a. #include "inner.lp". c. #include "inner.lp".`), 0o600))
	require.NoError(t, os.WriteFile(inner, []byte("b."), 0o600))
	text, warnings, err := read(t, Input{Files: []string{main, "-"}, Stdin: strings.NewReader("d."), Text: "e."})
	require.NoError(t, err)
	assert.Equal(t, "#program base. #program step(t). a. b. #program base. c. #program base. d. #program base. e.", text)
	require.Len(t, warnings, 1)
	assert.Contains(t, warnings[0], "already included")
	assert.Equal(t, []string{inner, inner}, Included(main, directory))
}

func TestBadTextGetsAnErrorWithItsPlace(t *testing.T) {
	for text, message := range map[string]string{
		"a.\n #include \"missing.lp\".": "<text>:2:2: error: cannot find the included file",
		"asp 1 0 0":                     "aspif",
		"a :- ¬b.":                      "<text>:1:6: error: the character",
		"a(" + strings.Repeat("f(", maxNesting+1): "nested more than",
		":- &tel{ G a }.":                         `for "always" write >* f`,
		":- &tel{ b & >?[0,N] a }.":               "<text>:1:14: error: the window goes before the operator: write [0,N] >?",
		":- &tel{ Fp(1) }.":                       `for "eventually" write >? f`,
		":- &tel{ a(_) }.":                        "anonymous variable",
		"{ a : &tel{ b } }.":                      "a formula is a literal of a body",
	} {
		_, _, err := read(t, Input{Text: text})
		assert.ErrorContains(t, err, message)
	}
}

func TestErrorsInALoneFormulaPointIntoIt(t *testing.T) {
	formula := LoneFormula("a & , b")
	_, _, err := read(t, Input{Text: formula.Text()})
	assert.ErrorContains(t, formula.Locate(err), "<formula>:1:5")
}
