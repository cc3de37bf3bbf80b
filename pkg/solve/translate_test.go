package solve_test

import (
	"context"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/internal/logic/mso/monatest"
	"github.com/delingo/delingo/pkg/solve"
)

const runningExample = ":- not &del{ ? (* &t .>* b) ;; &t .>? a }.\n"

func attemptTranslation(input solve.Input, to solve.Export) (*solve.Translation, error) {
	program, err := solve.Load(context.Background(), input)
	if err != nil {
		return nil, err
	}
	defer program.Close()
	return program.Translate(context.Background(), to, solve.Options{OnWarning: input.OnWarning})
}

func translated(t require.TestingT, text, target, format string) string {
	translation, err := attemptTranslation(solve.Input{Text: text}, solve.Export{To: target, Format: format})
	require.NoError(t, err, text)
	return translation.Text
}

func runEncoding(t require.TestingT) string {
	text, err := os.ReadFile(inRepository("encodings", "run.lp"))
	require.NoError(t, err)
	return string(text)
}

// plainModels solves with a bare control, which knows nothing of delingo.
func plainModels(t require.TestingT, horizon int, text string) []string {
	control, err := clingo.NewControl([]string{"0", fmt.Sprint("-chorizon=", horizon)}, func(message string) { t.Errorf("%s", message) })
	require.NoError(t, err)
	defer control.Close()
	require.NoError(t, control.Add(text))
	require.NoError(t, control.Ground(clingo.Part{Name: "base"}))
	models := modelSets{}
	_, err = control.Solve(context.Background(), nil, func(model clingo.Model) (bool, error) {
		models.add(horizon, names(model.Shown()))
		return true, nil
	})
	require.NoError(t, err)
	return models.sorted()[horizon]
}

func TestExportedProgramsGiveEachTraceOnce(t *testing.T) {
	t.Parallel()
	const shown = freeTrace + "#show a/1. #show b/1.\n"
	rapid.Check(t, func(t *rapid.T) {
		target, store := formulatest.Pick(t, "afw", "afw-meta", "nfa", "dfa", "tseitin"), formula.NewStore()
		constraints := ""
		for strings.Count(constraints, "\n") < 2 {
			if f, theory := (formulatest.Generator{T: t, Store: store, Slots: 2}).Either(3); target == "tseitin" || target == "dfa" || !looksBack(store, f) {
				constraints += countedCase{Theory: theory, Formula: store.Format(f, formulatest.Name)}.constraint()
			}
		}
		exported := translated(t, constraints, target, "facts")
		if target != "tseitin" {
			exported += runEncoding(t)
		}
		for horizon := range 3 {
			require.Equal(t, modelsAt(t, horizon, shown+constraints), plainModels(t, horizon, shown+exported), "%s%s", constraints, target)
		}
	})
}

// These are the commands of docs/engines.md, with the real clingo.
func TestMetaEncodingUnderPlainClingo(t *testing.T) {
	program := inRepository("build", "bin", "clingo")
	if _, err := os.Stat(program); err != nil {
		t.Skip("there is no build/bin/clingo: run make build")
	}
	pipe := func(input string, arguments ...string) string {
		command := exec.Command(program, append(arguments, "-")...)
		var complaints strings.Builder
		command.Stdin, command.Stderr = strings.NewReader(input), &complaints
		// clingo's exit code is its result.
		output, _ := command.Output()
		require.Empty(t, complaints.String())
		return string(output)
	}
	build := func(constraints string) string {
		reified := pipe(constraints, inRepository("encodings", "grammar.lp"), "--output=reify")
		facts, _, _ := strings.Cut(pipe(reified, inRepository("encodings", "afw.lp"), "-V0", "--out-atomf=%s."), "\n")
		return facts
	}
	const (
		trace       = "{ last(0..horizon); at(1..2,0..horizon) }. #show last/1. #show at/2.\n"
		constraints = ":- X = 1..2, not &del{ * (? last + ~ at(X)) ;; &t ^ 2 .>* (last -> at(X)) }."
		ties        = `trace(P,T) :- prop(P,("last",())), last(T). trace(P,T) :- prop(P,("at",(X,()))), at(X,T).`
	)
	assert.Equal(t, modelsAt(t, 3, trace+constraints), plainModels(t, 3, trace+ties+build(constraints)+runEncoding(t)))
	for _, refused := range []string{":- &del{ a }.", "{ c }. :- c, not &del{ a }.", "{ c }. :- not &del{ a : c }.", ":- not &del{ * a }.", ":- not &del{ &initial }."} {
		assert.Equal(t, "UNSATISFIABLE", build(refused), refused)
	}
}

