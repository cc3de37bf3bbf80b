package solve_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/pkg/solve"
)

// checkLog returns the warnings too.
func checkLog(t require.TestingT, input solve.Input, log solve.Log, texts ...string) (result *solve.CheckResult, warnings string, err error) {
	program, err := solve.Load(context.Background(), input)
	require.NoError(t, err)
	defer program.Close()
	for _, text := range texts {
		log.Traces = append(log.Traces, solve.Trace{Text: text})
	}
	result, err = program.CheckLog(context.Background(), log, solve.Options{OnWarning: func(message string) { warnings += message + "\n" }})
	return result, warnings, err
}

// verdicts has each case's name, with a "!" if it is violated.
func verdicts(result *solve.CheckResult) string {
	var names []string
	for _, found := range result.Cases {
		names = append(names, found.Name+map[string]string{"VIOLATED": "!"}[found.Result])
	}
	return strings.Join(names, " ")
}

// drawLog returns a table of interleaved cases over the signals a and b, in which steps may take no time.
func drawLog(t *rapid.T) (table string, traces []formula.Trace) {
	const cases, longest = 8, 5
	rows := make([]string, longest)
	for number := range cases {
		bits := formulatest.Below(t, 1<<(2*longest))
		trace := formula.Trace{Horizon: formulatest.Below(t, longest), Holds: func(slot, time int) bool { return bits>>(2*time+slot)&1 == 1 }}
		for time, clock := 0, int64(formulatest.Below(t, 9)); time <= trace.Horizon; time++ {
			clock += formulatest.Pick[int64](t, 0, 1, 1, 2, 5)
			trace.Clock = append(trace.Clock, clock)
			rows[time] += fmt.Sprintf("%d,2026-03-01 12:00:%02d,%t,%t\n", number, clock, trace.Holds(0, time), trace.Holds(1, time))
		}
		traces = append(traces, trace)
	}
	return "case,timestamp,a,b\n" + strings.Join(rows, ""), traces
}

func TestEachCaseOfALogAgreesWithTheDefinition(t *testing.T) {
	t.Parallel()
	counts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		store := formula.NewStore()
		f, theory := formulatest.Generator{T: t, Store: store, Slots: 2, Windows: 4, Clocked: true}.Either(2)
		time, atom := formulatest.Pick(t, 0, 0, 1), "{ "+store.Format(f, formulatest.Name)+" }"
		constraint := fmt.Sprintf(":- not &%s(%d)%s.\n", theory, time, atom)
		table, traces := drawLog(t)
		once, _, err := checkLog(t, solve.Input{Text: constraint}, solve.Log{}, table)
		require.NoError(t, err, constraint)
		require.Len(t, once.Cases, len(traces))
		for i, trace := range traces {
			holds := store.On(trace).Holds(f, time)
			counts[holds]++
			require.Equal(t, []any{holds, trace.Horizon}, []any{once.Cases[i].Result == "HOLDS", once.Cases[i].Horizon}, "%s%s", constraint, table)
		}
		// With these the program is grounded for each horizon, or for each case.
		more := formulatest.Pick(t, "last(horizon).", "#program step(t). tick(t).", "both(T) :- a(T), b(T).")
		each, _, err := checkLog(t, solve.Input{Text: constraint + more}, solve.Log{}, table)
		require.NoError(t, err, constraint)
		require.Equal(t, []any{once.Cases, once.Summary, once.Violations}, []any{each.Cases, each.Summary, each.Violations}, "%s%s%s", constraint, more, table)
		if oneIn(t, 3) {
			derived, _, err := checkLog(t, solve.Input{Text: fmt.Sprintf("#defined a/1. #defined b/1. ok :- &%s(%d)%s. :- not ok.", theory, time, atom)}, solve.Log{}, table)
			require.NoError(t, err, constraint)
			require.Equal(t, verdicts(once), verdicts(derived), "%s%s", constraint, table)
		}
	})
	require.Greater(t, min(counts[true], counts[false]), 100)
}

const tickets = `Ticket ID,case_id,Activity,Time Stamp,org:resource,Cost,Urgent
9,t1,Open Ticket,2026-05-04 08:00,ann,5,no
9,t2,Close,2026-05-04 11:00,Bo,120,yes
9,t1,Close,2026-05-04 08:30,ann,7.0,
9,t2,Open Ticket,2026-05-04 09:00,ann,5,yes
9,t3,Open Ticket,2026-05-04 09:00,Bo,,no
`

