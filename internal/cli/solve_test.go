package cli_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/cli"
)

const (
	constraint = ":- not &del{ ? (* &t .>* b) ;; &t .>? a }.\n"
	fixed      = "{ a(0..horizon); b(0..horizon) }.\n" + constraint
	incmode    = "#include <incmode>.\n" + constraint + "#program check(t). { a(t); b(t) }. #show a/1. #show b/1.\n"
)

type solved struct {
	Result string
	Call   []struct {
		Horizon   int
		Witnesses []struct {
			Value []string
			Costs []int
		}
	}
}

// solveToJSON returns each call's horizon and number of models.
func solveToJSON(t *testing.T, program, arguments string) (code int, output solved, calls [][2]int) {
	t.Helper()
	code, out, messages := delingo(program, append([]string{"solve", "--outf=2"}, strings.Fields(arguments)...)...)
	require.NoError(t, json.Unmarshal([]byte(out), &output), messages)
	for _, call := range output.Call {
		calls = append(calls, [2]int{call.Horizon, len(call.Witnesses)})
	}
	return code, output, calls
}

func TestHorizonsAndExitCodes(t *testing.T) {
	for _, c := range []struct {
		program, arguments string
		code               int
		calls              [][2]int
	}{
		{fixed, "", 10, [][2]int{{0, 0}, {1, 1}}},
		{fixed, "- 0", 30, [][2]int{{0, 0}, {1, 2}}},
		{fixed, "--horizon 0", 20, [][2]int{{0, 0}}},
		{fixed, "-n3 - --horizon=3", 10, [][2]int{{3, 3}}},
		{fixed, "-c horizon=2 -n 0 -t 2", 30, [][2]int{{2, 4}}},
		{fixed, "-- -c horizon=2 0 --configuration jumpy", 30, [][2]int{{2, 4}}},
		{fixed, "--horizon 2.. --models=0", 30, [][2]int{{2, 4}}},
		{fixed, "--horizon 0..2 --all-horizons 0", 30, [][2]int{{0, 0}, {1, 2}, {2, 4}}},
		{fixed + "#const n = 1. #const horizon = n + 1.", "0", 30, [][2]int{{2, 4}}},
		{fixed + "#const horizon = 2.", "0 --horizon 1..", 30, [][2]int{{1, 2}}},
		{strings.ReplaceAll(fixed, "horizon", "h"), "0 --horizon-const h -c h=2", 30, [][2]int{{2, 4}}},
		{strings.ReplaceAll(fixed, "horizon", "lambda-1"), "0 --lambda 3", 30, [][2]int{{2, 4}}},
		{fixed + "#project a(0).", "0 --horizon 3 --project", 30, [][2]int{{3, 2}}},
		{fixed, "0 --horizon 2 -q", 30, [][2]int{{2, 0}}},
		{fixed, "0 --horizon 2 --quiet=1", 30, [][2]int{{2, 1}}},
		{incmode, "0", 30, [][2]int{{0, 0}, {1, 2}}},
		{incmode, "0 --horizon 3", 30, [][2]int{{3, 8}}},
		{incmode, "0 -c imin=3", 30, [][2]int{{0, 0}, {1, 2}, {2, 4}}},
		{incmode + "#const imax = 1.", "", 20, [][2]int{{0, 0}}},
		{incmode + ":- a(t), b(t), t = 2. :- t = 2, not a(t).", "0 --imin 2 --istop unsat", 20, [][2]int{{0, 0}, {1, 2}, {2, 0}}},
		{"a. :- a.", "", 20, [][2]int{{0, 0}}},
		{"#program step(t). :- t = 2. #program check(t). :- query(t).", "", 20, [][2]int{{0, 0}, {1, 0}, {2, 0}}},
	} {
		code, _, calls := solveToJSON(t, c.program, c.arguments)
		assert.Equal(t, c.code, code, "%s%s", c.program, c.arguments)
		assert.Equal(t, c.calls, calls, "%s%s", c.program, c.arguments)
	}
}

func TestTextOutputReadsLikeClingos(t *testing.T) {
	code, out, messages := delingo(fixed+":~ not a(0). [3] #show a/1. #show next : a(1).", "solve", "--quiet=1", "--stats")
	assert.Equal(t, 30, code)
	assert.Regexp(t, `^delingo: info: the optimum is that of horizon 1 alone.*\n$`, messages)
	assert.Regexp(t, `^delingo version \S+\nReading from stdin\nSolving...\nSolving...\nHorizon: 1\nAnswer: \d\n`+
		`((a\(0\)|a\(1\)|next) ?){3}\nOptimization: 0\nOPTIMUM FOUND\n\nModels +: \d\n  Optimum +: yes\nOptimization : 0\nHorizon +: 1\n`, out)
	assert.Regexp(t, `\nConflicts +: \d+\n(?s:.*)\n  States +: 3\n`, out)

	_, out, _ = delingo("a. b.", "solve", "-V0", "--out-atomf=%s.")
	assert.Equal(t, "a. b.\nSATISFIABLE\n", out)
}

