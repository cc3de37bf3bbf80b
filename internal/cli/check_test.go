package cli_test

import (
	"encoding/json"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// analysed runs a command on a program from standard input, and returns its exit code and all that it printed.
func analysed(program string, arguments ...string) (code int, output string) {
	code, out, messages := delingo(program, arguments...)
	return code, messages + out
}

func savedTrace(t *testing.T, text string) string { return save(t, t.TempDir(), "trace", text) }

func TestSatPrintsAWitnessOrAConflict(t *testing.T) {
	code, output := analysed(":- not &tel{ > a }.", "sat")
	require.Equal(t, 10, code)
	require.Equal(t, "Horizon: 1\nAnswer: 1\na(1)\nSATISFIABLE\n\nConstraints  : 1\n", output)

	code, output = analysed(":- not &tel{ >? a }.\n:- &tel{ >? a }.", "sat")
	require.Equal(t, 20, code)
	require.Equal(t, "Minimal conflict:\n  -:1:9: :- not &tel{ >? a }.\n  -:2:5: :- &tel{ >? a }.\nUNSATISFIABLE\n\nConstraints  : 2\n", output)

	code, output = analysed(":- not &tel{ > a }.", "sat", "--budget=1")
	require.Equal(t, 0, code)
	require.Contains(t, output, "UNKNOWN")
}

func TestCheckPrintsWhereATraceFails(t *testing.T) {
	code, output := analysed(":- not &tel{ >* (a -> > b) }.", "check", "--trace", savedTrace(t, "a(0;1). b(1;3)."))
	require.Equal(t, 1, code)
	require.Contains(t, output, `-:1:9: violated at time 2
  :- not &tel{ >* (a -> > b) }.
  expected b
    time 0 1 2 3
    b    . x . x
    a    x x . .
             ^

VIOLATED
`)
}

func TestCheckReadsWhatTheOtherCommandsPrint(t *testing.T) {
	const constraint = ":- not &tel{ > (a & > ~ a) }.\n"
	for _, program := range []string{"{ a(0..horizon) }.", "#program check(t). { a(t) }.", "#program always. { a }."} {
		for _, command := range [][]string{
			{"solve"}, {"solve", "--outf=2"}, {"solve", "0"}, {"solve", "--out-atomf=%s.", `--out-ifs=\n`}, {"sat"}, {"sat", "--outf=2"},
		} {
			_, saved := analysed(constraint+program, command...)
			code, output := analysed(constraint+program, "check", "--trace", savedTrace(t, saved))
			require.Equal(t, 0, code, "%s%s", saved, output)
			require.Contains(t, output, "Horizon      : 2\n")
		}
	}
}

func TestSkippedHorizonsAreMarkedInJSON(t *testing.T) {
	_, output := analysed("{ a(0..horizon) }. :- not &tel{ 2 > a }.", "solve", "--outf=2")
	type call struct {
		Horizon int
		Skipped bool
	}
	var result struct{ Call []call }
	require.NoError(t, json.Unmarshal([]byte(output), &result))
	require.Equal(t, []call{{0, false}, {1, true}, {2, false}}, result.Call)
}

func TestMisuseOfCheck(t *testing.T) {
	for message, arguments := range map[string][]string{
		"needs one trace":          {"check"},
		"cannot both come":         {"check", "--trace", "-"},
		"cannot read the file":     {"check", "--trace", filepath.Join(t.TempDir(), "absent")},
		"has no trace":             {"check", "--trace", t.TempDir()},
		"no part of the program":   {"check", "--trace", "a.csv", "b.csv"},
		"looks like a spreadsheet": {"check", "--trace", savedTrace(t, "PK\x03\x04\x00")},
		"looks like XML":           {"check", "--trace", savedTrace(t, "<?xml version=\"1.0\"?>\n<log/>")},
		"one of dmy":               {"check", "--trace", savedTrace(t, "a(0)."), "--date-order=dym"},
		"not a range":              {"check", "--trace", savedTrace(t, "a(0)."), "--horizon=1..2"},
	} {
		code, output := analysed("", arguments...)
		require.Equal(t, 65, code, output)
		require.Contains(t, output, message)
	}
}

func TestCheckingAProgramsOwnPlanWarnsOfNothing(t *testing.T) {
	const elevator = "../../examples/elevator.lp"
	for _, format := range []string{"--outf=0", "--outf=1", "--outf=2"} {
		_, plan, _ := delingo("", "solve", elevator, format, "--horizon=12")
		code, out, messages := delingo(plan, "check", elevator, "--trace", "-")
		assert.Equal(t, []any{0, ""}, []any{code, messages})
		assert.Contains(t, out, "Horizon      : 12\n")
	}
}

func TestCheckSummarizesTheCasesOfAFolder(t *testing.T) {
	const constraint = ":- not &tel{ >* (pay -> <? bill) }."
	folder := t.TempDir()
	early, late := save(t, folder, "a.lp", "pay(0). bill(1)."), save(t, folder, "b.lp", "bill(0). pay(1).")
	save(t, folder, ".notes", "no trace")
	table := save(t, t.TempDir(), "more.csv", "case,activity\nx,pay\ny,bill\n")

	code, output := analysed(constraint, "check", "--trace", folder, "--trace", table)
	assert.Equal(t, 1, code)
	assert.Contains(t, output, "-:1:9: violated in 2 of 4 cases: "+early+", "+table+":x\n")
	assert.Contains(t, output, "Cases        : 4 (2 violated)\n")

	_, output = analysed(constraint, "check", "--trace", table, "--outf=2")
	type verdict struct{ Case, Result string }
	var result struct {
		Result string
		Cases  []verdict
	}
	require.NoError(t, json.Unmarshal([]byte(output), &result), output)
	assert.Equal(t, []any{"VIOLATED", []verdict{{"x", "VIOLATED"}, {"y", "HOLDS"}}}, []any{result.Result, result.Cases})

	_, output = analysed(constraint, "check", "-", "--trace", early, late)
	assert.Contains(t, output, late+": info: this file looks like a second trace")
}
