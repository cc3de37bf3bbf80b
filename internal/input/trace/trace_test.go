package trace_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/internal/input/trace"
)

func read(data string) (*trace.Trace, error) {
	text, err := textfile.Decode("plan", []byte(data))
	if err != nil {
		return nil, err
	}
	return trace.Read(context.Background(), trace.Source{Name: "plan", Text: text, HorizonConstant: "horizon", MaxAtoms: 1000})
}

const (
	printed = `a(0) -b("x. %y",(1,-2),1)`
	facts   = `a(0). -b("x. %y",(1,-2),1).`
	values  = `"Value": ["a(0)", "-b(\"x. %y\",(1,-2),1)", "7"]`
)

// forms has one trace in many forms, with the horizon that each states.
var forms = map[string]int{
	facts: trace.Unstated, printed: trace.Unstated, "% Answer: 1\n%*\nSATISFIABLE\n*%" + facts: trace.Unstated,
	"#const horizon=3. #const n=0. a(n..0;0). -b(\"x. %y\",(1,-2),2-1).":                                           3,
	"\ufeffclingo version 5.8.0\r\nSolving...\r\nAnswer: 1 (Time: 0.001s)\r\n" + printed + " 7\r\nSATISFIABLE\r\n": trace.Unstated,
	"Solving...\nHorizon: 1\nAnswer: 1\nc\nSolving...\nHorizon: 2\nAnswer: 1\nd\nOptimization: 2\nAnswer: 2\n" + printed +
		"\nOptimization: 1\nOPTIMUM FOUND\n\nModels : 3\n  Optimum : yes\nHorizon      : 2\n": 2,
	"c\n" + printed + "\nSATISFIABLE\n":                                                           trace.Unstated,
	"Answer: 1\na(0).\n-b(\"x. %y\",(1,-2),1).\nSATISFIABLE\n":                                    trace.Unstated,
	"% clingo version 5.8.0\nANSWER\n" + facts + "\nCOST 1\n":                                     trace.Unstated,
	"p.lp:1:1: info: note\n  c/1\nSolving...\nAnswer: 1\n" + printed + "\nSATISFIABLE":            trace.Unstated,
	"Answer: 1\n State 0:\n  a\n State 1:\n  -b(\"x. %y\",(1,-2))\n State 2:\nSATISFIABLE\n":      2,
	" State 0:\n  c\n State 0:\n  a\n State 1:\n  -b(\"x. %y\",(1,-2))\nSATISFIABLE\n":            1,
	`{"Call": [{"Witnesses": [{"Value": ["c"]}, {` + values + `}]}]}`:                             trace.Unstated,
	`{"Call": [{"Horizon": 3}, {"Horizon": 4, "Witnesses": [{` + values + `}]}, {"Horizon": 5}]}`: 4,
}

func TestFormsOfATrace(t *testing.T) {
	for text, horizon := range forms {
		found, err := read(text)
		require.NoError(t, err, text)
		var atoms []string
		for _, atom := range found.Atoms {
			atoms = append(atoms, atom.String())
		}
		require.ElementsMatch(t, []string{"a(0)", `-b("x. %y",(1,-2),1)`}, atoms, text)
		require.Equal(t, horizon, found.Horizon, text)
	}
}

var faults = map[string]string{
	"Answer: 1\na(\"\xe9\")": "plan:2:1: error: an atom is not UTF-8",
	`{"Call": [{"Witnesses": [{"Value": ["a(\"` + "\xe9" + `\")"]}]}]}`: "not UTF-8",
	"a(0).\nb(1) :- a(0).":              "plan:2:1: error: a trace can have only facts",
	"{ a(0) }.":                         "plan:1:1: error: a trace can have only facts",
	"a(0). b(":                          "error: syntax error",
	"a(0). a(1/0).":                     "error: operation undefined",
	"a(0..2000000000).":                 "more than 1000 atoms",
	"Solving...\nUNSATISFIABLE\n":       "no answer",
	"Solving...\nSATISFIABLE\n":         "no answer",
	"Answer: 1\na(0) b(1\n":             `plan:2:6: error: expected an atom, but found "b(1"`,
	"Answer: 1\na(0) B(1)\n":            "plan:2:6: error: expected an atom",
	"Answer: 1\na(0)\nB(1)\n":           "plan:3:1: error: expected an atom",
	"Answer: 1\na(1\\0)\n":              "plan:2:1: error: expected an atom",
	"a(4294967297)":                     "plan:1:1: error: expected an atom",
	"{\"Call\": [\n{\"Witnesses\": [}":  "plan:2:16: error: this is not the JSON",
	`{"Call": 3}`:                       "unexpected number",
	`{"Call": [], "Result": "UNKNOWN"}`: "no answer",
	`{"Call": []} {"Call": []}`:         "more than one run",
	strings.Repeat("f(", 100_000) + "1": "expected an atom",
}

func TestFaultsAreNamed(t *testing.T) {
	for text, message := range faults {
		_, err := read(text)
		require.ErrorContains(t, err, message, "%.80s", text)
	}
}

// FuzzRead wants an error that names the file, or atoms that read the same when printed again.
func FuzzRead(f *testing.F) {
	for text := range forms {
		f.Add(text)
	}
	for text := range faults {
		f.Add(text[:min(len(text), 100)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "#include") {
			t.Skip("this would read other files")
		}
		found, err := read(text)
		if err != nil {
			require.Contains(t, err.Error(), "plan:")
			return
		}
		again, err := read("Answer: 1\n" + strings.Trim(fmt.Sprint(found.Atoms), "[]"))
		require.NoError(t, err)
		require.True(t, slices.Equal(found.Atoms, again.Atoms), "%v became %v", found.Atoms, again.Atoms)
	})
}
