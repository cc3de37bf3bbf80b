package solve_test

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/pkg/solve"
)

// FuzzTheoryTerms wants, for any text in a temporal atom, verified models or an error with a place.
func FuzzTheoryTerms(f *testing.F) {
	for _, seed := range []string{
		"?(*&t.>*b);;&t.>?a", "*(?a+&t)^2.>*~b|&final", "a;b:a(0)", `p(1+2*3,"s",(x,),-f(7\2**2))`, "-a->&initial",
		"2>a&<?b", "a<;b;>:>>a", "(a>?b)<>(<*~a)", "p(1/0)", "p(~1^2?3&4)", "[a]", "&3",
	} {
		f.Add(seed, true)
		f.Add(seed, false)
	}
	f.Fuzz(func(t *testing.T, text string, dynamic bool) {
		// These would leave the atom, or have the grounder run for long.
		if strings.ContainsAny(text, "}#%@") || strings.Contains(text, "..") {
			t.Skip()
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		program, err := solve.Load(ctx, solve.Input{Text: freeTrace + ":- not &" + map[bool]string{true: "del", false: "tel"}[dynamic] + "{ " + text + " }."})
		if err == nil {
			defer program.Close()
			_, err = program.Solve(ctx, solve.Options{Horizon: &solve.Range{Min: 1, Max: 2}, AllHorizons: true, Models: 4, Verify: true})
		}
		if err != nil && ctx.Err() == nil {
			require.Regexp(t, `^<text>:\d+:\d+: error: `, err.Error())
			require.NotContains(t, err.Error(), "verification failed")
		}
	})
}
