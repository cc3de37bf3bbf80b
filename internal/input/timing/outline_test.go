package timing

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
)

func TestPlainFactsAreReadAsTheirTreesAre(t *testing.T) {
	p := analysed(t, `p(1). p(1,f(a,b),(2,)). p(()). p(1..2,|-3|*4). q. q(). -p(1). p(1;2,3). p("a,b").
		p(1);q(2). p(1)<q(2). p(1)+q(2)=r(3). not p(1). p(1):q(2). p(1):-q(2). n{p(1)}f(2). #show p(1). #external p(1).`)
	plain := 0
	for _, o := range p.outlines() {
		if _, ok := plainFact(o.text); ok {
			plain++
		}
		if walked := (&outline{node: o.node}); o.node.Has(clingo.AttrBody) {
			walked.read()
			require.Equal(t, []any{walked.fact, walked.defines, walked.uses}, []any{o.fact, o.defines, o.uses}, o.text)
		}
	}
	require.Equal(t, 4, plain)
}

func TestPrimesBelongToAConstantsName(t *testing.T) {
	p := analysed(t, "p(0..h'). q('n).")
	for name, used := range map[string]bool{"h'": true, "'n": true, "h": false, "n": false} {
		require.Equal(t, used, p.MayUse(name), name)
	}
}
