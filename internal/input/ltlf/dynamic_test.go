package ltlf_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/input/ltlf"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
)

func TestDynamicFormulasMeanTheirTemporalTwins(t *testing.T) {
	for dynamic, temporal := range map[string]string{
		"tt": "true", "true": "true", "END": "false", "last": "last", "<a>tt": "a", "[a]ff": "!a",
		"<true>a": "X[!] a", "<true>tt": "true", "<true>true": "!last", "<true>!a": "!X[!] a", "[true]a": "X[!] a", "[true](a || end)": "WX a",
		"<true*>a": "F a", "[true*]a": "false", "[true*](a | end)": "G a", "<a*>end": "G a", "<true*>(a & last)": "F(a & last)",
		"<(?a;true)*>b": "a U b", "<(a?;true)*>b": "a U b", "<!a*;a & b>tt": "!a U (a & b)", "<a + b>end": "(a | b) & last",
		"<a;?end;b*>tt": "a & last", "[true*;a]<true*>b": "G(a -> X[!] F b)", "<(<a>tt)?>b": "a & b", "<?a*>b": "b & (a | true)",
		"⟨a->b⟩tt": "a -> b", "a -> b -> a": "(a -> b) -> a",
	} {
		file, err := ltlf.ParseDynamic("f", dynamic)
		require.NoError(t, err, dynamic)
		store, twin := formula.NewStore(), parse(t, temporal, ltlf.Guess)
		holds := func(file *ltlf.File, trace formula.Trace) bool {
			named := formula.Trace{Horizon: trace.Horizon, Holds: func(slot, time int) bool { return trace.Holds(int(file.Atoms[slot][0]-'a'), time) }}
			return store.On(named).Holds(file.Whole(store).Formula, 0)
		}
		for horizon := range 3 {
			for trace := range formulatest.Traces(2, horizon) {
				require.Equal(t, holds(twin, trace), holds(file, trace), dynamic)
			}
		}
	}
}

var dynamicFaults = map[string]string{
	"":            "f:1:1: error: there is no formula",
	"a;b":         "f:1:1: error: expected a formula, but found a path",
	"<a>(b*)":     "f:1:4: error: expected a formula, but found a path",
	"<tt*>a":      "f:1:2: error: a step of a path is a propositional formula",
	"[<a>b]ff":    "f:1:2: error: a step of a path",
	"<a;b":        "f:1:1: error: this < is never closed",
	"<a]tt":       "f:1:3: error: expected an operator, but found ]",
	"<a>":         "f:1:4: error: expected a formula after >",
	"G(a -> F b)": "f:1:2: error: this looks like LTLf",
	"a U b":       "f:1:3: error: this looks like LTLf",
	"a = b":       "f:1:3: error: '=' is no part of an LDLf formula",
}

func TestDynamicErrorsHaveTheirPlace(t *testing.T) {
	for text, message := range dynamicFaults {
		_, err := ltlf.ParseDynamic("f", text)
		assert.ErrorContains(t, err, message)
	}
	for _, text := range []string{strings.Repeat("(", 20_000) + "a", "<a" + strings.Repeat("*", 20_000) + ">b"} {
		_, err := ltlf.ParseDynamic("f", text)
		assert.ErrorContains(t, err, "nested more than")
	}
}

func FuzzParseDynamic(f *testing.F) {
	f.Add(`[true*](<?a;"b c" + p(1)?*>tt | end) & !last`)
	for text := range dynamicFaults {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := ltlf.ParseDynamic("f", text)
		if err != nil {
			require.Regexp(t, `^f:\d+:\d+: error: `, err.Error())
			return
		}
		require.Len(t, file.Whole(formula.NewStore()).Atoms, len(file.Atoms))
	})
}
