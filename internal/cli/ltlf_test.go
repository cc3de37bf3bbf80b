package cli_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/pkg/solve"
)

func TestAWitnessHasTheUsersNamesAndCanBeChecked(t *testing.T) {
	const formula = `--ltlf=Req & G(Req -> X[!] "a \"b\"") & F(at(r, 1) & größe) & G !never`
	code, output := analysed("", "sat", formula+" & !größe & G(größe -> at(r,1))")
	require.Equal(t, 10, code)
	require.Contains(t, output, "Horizon: 1\nAnswer: 1\n"+`Req(0) "a \"b\""(1) at(r,1,1) größe(1)`+"\n")
	_, asJSON := analysed("", "sat", formula, "--outf=2")
	for _, trace := range []string{output, asJSON, `Req(0). "a \"b\""(1..2). at(r,1,2). größe(2).`} {
		code, output = analysed(trace, "check", formula, "--trace", "-")
		require.Equal(t, 0, code, output)
		require.True(t, strings.HasPrefix(output, "HOLDS"), output)
	}
}

func TestCheckNamesTheConjunctThatFails(t *testing.T) {
	file := save(t, t.TempDir(), "spec.LTLF", "\ufeffF Req &\r\n  G(Req -> wX b)\r\n")
	code, output := analysed("Req(0..1). b(2).", "check", file, "--trace", "-")
	require.Equal(t, 1, code)
	require.Contains(t, output, file+":2:3: violated at time 1\n  G(Req -> wX b)\n  expected b\n")
}

func TestAFlagDecidesOnABareNext(t *testing.T) {
	code, _, messages := delingo("G X a", "sat", "--ltlf", "-")
	require.Equal(t, 20, code)
	require.Regexp(t, `^-:1:3: info: taking X as the strong next.*\n$`, messages)
	for next, want := range map[string]int{"strong": 20, "weak": 10, "neither": 65} {
		code, _, messages = delingo("", "sat", "--ltlf", "G X a", "--next", next)
		require.Equal(t, want, code)
		require.NotContains(t, messages, "info")
	}
}

func TestAPlainFormulaTranslatesLikeItsTheoryAtom(t *testing.T) {
	_, want, _ := delingo("", "translate", "--to=dfa", "--formula", "&tel{ >* (a -> >? b) & >: c }")
	code, got, _ := delingo("", "translate", "--to=dfa", save(t, t.TempDir(), "f.pltl", "G(a => F b) && wX c"))
	require.Equal(t, 0, code)
	require.Equal(t, want, got)
}

func TestSatListsAllConflicts(t *testing.T) {
	const formula = "--ltlf=G a & F !a & G(b -> !a) & F b & F c"
	code, output := analysed("", "sat", "--all", formula)
	require.Equal(t, 20, code)
	require.Equal(t, 2, strings.Count(output, "Minimal conflict:"))
	require.Contains(t, output, "Minimal conflict:\n  <ltlf>:1:1: G a\n  <ltlf>:1:14: G(b -> !a)\n  <ltlf>:1:27: F b\n")
	require.Contains(t, output, "Conflicts    : 2\n")

	var result struct {
		Conflicts [][]solve.Constraint
		Complete  bool
	}
	_, output = analysed("", "sat", "--all", "--outf=2", formula)
	require.NoError(t, json.Unmarshal([]byte(output), &result))
	require.True(t, result.Complete)
	require.Len(t, result.Conflicts, 2)

	_, output = analysed(":- not &tel(horizon){ a }. :- &tel{ >? a }.", "sat", "--all", "--horizon=0..2")
	require.Contains(t, output, "Conflicts    : 0+\n")
	require.Contains(t, output, "give one horizon")
}

// Most pairs of tasks cannot share a time point, so a shortest witness is a least colouring of a dense graph.
func TestAVerdictDoesNotWaitForAShortestWitness(t *testing.T) {
	var parts []string
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 50 {
		parts = append(parts, fmt.Sprintf("F t%d", i))
		for j := range i {
			if random.IntN(10) > 0 {
				parts = append(parts, fmt.Sprintf("G !(t%d & t%d)", i, j))
			}
		}
	}
	code, output := analysed("", "sat", "--budget=1000000", "--ltlf", strings.Join(parts, " & "))
	require.Equal(t, 10, code)
	require.Contains(t, output, "perhaps not the shortest")
}

func TestExportedFactsKeepAnyNameAsText(t *testing.T) {
	code, facts, _ := delingo("", "translate", "--to=dfa", "--ltlf", `Req U "x). y(z"`)
	require.Equal(t, 0, code)
	require.Contains(t, facts, `:- holds("Req",T).`)
	code, output := analysed(facts+`#defined holds/2. #show prop/2.`, "solve", "--horizon=0")
	require.Contains(t, []int{10, 30}, code, output)
}
