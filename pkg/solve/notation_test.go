package solve_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/delingo/delingo/pkg/solve"
)

func TestEquivalence(t *testing.T) {
	equal := []string{"", "a(0) b(0)"}
	for _, f := range []string{"&tel{ >* (a <-> b) }", "&tel{ ~a<->~b }", "&del{ * &t .>* a <-> b }", "&tel{ a <-> ~ b -> &false }"} {
		assert.Equal(t, equal, modelsAt(t, 0, freeTrace+":- not "+f+"."), f)
	}
}

func TestOtherNotationsGetOurSpelling(t *testing.T) {
	for f, ours := range map[string]string{
		"&tel{ <> a }": ">? f", "&tel{ a -><> b }": ">? f", "&tel{ ~<>a }": ">? f", "&tel{ []<> a }": ">* f", "&tel{ [] (a) }": ">* f",
		"&tel{ G (a -> F b) }": ">* f", "&tel{ a -> F b }": ">? f", "&tel{ G !a }": ">* f", "&tel{ X[!] a }": "> f", "&tel{ GF a }": ">* >? f",
		"&tel{ a U b }": "f >? g", "&tel{ a\n  until b }": "f >? g", "&tel{ a W b }": "g >* (f | g)", "&tel{ a S b }": "f <? g",
		"&tel{ >* not a }": "~ f", "&tel{ !a }": "~ f", "&tel{ -(a & b) }": "~ f", "&tel{ a&!b }": "~ f",
		"&tel{ a && b }": "f & g", "&tel{ a&&final }": "f & g", `&tel{ a /\ b }`: "f & g", "&tel{ a * b }": "f & g", "&tel{ a and b }": "f & g",
		"&tel{ a || b }": "f | g", "&tel{ a + b }": "f | g", "&tel{ a ^ b }": "~ (f <-> g)", "&tel{ a != b }": "~ (f <-> g)",
		"&tel{ a => b }": "f -> g", "&tel{ a --> b }": "f -> g", "&tel{ a <-- b }": "f <- g", "&tel{ a <--> b }": "f <-> g",
		"&tel{ a <=> b }": "f <-> g", "&tel{ a ~> b }": ">* (f -> >? g)", "&tel{ 2 >> a }": "n > f", "&tel{ a |-> b }": "p .>* f",
		"&tel{ □ a }": ">* f", "&tel{ a → b }": "f -> g", "&tel{ 1 }": "&true", "&tel{ >?[1,2] a }": "write [1,2] >? f",
		"&del{ >* a }": "* &t .>* f", "&del{ G a }": "* &t .>* f", "&del{ <? a }": "use &tel", "&del{ a <> b }": "f <-> g",
		"&del{ a* .>? b }": "* p", "&del{ a?;;b .>? b }": "? f", "&del{ (a*) .>? b }": "* p", "&del{ [a] b }": "p .>* f",
		"&del{ <a> b }": "p .>? f", "&tel{ XXG a }": `"next" write > f`,
		"&tel{ a(_) }": "project with a rule", "&tel{ a(1;2) }": "give a pool to a variable", "&del{ (a;b) .>? a }": "p ;; q",
		"#count{ 1 : &tel{ a } } > 0": "a literal of a body",
	} {
		_, _, err := attempt(solve.Input{Text: freeTrace + ":- not " + f + "."}, solve.Options{Horizon: solve.Exactly(1)})
		if assert.ErrorContains(t, err, ours, f) {
			assert.Regexp(t, `^<text>:\d+:\d+: error: `, err.Error(), f)
		}
	}
}
