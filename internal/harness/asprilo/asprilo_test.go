package asprilo_test

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/cli"
)

const warehouse = "../../../encodings/warehouse/"

// delingo expects an exit code, and returns both streams.
func delingo(t *testing.T, exitCode int, stdin, arguments string) string {
	t.Helper()
	var output bytes.Buffer
	code := cli.Run(t.Context(), nil, strings.Fields(arguments), cli.Streams{In: strings.NewReader(stdin), Out: &output, Err: &output})
	require.Equal(t, exitCode, code, "%s\n%s", arguments, &output)
	return output.String()
}

const soundness = `
	at(Kind,I,N) :- init(object(Kind,I),value(at,N)).
	stock(P,S,U) :- init(object(product,P),value(on,(S,U))).
	:- at(_,_,N), not at(node,_,N).
	:- at(Kind,I,N), at(Kind,J,N), I < J.
	:- at(Kind,_,N), Kind = (robot;shelf), at((pickingStation;highway),_,N).
	:- at(pickingStation,_,N), at(highway,_,N).
	:- stock(_,S,_), not at(shelf,S,_).
	:- init(object(order,_),value(pickingStation,I)), not at(pickingStation,I,_).
	:- init(object(order,_),value(line,(P,_))), #sum{ U,O : init(object(order,O),value(line,(P,U))); -U,S,s : stock(P,S,U) } > 0.
	size(Kind,N) :- Kind = (node;robot;shelf;pickingStation;product;order), N = #count{ I : init(object(Kind,I),_) }.
	size(unit,N) :- N = #sum{ U,P,S : stock(P,S,U) }.
	#show size/2.`

func TestInstancesAreSoundAndSeeded(t *testing.T) {
	instances := map[string]bool{}
	for seed := range 10 {
		for _, layout := range []string{"", "-H"} {
			instance := delingo(t, 0, "", fmt.Sprint("asprilo generate -x 8 -y9 -r 8 -s 13 -p 8 -P 5 -u 11 -o 9 ", layout, " --seed ", seed))
			assert.Subset(t, strings.Fields(delingo(t, 30, instance+soundness, "solve --horizon 0 0")), []string{
				"size(node,72)", "size(robot,8)", "size(shelf,13)", "size(pickingStation,8)", "size(product,5)", "size(unit,11)", "size(order,9)",
			})
			command, facts, _ := strings.Cut(strings.TrimPrefix(instance, "% delingo "), "\n")
			assert.Equal(t, instance, delingo(t, 0, "", command))
			instances[facts] = true
		}
	}
	assert.Len(t, instances, 20)
}

// Published experiments name a seed, so its instance must not change.
func TestASeedKeepsItsInstance(t *testing.T) {
	instance := delingo(t, 0, "", "asprilo generate -H -s 4 -o 2 -p 2 --seed 3")
	for _, fact := range []string{"shelf,1),value(at,(2,4)", "shelf,3),value(at,(5,3)", "product,2),value(on,(4,1)", "order,2),value(line,(4,1)"} {
		assert.Contains(t, instance, fact)
	}
}

func TestHighwaysAreThoseOfThePapersLayout(t *testing.T) {
	highway := regexp.MustCompile(`init\(object\(highway,\S+\)`)
	expected := highway.FindAllString(delingo(t, 30, "#show init/2.", "solve - --horizon 0 0 "+warehouse+"layouts/three-robots.lp"), -1)
	assert.Len(t, expected, 35)
	assert.ElementsMatch(t, expected, highway.FindAllString(delingo(t, 0, "", "asprilo generate -H -r 3 -p 3"), -1))
}

func TestImpossibleParameters(t *testing.T) {
	for flags, expected := range map[string]string{
		"-x 0": "-x must be from 1", "-r -1": "-r must be from 1", "-x 9999 -y 9999": "more than 1000000 nodes", "-x 2 -y 2": "need 5 nodes",
		"-s 0 -P 1": "need a shelf", "-P 0 -u 1": "need a product", "-u 3": "too few for 4 products", "-u 4 -o 5": "too few for 5 orders",
		"-p 0": "need a picking station", "-H -y 4": "at least 3 by 5", "-H -s 9": "room for 8 shelves", "-H -r 8": "at most 7 of each",
		"--seed x": "invalid value", "7": "takes only flags",
	} {
		assert.Contains(t, delingo(t, 65, "", "asprilo generate "+flags), expected)
	}
}

type animation struct {
	Times  string `xml:"keyTimes,attr"`
	Values string `xml:"values,attr"`
}

type sprite struct {
	Class  string    `xml:"class,attr"`
	Label  string    `xml:"text"`
	Motion animation `xml:"animateTransform"`
	Colour animation `xml:"rect>animate"`
}

func sprites(t *testing.T, svg string) map[string]sprite {
	var picture struct {
		Groups []sprite `xml:"g"`
	}
	require.NoError(t, xml.Unmarshal([]byte(svg), &picture))
	byClass := map[string]sprite{}
	for _, group := range picture.Groups {
		byClass[group.Class] = group
	}
	return byClass
}

const corridor = `init(object(node,X),value(at,(X,1))) :- X = 1..3.
	init(object(robot,"<a>&"),value(at,(1,1))). init(object(shelf,1),value(at,(2,1))).
	occurs(object(robot,"<a>&"),action(A,D),T) :- do(A,D,T).`

