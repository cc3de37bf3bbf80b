package export

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
)

var roomy = automaton.Budget{States: 10_000, Nodes: 1_000_000}

func dfaOf(t require.TestingT, s *formula.Store, f formula.ID, atoms ...string) Instance {
	circuit, err := automaton.Compile(s, f)
	require.NoError(t, err)
	d, err := automaton.Determinize(context.Background(), circuit, roomy)
	require.NoError(t, err)
	return Instance{Store: s, Formula: f, Atoms: atoms, Automaton: d.Explicit()}
}

// hoaReader runs an automaton from its text alone.
type hoaReader struct {
	aliases map[string]string
	final   []bool
	// edges has the label and the targets of each state's edges.
	edges [][][2]string
}

func readHOA(t require.TestingT, text string) *hoaReader {
	r := &hoaReader{aliases: map[string]string{}}
	for line := range strings.SplitSeq(text, "\n") {
		if alias, ok := strings.CutPrefix(line, "Alias: "); ok {
			name, label, _ := strings.Cut(alias, " ")
			r.aliases[name] = label
		} else if strings.HasPrefix(line, "State: ") {
			r.final, r.edges = append(r.final, strings.HasSuffix(line, " {0}")), append(r.edges, nil)
		} else if strings.HasPrefix(line, "[") {
			label, targets, _ := strings.Cut(line[1:], "] ")
			r.edges[len(r.edges)-1] = append(r.edges[len(r.edges)-1], [2]string{label, targets})
		}
	}
	require.Contains(t, text, fmt.Sprintf("\nStates: %d\n", len(r.final)))
	return r
}

var labelToken = regexp.MustCompile(`@\w+|\d+|\S`)

func (r *hoaReader) holds(label string, letter func(slot int) bool) bool {
	tokens := append(labelToken.FindAllString(label, -1), ")")
	next := func() (token string) {
		token, tokens = tokens[0], tokens[1:]
		return token
	}
	var operand, upToParenthesis func() bool
	operand = func() bool {
		switch token := next(); token[0] {
		case '!':
			return !operand()
		case '(':
			return upToParenthesis()
		case '@':
			return r.holds(r.aliases[token], letter)
		default:
			slot, err := strconv.Atoi(token)
			return token == "t" || err == nil && letter(slot)
		}
	}
	upToParenthesis = func() (some bool) {
		for all, operator := true, ""; operator != ")"; {
			all = operand() && all
			if operator = next(); operator != "&" {
				some, all = some || all, true
			}
		}
		return some
	}
	return upToParenthesis()
}

func (r *hoaReader) accepts(state, time int, trace formula.Trace) bool {
	if time > trace.Horizon {
		return r.final[state]
	}
	return slices.ContainsFunc(r.edges[state], func(edge [2]string) bool {
		return r.holds(edge[0], func(slot int) bool { return trace.Holds(slot, time) }) &&
			!slices.ContainsFunc(strings.Split(edge[1], "&"), func(target string) bool {
				number, _ := strconv.Atoi(target)
				return !r.accepts(number, time+1, trace)
			})
	})
}

func TestHOAAcceptsTheTracesOfTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := formula.NewStore()
		f, _ := formulatest.Generator{T: t, Store: s, Slots: 2}.Either(3)
		instance := dfaOf(t, s, f, "a", "b")
		if circuit, _ := automaton.Compile(s, f); !circuit.LooksBack() && formulatest.Below(t, 4) > 0 {
			var err error
			instance.Automaton, err = formulatest.Pick(t, automaton.Expand, automaton.Nondeterministic)(t.Context(), s, circuit, roomy)
			require.NoError(t, err)
		}
		text, err := HOA(t.Context(), []Instance{instance})
		require.NoError(t, err)
		r := readHOA(t, text)
		for horizon := range 3 {
			for trace := range formulatest.Traces(2, horizon) {
				require.Equal(t, s.On(trace).Holds(f, 0), r.accepts(0, 0, trace), text)
			}
		}
	})
}

func TestLabelsGrowOnlyAsTheDiagramsDo(t *testing.T) {
	const slots = 60
	s, parity, clauses := formula.NewStore(), formula.True, formula.True
	var atoms []string
	for slot := range slots {
		atoms, parity = append(atoms, fmt.Sprintf(`p("%d")`, slot)), s.Binary(formula.OpEquivalent, parity, s.Atom(slot))
		clauses = s.Binary(formula.OpAnd, clauses, s.Binary(formula.OpOr, s.Atom(slot&^1), s.Atom(slot|1)))
	}
	texts := map[formula.ID]string{}
	for _, f := range []formula.ID{parity, clauses} {
		instance := dfaOf(t, s, f, atoms...)
		require.ErrorIs(t, instance.Automaton.CheckWidth(), automaton.ErrTooWide)
		text, err := HOA(t.Context(), []Instance{instance})
		require.NoError(t, err)
		assert.Less(t, len(text), 10_000)
		texts[f] = text
	}
	assert.Contains(t, texts[clauses], "[(0 | 1)&(2 | 3)&(4 | 5)&")
	assert.Contains(t, texts[clauses], `AP: 60 "p(\"0\")" `)
}

func TestAliasesKeepTheMeaning(t *testing.T) {
	const slots = 8
	s, parity := formula.NewStore(), formula.True
	for slot := range slots {
		parity = s.Binary(formula.OpEquivalent, parity, s.Atom(slot))
	}
	text, err := HOA(t.Context(), []Instance{dfaOf(t, s, parity, strings.Split("abcdefgh", "")...)})
	require.NoError(t, err)
	r := readHOA(t, text)
	require.NotEmpty(t, r.aliases)
	for trace := range formulatest.Traces(slots, 0) {
		require.Equal(t, s.On(trace).Holds(parity, 0), r.accepts(0, 0, trace))
	}
}
