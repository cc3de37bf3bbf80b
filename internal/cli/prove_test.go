package cli_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

const gate = "{ push(T) } :- T = 1..horizon. ajar(T) :- push(T). ajar(T) :- ajar(T-1), T <= horizon. #show push/1."

func TestProveHasAnExitCodeForEachResult(t *testing.T) {
	property := save(t, t.TempDir(), "property.lp", ":- ajar(T), not push(T).")
	for _, c := range []struct {
		program   string
		arguments []string
		code      int
		want      string
	}{
		{gate, []string{"--ltlf", "G(ajar -> O push)"}, 0, "No plan at any horizon violates the property.\nHOLDS\n\nMethod "},
		{gate, []string{"--property", property}, 1, " State 1: push\n State 2:\n\n" + property + ":1:1: violated at time 2\n  :- "},
		{gate, []string{"--property", property, "--outf=2"}, 1, `"Horizon":2,"Result":"VIOLATED"`},
		{gate, []string{"--property", property, "--horizon=0..1", "--outf=2"}, 0, `"Horizons":[0,1],"Method":"solving each horizon","Result":"HOLDS","Vacuous":false`},
		{gate + ":- not ajar(0).", []string{"--property", property}, 0, "only because the program has no plan"},
		{"#program step(t). beat(t) :- t \\ 3 = 0.", []string{"--ltlf", "G(beat -> WX !beat)", "--budget=300000"}, 2, "computes with time"},
		{gate, nil, 65, "prove needs a property"},
		{gate, []string{"--property=-"}, 65, "cannot both come from standard input"},
	} {
		code, out, messages := delingo(c.program, append([]string{"prove"}, c.arguments...)...)
		assert.Equal(t, c.code, code, c.arguments)
		assert.Contains(t, out+messages, c.want)
	}
}

// Up to far past the horizons that why solves, the distant goal is a conflict by itself.
func TestWhyNamesAConflictOfEveryHorizon(t *testing.T) {
	const climb = "rung(0,0).\n#program step(t). rung(N+1,t) :- rung(N,t-1), N < 450. rung(450,t) :- rung(450,t-1).\n#program base.\n" +
		":- not &tel{ >? rung(450) }.\n:- &tel{ >? rung(449) }."
	code, out, _ := delingo(climb, "why")
	assert.Equal(t, 20, code)
	assert.Contains(t, out, "rung(450) }.\n")
	assert.Contains(t, out, "rung(449) }.\nGiven the rules, these constraints cannot hold together at any horizon.\n")
}
