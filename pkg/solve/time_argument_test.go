package solve_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/solver/clingotest"
	"github.com/delingo/delingo/pkg/solve"
)

var timedAtom = regexp.MustCompile(`\[([^@\]]*)@([^\]]*)\]`)

// withTimeAt turns each "[a,b@T]" into arguments with the time at an index.
func withTimeAt(index int, text string) string {
	return timedAtom.ReplaceAllStringFunc(text, func(atom string) string {
		parts := timedAtom.FindStringSubmatch(atom)
		return "(" + strings.Join(slices.Insert(strings.Split(parts[1], ","), index, parts[2]), ",") + ")"
	})
}

func TestFormulasFindTheTimeAtAnyArgument(t *testing.T) {
	// All arguments are small numbers, so a look at the wrong one finds atoms too.
	const (
		horizon = 3
		start   = "at[1,0@0]. #show at/3. #show seen/3. #defined seen/3. "
		move    = "1 { at[1,X@T]; at[1,X+1@T] } 1 :- at[1,X@T-1], "
		unseen  = ":- seen[2,1@T], at[1,0@T]"
	)
	walks := []string{
		start + move + "T = 1..horizon. " + unseen + ". ",
		start + "#program step(t). " + move + "T = t. #program check(t). " + unseen + ", T = t. #program base. ",
	}
	ways := []solve.Options{{Strategy: "eager"}, {Strategy: "lazy"}, {Engine: "dfa"}}
	for number, c := range []struct{ temporal, plain string }{
		{":- not &tel{ >* ~ at(1,2) }.", ":- at[1,2@_]."},
		{":- not &del{ * &t .>? (? at(1,1) ;; &t .>? at(1,1)) }.", "ok :- at[1,1@T], at[1,1@T+1]. :- not ok."},
		{"&tel{ >: seen(2,1) }.", "seen[2,1@1] :- horizon > 0."},
		{"&tel{ >? seen(2,1) }.", "1 { seen[2,1@0..horizon] } 1."},
	} {
		for index := range 3 {
			expected := modelSets{}
			for h := range horizon + 1 {
				if models := clingotest.Plain(t, withTimeAt(index, walks[0]+c.plain), fmt.Sprint("--const=horizon=", h)); len(models) > 0 {
					expected[h] = models
				}
			}
			require.NotEmpty(t, expected)
			for _, walk := range walks {
				text := withTimeAt(index, walk+c.temporal)
				models, _ := run(t, solve.Input{Text: text}, upTo(horizon, ways[(number+index)%len(ways)]))
				assert.Equal(t, expected, models, text)
			}
		}
	}
}

func TestTheTimeArgumentGetsOneNoteUnlessItIsStatedOrLast(t *testing.T) {
	notes := func(text string, options solve.Options, stated ...string) (notes []string) {
		options.OnWarning = func(message string) { notes = append(notes, message) }
		run(t, solve.Input{Text: text + " :- &tel{ >? on(1) }. :- &tel{ on(2) }.", TimeArguments: stated}, upTo(2, options))
		return notes
	}
	for _, c := range []struct{ text, constant, note string }{
		{"{ on(0..horizon,1..2) }.", "", "on/2 has its time at argument 1"},
		{"{ on(0..n,1..2) }.", "n", "on/2 has its time at argument 1"},
		{"{ on(0..horizon+2,0..horizon) }.", "", "--time-argument on/2:2, or give --time-argument on/2:1"},
	} {
		if found := notes(c.text, solve.Options{HorizonConstant: c.constant}); assert.Len(t, found, 1, c.text) {
			assert.Contains(t, found[0], c.note)
		}
	}
	assert.Empty(t, notes("{ on(0..horizon,1..2) }.", solve.Options{}, "on/2:1"))
	assert.Empty(t, notes("{ on(1..2,0..horizon) }.", solve.Options{}))
}

func TestStatesFollowTheTimeArgument(t *testing.T) {
	program, err := solve.Load(t.Context(), solve.Input{Text: "way(west,1). 1 { pick(job,0) } 1. on(0..horizon,1). #show put(1,T,0) : on(T,1), T > 0."})
	require.NoError(t, err)
	defer program.Close()
	var found string
	options := solve.Options{Horizon: solve.Exactly(1)}
	options.OnModel = func(model solve.Model) error {
		found = fmt.Sprint(program.States(model, options))
		return nil
	}
	_, err = program.Solve(t.Context(), options)
	require.NoError(t, err)
	assert.Equal(t, "[[on(1)] [on(1) put(1,0)]] [pick(job,0) way(west,1)]", found)
}

func TestPartsOfOtherNamesAreGroundedAsStepAndCheck(t *testing.T) {
	const text = "#show a/1. #show b/1. #program move(k). { a(k) }. #program step(t). :- a(t), a(t-1). #program state(s). { b(s) } :- not a(s)."
	models, _ := run(t, solve.Input{Text: text, StepParts: []string{"move"}, CheckParts: []string{"state"}}, upTo(2, solve.Options{}))
	for horizon := range 3 {
		plain := "{ a(1..h) }. :- a(T), a(T-1). { b(T) } :- not a(T), T = 0..h."
		assert.Equal(t, clingotest.Plain(t, plain, fmt.Sprint("--const=h=", horizon)), models[horizon])
	}
}
