package solve_test

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/formula/formulatest"
)

// drawMachine returns the rules of step T for the actions a, b and c, which move
// at(N,T) over some nodes. Some are only nearly exclusive, or nearly a variable.
func drawMachine(t *rapid.T) string {
	pick := func(options ...string) string { return formulatest.Pick(t, options...) }
	acting := pick("T", "T", "T", "T-1")
	rules := []string{pick(
		"{ a(S); b(S); c(S) } 1.",
		"1 { a(S); b(S); c(S) } 1.",
		"a(S); b(S); c(S).",
		"{ a(S); b(S) }. c(S) :- not a(S), not b(S). :- a(S), b(S), not free.",
		"{ a(S); c(S) }. b(S) :- a(S), at(1,T-1). :- #sum{ 2 : a(S); -1 : b(S); 1,c : c(S) } > 1.",
		"{ a(S); b(S) } 1. { c(S) } :- not not &tel(T-1){ a }. :- c(S), 1 { a(S); b(S) }.",
	)}
	if oneIn(t, 4) {
		// The action of one time point leads to the state of the next.
		rules, acting = []string{"{ a(T); b(T); c(T) } 1."}, "T-1"
	}
	nodes, rareAction := formulatest.Pick(t, 3, 5, 12), oneIn(t, 2)
	for _, action := range []string{"a", "b", "c"} {
		for node := range nodes {
			effect := pick("at(M,T)", "at(M,T)", "at(M,T)", "at(M,T)", "at(M,T)", "at(M,T)", "", "1 { at(M,T); at(0,T) } 1")
			effect = strings.ReplaceAll(effect, "M", fmt.Sprint(formulatest.Below(t, nodes)))
			if rareAction && action == "c" && node != 1 {
				effect = ""
			}
			rules = append(rules, fmt.Sprintf("%s :- at(%d,T-1), %s(S).", effect, node, action))
		}
	}
	rules = append(rules, "at(N,T) :- at(N,T-1), not a(S), not b(S), not c(S).", pick(
		"", "", "", "", "",
		":- not 1 { at(N,T) } 1.",
		"at(2,T) :- free, a(S).",
		"{ at(1,T) } :- T = 4.",
		"#external at(99,T) : T = 4. [free]",
		"at(0,T) :- at(1,T), free. at(1,T) :- at(0,T), free.",
		"#external blocked(T). [free] :- blocked(T), b(S). :- not blocked(T), c(S), at(0,T).",
		"1 { why(1..2,T) } 1 :- a(S). :- why(W,T), at(W,T-1). :- why(2,T), at(1,T-1).",
	))
	return strings.ReplaceAll(strings.Join(rules, "\n"), "(S)", "("+acting+")")
}

// drawProcedure favours formulas that steer the actions, as those get products.
func drawProcedure(generator formulatest.Generator) formula.ID {
	t, store := generator.T, generator.Store
	if oneIn(t, 3) {
		return generator.Dynamic(3)
	}
	path := formula.Step
	for range 2 + formulatest.Below(t, 3) {
		action := store.Binary(formula.OpSequence, store.Unary(formula.OpTest, store.Atom(formulatest.Below(t, 3))), formula.Step)
		if !oneIn(t, 3) {
			action = store.Unary(formula.OpStar, action)
		}
		path = store.Binary(formula.OpSequence, path, action)
	}
	return store.Binary(formula.OpDiamond, path, formula.Final)
}

// drawCarrier returns the rules of step T for a carrier at(N,T) that walks by a
// and b, and for a load(N,T) that moves with it while held. Some loads slip,
// split or get lost, and so keep to no edges or are no variable.
func drawCarrier(t *rapid.T) string {
	pick := func(options ...string) string { return formulatest.Pick(t, options...) }
	rules := []string{
		pick("1 { a(T); b(T); c(T) } 1.", "{ a(T); b(T); c(T) } 1."),
		fmt.Sprintf("at((N+1) \\ 16,T) :- at(N,T-1), a(T). at(%s \\ 16,T) :- at(N,T-1), b(T).", pick("(N+5)", "(N+13)", "(3*N+4)")),
		"at(N,T) :- at(N,T-1), not a(T), not b(T).",
		pick("held(T) :- c(T), not held(T-1). held(T) :- held(T-1), not c(T).", "held(T) :- held(T-1), not c(T).", "held(T) :- not c(T)."),
		"load(N,T) :- load(N,T-1), not held(T). load(N,T) :- held(T), at(N,T)" + pick(".", ".", ".", ", (N\\2,T) != (0,5)."),
		pick("", ":- held(T), not held(T-1), at(N,T-1), not load(N,T-1)."),
		pick("", ":- not 1 { load(N,T) } 1. :- not 1 { at(N,T) } 1.", ":- 2 { load(N,T) }."),
		pick("", "", "", "", "load(2,T) :- free, a(T).", "{ load(7,T) } :- T = 4.", "#external load(99,T) : T = 4. [free]",
			"#external grab(T) : T = 3. [free] held(T) :- grab(T).", "load(0,T) :- load(1,T), free. load(1,T) :- load(0,T), free."),
	}
	for range formulatest.Pick(t, 1, 1, 2) {
		rules = append(rules, fmt.Sprintf(pick(
			"{ drop(%d,T) }. :- drop(%[1]d,T), not load(%[1]d,T-1).",
			"{ drop(%d,T) } :- load(%[1]d,T).",
			":- T = 5, not load(%d,T).",
			"#external goal(T) : T > 3. [free] :- goal(T), not load(%d,T).",
		), formulatest.Below(t, 16)))
	}
	return strings.Join(rules, "\n")
}

const carrierBase = "load(0,0). held(0). #show load/2. #show drop/2. #defined drop/2. "

func machineText(t *rapid.T, base, step string) string {
	return base + "at(0,0). #external free. [" + formulatest.Pick(t, "free", "true", "false") + "] #show a/1. #show b/1. #show c/1. #show at/2.\n" +
		"#program step(t).\n" + strings.ReplaceAll(step, "T", "t") + "\n#program base.\n"
}

// holdsOn decides a formula by definition, on a model's atoms.
func holdsOn(store *formula.Store, f formula.ID, model string, horizon int) bool {
	return store.On(formulatest.TraceOf(model, horizon)).Holds(f, 0)
}
