package engine

import (
	"strconv"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
)

// metaReader turns the facts of afw.lp, sorted, into an automaton.
type metaReader struct {
	store    *formula.Store
	facts    map[clingo.Signature][][]clingo.Symbol
	slots    map[clingo.Symbol]int
	formulas map[clingo.Symbol]formula.ID
}

func (r *metaReader) all(name string, arity int) [][]clingo.Symbol {
	return r.facts[clingo.Signature{Name: name, Arity: arity}]
}

func integer(symbol clingo.Symbol) int {
	number, _ := symbol.Number()
	return number
}

func (r *metaReader) automaton() *automaton.Explicit {
	r.slots, r.formulas = map[clingo.Symbol]int{}, map[clingo.Symbol]formula.ID{}
	for _, prop := range r.all("prop", 2) {
		slot, err := strconv.Atoi(strings.Trim(prop[1].String(), `"`+slotPrefix))
		if err != nil {
			slot = automaton.Last
		}
		r.slots[prop[0]] = slot
	}
	// The initial state changes places with the first.
	initial := integer(r.all("initial_state", 1)[0][0])
	place := func(state clingo.Symbol) int {
		switch number := integer(state); number {
		case initial:
			return automaton.Start
		case automaton.Start:
			return initial
		default:
			return number
		}
	}
	states := make([]automaton.State, len(r.all("state", 2)))
	for _, state := range r.all("state", 2) {
		states[place(state[0])].Formulas = []formula.ID{r.formula(state[1])}
	}
	for _, delta := range r.all("delta", 2) {
		state := &states[place(delta[0])]
		state.Transitions = append(state.Transitions, automaton.Transition{})
	}
	for _, delta := range r.all("delta", 3) {
		t := &states[place(delta[0])].Transitions[integer(delta[1])]
		t.Targets = append(t.Targets, place(delta[2]))
	}
	for _, delta := range r.all("delta", 4) {
		t := &states[place(delta[0])].Transitions[integer(delta[1])]
		t.Guard = append(t.Guard, automaton.Condition{Slot: r.slots[delta[3]], Holds: delta[2] == clingo.Function("in")})
	}
	return &automaton.Explicit{States: states}
}

var (
	metaConstants = map[string]formula.ID{"top": formula.True, "bot": formula.False, "stp": formula.Step}
	metaOperators = map[string]formula.Op{
		"neg": formula.OpNot, "and": formula.OpAnd, "or": formula.OpOr, "dia": formula.OpDiamond, "box": formula.OpBox,
		"test": formula.OpTest, "str": formula.OpStar, "alt": formula.OpChoice, "seq": formula.OpSequence,
	}
)

// formula reads a state's term.
func (r *metaReader) formula(term clingo.Symbol) formula.ID {
	f, known := r.formulas[term]
	if known {
		return f
	}
	switch name, operands := term.Signature().Name, term.Arguments(); {
	case name == "p":
		f = r.store.Atom(r.slots[operands[0]])
	case name == "rep":
		f = r.store.Counted(formula.OpRepeat, r.formula(operands[0]), integer(operands[1]))
	case len(operands) == 0:
		f = metaConstants[name]
	case len(operands) == 1:
		f = r.store.Unary(metaOperators[name], r.formula(operands[0]))
	default:
		f = r.store.Binary(metaOperators[name], r.formula(operands[0]), r.formula(operands[1]))
	}
	r.formulas[term] = f
	return f
}
