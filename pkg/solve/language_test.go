package solve_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/pkg/solve"
)

func TestSpellingsAgree(t *testing.T) {
	for _, pair := range [][2]string{
		{"&del{ ?(*&t.>*b);;&t.>?a }", "&tel{ >* b & > a }"},
		{"&del{ ?a;;&t.>?~b }", "&tel{ a&>~b }"},
		{"&del{ **a.>?b }", "&tel{ a >? b }"},
		{"&del{ *(?a+&t).>*b }", "&tel{ >*b }"},
		{"&del{ &true ^ 2 .>? a }", "&tel{ 1+1 > a }"},
		{"&del{ &t ^ 0 .>? a }", "&tel{ 0 < a }"},
		{"&del{ a & ~b .>* &false }", "&tel{ a & ~b -> &final }"},
		{"&del{ * &t .>* a -> * &t .>? b }", "&tel{ >* (a -> >? b) }"},
		{"&del{ ? a | b ;; &t .>? a & b | &final }", "&tel{ a | b ;> a & b | &final }"},
		{"&del{ a -> b -> &false }", "&tel{ ~ (a & b) }"},
		{"&tel{ a -> b -> &false }", "&tel{ ~ (a -> b) }"},
		{"&del{ a ; &t .>? b }", "&tel{ a ;> b }"},
		{"&del{ }", "&tel{ &true }"},
		{"&del(2){ &final & a }", "&tel{ >>a }"},
		{"&tel(1+1){ a <; b }", "&tel{ > (a ;>: b) }"},
		{"&tel(0;1){ a }", "&tel{ a & > a }"},
	} {
		first := modelsAt(t, 2, freeTrace+":- not "+pair[0]+".")
		assert.NotEmpty(t, first, pair[0])
		assert.Equal(t, first, modelsAt(t, 2, freeTrace+":- not "+pair[1]+"."), pair[0])
	}
}

func TestArgumentsHaveClingosMeaning(t *testing.T) {
	for _, term := range []string{
		`-3`, `X+1`, `X-1-1`, `X-1+2`, `2+X*3`, `(2+X)*3`, `X*-1`, `-X**2`, `2**X**0`, `7/X`, `-7\X`, `N`, `n+1`, `X^1`, `X&6`, `X?4`, `~X`,
		`"a \"b\"\n"`, `S`, `(1,(x,))`, `()`, `-f(-g)`, `F`, `-F`, `#inf`, `#sup`, `f(X+1,"x")`,
	} {
		for _, theory := range []string{"del", "tel"} {
			text := strings.NewReplacer("TERM", term, "THEORY", theory).Replace(`#const n = 4. given(3,-2,"s\\",-f(1)).
				{ -p(TERM,0) } :- given(X,N,S,F). :- given(X,N,S,F), not &THEORY{ -p(TERM) }. #show -p/2.`)
			models := modelsAt(t, 0, text)
			if assert.Len(t, models, 1, text) {
				assert.Contains(t, models[0], "-p(", text)
			}
		}
	}
}

func TestOwnTheoryDefinitionIsAccepted(t *testing.T) {
	const own = `#theory del { term { & : 7, unary; .>? : 0, binary, right }; &del/0 : term, body; &other/0 : term, directive }. &other{ x }.`
	assert.Equal(t, []string{"a(1)"}, modelsAt(t, 1, own+"{ a(1) }. :- not &del{ &t .>? a }."))
}

