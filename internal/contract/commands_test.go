package contract_test

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/cli"
)

const (
	programFlags   = "--horizon= --lambda= --horizon-const= --const= -c= --time-limit= "
	automatonFlags = "--max-states= --mona= --mona-timeout= "
)

// A flag that ends in "=" takes a value.
var flags = map[string]string{
	"": "--version -v",
	"solve": programFlags + automatonFlags + "--all-horizons --imin= --imax= --istop= --models= -n= --engine= --strategy= " +
		"--disable= --verify --outf= --quiet= -q= --verbose= -V= --out-atomf= --out-ifs= --stats= -s=",
	"translate": programFlags + automatonFlags + "--to= --format= --formula= --only= --stats= -s= --encoding=",
	"sat":       programFlags + "--budget= --outf=",
	"check":     programFlags + "--budget= --outf= --trace=",
	"asprilo generate": "--grid-x= -x= --grid-y= -y= --robots= -r= --shelves= -s= --picking-stations= -p= " +
		"--products= -P= --units= -u= --orders= -o= --highway -H --seed=",
	"asprilo render": "--format= --output= -o=",
	"sweep":          "--output= -o= --jobs= -j= --fresh --slurm --dry-run",
	"report":         "--format= --output= -o= --baseline= --details",
	"completion":     "--help -h",
}

func delingo(t *testing.T, input, arguments string) (code int, out string) {
	var stdout, stderr strings.Builder
	code = cli.Run(t.Context(), nil, strings.Fields(arguments), cli.Streams{In: strings.NewReader(input), Out: &stdout, Err: &stderr})
	return code, stdout.String()
}

var (
	flagLine = regexp.MustCompile(`(?m)^   (-.*?)(?:  | \[)`)
	spelling = regexp.MustCompile(`(-[\w-]+)( [^,]+)?`)
)

func TestCommandsAndFlags(t *testing.T) {
	for command, released := range flags {
		code, help := delingo(t, "", command+" --help")
		require.Zero(t, code, command)
		var offered []string
		for _, line := range flagLine.FindAllStringSubmatch(help, -1) {
			for _, flag := range spelling.FindAllStringSubmatch(line[1], -1) {
				offered = append(offered, flag[1]+map[bool]string{true: "="}[flag[2] != ""])
			}
		}
		assert.Subset(t, offered, strings.Fields(released), command)
	}
}

func TestNamesOfStatistics(t *testing.T) {
	_, out := delingo(t, "{ a(0..1) }. :- not &tel{ > a }.", "solve --horizon=1 --stats --outf=2")
	var output struct {
		Stats struct{ Delingo map[string]float64 }
	}
	require.NoError(t, json.Unmarshal([]byte(out), &output))
	assert.Subset(t, slices.Collect(maps.Keys(output.Stats.Delingo)), strings.Fields(
		"Formulas Automata States Gates Eager Lazy Promoted Guides Variables Products Landmarks Literals Clauses Explanations"))
}
