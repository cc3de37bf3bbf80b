package solve_test

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
	"github.com/delingo/delingo/pkg/solve"
)

// A scenario is a random program over the atoms a(T), b(T) and c, whose models
// can also be worked out by definition.
type scenario struct {
	store *formula.Store
	// b(T) exists from horizon T+lag on; a(T) only where aEvery divides T.
	lag, aEvery int
	// exclusive forbids a and b at the same time.
	exclusive bool
	// recalls adds a redundant rule, for which the grounder gives new literals to absent atoms.
	recalls bool
	rules   []temporalRule
}

// everyTime as an anchor reads the formula at each time point.
const everyTime = 99

type temporalRule struct {
	theory   string
	elements []formula.ID
	// conditional puts the first element under the condition c.
	conditional bool
	anchor      int
	sign        string
	// derives makes a rule with the head h(index, T), and not a constraint.
	derives bool
	// guarded adds c to the body.
	guarded bool
	// late grounds the rule anew for each horizon, in incmode.
	late bool
}

func oneIn(t *rapid.T, n int) bool { return formulatest.Below(t, n) == n-1 }

func drawScenario(t *rapid.T) scenario {
	s := scenario{
		store: formula.NewStore(), lag: formulatest.Pick(t, 0, 0, 1, 2), aEvery: formulatest.Pick(t, 1, 1, 1, 2), exclusive: oneIn(t, 3),
		recalls: oneIn(t, 3),
	}
	generator := formulatest.Generator{T: t, Store: s.store, Slots: 2}
	for range 1 + formulatest.Below(t, 3) {
		first, theory := generator.Either(3)
		rule := temporalRule{
			theory: theory, elements: []formula.ID{first}, conditional: oneIn(t, 6),
			anchor:  formulatest.Pick(t, 0, 0, 0, everyTime, everyTime, 1, 2, -1),
			sign:    formulatest.Pick(t, "not", "not", "not not", ""),
			derives: oneIn(t, 2), guarded: oneIn(t, 4),
		}
		if oneIn(t, 5) {
			rule.elements = append(rule.elements, map[string]func(int) formula.ID{"del": generator.Dynamic, "tel": generator.Temporal}[theory](2))
		}
		rule.derives = rule.derives && rule.sign != ""
		rule.late = !rule.derives && oneIn(t, 4)
		s.rules = append(s.rules, rule)
	}
	return s
}

func (s scenario) ruleText(index int, time, more string) string {
	rule := s.rules[index]
	elements := make([]string, len(rule.elements))
	for i, f := range rule.elements {
		elements[i] = s.store.Format(f, formulatest.Name)
	}
	if rule.conditional {
		elements[0] += " : c"
	}
	if rule.anchor != everyTime {
		time = fmt.Sprint(rule.anchor)
	}
	head := ""
	if rule.derives {
		head = fmt.Sprintf("h(%d,T)", index)
	}
	if rule.guarded {
		more += ", c"
	}
	return fmt.Sprintf("%s :- T = %s, %s &%s(T){ %s }%s.\n", head, time, rule.sign, rule.theory, strings.Join(elements, " ; "), more)
}

const scenarioShows = "#show a/1. #show b/1. #show c/0. #show h/2. #defined a/1. #defined b/1. #defined h/2.\n"

// atomsText chooses the atoms that come into being with time point T.
func (s scenario) atomsText(times string) string {
	text := fmt.Sprintf("{ a(T) } :- T = %s, T \\ %d = 0. { b(T-%d) } :- T = %[1]s, T >= %[3]d.\n", times, s.aEvery, s.lag)
	if s.recalls {
		text += fmt.Sprintf("{ a(T) } :- T = %s, T \\ %d = 0, not a(T-1), not a(T-2).\n", times, s.aEvery)
	}
	if s.exclusive {
		text += fmt.Sprintf(":- T = %s, a(T-%d), b(T-%[2]d).\n", times, s.lag)
	}
	return text
}

func (s scenario) fixedText() string {
	text := "{ c }. " + scenarioShows + s.atomsText("0..horizon")
	for i := range s.rules {
		text += s.ruleText(i, "0..horizon", "")
	}
	return text
}

func (s scenario) incmodeText() string {
	text := "{ c }. " + scenarioShows + "#program check(t).\n" + s.atomsText("t")
	for i, rule := range s.rules {
		switch {
		case rule.late:
			text += "#program check(t). " + s.ruleText(i, "0..t", ", query(t)")
		case rule.anchor == everyTime:
			text += "#program check(t). " + s.ruleText(i, "t", "")
		default:
			text += "#program base. " + s.ruleText(i, "", "")
		}
	}
	return text
}

// expected works out the models of the horizons up to one, by definition.
func (s scenario) expected(horizon int) modelSets {
	models := modelSets{}
	for h := range horizon + 1 {
		for trace := range formulatest.Traces(2, h) {
			for _, c := range []bool{false, true} {
				if atoms, ok := s.model(trace, c); ok {
					models.add(h, atoms)
				}
			}
		}
	}
	return models.sorted()
}

func (s scenario) model(trace formula.Trace, c bool) (atoms []string, isModel bool) {
	var times []int
	for time := range trace.Horizon + 1 {
		a, b := trace.Holds(0, time), trace.Holds(1, time)
		if a && time%s.aEvery != 0 || b && time+s.lag > trace.Horizon || a && b && s.exclusive {
			return nil, false
		}
		for slot := range 2 {
			if trace.Holds(slot, time) {
				atoms = append(atoms, fmt.Sprintf("%s(%d)", formulatest.Name(slot), time))
			}
		}
		times = append(times, time)
	}
	if c {
		atoms = append(atoms, "c")
	}
	on := s.store.On(trace)
	for index, rule := range s.rules {
		anchors := times
		if rule.anchor != everyTime {
			anchors = []int{rule.anchor}
		}
		for _, time := range anchors {
			holds := slices.Contains(times, time)
			for i, f := range rule.elements {
				holds = holds && (on.Holds(f, time) || i == 0 && rule.conditional && !c)
			}
			if fires := holds != (rule.sign == "not") && (c || !rule.guarded); fires && !rule.derives {
				return nil, false
			} else if fires {
				atoms = append(atoms, fmt.Sprintf("h(%d,%d)", index, time))
			}
		}
	}
	return atoms, true
}

// solverOptions are settings that move or eliminate literals, or share work between threads.
var solverOptions = [][]string{
	nil, nil,
	{"--parallel-mode=4"},
	{"--parallel-mode=4,split"},
	{"--configuration=jumpy"},
	{"--sat-prepro=2"},
	{"--sat-prepro=2", "--parallel-mode=4"},
	{"--enum-mode=record", "--rand-freq=0.5"},
	{"--configuration=trendy", "--sign-def=pos"},
	{"--project=show", "--eq=0"},
	{"--lookahead=atom"},
	{"--heuristic=unit", "--opt-heuristic=sign"},
}

func drawPropagatorOptions(t *rapid.T) solve.Options {
	options := solve.Options{Strategy: formulatest.Pick(t, "eager", "lazy"), ClingoOptions: formulatest.Pick(t, solverOptions...)}
	for _, method := range solve.Methods() {
		if oneIn(t, 3) {
			options.Disable = append(options.Disable, method)
		}
	}
	return options
}
