package ast

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
)

func templates(t *testing.T) *Templates {
	syntax := &clingo.Syntax{}
	t.Cleanup(syntax.Close)
	return NewTemplates(syntax)
}

func TestAnAtomStandsForEachAlternativeOfItsPool(t *testing.T) {
	var predicates []string
	for _, function := range FunctionsOf(templates(t).Literal("-p(1;2,3)").Child(clingo.AttrAtom).Child(clingo.AttrSymbol), false) {
		predicates = append(predicates, function.Signature().String())
	}
	assert.Equal(t, []string{"-p/1", "-p/2"}, predicates)
}

func TestAFormulasPredicatesLeaveOutConstantsAndArguments(t *testing.T) {
	atom := templates(t).Literal("&tel{ a(f(1),2) & ~ -b >? &final }").Child(clingo.AttrAtom)
	assert.Equal(t, []clingo.Signature{{Name: "a", Arity: 2}, {Name: "b", Negative: true}}, FormulaPredicates(atom))
}

func TestEachAtomOfAHeadHasItsEarliestTime(t *testing.T) {
	atoms, err := HeadAtoms(templates(t).Statement("&tel{ > (a(X) | N > b) & >? c & ~ d }.").Child(clingo.AttrHead))
	require.NoError(t, err)
	var found []string
	for _, atom := range atoms {
		found = append(found, fmt.Sprint(atom.Predicate, " ", atom.At("T"), " ", atom.Onward))
	}
	assert.Equal(t, []string{"a/1 (T)+1 false", "b/0 (T)+1+N false", "c/0 (T)+0 true"}, found)
}