// The automata are those of the paper's figures. A change of the text needs a new version.
func TestVersion1OfTheFormats(t *testing.T) {
	for file, to := range map[string]solve.Export{
		"afw.lp": {To: "afw"}, "dfa.lp": {To: "dfa"}, "tseitin.lp": {To: "tseitin"}, "afw.json": {To: "afw", Format: "json"},
	} {
		expected, err := os.ReadFile(filepath.Join("testdata", "version1", file))
		require.NoError(t, err)
		if actual := translated(t, runningExample, to.To, to.Format); to.Format == "json" {
			assert.JSONEq(t, string(expected), actual)
		} else {
			assert.Equal(t, string(expected), actual, file)
		}
	}
	assert.Empty(t, plainModels(t, 0, "format_version(2)."+runEncoding(t)))
}

func sizes(t *testing.T, input solve.Input, target string) [2]float64 {
	translation, err := attemptTranslation(input, solve.Export{To: target, Format: "facts"})
	require.NoError(t, err)
	result := &solve.Result{Statistics: solve.Statistics{Engine: translation.Statistics}}
	assert.EqualValues(t, strings.Count(translation.Text, "\nstate("), statistic(result, "States"))
	assert.EqualValues(t, strings.Count(translation.Text, "\ndelta("), statistic(result, "Transitions"))
	return [2]float64{statistic(result, "States"), statistic(result, "Transitions")}
}

func TestSizesAgainstThePaper(t *testing.T) {
	for _, c := range []struct {
		input solve.Input
		afw   [2]float64
		dfa   float64
	}{
		{solve.Input{Text: runningExample}, [2]float64{3, 4}, 4},
		{warehouse("fixed", "layouts/three-robots", "phi1"), [2]float64{36, 162}, 72},
		{warehouse("fixed", "layouts/three-robots", "phi2"), [2]float64{24, 60}, 51},
		{warehouse("fixed", "layouts/three-robots", "phi3"), [2]float64{45, 189}, 372},
	} {
		for _, target := range []string{"afw", "afw-meta"} {
			ours := sizes(t, c.input, target)
			assert.Equal(t, c.afw[0], ours[0], target)
			assert.LessOrEqual(t, ours[1], c.afw[1], target)
		}
		assert.Equal(t, c.dfa, sizes(t, c.input, "dfa")[0])
	}
}

func TestMonaGivesOurAutomata(t *testing.T) {
	mona := monatest.Need(t)
	const constraints = runningExample + `:- not &tel{ >? b("\n#") }.`
	for _, target := range []string{"mso", "stm"} {
		assert.Equal(t, translated(t, constraints, "dfa", "facts"), translated(t, constraints, target, "facts"))
		file := filepath.Join(t.TempDir(), "both.mona")
		require.NoError(t, os.WriteFile(file, []byte(translated(t, constraints, target, "")), 0o600))
		verdict, err := exec.Command(mona, "-q", file).Output()
		require.NoError(t, err)
		assert.Contains(t, string(verdict), "A satisfying example of least length (2)")
	}
}

func textsOf(t *testing.T, svg string) (texts []string) {
	var picture struct {
		Captions []string `xml:"text"`
		Groups   []struct {
			Texts []string `xml:"g>text"`
		} `xml:"g"`
	}
	require.NoError(t, xml.Unmarshal([]byte(svg), &picture))
	for _, group := range picture.Groups {
		texts = append(texts, group.Texts...)
	}
	return append(texts, picture.Captions...)
}

