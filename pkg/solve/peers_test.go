package solve_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/pkg/solve"
)

// The models are those that telingo or, for incmode and plain programs, clingo gives.
func TestProgramsMeanWhatTheyDoToTheirOwnTool(t *testing.T) {
	for text, want := range map[string]modelSets{
		"#program always. { on }. :- __final, not on.":                                    {0: {"on(0)"}},
		"#program always. second :- '__initial. :- __final, not second.":                  {1: {"second(1)"}},
		"#program always. on. :- not &tel{ >? (__final & ~ __initial) }, &initial.":       {1: {"on(0) on(1)"}},
		"#program always. at(__u). :- at'(X), X != __t + 1. #program initial. :- &final.": {1: {"at(0,0) at(1,1)"}},
		":- not &tel{ > ring }. ring'.":                                                   {1: {"ring(1)"}},
		"{ on }. :- not &tel{ on }.":                                                      {0: {"on(0)"}},
		"on. :- &final.":                                                                  {1: {"on(0)"}},
		"on'. off :- on'.":                                                                {0: {"off on'"}},
		"on(1). :- not &tel{ > on }.":                                                     {1: {"on(1)"}},
		"#program always. on. #program draft. off. :- on'. #program always(k). off.":      {0: {"on(0)"}},
		"#include %* why *% < incmode >. :- not query(0).":                                {0: {"query(0)"}},
		"#include <incmode>. #show a/1. #program check(t). a(t). #program final. a(9).":   {0: {"a(0)"}},
	} {
		models, _ := run(t, solve.Input{Text: text}, solve.Options{Models: solve.AllModels, Horizon: &solve.Range{Max: 5}})
		assert.Equal(t, want, models, text)
	}
}

func TestIncludedFilesAreFoundAsByClingo(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.MkdirAll(filepath.Join("real", "encodings"), 0o700))
	require.NoError(t, os.Symlink(filepath.Join("real", "encodings"), "link"))
	for name, text := range map[string]string{
		"common.lp":               "wrong.",
		"real/common.lp":          "right.",
		"real/encodings/main.lp":  `#include "../common.lp". #include %* a %* nested *% comment *% "near.lp" % another` + "\n.",
		"real/encodings/near.lp":  `near. #program unused. #include "other.lp".`,
		"real/encodings/other.lp": "other.",
	} {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
	models, _ := run(t, solve.Input{Files: []string{"link/main.lp"}}, solve.Options{})
	assert.Equal(t, modelSets{0: {"near right"}}, models)
	models, _ = run(t, solve.Input{Files: []string{"link/main.lp", "real/encodings/other.lp"}}, solve.Options{})
	assert.Equal(t, modelSets{0: {"near other right"}}, models)
}

func TestAConstantNamedHorizonIsOrdinaryWhereAnotherToolSearches(t *testing.T) {
	for _, text := range []string{
		"#const horizon=2. #program final. :- __t <= horizon.",
		"#const horizon=2. #include <incmode>. #program check(t). :- query(t), t <= horizon.",
	} {
		for want, options := range map[int][]solve.Options{
			3: {{}, {Horizon: solve.Exactly(3)}},
			5: {{Constants: map[string]string{"horizon": "4"}}},
		} {
			for _, o := range options {
				models, _ := run(t, solve.Input{Text: text}, o)
				assert.Len(t, models[want], 1, text)
			}
		}
	}
	models, _ := run(t, solve.Input{Text: "#const horizon=2. #program step(t). a(t)."}, solve.Options{})
	assert.Len(t, models[2], 1)
}
