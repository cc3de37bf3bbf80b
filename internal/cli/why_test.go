package cli_test

import (
	"context"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/cli"
	"github.com/delingo/delingo/pkg/solve"
)

// corridor has the rooms 1 to 4 in a row.
const corridor = "in(1,0).\n{ in(R-1..R+1,T) } = 1 :- in(R,T-1), T <= horizon, R = 1..4.\n:- in((0;5),_).\n"

type explanation struct {
	Result                     string
	Horizon                    int
	Conflict                   []solve.Constraint
	Conflicts                  [][]solve.Constraint
	Minimal, InRules, Complete bool
	Longer                     *struct{ Horizon int }
	NearMiss                   json.RawMessage
}

func why(t *testing.T, program, arguments string) (code int, found explanation) {
	t.Helper()
	code, out, messages := delingo(program, strings.Fields("why --outf=2 "+arguments)...)
	require.NoError(t, json.Unmarshal([]byte(out), &found), messages)
	return code, found
}

func instances(constraints []solve.Constraint) (texts []string) {
	for _, constraint := range constraints {
		texts = append(texts, constraint.Instance)
	}
	return texts
}

func TestWhyNamesGroundInstancesAndALongerHorizon(t *testing.T) {
	const program = corridor + ":- R = 2..4, not &tel{ >? in(R) }."
	code, found := why(t, program, "-c horizon=2")
	assert.Equal(t, []any{20, "UNSATISFIABLE", true, 3}, []any{code, found.Result, found.Minimal, found.Longer.Horizon})
	assert.Equal(t, []solve.Constraint{{File: "-", Line: 4, Column: 19, Instance: ":- not &tel{ >? in(4) }."}}, found.Conflict)

	code, out, _ := delingo(string(found.NearMiss), "check", save(t, t.TempDir(), "p.lp", program), "--trace", "-")
	assert.Equal(t, 1, code)
	assert.Contains(t, out, "Violated     : 1\n")

	for _, arguments := range []string{"", "--horizon 1..9", "--lambda 4"} {
		code, found = why(t, program, arguments)
		assert.Equal(t, []any{10, "SATISFIABLE", 3}, []any{code, found.Result, found.Horizon}, arguments)
	}
}

func TestWhyFollowsFormulasThroughRules(t *testing.T) {
	_, found := why(t, corridor+"seen(R) :- R = 1..4, not not &tel{ >? in(R) }.\n:- R = 1..4, not seen(R).", "--horizon 1 --all")
	require.Len(t, found.Conflicts, 2)
	assert.ElementsMatch(t, []string{":- not seen(3).", ":- not seen(4)."}, instances(append(found.Conflicts[0], found.Conflicts[1]...)))
	assert.Equal(t, []bool{true, false}, []bool{found.Complete, found.InRules})
}

func TestWhyBlamesTheRulesIfTheyHaveNoModel(t *testing.T) {
	code, found := why(t, corridor+":- not in(4,horizon).\n:- not &tel{ >* in(1) }.", "--horizon 0..2")
	assert.Equal(t, []any{20, true, []string{":- not in(4,horizon)."}}, []any{code, found.InRules, instances(found.Conflict)})

	code, out, _ := delingo("a :- not a. :- b. { b }.", "why")
	assert.Equal(t, 20, code)
	assert.Contains(t, out, "The rules have no model by themselves at horizon 0, even without their integrity constraints.")
}

func TestWhyNamesAGoalOnceForAllHorizons(t *testing.T) {
	const always = "#program base. :- not &tel{ >* a }.\n"
	for _, program := range []string{
		"{ a(0..horizon) }. :- &tel(horizon){ a }.",
		"#program check(t). { a(t) }. :- query(t), &tel(t){ a }.",
		"#program always. { a }. #program final. :- &tel{ a }.",
	} {
		_, found := why(t, always+program, "--horizon 0..12")
		assert.Equal(t, []string{":- not &tel{ >* a }.", ":- &tel(t){ a }, t = horizon."}, instances(found.Conflict), program)
	}
	_, found := why(t, "#program always. { a }. :- a. #program final. :- not a.", "--horizon 1")
	assert.Equal(t, []string{":- a.", ":- not a."}, instances(found.Conflict))
}

func TestWhyShowsTheOrdinaryConditionsOfAConstraint(t *testing.T) {
	const rules = "{ a(0..horizon); rush }. :- not &tel{ >> ~ a }.\n"
	for constraints, wanted := range map[string][]string{
		":- rush, not &tel{ >* a }. :- not rush, not &tel{ > a }.": {":- rush, not &tel{ >* a }.", ":- not rush, not &tel{ > a }."},
		":- not a(T), T = 0..horizon, not &tel(T){ > a }.":         {":- not a(1), not &tel(1){ > a }."},
		":- not a(T), T = 0..horizon, not &tel{ >* a }.":           {":- ..., not &tel{ >* a }."},
		":- not &tel{ > a : rush ; > a & a : not rush }.":          {":- not &tel{ > a : rush ; > a & a : not rush }."},
		":- { a(T) } < 2, not &tel{ >* a }.":                       {":- ..., not &tel{ >* a }."},
	} {
		_, found := why(t, rules+constraints, "--horizon 1")
		assert.Equal(t, append([]string{":- not &tel{ >> (~ a) }."}, wanted...), instances(found.Conflict), constraints)
	}
	_, out, _ := delingo("{ a(0); rush }. :- not rush. :- a(0). :- rush, not &tel{ a }.", "why", "--horizon=0")
	assert.Equal(t, 2, strings.Count(out, ":- rush, not &tel{ a }."), "the near miss has the same name")
}

