package engine

import (
	"context"
	"fmt"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/export"
	"github.com/delingo/delingo/internal/solver/ground"
)

// A Grounder is an [Enforcer] that grounds an encoding, which is no part of translating.
type Grounder interface {
	// Grounding returns how much of the last call to Enforce went into that.
	Grounding() time.Duration
}

// runs enforces automata, given as facts, by the run encoding. It grounds that
// apart and copies the rules, so that the encoding's names reach no user.
type runs struct {
	oneHorizon
	translator *Translator
	instances  []export.Instance
	grounding  time.Duration
}

func newRuns(engine string) func(Options) (Engine, error) {
	return func(options Options) (Engine, error) {
		translator, err := NewTranslator(engine, options)
		return &runs{translator: translator}, err
	}
}

func (e *runs) Attach(setting Setting) (Enforcer, error) {
	e.oneHorizon = oneHorizon{control: setting.Control}
	return e, nil
}

func (e *runs) Statistics() []Statistic { return e.translator.Statistics(e.instances) }

func (e *runs) Grounding() time.Duration { return e.grounding }

func (e *runs) Enforce(ctx context.Context, constraints []theory.Constraint, horizon int) error {
	if err := e.claim(ctx); err != nil {
		return err
	}
	places := map[string]int{}
	var elements []theory.Element
	e.instances = nil
	for _, constraint := range constraints {
		for _, element := range constraint.Elements {
			element, _ := e.translator.Anchor(element, min(constraint.Time, horizon))
			if _, seen := places[element.Key()]; seen {
				continue
			}
			instance, err := e.translator.Instance(ctx, constraint, element)
			if err != nil {
				return err
			}
			places[element.Key()] = len(elements)
			elements, e.instances = append(elements, element), append(e.instances, instance)
		}
	}
	start := time.Now()
	defer func() { e.grounding = time.Since(start) }()
	return addRules(e.control, func(w ruleWriter) error {
		c := &runCopier{w, horizon, export.NewFactWriter(), map[clingo.Symbol]clingo.Literal{}, map[clingo.Literal]clingo.Literal{}}
		initial := make([]int, len(elements))
		for i, element := range elements {
			initial[i] = c.addAutomaton(e.instances[i], element.Atoms)
		}
		for _, constraint := range constraints {
			for i := 0; i < len(constraint.Elements) && inTrace(constraint, horizon); i++ {
				element, time := e.translator.Anchor(constraint.Elements[i], constraint.Time)
				c.input.Printf("watched_state(%d,%d).\n", initial[places[element.Key()]], time)
			}
		}
		control, err := c.copyRules(ctx)
		if err != nil {
			return err
		}
		defer control.Close()
		w.pin(constraints, horizon, func(element theory.Element, time int) clingo.Literal {
			element, time = e.translator.Anchor(element, time)
			return c.copyOfAtom(control.Atoms().Find(numbered("accepts", initial[places[element.Key()]], time)))
		})
		return ctx.Err()
	})
}

// runCopier takes the ground run encoding of one horizon into the user's program.
type runCopier struct {
	ruleWriter
	horizon int
	input   *export.FactWriter
	// trace has the user's literal for each open atom of trace/2, and copies that for each atom of the encoding.
	trace  map[clingo.Symbol]clingo.Literal
	copies map[clingo.Literal]clingo.Literal
}

// addAutomaton also says what is known of the trace, so that the grounder can simplify.
func (c *runCopier) addAutomaton(instance export.Instance, atoms []clingo.Symbol) (initial int) {
	for slot, atom := range atoms {
		proposition, added := c.input.Proposition(instance, slot)
		for time := 0; added && time <= c.horizon; time++ {
			switch literal := c.at(atom, time); literal {
			case c.never:
			case -c.never:
				c.input.Printf("trace(%d,%d).\n", proposition, time)
			default:
				c.input.Printf("#external trace(%d,%d).\n", proposition, time)
				c.trace[numbered("trace", proposition, time)] = literal
			}
		}
	}
	return c.input.Transitions(instance)
}

// copyRules relies on the encoding having only normal rules: clingo hands over no others before solving.
func (c *runCopier) copyRules(ctx context.Context) (*clingo.Control, error) {
	rules := &ground.Program{}
	defer context.AfterFunc(ctx, rules.Abort)()
	control, err := groundApart("run.lp", c.input.String(), func(control *clingo.Control) error { return control.Observe(rules) },
		fmt.Sprint("--const=horizon=", c.horizon))
	if err != nil {
		return nil, err
	}
	for symbol, literal := range c.trace {
		c.copies[control.Atoms().Find(symbol).Literal] = literal
	}
	for rule := range rules.Rules(ground.Mark{}) {
		if len(rule.Body) == 0 {
			c.copies[rule.Head[0]] = -c.never
		}
	}
	var body []clingo.Literal
	for rule := range rules.Rules(ground.Mark{}) {
		if head := c.copyOf(rule.Head[0]); head != -c.never && ctx.Err() == nil {
			body = body[:0]
			for _, literal := range rule.Body {
				body = append(body, c.copyOf(literal))
			}
			c.derive(head, body...)
		}
	}
	return control, nil
}

func (c *runCopier) copyOf(literal clingo.Literal) clingo.Literal {
	if literal < 0 {
		return -c.copyOf(-literal)
	}
	if c.copies[literal] == 0 {
		c.copies[literal] = c.NewAtom()
	}
	return c.copies[literal]
}

func (c *runCopier) copyOfAtom(atom clingo.Atom) clingo.Literal {
	switch {
	case atom.Fact:
		return -c.never
	case atom.Literal == 0:
		return c.never
	}
	return c.copyOf(atom.Literal)
}
