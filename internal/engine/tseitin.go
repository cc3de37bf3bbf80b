package engine

import (
	"context"
	"math"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/unroll"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Tseitin is the name of the engine that needs no automaton.
const Tseitin = "tseitin"

// tseitin gives each subformula an atom and a rule at each time point where it
// is asked for. The circuit says what they are, as its stars are free of cycles.
type tseitin struct {
	oneHorizon
	automata *automaton.Cache
	rules    int
}

func newTseitin(options Options) (Engine, error) { return &tseitin{automata: options.Automata}, nil }

func (e *tseitin) Attach(setting Setting) (Enforcer, error) {
	e.oneHorizon = oneHorizon{control: setting.Control}
	return e, nil
}

func (e *tseitin) Enforce(ctx context.Context, constraints []theory.Constraint, horizon int) error {
	if err := e.claim(ctx); err != nil {
		return err
	}
	unrollings := map[string]*unroll.Unrolling[clingo.Literal]{}
	roots := map[string]automaton.Wire{}
	for _, constraint := range constraints {
		for _, element := range constraint.Elements {
			circuit, err := e.automata.Alternating(element.Formula)
			if err != nil {
				return diagnostic.Errorf(constraint.Position, "%v", err)
			}
			unrollings[element.Key()], roots[element.Key()] = unroll.New[clingo.Literal](circuit, math.MaxInt), circuit.Root
		}
	}
	e.rules = 0
	return addRules(e.control, func(w ruleWriter) error {
		w.pin(constraints, horizon, func(element theory.Element, time int) clingo.Literal {
			if ctx.Err() != nil {
				return w.never
			}
			// Without a limit on cells this cannot fail.
			root, _ := unrollings[element.Key()].Literal(ruleTarget{w, element.Atoms, &e.rules}, horizon, roots[element.Key()], time)
			return root
		})
		return ctx.Err()
	})
}

func (e *tseitin) Statistics() []Statistic {
	return []Statistic{
		{"States", 0}, {"Transitions", 0}, {"Gates", float64(e.automata.Gates)}, {"Definitions", float64(e.rules)},
		{"Construction", e.automata.Time.Seconds()},
	}
}

// ruleTarget unrolls one ground formula into rules, and counts them.
type ruleTarget struct {
	writer ruleWriter
	atoms  []clingo.Symbol
	rules  *int
}

func (t ruleTarget) Atom(slot, time int) clingo.Literal { return t.writer.at(t.atoms[slot], time) }

func (t ruleTarget) And(inputs ...clingo.Literal) clingo.Literal {
	head := t.writer.NewAtom()
	t.writer.derive(head, inputs...)
	*t.rules++
	return head
}

func (t ruleTarget) False() clingo.Literal { return t.writer.never }

func (t ruleTarget) AfterHorizon(unroll.Cell) clingo.Literal { return t.writer.never }