func TestStringsStayText(t *testing.T) {
	const atom = `say("=1+1 <b> \"q\"\n\\ é",0)`
	_, output, _ := solveToJSON(t, "{ "+atom+" }. :- not &del{ "+strings.Replace(atom, ",0", "", 1)+" }.", "--horizon 0")
	assert.Equal(t, []string{atom}, output.Call[0].Witnesses[0].Value)
}

func TestErrorsNameTheirCause(t *testing.T) {
	for arguments, cause := range map[string]string{
		"solve absent.lp":                      "absent.lp: error: cannot read the file: no such file",
		"solve .":                              "is a directory",
		"solve --horizon -1":                   "is not a horizon",
		"solve --horizon 3..2":                 "is empty",
		"solve --horizon 1000001":              "cannot exceed 1000000",
		"solve --horizon":                      "needs a value",
		"solve --horizon 1 -c horizon=2":       "given twice",
		"solve -c horizon=x":                   "must be an integer",
		"solve -c horizon=-1":                  "negative",
		"solve -c horizon":                     "NAME=VALUE",
		"solve --lambda 0":                     "no trace is empty",
		"solve --engine fast":                  "unknown engine",
		"solve --disable all":                  "unknown method",
		"solve --istop never":                  "istop must be",
		"solve --outf=4":                       "--outf must be",
		"solve --time-limit=-1":                "cannot be -1",
		"solve 1 2":                            "given twice",
		"solve --no-such-option":               "no-such-option",
		"solve -- --configuration=no-such-one": "no-such-one",
		"program.lp":                           "delingo solve FILE",
	} {
		code, out, messages := delingo(fixed, strings.Fields(arguments)...)
		assert.Equal(t, []any{65, ""}, []any{code, out}, arguments)
		assert.Regexp(t, `^\S+: error: `, messages, arguments)
		assert.Contains(t, messages, cause, arguments)
	}
}

func TestASecondDefinitionIsAnErrorWithItsPlace(t *testing.T) {
	code, _, messages := delingo("#const n = 1.\n#const n = 2.", "solve")
	assert.Equal(t, 65, code)
	assert.Contains(t, messages, "-:2:1: error: redefinition of constant")
}

func TestJSONStaysWholeAfterAnError(t *testing.T) {
	code, output, _ := solveToJSON(t, ":- not &del{ * a }.", "--horizon 1")
	assert.Equal(t, []any{65, "UNKNOWN"}, []any{code, output.Result})
}

func TestTimeLimitPrintsWhatWasFound(t *testing.T) {
	const pigeons = "{ in(P,1..14) } 1 :- P = 1..15. :- in(P,H), in(Q,H), P < Q. :~ P = 1..15, not in(P,_). [1,P]"
	code, output, _ := solveToJSON(t, pigeons, "--time-limit 2 --quiet=1")
	assert.Equal(t, []any{11, "SATISFIABLE", 1}, []any{code, output.Result, len(output.Call[0].Witnesses)})

	code, output, _ = solveToJSON(t, "n(0). n(X+1) :- n(X).", "--time-limit 0.2")
	assert.Equal(t, []any{1, "UNKNOWN"}, []any{code, output.Result})
}

var writingCommands = []string{"solve 0 --horizon 60", "translate --to dfa", "sat", "sat --outf=2", "asprilo generate", "--help"}

func writeTo(t *testing.T, out *os.File, program, arguments string) (code int, messages string) {
	var stderr strings.Builder
	code = cli.Run(t.Context(), nil, strings.Fields(arguments), cli.Streams{In: strings.NewReader(program), Out: out, Err: &stderr})
	return code, stderr.String()
}

func TestFailedWritesEndInOneLine(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip(err)
	}
	for _, arguments := range writingCommands {
		code, messages := writeTo(t, full, fixed, arguments)
		assert.Equal(t, 65, code, arguments)
		assert.Regexp(t, `^delingo: error: cannot write the output: .*no space left.*\n$`, messages, arguments)
	}
	require.NoError(t, full.Close())
}

