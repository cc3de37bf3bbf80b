package engine

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/automaton"
	"github.com/delingo/delingo/internal/export"
	"github.com/delingo/delingo/internal/formula"
	"github.com/delingo/delingo/internal/theory"
)

const (
	// maxMetaText keeps formulas shallow enough for clingo, which recurses over terms.
	maxMetaText = 20_000
	// nodesPerMetaAtom is how many diagram nodes take the memory of one ground atom.
	nodesPerMetaAtom = 10
	// slotPrefix and a slot's number name its atom in the reified formula.
	slotPrefix = "p"
)

// buildByMetaEncoding is the paper's method: clingo reifies the constraint, and
// afw.lp derives the automaton from those facts. One shape stands for all its instances.
func buildByMetaEncoding(ctx context.Context, instance export.Instance, theoryName string, budget automaton.Budget) (*automaton.Explicit, error) {
	f := instance.Formula
	if theoryName != theory.Del {
		f = instance.Circuit.Initial
	}
	text := instance.Store.Abridged(f, func(slot int) string { return fmt.Sprint(slotPrefix, slot) }, maxMetaText)
	switch {
	case len(text) >= maxMetaText:
		return nil, fmt.Errorf("the formula is longer than the %d characters that the meta-encoding takes", maxMetaText)
	case strings.Contains(text, "&initial") || strings.Contains(text, "&back"):
		return nil, automaton.ErrPast
	}
	reified, err := reify(ctx, ":- not &del{ "+text+" }.")
	if err != nil {
		return nil, err
	}
	limit := &groundingLimit{ctx: ctx, most: budget.Nodes / nodesPerMetaAtom}
	control, err := groundApart("afw.lp", reified, func(control *clingo.Control) error { return control.Observe(limit) })
	if err != nil {
		return nil, cmp.Or(limit.exceeded(), err)
	}
	defer control.Close()
	if control.Atoms().Find(clingo.Function("too_large")).Fact {
		size, _ := control.Constant("max_size")
		return nil, fmt.Errorf("the meta-encoding numbers at most %s states and transitions; the engine %s takes more", size, AFW)
	}
	facts := map[clingo.Signature][][]clingo.Symbol{}
	outcome, err := control.Solve(ctx, nil, func(model clingo.Model) (bool, error) {
		for _, fact := range slices.SortedFunc(slices.Values(model.Shown()), clingo.Symbol.Compare) {
			facts[fact.Signature()] = append(facts[fact.Signature()], fact.Arguments())
		}
		return false, nil
	})
	if err != nil || !outcome.Satisfiable() {
		return nil, cmp.Or(err, ctx.Err(), fmt.Errorf("the meta-encoding refuses %s", text))
	}
	a := (&metaReader{store: instance.Store, facts: facts}).automaton()
	return a, budget.Admits(len(a.States))
}

func reify(ctx context.Context, program string) (_ string, err error) {
	directory, err := os.MkdirTemp("", "delingo-reify-")
	if err != nil {
		return "", err
	}
	defer func() { err = cmp.Or(err, os.RemoveAll(directory)) }()
	file := filepath.Join(directory, "reified.lp")
	control, err := groundApart("grammar.lp", program, func(control *clingo.Control) error { return control.Reify(file) })
	if err != nil {
		return "", err
	}
	_, err = control.Solve(ctx, nil, nil)
	control.Close()
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return "", err
	}
	facts, err := os.ReadFile(file)
	return string(facts), err
}

// groundingLimit is an observer that stops the grounder when it has derived too much, or the context ends.
type groundingLimit struct {
	ctx         context.Context
	rules, most int
}

func (l *groundingLimit) exceeded() error {
	if l.rules > l.most {
		return fmt.Errorf("%w of %d ground atoms", automaton.ErrBudget, l.most)
	}
	return l.ctx.Err()
}

func (l *groundingLimit) Rule(bool, []clingo.Literal, []clingo.Literal) error {
	l.rules++
	return l.exceeded()
}

func (l *groundingLimit) WeightRule(bool, []clingo.Literal, int, []clingo.WeightedLiteral) error {
	return l.exceeded()
}

func (l *groundingLimit) External(clingo.Literal, clingo.ExternalValue) error { return l.exceeded() }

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
