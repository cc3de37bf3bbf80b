package engine

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/export"
	"github.com/delingo/delingo/internal/logic/formula"
)

const (
	// maxMetaText keeps formulas shallow enough for clingo, which recurses over terms.
	maxMetaText = 20_000
	// nodesPerMetaAtom is how many diagram nodes take the memory of one ground atom.
	nodesPerMetaAtom = 25
	// slotPrefix and a slot's number name its atom in the reified formula.
	slotPrefix = "p"
)

// buildByMetaEncoding is the paper's method: clingo reifies the constraint, and
// afw.lp derives the automaton from those facts. One shape stands for all its instances.
func buildByMetaEncoding(ctx context.Context, instance export.Instance, theoryName string, budget automaton.Budget) (*automaton.Explicit, error) {
	f := instance.Formula
	// The normal form spells out the operators that the encoding lacks.
	lacking := func(node formula.Node) bool { return node.Op == formula.OpRange || node.Op == formula.OpEquivalent }
	if theoryName != theory.Del || instance.Store.Has(f, lacking) {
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