func TestAClosedPipeEndsUsQuietly(t *testing.T) {
	reader, pipe, err := os.Pipe()
	require.NoError(t, err)
	require.NoError(t, reader.Close())
	for _, arguments := range writingCommands {
		code, messages := writeTo(t, pipe, fixed, arguments)
		assert.Equal(t, []any{141, ""}, []any{code, messages}, arguments)
	}
	code, messages := writeTo(t, pipe, "#program check(t). :- query(t).", "solve")
	assert.Equal(t, []any{141, ""}, []any{code, messages}, "a search without end")
	require.NoError(t, pipe.Close())
}

func inUTF16(text string, first, second int) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = append(encoded, byte(unit>>first), byte(unit>>second))
	}
	return string(encoded)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for name, convert := range map[string]func(string) string{
		"plain":            func(text string) string { return text },
		"byte-order mark":  func(text string) string { return "\ufeff" + text },
		"UTF-16":           func(text string) string { return inUTF16("\ufeff"+text, 0, 8) },
		"UTF-16, big end":  func(text string) string { return inUTF16("\ufeff"+text, 8, 0) },
		"UTF-16, no mark":  func(text string) string { return inUTF16(text, 0, 8) },
		"Windows lines":    func(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") },
		"old Mac lines":    func(text string) string { return strings.ReplaceAll(text, "\n", "\r") },
		"Latin-1 comments": func(text string) string { return "% caf\xe9\n%* \xfc\n *%" + text },
		"no final newline": func(text string) string { return text + "% the end" },
	} {
		directory := t.TempDir()
		save(t, directory, "mes règles/the rule.lp", convert("% \"not\" #include \"this\".\n"+constraint+"name(\"é\").\n"))
		main := save(t, directory, "main é.lp", convert("{ a(1); b(0..1) }.\n#include \"mes règles/the rule.lp\".\n"))
		code, out, messages := delingo("", "solve", main, "--horizon=1", "-V0", "0")
		assert.Equal(t, []any{30, ""}, []any{code, messages}, name)
		assert.ElementsMatch(t, []string{`name("é")`, "a(1)", "b(0)", "b(1)", "SATISFIABLE"}, strings.Fields(out), name)
	}
}

func TestIncludedFilesGoOnInTheCurrentPart(t *testing.T) {
	directory := t.TempDir()
	save(t, directory, "inner.lp", "inside(t).\n#include \"main.lp\".")
	main := save(t, directory, "main.lp", "#program step(t). before(t). #include \"inner.lp\". after(t).")
	_, out, messages := delingo("", "solve", main, "--horizon=1", "-V0")
	assert.ElementsMatch(t, []string{"before(1)", "inside(1)", "after(t)", "query(1)", "SATISFIABLE"}, strings.Fields(out))
	assert.Contains(t, messages, "inner.lp:2:1: info: already included file")

	_, _, messages = delingo("", "solve", save(t, directory, "faulty.lp", "#include \"broken.lp\"."), save(t, directory, "broken.lp", "a.\nb :- ."+"."))
	assert.Regexp(t, `broken.lp:2:\d+: error: syntax error`, messages)
}

func TestEveryCommandsHelpHasAnExample(t *testing.T) {
	_, script, _ := delingo("", "completion", "bash")
	commands := regexp.MustCompile(`(?m)^    "(/.*)"\)`).FindAllStringSubmatch(script, -1)
	assert.GreaterOrEqual(t, len(commands), 10)
	for _, command := range commands {
		if words := strings.Split(command[1], "/")[1:]; words[len(words)-1] != "help" {
			code, out, _ := delingo("", append(words, "--help")...)
			assert.Zero(t, code)
			assert.Regexp(t, `Examples?:\n.*delingo `, out, words)
		}
	}
}

func TestBashCompletion(t *testing.T) {
	_, script, _ := delingo("", "completion", "bash")
	for typed, offered := range map[string]string{
		"s":                          "solve sat sweep",
		"solve a.lp --horiz":         "--horizon --horizon-const",
		"solve --engine mona":        "mona-mso mona-stm",
		"asprilo g":                  "generate",
		"asprilo generate -H --seed": "--seed",
		"solve a":                    "",
	} {
		complete := "COMP_WORDS=(delingo " + typed + `); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _delingo; echo "${COMPREPLY[@]}"`
		out, err := exec.Command("bash", "-c", script+complete).CombinedOutput()
		require.NoError(t, err, string(out))
		assert.Equal(t, offered, strings.TrimSpace(string(out)))
	}
}