func TestUsersStringsStayText(t *testing.T) {
	const atom = `say("\"<b>&lt;\\N\n%s). ]")`
	const constraint, trace = ":- not &del{ " + atom + " }.", `{ say("\"<b>&lt;\\N\n%s). ]",0) }. #show say/2.`
	for target, more := range map[string]string{"afw": runEncoding(t), "tseitin": ""} {
		assert.Equal(t, modelsAt(t, 0, trace+constraint), plainModels(t, 0, trace+translated(t, constraint, target, "facts")+more))
	}
	var document struct{ Automata []struct{ Atoms []string } }
	require.NoError(t, json.Unmarshal([]byte(translated(t, constraint, "nfa", "json")), &document))
	assert.Equal(t, []string{atom}, document.Automata[0].Atoms)
	assert.Contains(t, textsOf(t, translated(t, constraint, "afw", "svg")), "say = "+atom)
	assert.Contains(t, textsOf(t, translated(t, ":- not &del{ a(\"\x01\") }.", "afw", "svg")), "a(\"\ufffd\")")
	assert.Contains(t, translated(t, constraint, "afw", "dot"), `"say = say(\"\\\"<b>&amp;lt;\\\\N\\n%s). ]\")\l"`)
}

func TestTranslationsRefuseClearly(t *testing.T) {
	for _, c := range []struct {
		to            solve.Export
		text, message string
	}{
		{solve.Export{To: "bdd"}, runningExample, "unknown target"},
		{solve.Export{To: "tseitin", Format: "svg"}, runningExample, `tseitin has no format "svg"`},
		{solve.Export{To: "afw", Only: 2}, runningExample, "no formula number 2: the program has 1"},
		{solve.Export{To: "afw"}, "a.", "nothing to translate"},
		{solve.Export{To: "afw", Format: "svg"}, ":- not &del{ &t ^ 400 .>? a }.", "too large to draw"},
		{solve.Export{To: "afw"}, "\n:- &del{ a }.", `^<text>:2:\d+: error: facts can only stand for`},
		{solve.Export{To: "afw"}, runningExample + ":- &del{ }.", "facts can only"},
		{solve.Export{To: "dfa"}, "{ c }. :- c, not &del{ a }.", "facts can only"},
		{solve.Export{To: "nfa"}, "{ c }. :- not &del{ a : c }.", "facts can only"},
		{solve.Export{To: "tseitin"}, ":- not &del(1){ a }.", "facts can only"},
	} {
		_, err := attemptTranslation(solve.Input{Text: c.text}, c.to)
		if assert.Error(t, err, c.text) {
			assert.Regexp(t, c.message, err.Error())
		}
	}
}

func TestFactsWarnOfPredicatesThatTheyNeed(t *testing.T) {
	var warnings []string
	input := solve.Input{Text: "state(a,1). state(b)." + runningExample, OnWarning: func(message string) { warnings = append(warnings, message) }}
	_, err := attemptTranslation(input, solve.Export{To: "afw"})
	require.NoError(t, err)
	require.Len(t, warnings, 1)
	assert.Contains(t, warnings[0], "state/2")
}

func ExampleProgram_Translate() {
	ctx := context.Background()
	program, err := solve.Load(ctx, solve.Input{Text: ":- not &del{ &t .>? open }."})
	if err != nil {
		panic(err)
	}
	defer program.Close()
	translation, err := program.Translate(ctx, solve.Export{To: "afw"}, solve.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Print(translation.Text)
	// Output:
	// format_version(1).
	//
	// prop(0,"open").
	// trace(0,T) :- open(T).
	// state(0,"&t .>? open").
	// state(1,"open").
	// initial_state(0).
	// prop(1,"last").
	// delta(0,0). delta(0,0,out,1). delta(0,0,1).
	// delta(1,0). delta(1,0,in,0).
}

func ExampleTargets() {
	fmt.Println(solve.Targets())
	// Output: [afw afw-meta nfa dfa mso stm tseitin]
}
