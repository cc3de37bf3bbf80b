package engine

import (
	"context"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/automaton"
	"github.com/delingo/delingo/internal/diagnostic"
	"github.com/delingo/delingo/internal/theory"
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
	unrollings := map[string]*unrolling{}
	for _, constraint := range constraints {
		for _, element := range constraint.Elements {
			circuit, err := e.automata.Alternating(element.Formula)
			if err != nil {
				return diagnostic.Errorf(constraint.Position, "%v", err)
			}
			unrollings[element.Key()] = &unrolling{circuit: circuit, atoms: element.Atoms, horizon: horizon, literals: map[moment]clingo.Literal{}}
		}
	}
	e.rules = 0
	return addRules(e.control, func(w ruleWriter) error {
		w.pin(constraints, horizon, func(element theory.Element, time int) clingo.Literal {
			u := unrollings[element.Key()]
			root := u.literal(w, u.circuit.Root, time)
			for ; len(u.undefined) > 0 && ctx.Err() == nil; e.rules++ {
				u.defineOne(w)
			}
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

type moment struct{ gate, time int }

// unrolling has the atoms of one ground formula. It keeps a list of those
// without a rule, as recursion would go as deep as the trace is long.
type unrolling struct {
	circuit   *automaton.Alternating
	atoms     []clingo.Symbol
	horizon   int
	literals  map[moment]clingo.Literal
	undefined []moment
}

func (u *unrolling) literal(w ruleWriter, wire automaton.Wire, time int) clingo.Literal {
	if wire.Negated() {
		return -u.literal(w, wire.Not(), time)
	}
	at := moment{wire.Gate(), time}
	if u.literals[at] == 0 {
		gate := u.circuit.Gates[at.gate]
		switch read := time + gate.Kind.Shift(); {
		case gate.Kind == automaton.Constant || read < 0 || read > u.horizon:
			return w.never
		case gate.Kind == automaton.Atom:
			u.literals[at] = w.at(u.atoms[gate.Slot], time)
		default:
			u.literals[at], u.undefined = w.NewAtom(), append(u.undefined, at)
		}
	}
	return u.literals[at]
}

func (u *unrolling) defineOne(w ruleWriter) {
	at := u.undefined[0]
	u.undefined = u.undefined[1:]
	gate := u.circuit.Gates[at.gate]
	body := make([]clingo.Literal, len(gate.Inputs))
	for i, input := range gate.Inputs {
		body[i] = u.literal(w, input, at.time+gate.Kind.Shift())
	}
	w.derive(u.literals[at], body...)
}
