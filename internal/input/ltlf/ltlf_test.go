package ltlf_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/input/ltlf"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
)

func parse(t *testing.T, text string, next ltlf.Next) *ltlf.File {
	t.Helper()
	file, err := ltlf.Parse("f", text, next)
	require.NoError(t, err, text)
	return file
}

func asTel(file *ltlf.File) string {
	store := formula.NewStore()
	return store.Format(file.Whole(store).Formula, func(slot int) string { return file.Atoms[slot] })
}

func TestSpellings(t *testing.T) {
	for _, c := range []struct{ text, tel, note string }{
		{"G(a -> F b)", ">* (a -> >? b)", ""},
		{"[] (a => <> b) # a comment", ">* (a -> >? b)", ""},
		{"□(a → ◇b)", ">* (a -> >? b)", ""},
		{"~a && !b || True", "(~ a & ~ b) | &true", ""},
		{`NOT a /\ tt \/ 0`, "(~ a & &true) | &false", ""},
		{"a & b -> c | d <=> e", "((a & b) -> (c | d)) <-> e", "bind tighter"},
		{"a & b -> c", "(a & b) -> c", ""},
		{"a & b -> wX c", "(a & b) -> >: c", "bind tighter"},
		{"a U b U c", "a >? (b >? c)", "bind tighter"},
		{"!a U b & c V d", "(~ a >? b) & (c >* d)", ""},
		{"G(Y a S Z b) & F(O c T H d)", ">* (< a <? <: b) & >? (<? c <* <* d)", ""},
		{"O a", "<? a", "no past"},
		{"X a", "> a", "strong next"},
		{"X a & wX b & N c & WX d", "> a & >: b & (>: c & >: d)", ""},
		{"X a & X[!] b", ">: a & > b", ""},
		{"X a & X[!] b & N c", "> a & > b & >: c", "strong next"},
		{"X[3!] a | F[1..2] b", "(3 > a) | >: (b | >: b)", ""},
		{"GF(a) & GX[!]b", ">* (>? a) & >* (> b)", ""},
		{"G(a -> Fb) & GFreq", ">* (a -> >? b) & >* (>? req)", "as Spot does"},
		{"G(Req -> F Grant) & Go & X1", ">* (Req -> >? Grant) & Go & X1", ""},
		{"G(req -> Free)", ">* (req -> Free)", "one atom"},
		{"a & not(a)", "a & not(a)", "not as the operator !"},
		{"until(a, b)", "until(a,b)", "not as the operator U"},
		{`next & "next(a)" & release(lock)`, "next & next(a) & release(lock)", ""},
		{"G(S -> F T) & N U H", ">* (S -> >? T) & (N >? H)", ""},
		{"F(a & last) & WX b", ">? (a & &final) & >: b", ""},
		{"G(LAST -> a) & WX b", ">* (&final -> a) & >: b", "last time point"},
		{"F(last & Y start) & WX b", ">? (&final & < &initial) & >: b", "first time point"},
		{"G(stop -> O start)", ">* (stop -> <? start)", "write !Y true"},
		{"F END", ">? END", "write false"},
		{`G("start" -> F "end")`, ">* (start -> >? end)", ""},
		{"start & wX end", "start & >: end", ""},
		{"F last & wX b", ">? last & >: b", ""},
		{`"x > 1" & {a\}b} & größe & lift.door-open->at(r(1), -2)`, "(x > 1 & a}b & (größe & lift.door-open)) -> at(r(1),-2)", ""},
	} {
		file := parse(t, c.text, ltlf.Guess)
		assert.Equal(t, c.tel, asTel(file), c.text)
		if c.note == "" {
			assert.Empty(t, file.Notes, c.text)
		} else if assert.Len(t, file.Notes, 1, c.text) {
			assert.Contains(t, file.Notes[0], c.note)
		}
	}
}

func TestTheCallerDecidesOnABareNext(t *testing.T) {
	weak, strong := parse(t, "X a & N b", ltlf.Weak), parse(t, "X a", ltlf.Strong)
	require.Equal(t, ">: a & >: b", asTel(weak))
	require.Equal(t, "> a", asTel(strong))
	require.Empty(t, append(weak.Notes, strong.Notes...))
}

func TestDerivedOperatorsMeanTheirDefinitions(t *testing.T) {
	for _, text := range []string{
		"(a W b) <-> ((a U b) | G a)", "(a M b) <-> ((a R b) & F a)", "(a xor b) <-> ((a | b) & !(a & b))",
		"G[1:2!] a <-> (X[!] a & X[!] X[!] a)", "F[0..2] a <-> (a | X a | X X a)",
	} {
		store := formula.NewStore()
		f := parse(t, text, ltlf.Weak).Whole(store).Formula
		for horizon := range 4 {
			for trace := range formulatest.Traces(2, horizon) {
				require.True(t, store.On(trace).Holds(f, 0), text)
			}
		}
	}
}

func TestErrorsHaveTheirPlace(t *testing.T) {
	for text, message := range map[string]string{
		" % nothing":                      "f:1:1: error: there is no formula",
		"G(a ->\n F)":                     "f:2:3: error: expected a formula, but found )",
		"a U\n":                           "f:1:4: error: expected a formula after U",
		"G(a & (b)":                       "f:1:2: error: this parenthesis is never closed",
		"a)":                              "f:1:2: error: this parenthesis closes none",
		"G a\nF b":                        "f:2:1: error: expected an operator, but found F; a file has one formula",
		"x = 1":                           "f:1:3: error: '=' is no part",
		"always(a & b)":                   "f:1:1: error: always is no operator",
		"F[2..1] a":                       "f:1:1: error: expected X[!]",
		`a & "b`:                          "f:1:5: error: this quoted name",
		"a & \xe9":                        "f:1:5: error: found the byte 0xe9",
		strings.Repeat("!", 10_001) + "a": "f:1:1: error: this formula is nested more than 10000 deep",
	} {
		_, err := ltlf.Parse("f", text, ltlf.Guess)
		assert.ErrorContains(t, err, message)
	}
}

func TestALongConjunctionIsNotDeep(t *testing.T) {
	const parts = 100_000
	var text strings.Builder
	text.WriteString(strings.Repeat("(", parts-1) + "F p0")
	for i := 1; i < parts; i++ {
		fmt.Fprintf(&text, " &\nF p%d)", i)
	}
	conjuncts := parse(t, text.String(), ltlf.Guess).Conjuncts(formula.NewStore())
	require.Len(t, conjuncts, parts)
	final := conjuncts[parts-1]
	require.Equal(t, conjuncts[0].Formula, final.Formula)
	require.Equal(t, "f:100000:1 F p99999 [99999]", fmt.Sprint(final.Position, " ", final.Text, " ", final.Atoms))
}

// FuzzParse checks that an error has a place, and that a formula is the conjunction of its conjuncts.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{"G(a -> Fb) & (c W X[!] d)", `N S T & "q\"" & F[1..2] p(1, x)`, "((a))) U", "GX[2]{a} xor Y last % c"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := ltlf.Parse("f", text, ltlf.Guess)
		if err != nil {
			require.Regexp(t, `^f:\d+:\d+: error: `, err.Error())
			return
		}
		store := formula.NewStore()
		holds := func(part ltlf.Part) bool {
			trace := formula.Trace{Horizon: 2, Holds: func(slot, time int) bool { return (part.Atoms[slot]+time+len(text))%3 > 0 }}
			return store.On(trace).Holds(part.Formula, 0)
		}
		all := true
		for _, part := range file.Conjuncts(store) {
			all = holds(part) && all
		}
		require.Equal(t, all, holds(file.Whole(store)))
	})
}
