package rewrite

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
)

func rewritten(t *testing.T, text string, telingo bool) (*clingo.Syntax, []clingo.Node, []theory.Site, error) {
	syntax := &clingo.Syntax{}
	t.Cleanup(syntax.Close)
	statements, err := syntax.Parse("test", text, nil)
	require.NoError(t, err)
	statements, sites, err := Program(syntax, statements, telingo, func(string) {})
	return syntax, statements, sites, err
}

func texts(statements []clingo.Node) (printed []string) {
	for _, statement := range statements {
		printed = append(printed, statement.String())
	}
	return printed
}

func TestEachFormulaGetsASiteWithItsRole(t *testing.T) {
	_, _, sites, err := rewritten(t, ":- &tel{ a }. b :- &tel{ a }, not &del{ a }. &tel{ > a }.", false)
	require.NoError(t, err)
	var roles []theory.Role
	for _, site := range sites {
		roles = append(roles, site.Role)
	}
	assert.Equal(t, []theory.Role{theory.Checked, theory.Premise, theory.Checked, theory.Implied, theory.Head}, roles)
}

func TestTelingosAtomsGetTheirTimes(t *testing.T) {
	_, statements, _, err := rewritten(t, "#program dynamic. a(X) :- 'a(X), not _b. #show a/1.", true)
	require.NoError(t, err)
	assert.Subset(t, texts(statements), []string{"#program dynamic(__t).", "a(X,__t) :- a(X,(__t-1)); not b(0).", "#show a/2."})
}

func TestWhatCannotBeRewrittenIsRefused(t *testing.T) {
	for text, message := range map[string]string{
		"&del{ a }.":                         "test:1:2: error: &del cannot stand in a rule's head",
		":- &tel(1,2){ a }.":                 "at most one argument",
		":- &tel{ a } = 1.":                  "nothing can follow",
		":- &tel{ Ga }.":                     `test:1:10: error: Ga is a variable that the rule does not bind; an atom starts with a small letter, and &tel has no operator G`,
		":- p(X), &del{ &t .>? Alarm }.":     "Alarm is a variable",
		":- p(R,S), &tel{ a(R) & R != S }.":  "put R != S into the rule's body",
		":- p(R), &del{ ? (1 <= R) .>? a }.": "put 1 <= R into the rule's body",
		"'a :- b.":                           "cannot derive an atom of the past",
		"a :- b'.":                           "an atom of the future",
	} {
		_, _, _, err := rewritten(t, text, true)
		assert.ErrorContains(t, err, message, text)
	}
}

func TestABoundVariableMayStandForAFormulaOrACount(t *testing.T) {
	_, _, _, err := rewritten(t, ":- goal(Ga), N = 2, &tel{ N > Ga; Fb : wish(Fb) }.", false)
	assert.NoError(t, err)
}

func TestOnlyDeclarationsHaveTheirTimeMoved(t *testing.T) {
	syntax, statements, _, err := rewritten(t, "&tel{ > a(1,2) }. #external a(3,4,5).", false)
	require.NoError(t, err)
	before := texts(statements)
	placed := texts(PlaceTimes(syntax, statements, clingo.TimeArguments{{Name: "a", Arity: 3}: {Index: 1}}))
	assert.Equal(t, before, texts(statements))
	changed := slices.DeleteFunc(placed, func(text string) bool { return slices.Contains(before, text) })
	assert.Equal(t, []string{"#external a(X0,__t,X1) : #delingo_due_a(X0,X1,__t). [false]"}, changed)
}
