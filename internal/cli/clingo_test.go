package cli_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// clingo runs the real one, which make build provides.
func clingo(t *testing.T, input string, arguments ...string) (code int, out string) {
	program := filepath.Join("..", "..", "build", "bin", "clingo")
	if _, err := os.Stat(program); err != nil {
		t.Skip("make build provides clingo")
	}
	command := exec.CommandContext(t.Context(), program, arguments...)
	command.Stdin = strings.NewReader(input)
	printed, err := command.Output()
	if exit := (*exec.ExitError)(nil); !errors.As(err, &exit) {
		require.NoError(t, err)
	}
	return command.ProcessState.ExitCode(), string(printed)
}

var (
	// What differs by design: the name, times, our horizons, and clingo's reports on a search under way.
	ownLine    = regexp.MustCompile(`^(% )?(\w+ version |Horizon|Reason|  Skipped|Time |CPU Time|Progression)`)
	answerTime = regexp.MustCompile(` \(Time: .*| +\(Winner: .*`)
	ownKeys    = []string{"Solver", "Horizon", "Reason", "Skipped", "Time", "Start", "Stop", "Winner"}
)

func comparableText(out string) (lines []string) {
	for line := range strings.Lines(answerTime.ReplaceAllString(out, "")) {
		if words := strings.Split(strings.TrimSuffix(line, "\n"), " "); !ownLine.MatchString(line) {
			// libclingo lists a model's atoms in another order.
			if line[0] >= 'a' && line[0] <= 'z' || line[0] == '<' {
				slices.Sort(words)
			}
			lines = append(lines, strings.Join(words, " "))
		}
	}
	return lines
}

func comparableJSON(value any) any {
	switch value := value.(type) {
	case map[string]any:
		for key, child := range value {
			if value[key] = comparableJSON(child); slices.Contains(ownKeys, key) {
				delete(value, key)
			}
		}
		if atoms, ok := value["Value"].([]any); ok {
			slices.SortFunc(atoms, func(a, b any) int { return strings.Compare(a.(string), b.(string)) })
		}
	case []any:
		for i := range value {
			value[i] = comparableJSON(value[i])
		}
		return slices.DeleteFunc(value, func(entry any) bool {
			fields, _ := entry.(map[string]any)
			return fields["Lower"] != nil
		})
	}
	return value
}

func assertAsClingo(t *testing.T, program, options string) {
	t.Helper()
	arguments := strings.Fields(options)
	wantedCode, wanted := clingo(t, program, arguments...)
	code, out, messages := delingo(program, append([]string{"solve"}, arguments...)...)
	assert.Equal(t, wantedCode, code, "%s %s\n%s", program, options, messages)
	if !strings.HasPrefix(wanted, "{") {
		assert.Equal(t, comparableText(wanted), comparableText(out), "%s %s", program, options)
		return
	}
	var ours, theirs any
	require.NoError(t, errors.Join(json.Unmarshal([]byte(out), &ours), json.Unmarshal([]byte(wanted), &theirs)), out)
	assert.Equal(t, comparableJSON(theirs), comparableJSON(ours), "%s %s", program, options)
}

const (
	choices  = "{ a; b }. c. d :- a. d :- not a."
	weighted = "2 { p(1..4) } 3. :~ p(X), X < 4. [-1@2,X] :~ not p(4). [2@1] :~ p(3). [1@0]"
	ties     = "1 { a; b; c } 2. :~ a. [1,a] :~ b. [1,b] :~ c. [1,c]"
	steps    = "#include <incmode>. #show a/1. #program step(t). { a(t) }. :~ a(t). [1,t] #program check(t). :- query(t), not a(2)."
)

func TestProgramsWithoutFormulasRunAsInClingo(t *testing.T) {
	for program, modes := range map[string][]string{
		"a.":                         {"", "-n -1"},
		"":                           {""},
		"a. :- a.":                   {"", "-e brave"},
		choices:                      {"", "0", "-n 2", "-e brave", "-e cautious", "-e brave -n 1", "0 -e record", "0 --project --show-preds=a/0"},
		"{ a; b }. #show n : not a.": {"-e brave"},
		ties:                         {"--opt-mode=optN", "--opt-mode=optN -n 2", "--opt-mode=optN -e brave", "--opt-mode=ignore 2"},
		weighted:                     {"", "-n 1", "--opt-mode=enum 0", "--opt-mode=enum,-2 2", "--opt-mode=opt,-9", "--opt-strategy=usc 1"},
		"#include <incmode>. #program step(t). a(t). #program check(t). :- query(t), not a(2).": {"", "-c imin=4", "-c imax=2"},
	} {
		for i, mode := range modes {
			// Each mode meets each level and each format, though not in every combination.
			for j, quiet := range []string{"", "--quiet=1", "--quiet=2,0", "--quiet=0,1,1", "--quiet=1,2,0", "-q"} {
				assertAsClingo(t, program, fmt.Sprintf("%s %s --outf=%d", mode, quiet, (i+j)%3))
			}
		}
	}
}

func TestOptionsAreSpeltAsInClingo(t *testing.T) {
	for _, options := range []string{
		"--outf 3", "-V0", "--verbose=0 --outf=1", "--out-atomf=<%0%%> --outf=1", "--quiet=7", "--qui=1", "--model 1", "--time-lim=60",
		"--mode=clingo --fast-exit", "--opt-mode optN -r L,100 --sign-def pos", "--opt-m optN", "-n1 --single-shot", "-q -t 2 -n 0 --opt-mode ignore",
	} {
		assertAsClingo(t, weighted, options)
	}
	assertAsClingo(t, "a. :~ a. [1@1] :~ a. [2@2]", `--out-ifs=\n`)
	assertAsClingo(t, "", "--outf=2 -f "+save(t, t.TempDir(), "a.lp", "a."))
	assertAsClingo(t, steps, "--quiet=1 -c imin=4 -V0")
}

// A new clingo may bring new options. None may be unknown to us.
func TestEveryOptionOfClingoIsKnown(t *testing.T) {
	_, help := clingo(t, "", "--help=3")
	options := regexp.MustCompile(`(?m)^  --(?:\[no-\])?([a-z-]+)`).FindAllStringSubmatch(help, -1)
	require.Greater(t, len(options), 90)
	for _, option := range options {
		_, _, messages := delingo("a.", "solve", "--"+option[1])
		assert.NotRegexp(t, "unknown option|not defined|internal error", messages, option[1])
	}
}

func TestRefusedOptionsSayWhy(t *testing.T) {
	for _, option := range []string{"--text", "--mode=gringo", "--mode clasp", "--output=reify", "-o smodels", "--pre", "-- --lemma-out=x"} {
		code, out, messages := delingo("a.", strings.Fields("solve "+option)...)
		assert.Equal(t, []any{65, ""}, []any{code, out}, option)
		assert.Regexp(t, `^delingo: error: clingo's option --\S+ does not work here: \w+ .*\n$`, messages)
	}
}
