package plantest

import "github.com/delingo/delingo/internal/input/program"

// A feature is some statements that people write. LATE stands for a time point, and NODE for a node.
type feature struct {
	statements []statement
	// kinds is nil if all can have it.
	kinds []program.Kind
	// unlike says that the steps differ, and infinite that there is no end to the states.
	unlike, infinite bool
}

var (
	fixed     = []program.Kind{program.Fixed}
	incmode   = []program.Kind{program.Incmode}
	withTimes = []program.Kind{program.Fixed, program.Incmode}
)

func steps(texts ...string) (statements []statement) {
	for _, text := range texts {
		statements = append(statements, statement{eachStep, text})
	}
	return statements
}

func after(first statement, texts ...string) []statement {
	return append([]statement{first}, steps(texts...)...)
}

const (
	exits   = "{ go(Y)^0 : road(X,Y); go(Y)^0 : bridge(X,Y), open^0 }"
	mustGo  = "1 " + exits + " 1 :- at(r,X)^-1."
	mayGo   = exits + " 1 :- at(r,X)^-1."
	arrives = "at(r,Y)^0 :- go(Y)^0."
)

// movements take the robot along the roads, and over the bridge while that is open.
var movements = []feature{
	{statements: steps("1 { at(r,Y)^0 : road(X,Y); at(r,Y)^0 : bridge(X,Y), open^0 } 1 :- at(r,X)^-1.")},
	{statements: steps(mustGo, arrives)},
	{statements: steps(mustGo, arrives, "left(X)^0 :- at(r,X)^-1, go(_)^0.", "at(r,X)^0 :- at(r,X)^-1, not left(X)^0.")},
	{statements: steps(mayGo, arrives, "left(X)^0 :- at(r,X)^-1, go(_)^0.", "at(r,X)^0 :- at(r,X)^-1, not left(X)^0.")},
	{statements: steps(mustGo, arrives, "-at(r,X)^0 :- at(r,X)^-1, go(Y)^0, X != Y.", "at(r,X)^0 :- at(r,X)^-1, not -at(r,X)^0.")},
	// A step chooses the action of the time point before.
	{statements: steps("1 { go(Y)^-1 : road(X,Y); go(Y)^-1 : bridge(X,Y), open^0 } 1 :- at(r,X)^-1.", "at(r,Y)^0 :- go(Y)^-1."), kinds: withTimes},
}

