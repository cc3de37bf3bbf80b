package sweep

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	goodTop     = "time_limit = 1\nengines = ['propagator']\n"
	goodProblem = "[[problem]]\nencoding = ['a.lp']\n"
)

// enterFolder changes to a folder with some empty programs.
func enterFolder(t testing.TB, files ...string) {
	t.Chdir(t.TempDir())
	for _, file := range append(files, "a.lp") {
		require.NoError(t, os.MkdirAll(filepath.Dir(file), 0o777))
		require.NoError(t, os.WriteFile(file, nil, 0o666))
	}
}

var badSpecs = map[string]string{
	"":                                                     "1:1: error: the spec needs a time_limit",
	"\ntime_limit = 'soon'":                                "2:1: error: the spec needs a time_limit",
	"title =\u00a0'x'":                                     `1:8: error: the character '\u00a0' (U+00A0)`,
	"time_limit = nan":                                     "1:1: error: the spec needs a time_limit",
	"time_limit = ":                                        "1:",
	goodTop:                                                "1:1: error: the spec needs at least one [[problem]]",
	goodTop + "seed = [1]":                                 `3:1: error: unknown key "seed"; here there are title, time_limit`,
	goodTop + "seeds = 3":                                  "3:9: error: expected a list of numbers",
	goodTop + "seeds = [1, 1]":                             "3:1: error: the seed 1 is given twice",
	goodTop + "seeds = [-1]":                               "3:1: error: a seed must be from 0",
	goodTop + "memory_limit = '1,5 GB'":                    `3:1: error: "1,5 GB" is not a memory limit`,
	goodTop + "memory_limit = '8'":                         `3:1: error: "8" is not a memory limit`,
	goodTop + "memory_limit = 8":                           "3:16: error: expected a string in quotes",
	goodTop + "[problem]\nname = 'x'":                      "3:",
	goodTop + "[[problem]]\nname = 'x'":                    "3:3: error: the problem needs an encoding",
	goodTop + "[engine.x]\nengine = 'y'":                   `4:1: error: unknown engine "y"`,
	goodTop + "[engine.x]\ncommand = []":                   "4:1: error: the command is empty",
	goodTop + "[engine.x]\ncommand = 'a'":                  "4:11: error: expected a list of strings",
	goodTop + "[engine.x]\ncommand = ['a', '{file}']":      "4:1: error: unknown placeholder {file}",
	goodTop + "[engine.x]\ncommand = ['a', '-f{files}']":   "4:1: error: {files} must be an argument of its own",
	goodTop + "[engine.x]\ncommand = ['a']\nflags = ['b']": "4:1: error: give either a command",
	goodTop + "[engine.x]\ncommand = ['a']\nexit_codes = { yes = 0 }":                  "5:1: error: exit_codes has the keys sat and unsat",
	goodTop + "baseline = 'x'\n" + goodProblem:                                         `3:1: error: the baseline "x"`,
	goodTop + goodProblem + "horizon = [1]":                                            `5:1: error: unknown key "problem.horizon"; here there are name, encoding`,
	goodTop + goodProblem + "horizons = 5":                                             "5:12: error: expected a list",
	goodTop + goodProblem + "horizons = [1.5]":                                         "5:1: error: a horizon is a whole number",
	goodTop + goodProblem + "horizons = ['5..2']":                                      "5:1: error: the range of horizons 5..2 is empty",
	goodTop + goodProblem + "horizons = [2, '2..2']":                                   "5:1: error: the horizon 2 is given twice",
	goodTop + goodProblem + "instances = ['b.lp']":                                     `5:1: error: cannot read "b.lp": no such file`,
	goodTop + goodProblem + "instances = ['.']":                                        `5:1: error: cannot read ".": it is not a regular file`,
	goodTop + goodProblem + "instances = ['b*']":                                       `5:1: error: no file matches "b*"`,
	goodTop + goodProblem + "instances = ['a.lp', '*.lp']":                             `5:1: error: the file "a.lp" is given twice`,
	goodTop + goodProblem + "constants = { n = 1.5 }":                                  "5:1: error: the constant n must be",
	goodTop + goodProblem + "engines = ['x']":                                          `5:1: error: unknown engine "x"`,
	goodTop + goodProblem + goodProblem:                                                "5:3: error: this problem needs a name of its own",
	goodTop + goodProblem + "engines=['x']\n[engine.x]\ncommand=['?']":                 `7:1: error: cannot find the program "?"`,
	goodTop + goodProblem + "engines=['x']\n[engine.x]\ncommand=['true', '{horizon}']": "3:3: error: the problem needs horizons",
}

func TestBadSpecsAreRefusedWithTheirPlace(t *testing.T) {
	enterFolder(t)
	for text, expected := range badSpecs {
		_, err := newPlan("s.toml", text)
		assert.ErrorContains(t, err, "s.toml:"+expected, text)
	}
}

func TestEnginesTakeTurns(t *testing.T) {
	enterFolder(t)
	plan, err := newPlan("s.toml", "seeds = [1, 2]\nengine = { x = {}, y = {} }\n"+goodTop+goodProblem+"horizons = [5, 6]\nengines = ['x', 'y']")
	require.NoError(t, err)
	var order []string
	for _, r := range plan.runs {
		order = append(order, r.Horizon+r.Engine)
	}
	assert.Equal(t, "5x 5y 6y 6x 5y 5x 6x 6y", strings.Join(order, " "))
}

func TestFilesStayFilesAndApart(t *testing.T) {
	enterFolder(t, "one/i.lp", "two/i.lp", "7", "-q")
	plan, err := newPlan("s.toml", goodTop+"[[problem]]\nencoding = ['7', '-q']\ninstances = ['*/i.lp']")
	require.NoError(t, err)
	assert.Equal(t, []string{"one/i.lp", "two/i.lp"}, plan.Problems[0].Instances)
	plan.self = []string{"my delingo"}
	assert.Equal(t, "'my delingo' solve ./7 ./-q one/i.lp --engine=propagator --outf=2 --stats -q", plan.Commands()[0])
}

func TestSpecAsWindowsSavesIt(t *testing.T) {
	enterFolder(t)
	data := []byte{0xff, 0xfe}
	for _, character := range []byte(strings.ReplaceAll(goodTop+goodProblem, "\n", "\r\n")) {
		data = append(data, character, 0)
	}
	require.NoError(t, os.WriteFile("s.toml", data, 0o666))
	plan, err := Load("s.toml", []string{"true"})
	require.NoError(t, err)
	assert.Equal(t, 1, plan.Runs)
}

func FuzzSpec(f *testing.F) {
	for text := range badSpecs {
		f.Add(text)
	}
	f.Add(goodTop + goodProblem + "horizons = [1, '2..']\nconstraints = ['', 'a.lp']\n[slurm]\nmax_tasks = 2")
	folder := f.TempDir()
	require.NoError(f, os.WriteFile(filepath.Join(folder, "a.lp"), nil, 0o666))
	f.Fuzz(func(t *testing.T, text string) {
		if strings.ContainsAny(text, `/\`) {
			t.Skip("a path could leave the folder")
		}
		plan, err := newPlan(filepath.Join(folder, "s.toml"), text)
		if err != nil {
			require.Regexp(t, `s\.toml:\d+:\d+: error: `, err.Error())
			return
		}
		var keys []Key
		for _, r := range plan.runs {
			require.True(t, plan.plans(r.Key))
			keys = append(keys, r.Key)
		}
		_, twice := repeated(keys)
		require.False(t, twice)
	})
}