func TestAShelfMovesWithItsRobot(t *testing.T) {
	plan := corridor + "do(move,(1,0),1; pickup,(),2; move,(1,0),3; putdown,(),4)."
	drawn := sprites(t, delingo(t, 0, plan, "asprilo render --format svg"))
	assert.Equal(t, `R"<a>&"`, drawn["robot"].Label)
	assert.Equal(t, animation{"0.0000000;0.2000000;0.4000000;0.6000000;1.0000000", "0 0;56 0;56 0;112 0;112 0"}, drawn["robot"].Motion)
	assert.Equal(t, animation{"0.0000000;0.4000000;0.6000000;1.0000000", "56 0;56 0;112 0;112 0"}, drawn["shelf"].Motion)
	assert.Equal(t, "0.0000000;0.3000000;0.7000000", drawn["shelf"].Colour.Times)
	assert.NotContains(t, delingo(t, 0, plan, "asprilo render"), "<a>")
}

func TestThePageFollowsAConstraint(t *testing.T) {
	plan := corridor + "do(move,(1,0),1; pickup,(),2; move,(1,0),3; deliver,(1,2,3),4; move,(-1,0),5; putdown,(),6)."
	marks := func(file string) (found []string) {
		page := delingo(t, 0, plan, "asprilo render --constraint "+file)
		for _, words := range []string{"<h1>A warehouse plan for 1 robot, in 6 steps</h1>", " moves left to (2,1)", " picks up shelf 1", " puts down shelf 1"} {
			assert.Contains(t, page, words)
		}
		assert.NotContains(t, page, "<a>")
		for _, mark := range regexp.MustCompile(`data-times="([\d ]+)">(\w+)|(false) on this plan`).FindAllStringSubmatch(page, -1) {
			found = append(found, strings.TrimSpace(mark[2]+mark[3]+" "+mark[1]))
		}
		return found
	}
	written := func(formula string) string {
		file := filepath.Join(t.TempDir(), "constraint.lp")
		require.NoError(t, os.WriteFile(file, []byte(":- robot(I), R = robot(I), not "+formula+"."), 0o644))
		return file
	}
	assert.Equal(t, []string{"move 1", "pickup 2", "move 3", "deliver 4", "waits 4", "move 5", "putdown 6"}, marks(warehouse+"phi2.lp"))
	assert.Equal(t, []string{"pickup 2", "move 3", "waits 4", "deliver 4"}, marks(warehouse+"phi1.lp"))
	assert.Equal(t, []string{"false", "move 1 3 5"}, marks(written("&tel{ >* move(R) }")))
	assert.Contains(t, delingo(t, 65, plan, "asprilo render --constraint "+written("&tel{ charges(R) }")), "only the atoms move/1")
}

func TestEveryOutputOfSolveGivesTheLastPlan(t *testing.T) {
	instance := delingo(t, 0, "", "asprilo generate -H -x 5 -y 5 -r 1 -s 1")
	solve := "solve - 2 --horizon 13 " + warehouse + "fixed.lp " + warehouse + "phi2.lp "
	facts := delingo(t, 10, instance, solve+"-V0 --quiet=1 --out-atomf=%s.")
	expected := delingo(t, 0, strings.TrimSuffix(facts, "SATISFIABLE\n"), "asprilo render")
	assert.Contains(t, expected, "robot 1 delivers 1 of product 1 for order 1")
	for _, flags := range []string{"", "-V0", "--outf=2", `--out-ifs=\n --out-atomf=%s.`} {
		assert.Equal(t, expected, delingo(t, 0, delingo(t, 10, instance, solve+flags), "asprilo render"), flags)
	}
	assert.NotContains(t, delingo(t, 0, "", "asprilo render "+warehouse+"layouts/small.lp"), "<animate")
}

func TestWhatCannotBeDrawn(t *testing.T) {
	for input, expected := range map[string]string{
		"":                                    "found no instance",
		"init(":                               "error: syntax error",
		"UNSATISFIABLE\n":                     "no answer",
		"Answer: 1\ninit(object(\n":           "cannot read the atom",
		"Answer: 1\ninit(1\\0,2)\n":           "cannot read the atom",
		"Answer: 1\ninit(-2147483648/-1,2)\n": "cannot read the atom",
		"Answer: 1\ninit(4294967297,2)\n":     "cannot read the atom",
		":- #true.":                           "has no model",
		"init(1,2).":                          "expected init(object",
		corridor + "do(move,(0,1),1).":        "no node at (1,2)",
		corridor + "do(move,up,1).":           "up is not a pair of numbers",
		corridor + "do(pickup,(),1).":         "no shelf stands at (1,1)",
		corridor + "do(putdown,(),1).":        "carries no shelf",
		corridor + "do(move,(1,0),0).":        "with T from 1",
		corridor + "do(move,(0..1,0),1).":     "a second move",
		corridor + "occurs(object(robot,9),action(pickup,()),1).": "no such robot",
		corridor + "init(object(shelf,1),value(at,(3,1))).":       "shelf 1 has two places",
		corridor + "init(object(shelf,2),value(at,(9,9))).":       "no node",
	} {
		assert.Contains(t, delingo(t, 65, input, "asprilo render"), expected, input)
	}
}