// gates say when the bridge is open.
var gates = []feature{
	{statements: steps("open^0 :- not open^-1.")},
	{statements: steps("open^0 :- at(r,NODE)^-2.")},
	{statements: steps("open^0 :- open^-1.", "open^0 :- at(r,NODE)^-1.")},
	{statements: after(statement{atStart, "open^0."}, "shut^0 :- open^-1, at(r,NODE)^-1.", "open^0 :- open^-1, not shut^0.")},
	{statements: after(statement{atStart, "tick(0)^0."}, "tick(N+1)^0 :- tick(N)^-1, N < LATE.", "open^0 :- tick(LATE)^0.")},
	{statements: after(statement{atStart, "tick(0)^0."}, "tick(N+1)^0 :- tick(N)^-1.", "open^0 :- tick(LATE)^0."), infinite: true},
	{statements: steps("#external open^0. [true]")},
	{statements: steps("#external open^0.")},
	{statements: after(statement{once, "#external key. [free]"}, "open^0 :- key."), kinds: withTimes},
	{statements: after(statement{once, "{ key(1..2) } 1."}, "open^0 :- key(2)."), kinds: withTimes},

	{statements: steps("open^0 :- NOW > LATE."), unlike: true},
	{statements: steps("open^0 :- NOW = LATE."), unlike: true},
	{statements: steps("open^0 :- NOW \\ 2 = 0."), unlike: true},
	{statements: steps("open^0 :- NOW \\ LATE = 0."), unlike: true},
	{statements: after(statement{once, "#const delay = LATE."}, "open^0 :- NOW - delay > 0."), unlike: true},
	{statements: after(statement{static, "due(LATE)."}, "open^0 :- due(NOW)."), unlike: true},
	{statements: after(statement{once, "open^=LATE."}), kinds: withTimes, unlike: true},
	{statements: steps("open^0 :- at(r,_)^=LATE, NOW > LATE."), kinds: withTimes, unlike: true},
	{statements: steps("open^0 :- at(r,_)^=S, S = NOW - LATE."), kinds: withTimes, unlike: true},
	{statements: steps("open^0 :- #count{ S : at(r,_)^=S, S < NOW } > LATE."), kinds: withTimes, unlike: true},
	{statements: steps("open^0 :- #sum{ 1,S : at(r,NODE)^=S, S < NOW } > 2."), kinds: withTimes, unlike: true},
	{statements: after(statement{once, "#const now = t."}, "open^0 :- now > LATE."), kinds: incmode, unlike: true},
	{statements: steps("open^0 :- query(LATE)."), kinds: incmode, unlike: true},
	{statements: after(statement{once, "#const spare = horizon - LATE."}, "open^0 :- spare > 0."), kinds: fixed, unlike: true},
	{statements: steps("open^0 :- NOW + LATE < horizon."), kinds: fixed, unlike: true},
	{statements: after(statement{once, "calm :- M = #max{ S : alarm(S) }, M < horizon."}, "open^0 :- calm."), kinds: fixed, unlike: true},

	// These look ahead, which in incmode finds nothing.
	{statements: steps("open^0 :- not at(r,NODE)^+1."), kinds: withTimes, unlike: true},
	{statements: steps("open^0 :- not open^+1."), kinds: withTimes, unlike: true},
	{statements: steps("#external soon^+1.", "soon^0 :- at(r,NODE)^-1.", "open^0 :- soon^+1."), kinds: incmode, unlike: true},
}

// restrictions take plans away.
var restrictions = []feature{
	{statements: steps(":- at(r,NODE)^0, not open^0.")},
	{statements: steps(":- at(r,X)^0, at(r,X)^-1, at(r,X)^-2.")},
	{statements: steps("-at(r,NODE)^0 :- open^0.")},
	{statements: steps("-open^0 :- -open^-1, not open^0.", "-open^0 :- at(r,NODE)^0.")},
	{statements: []statement{{atEnd, ":- not at(r,NODE)^0."}}},
	{statements: []statement{{atEnd, ":- open^0."}}},
	{statements: []statement{{atEnd, ":- NOW < LATE."}}, unlike: true},
	{statements: steps(":- at(r,NODE)^0, NOW < LATE."), unlike: true},
	{statements: steps(":- NOW = LATE."), unlike: true},
}

// outputs show all of a plan, or a part of it.
var outputs = []feature{
	{statements: []statement{{once, "#show at/3."}, {once, "#show open/1."}}, kinds: withTimes},
	{statements: []statement{{once, "#show at/2."}, {once, "#show open/0."}}, kinds: []program.Kind{program.Telingo}},
	{statements: []statement{{once, "#show go/2."}, {once, "#show left/2."}, {once, "#show shut/1."}}, kinds: withTimes},
	{statements: []statement{{once, "#show left/1."}, {once, "#show shut/0."}, {once, "#show -at/2."}}, kinds: []program.Kind{program.Telingo}},
	{statements: []statement{{once, "#show."}, {always, "#show in(X)^0 : at(r,X)^0."}}},
	{statements: []statement{{once, "#show."}, {always, "#show at(r,NODE)^0 : at(r,NODE)^0."}, {eachStep, "#show stuck^0 : not open^0."}}},
}

// prices make some plans better than others.
var prices = []feature{
	{statements: steps(":~ at(r,X)^0. [X,NOW]")},
	{statements: steps(":~ at(r,X)^0. [1,X]")},
	{statements: []statement{{atEnd, ":~ at(r,X)^0. [-X,NOW]"}}},
}