func TestWhatATableSays(t *testing.T) {
	for text, expected := range map[string]string{
		`:- not &tel{ >? activity("Close") }.`:                                       "t1 t2 t3!",
		`:- not &tel{ open_ticket & > close }.`:                                      "t1 t2 t3!",
		`:- not &tel{ >? did("Close") }.`:                                            "t1 t2 t3!",
		`need(close). :- need(A), not &tel{ >? A }.`:                                 "t1 t2 t3!",
		`:- not &tel{ [0,3600] >? close }.`:                                          "t1 t2! t3!",
		`&clock{ d }. :- not &tel{ [0,3600] >? close }.`:                             "t1 t2! t3!",
		`&clock{ cost }. :- not &tel{ [8,200] >? close }.`:                           "t1! t2 t3!",
		`:- &tel{ >? (urgent & resource("Bo")) }.`:                                   "t1 t2! t3",
		`:- not &tel{ >* org_resource(ann) }.`:                                       "t1 t2! t3!",
		`:- &tel{ > cost(7) }.`:                                                      "t1! t2 t3",
		`dear(T) :- cost(C,T), C > 100. :- &tel{ >? dear }.`:                         "t1 t2! t3",
		`:- resource(R,T), not &tel(T){ <: <* ~ resource(R) }.`:                      "t1! t2 t3",
		`close(T) :- activity("Close",T), urgent(T). :- not &tel{ >? close }.`:       "t1! t2 t3!",
		`:- not &tel(horizon){ close }.`:                                             "t1 t2 t3!",
		`odd(1). :- not &tel{ >* (odd -> urgent) }.`:                                 "t1! t2 t3",
		`{ close(0..horizon); lost(0..horizon) }. :- not &tel{ >? (close | lost) }.`: "t1 t2 t3!",
		`#program always. :- not &tel{ >? close }.`:                                  "t1 t2 t3!",
		`#program final. :- not close.`:                                              "",
		`#program always. :- &tel{ close & < urgent }.`:                              "t1 t2! t3",
	} {
		result, _, err := checkLog(t, solve.Input{Text: text}, solve.Log{}, tickets)
		if expected == "" {
			assert.ErrorContains(t, err, `this is in the case "t3"`)
		} else if assert.NoError(t, err, text) {
			assert.Equal(t, expected, verdicts(result), text)
		}
	}
	result, warnings, err := checkLog(t, solve.Input{LTLf: `G("Open Ticket" -> F Close) & G(resource(ann) | Urgent)`}, solve.Log{}, tickets)
	require.NoError(t, err)
	assert.Equal(t, []any{"t1 t2 t3!", ""}, []any{verdicts(result), warnings})
}

func TestTheSummaryCountsCases(t *testing.T) {
	const text = ":- not &tel{ a }.\n:- a(T), not &tel(T){ > b }."
	traces := []string{"a(0..2). b(1).", "a(0). b(1).", "b(0). a(1).", "a(0). c(1)."}
	var done []int
	result, warnings, err := checkLog(t, solve.Input{Text: text}, solve.Log{OnProgress: func(count, _ int) { done = append(done, count) }}, traces...)
	require.NoError(t, err)
	assert.Equal(t, []any{[]int{1, 2, 3, 4}, "", 2}, []any{done, warnings, result.Horizon})
	require.Len(t, result.Summary, 2)
	assert.Equal(t, []any{1, 3, ":- not &tel(T){ > b }."}, []any{result.Summary[0].Cases, result.Summary[1].Cases, result.Summary[1].Instance})
	assert.Equal(t, []any{2, true}, []any{result.Violations[1].Time, len(result.Violations[1].Table) > 0})
}

func TestOneCaseIsASingleTrace(t *testing.T) {
	input := solve.Input{LTLf: "F Close & G !Urgent"}
	result, _, err := checkLog(t, input, solve.Log{Case: "t2"}, tickets)
	require.NoError(t, err)
	assert.Nil(t, result.Cases)
	assert.Equal(t, []solve.Row{{Atom: "Urgent", Values: []bool{true, true}}}, result.Violations[0].Table)
	_, _, err = checkLog(t, input, solve.Log{Case: "t4"}, tickets)
	assert.ErrorContains(t, err, `there is no case "t4"`)
}

