package theory

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRunsAreSplitIntoLongOperators(t *testing.T) {
	for run, want := range map[string]string{"&>>>": "& >> >", "|>>?~": "| > >? ~", "<->~": "<-> ~", "<>-": "<> -", ";>:>": ";>: >"} {
		operators, err := SplitOperators(Tel, run, true)
		assert.NoError(t, err, run)
		assert.Equal(t, want, strings.Join(operators, " "))
	}
}

func TestNoOperatorOfAnotherNotationIsSplit(t *testing.T) {
	for _, theory := range []string{Del, Tel} {
		for _, afterOperand := range []bool{false, true} {
			for _, foreign := range foreignOperators(theory, afterOperand) {
				for _, run := range []string{foreign, foreign + "~"} {
					_, err := SplitOperators(theory, run, afterOperand)
					assert.ErrorContains(t, err, " write ", "%s in &%s", run, theory)
				}
			}
		}
	}
}