func TestWhyFoldsAnInstanceForEachTimePoint(t *testing.T) {
	const program = "#program always. { a; b }. :- a, not &tel{ > b }. #program initial. :- not &tel{ >> a }."
	_, out, _ := delingo(program, "why", "--horizon=0..41")
	assert.Contains(t, out, "(2){ > b }.\n  ... 38 more instances of this constraint, which --outf=2 lists\n  -:1:39: :- a(41), not")
	assert.Contains(t, out, ":- not &tel{ >> a }.\nGiven the rules")
}

func TestWhyDoesNotBlameADistantGoalInAnOpenRange(t *testing.T) {
	code, found := why(t, "{ p(0..horizon) }. :- not &tel{ 100 > p }. :- &tel{ >? p }.", "")
	assert.Equal(t, []any{20, []string{":- not &tel{ 100 > p }.", ":- &tel{ >? p }."}}, []any{code, instances(found.Conflict)})

	_, found = why(t, "{ p(0..horizon) }. :- not p(100). :- not &tel{ >* ~ p }. :- not &tel{ >? p }.", "")
	assert.False(t, found.InRules)
}

func TestANearMissBreaksOneOfManyConstraints(t *testing.T) {
	_, out, _ := delingo("{ do(1..80,0..1) }. :- J = 1..80, not &tel{ >? do(J) }. :- &tel{ >? do(7) }.", "why", "--horizon=1")
	assert.Equal(t, 1, strings.Count(out, ": violated"), out)
}

func TestWhyHasAConflictAtItsTimeLimit(t *testing.T) {
	const pigeons = "{ in(P,T) : P = 1..14 } 1 :- T = 0..12.\n:- P = 1..14, not &tel{ >? in(P) }.\n:- not &tel{ >* (~ in(1)) }."
	code, found := why(t, pigeons, "--horizon 12 --all --time-limit 2")
	assert.Equal(t, []any{20, false}, []any{code, found.Complete})
	assert.ElementsMatch(t, []string{":- not &tel{ >? in(1) }.", ":- not &tel{ >* (~ in(1)) }."}, instances(found.Conflict))
}

func TestAFailedSolvePointsToWhy(t *testing.T) {
	_, out, messages := delingo(corridor+":- not in(4,horizon).", "solve", "--horizon=1..2")
	assert.Regexp(t, `^delingo: info: "delingo why" .*\n$`, messages)
	assert.Contains(t, out, "Horizon      : 2 (the last one tried)\n")
	_, _, messages = delingo("a. :- a.", "solve", "-W", "none")
	assert.Empty(t, messages)
}

type writerFunc func(string)

func (w writerFunc) Write(text []byte) (int, error) {
	w(string(text))
	return len(text), nil
}

func TestAnEndlessSearchSaysWhatItSuspects(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var out, messages strings.Builder
	stopAtSuspicion := writerFunc(func(text string) {
		if messages.WriteString(text); strings.Contains(text, "may never end") {
			cancel()
		}
	})
	const program = "{ a(T) } :- T = 0..horizon, T \\ 2 = 1.\n:- not &tel{ a }.\n:- undefined."
	code := cli.Run(ctx, nil, []string{"solve", "--time-limit=60"}, cli.Streams{In: strings.NewReader(program), Out: &out, Err: stopAtSuspicion})
	assert.Equal(t, 1, code)
	assert.Regexp(t, `no model up to horizon \d+, and the search may never end`, messages.String())
	assert.Less(t, strings.Count(out.String(), "Solving..."), 20, "the warnings stay in sight")
}

func TestLinesThatWereHeldBackComeBeforeAModel(t *testing.T) {
	_, out, messages := delingo(":- undefined. :- horizon < 29.", "solve")
	assert.Contains(t, messages, "undefined")
	assert.Contains(t, out, "stdin\n"+strings.Repeat("Solving...\n", 30)+"Horizon: 29\n")
}

func TestStatesHasOneTimePointALineThatCheckReads(t *testing.T) {
	program := save(t, t.TempDir(), "p.lp", corridor+"size(2). name(x). :- not &tel{ > in(2) & > > in(3) }.")
	_, out, _ := delingo("", "solve", program, "--states")
	assert.Contains(t, out, "Answer: 1\nname(x) size(2)\n State 0: in(1)\n State 1: in(2)\n State 2: in(3)\nSATISFIABLE\n")
	code, _, messages := delingo(out, "check", program, "--trace=-")
	assert.Equal(t, []any{0, ""}, []any{code, messages})
}

func TestStatesKeepsFactsApartThatAFormulaOnlyNames(t *testing.T) {
	const program = "robot(1). stop(0). seen(1). at(robot(1),0,0). :- not &tel{ at(robot(1),X) & > seen : stop(X) }."
	_, out, _ := delingo(program, "solve", "--states", "--horizon=1")
	assert.Contains(t, out, "Answer: 1\nrobot(1) stop(0)\n State 0: at(robot(1),0)\n State 1: seen\n")
}
