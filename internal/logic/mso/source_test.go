package mso

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/mso/monatest"
)

func TestLongAtomsThatBeginAlikeStayApart(t *testing.T) {
	mona, err := Find(monatest.Need(t), time.Minute)
	require.NoError(t, err)
	automata, long := automaton.NewCache(), strings.Repeat("𝔞", 9000)
	s := automata.Store
	f := s.Binary(formula.OpAnd, s.Atom(0), s.Unary(formula.OpNot, s.Atom(1)))
	source, err := Source(automata, Standard, Conjunct{f, []string{`a("` + long + `",1)`, `a("` + long + `",2)`}})
	require.NoError(t, err)
	d, err := mona.Automaton(t.Context(), source, 2, roomy)
	require.NoError(t, err)
	assert.True(t, d.Final[d.Next(automaton.Start, func(slot int) bool { return slot == 0 })])
}