func TestStepSurvivesAParameterNamedT(t *testing.T) {
	_, result := run(t, solve.Input{Text: "#program check(t). { a(t) }. :- query(t), not &del{ &t ;; &t .>? a }."}, solve.Options{})
	assert.Equal(t, 2, result.Horizon)
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ text, place, cause string }{
		{":- not &del{ * a }.", "1:9", "is a path"},
		{":- not &del{ &t }.", "1:9", "&t is a step"},
		{":- not &del{ (&t .>? a) .>? b }.", "1:9", "put ? before it"},
		{":- not &del{ > a }.", "1:16", "no operator >"},
		{":- not &tel{ a .>? b }.", "1:20", "no operator .>?"},
		{":- not &tel{ &t }.", "1:9", "unknown constant &t"},
		{":- not &tel{ a + b }.", "1:9", "arithmetic"},
		{":- not &del{ 3 }.", "1:9", "3 is not an atom"},
		{":- not &del{ a, b }.", "1:9", "one formula"},
		{":- not &del(x){ a }.", "1:9", "must be an integer"},
		{":- not &del(0,1){ a }.", "1:9", "at most one argument"},
		{":- not &del{ a } > 1.", "1:9", "closing brace"},
		{":- not &del{ &t ^ -1 .>? a }.", "1:9", "from 0 to"},
		{":- not &tel{ 100001 > a }.", "1:9", "from 0 to 100000"},
		{":- not &del{ ((&t ^ 1000) ^ 1000) ^ 1000 .>? a }.", "1:9", "gates"},
		{":- not &del{ p(1\\0) }.", "1:9", "undefined"},
		{":- not &del{ p(x+1) }.", "1:9", "undefined"},
		{":- not &del{ p(1&2+3) }.", "1:9", "priorities"},
		{":- not &del{ p([1]) }.", "1:9", "not a term"},
		{":- not &del{ p(X) }.", "1:8", "unsafe variables in:\n  not &del(0){"},
		{"a :- b c.", "1:8", "syntax error"},
		{"a.\n#include \"absent.lp\".", "2:1", "cannot find"},
		{"#script (python)\npass\n#end.", "1:1", "python -m delingo"},
		{"#program step(t).\n#program always.", "2:1", "mixes"},
		{"#program always. 'a.", "1:18", "past"},
		{"#program always. a :- b'.", "1:23", "future"},
		{"#program always. { a' }.", "1:20", "future"},
		{"#program always. :- &tel{ 'a }.", "1:22", "leading prime"},
		{"a(\"caf\xe9\").", "1:3", "UTF-8"},
		{"a.\u00a0b.", "1:3", "U+00A0"},
		{"a.\nb.\x00 ", "2:3", "NUL"},
		{":- not &del{ " + strings.Repeat("(", 200_000) + "a" + strings.Repeat(")", 200_000) + " }.", "1:", "nested more than"},
		{":- not &del{ " + strings.Repeat("~", 200_000) + "a }.", "1:", "nested more than"},
		{"a(" + strings.Repeat("1+", 200_000) + "1).", "1:", "nested more than"},
	} {
		_, _, err := attempt(solve.Input{Text: c.text}, solve.Options{Horizon: solve.Exactly(1)})
		if assert.Error(t, err, "%.60s", c.text) {
			assert.Regexp(t, `^<text>:`+c.place+`\d*: error: `, err.Error())
			assert.ErrorContains(t, err, c.cause)
		}
	}
}

func TestFormulasJustWithinTheLimitsAreSolved(t *testing.T) {
	t.Parallel()
	const depth = 4_900
	for _, f := range []string{
		strings.Repeat("(", 2*depth) + "a" + strings.Repeat(")", 2*depth),
		strings.Repeat("~ (", depth) + "a" + strings.Repeat(")", depth),
		strings.Repeat("a & ", 2*depth) + "a",
		strings.Repeat("? a .>? ", depth) + "a",
		"&t ^ 100000 + ? &true .>? a(" + strings.Repeat("0+", 2*depth) + "0) | a",
	} {
		assert.Equal(t, []string{"a(0)"}, modelsAt(t, 1, "{ a(0) }. :- not &del{ "+f+" }."))
	}
}

func TestUnknownPredicateIsFalseAndWarnsOnce(t *testing.T) {
	var warnings []string
	options := upTo(2, solve.Options{OnWarning: func(message string) { warnings = append(warnings, message) }})
	text := "#program step(t). { go(1,t) }.\n#program base. :- not &del{ * &t .>* ~ go(1,2) & ~ go(2,3) & ~ go(1) }."
	_, result := run(t, solve.Input{Text: text}, options)
	assert.Equal(t, []int{1, 1, 1}, counts(result))
	require.Len(t, warnings, 1)
	assert.Regexp(t, `(?s)^<text>:2:24: info: .*go/3.*go/2`, warnings[0])

	warnings, options.ClingoOptions = nil, []string{"-W", "none"}
	run(t, solve.Input{Text: text}, options)
	assert.Empty(t, warnings)
}
