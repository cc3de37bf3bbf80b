package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func translate(input string, arguments ...string) (code int, out, messages string) {
	return delingo(input, append([]string{"translate"}, arguments...)...)
}

func TestTranslateDrawsThePicturesOfTheManual(t *testing.T) {
	for _, target := range []string{"afw", "dfa"} {
		expected, err := os.ReadFile(filepath.Join("..", "..", "docs", "images", target+".svg"))
		require.NoError(t, err)
		code, out, _ := translate("", "--formula", "? (* &t .>* b) ;; &t .>? a", "--to", target, "--format", "svg")
		assert.Zero(t, code)
		assert.Equal(t, digitless(string(expected)), digitless(out))
	}
}

// digitless drops the coordinates, whose rounding differs between processors.
func digitless(svg string) []string {
	return strings.FieldsFunc(svg, func(r rune) bool { return strings.ContainsRune("0123456789.- ", r) })
}

func TestTranslateReadsProgramsAndFormulas(t *testing.T) {
	code, out, messages := translate(":- X = 1..n, not &del{ at(X) }.", "--to=nfa", "-c", "n=3", "--only", "2", "--stats")
	assert.Zero(t, code)
	assert.Contains(t, out, "trace(0,T) :- at(2,T).")
	assert.Regexp(t, `(?s)^Formulas +: 1\n.*States +: 2\nTransitions +: 2\nConstruction +: `, messages)

	_, out, _ = translate("", "--to=stm", "--formula", "&tel{ >? a }")
	assert.True(t, strings.HasPrefix(out, "m2l-str;"))
	_, out, _ = translate("", "--encoding", "run")
	assert.Contains(t, out, "accepts(Q,0)")
	_, out, _ = translate("", "--help")
	assert.Contains(t, out, "delingo translate --formula")
}

func TestTranslateRefusesBadArguments(t *testing.T) {
	for message, arguments := range map[string][]string{
		"say what to translate to":           {"--formula=a"},
		"not both":                           {"--to=afw", "--formula=a", "file.lp"},
		"<formula>:1:5: error: syntax error": {"--to=afw", "--formula=a & , b"},
		"<formula>:1:1: error: in &del":      {"--to=afw", "--formula=* a"},
		"--max-states must be more than 0":   {"--to=dfa", "--formula=a", "--max-states=0"},
		"budget of 1 states":                 {"--to=dfa", "--formula=a", "--max-states=1"},
		"cannot find MONA":                   {"--to=mso", "--formula=a", "--format=dot", "--mona=no-such-mona"},
		"unknown encoding":                   {"--encoding=../run"},
	} {
		code, out, messages := translate("", arguments...)
		assert.Equal(t, 65, code, message)
		assert.Empty(t, out)
		assert.Contains(t, messages, message)
	}
}

func TestTranslateWritesAFileInTheFormatOfItsEnding(t *testing.T) {
	directory := t.TempDir()
	input := save(t, directory, "input.lp", fixed)
	for name, format := range map[string]string{"a.lp": "facts", "a.svg": "svg", "a.JSON": "json", "a.dot": "dot", "a": "facts"} {
		path := save(t, directory, name, "old")
		code, out, messages := delingo("", "translate", input, "--to=dfa", "-o", path)
		assert.Equal(t, []any{0, "", ""}, []any{code, out, messages})
		_, printed, _ := delingo("", "translate", input, "--to=dfa", "--format", format)
		written, _ := os.ReadFile(path)
		assert.Equal(t, printed, string(written), name)
	}
	code, _, messages := delingo("", "translate", input, "--to=dfa", "-o", input)
	assert.Equal(t, 65, code)
	assert.Contains(t, messages, "would replace an input")
}

func TestOnlyCountsInTheGroundersOrder(t *testing.T) {
	file := save(t, t.TempDir(), "two.lp", ":- not &tel{ first }.\n:- not &tel{ second }.")
	_, out, _ := translate("", file, "--to=dfa", "--format=hoa", "--only=1")
	assert.Contains(t, out, `name: "second"`)
}

func TestHOAHasAQuotedNameAsSpotKnowsIt(t *testing.T) {
	_, out, _ := translate("", "--ltlf", `"x > 1" U "say \"b\""`, "--to=dfa", "--format=hoa")
	assert.Contains(t, out, `AP: 2 "x > 1" "say \"b\""`+"\n")
	_, out, _ = translate("", "--formula", `at("x")`, "--to=dfa", "--format=hoa")
	assert.Contains(t, out, `AP: 1 "at(\"x\")"`+"\n")
}

func TestAnErrorOfAWholePlainFormulaPointsAtItsStart(t *testing.T) {
	_, _, messages := translate("", "--ltlf", "F Y a", "--to=afw")
	assert.Contains(t, messages, "<ltlf>:1:1: error: afw: the formula looks into the past")
}

func TestALargeDFAPointsToTheProgramsLetters(t *testing.T) {
	const folder = "../../encodings/warehouse/"
	draw := func(more ...string) string {
		_, _, messages := delingo("", append([]string{"translate", folder + "fixed.lp", folder + "layouts/small.lp", "--to=dfa", "--format=svg", "--horizon=12"}, more...)...)
		return messages
	}
	assert.Regexp(t, "numbered labels; --program-letters", draw(folder+"phi2.lp"))
	assert.Regexp(t, "error: .*; --program-letters", draw(folder+"phi2.lp", "--max-states=3"))
	assert.Empty(t, draw(folder+"phi2.lp", "--program-letters"))
}