func TestWhatMayBeMisreadIsSaid(t *testing.T) {
	const response = "G(request -> F grant)"
	for _, c := range []struct{ ltlf, text, trace, said string }{
		{ltlf: response, trace: "Request(0). idle(1).", said: "request does not occur in the trace, so it is always false; the trace has Request"},
		{ltlf: response, trace: "reqeust(0). grant(1).", said: "the trace has reqeust"},
		{ltlf: response, trace: "req(0).", said: "the trace has req"},
		{ltlf: response, trace: "request(ann,0).", said: "the trace has request(ann)"},
		{ltlf: response, trace: "idle(0)."},
		{ltlf: response, trace: "step,requests,grant\n0,1,0", said: "the trace has requests"},
		{ltlf: response, trace: "state,level\nrequest,1", said: "--activity-column"},
		{ltlf: response, trace: "case,activity\n1,REQUEST", said: `taking "REQUEST" for request`},
		{ltlf: response, trace: "case,activity\n1,request"},
		{ltlf: response, trace: "request,grant\n1,0\n2,0", said: `<trace>:3:1: error: request is read as an atom, but its column has "2"`},
		{ltlf: response, trace: "request grant\n1 0\n", said: "looks like a table with spaces"},
		{ltlf: response, trace: "request\ngrant\n", said: "looks like a list of names"},
		{ltlf: response, trace: "1 0 1", said: "looks like a list of values"},
		{ltlf: response, trace: response, said: "looks like a formula"},
		{ltlf: response, trace: "(pick a b)\n(drop a c)\n", said: "looks like a PDDL plan"},
		{ltlf: response, trace: `{"request": [0]}`, said: "it is JSON, but neither"},
		{ltlf: response, trace: "% nothing", said: "the trace is empty"},
		{text: `:- &tel{ >? do("pay") }.`, trace: "do(pay,0).", said: "the trace has do(pay)"},
		{text: ":- &tel{ >? (do(a) | do(robot1)) }.", trace: "do(b,0). do(robot2,1)."},
		{text: ":- cost(C,T), C > 9, not &tel(T){ ok }.", trace: "cost,ok\n1.5,1", said: `"1.5" in the column "cost" is no plain integer`},
		{text: ":- cost(C,T), C > 9, not &tel(T){ ok }.", trace: "cost,ok\n1,1\nn/a,1", said: `"n/a" in the column "cost"`},
		{text: ":- &tel{ >? (by(ann) & on(sale)) }.", trace: "activity,by\npay,ann", said: "on/2 is always false: no column gives it"},
		{text: ":- &tel{ >? log(job,crash) }.", trace: "log(job,0,boot). log(job,1,crash).", said: "--time-argument log/3:2"},
		{text: ":- &tel{ >? floor(7) }.", trace: "floor(0,2). floor(1,7). floor(2,2).", said: "or give --time-argument floor/2:1"},
		{text: ":- &tel{ >? move(3) }.", trace: "move(1,0..2). move(2,1)."},
	} {
		_, said, err := checkLog(t, solve.Input{LTLf: c.ltlf, Text: c.text}, solve.Log{}, c.trace)
		if err != nil {
			said += err.Error()
		}
		assert.Contains(t, said, c.said, c.trace)
		assert.Equal(t, c.said == "", said == "", "%s\n%s", c.trace, said)
	}
}

func TestATableThatLacksAColumnOfAnotherIsNamed(t *testing.T) {
	result, warnings, err := checkLog(t, solve.Input{LTLf: "G(ask -> F tell)"}, solve.Log{}, "ask,tell\n1,0", "query,tell\n1,0")
	require.NoError(t, err)
	assert.Equal(t, "<trace>! <trace>", verdicts(result))
	assert.Contains(t, warnings, "no column gives ask, which another trace has")
}

func TestTracesFollowAStatedTimeArgument(t *testing.T) {
	for _, text := range []string{":- &tel{ >? floor(7) }.", ":- floor(T,F), &tel(T){ floor(F) }, F > 5."} {
		for _, trace := range []string{
			"floor(0,2). floor(1,7).", "State 0: floor(2)\nState 1: floor(7)", `[["floor(2)"], {"floor(7)": true}]`, "floor,lift\n2,a\n7,a",
		} {
			result, warnings, err := checkLog(t, solve.Input{Text: text, TimeArguments: []string{"floor/2:1"}}, solve.Log{}, trace)
			require.NoError(t, err, trace)
			require.Len(t, result.Violations, 1, trace)
			assert.Equal(t, []any{1, 1, ""}, []any{result.Horizon, result.Violations[0].Time, warnings}, trace)
		}
	}
}
