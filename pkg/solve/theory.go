package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/program"
	"github.com/delingo/delingo/internal/theory"
)

// Theory enforces temporal constraints in one control that the caller owns.
// Call Register before adding the program, and Prepare after each ground call;
// or let Start and Advance do the grounding.
type Theory struct {
	// OnWarning may be nil.
	OnWarning func(message string)

	options    Options
	ownGrammar bool
	session    *session
	syntax     clingo.Syntax
	rewriter   *program.Rewriter
	plan       plan
	skipper    *skipper
	horizon    int
}

var errUnregistered = errors.New("the theory is not registered with a control")

// Configure sets an option before Register or Start. The keys are "engine",
// "strategy", "disable" (a list with commas) and "horizon-const", as on the
// command line; and "grammar", whose value "program" says that the program
// has a #theory definition of its own.
func (t *Theory) Configure(key, value string) error {
	return guarded(func() error {
		options := t.options
		switch {
		case t.session != nil:
			return errors.New("configure the theory before registering it")
		case key == "engine" && slices.Contains(Engines(), value):
			options.Engine = value
		case key == "strategy":
			options.Strategy = value
		case key == "disable":
			options.Disable = strings.FieldsFunc(value, func(r rune) bool { return r == ',' || r == ' ' })
		case key == "horizon-const":
			options.HorizonConstant = value
		case key == "grammar" && (value == "program" || value == "delingo"):
			t.ownGrammar = value == "program"
		default:
			return fmt.Errorf("cannot configure %s=%s; the keys are engine (%s), strategy, disable, horizon-const and grammar (delingo, program)",
				key, value, strings.Join(Engines(), ", "))
		}
		if err := options.validate(); err != nil {
			return err
		}
		t.options = options
		return nil
	})
}

// Register adds the grammar and the propagator to a control.
func (t *Theory) Register(control *clingo.Control) error {
	return guarded(func() error { return t.register(control, true) })
}

func (t *Theory) register(control *clingo.Control, growing bool) error {
	if t.session != nil {
		return errors.New("the theory is already registered; each control needs a theory of its own")
	}
	compiler, err := newCompiler(&t.options, t.warn)
	if err != nil {
		return err
	}
	if growing && !compiler.engine.Grows() {
		return fmt.Errorf("the engine %s cannot follow a growing horizon in your control; solve at one horizon with it", t.options.Engine)
	}
	if !t.ownGrammar {
		if err := control.Add(theory.Definition()); err != nil {
			return err
		}
	}
	session, err := compiler.attach(control, growing)
	if err == nil {
		t.session = session
	}
	return err
}

func (t *Theory) warn(message string) {
	if t.OnWarning != nil {
		t.OnWarning(message)
	}
}

// Rewrite is for callers who parse the program themselves. It makes operators
// without spaces work, gives errors their places, and drops the program's own
// definition of &del and &tel. The result lives until Close; keep says whether to add it.
func (t *Theory) Rewrite(statement clingo.Node) (rewritten clingo.Node, keep bool, err error) {
	err = guarded(func() (err error) {
		if t.rewriter == nil {
			t.rewriter = program.NewRewriter(&t.syntax)
		}
		rewritten = t.syntax.Copy(statement)
		keep, err = t.rewriter.Rewrite(rewritten)
		return err
	})
	return rewritten, keep, err
}

// Prepare reads the temporal atoms that are new, and sets the horizon for the
// next solve calls. The horizon may grow but not shrink.
func (t *Theory) Prepare(horizon int) error {
	return guarded(func() error {
		if t.session == nil {
			return errUnregistered
		}
		if err := Exactly(horizon).validate(); err != nil {
			return err
		}
		if t.rewriter != nil {
			t.session.sites = t.rewriter.Sites
		}
		return t.session.enforce(context.Background(), horizon)
	})
}

// ConstantHorizon returns the value of the control's horizon constant.
func (t *Theory) ConstantHorizon() (horizon int, err error) {
	err = guarded(func() (err error) {
		if t.session == nil {
			return errUnregistered
		}
		name, defined := t.options.horizonConstant(), false
		if horizon, defined, err = constants(t.session.control.Constant).integer(name); err == nil && !defined {
			err = fmt.Errorf("give a horizon: the program does not define the constant %s", name)
		}
		return err
	})
	return horizon, err
}

// Statistics returns the engine's counts so far. No search may be running.
func (t *Theory) Statistics() []Statistic {
	if t.session == nil {
		return nil
	}
	return append([]Statistic{{"Formulas", float64(len(t.session.constraints))}}, engineStatistics(t.session.engine)...)
}

// Close frees what Rewrite returned. It leaves the control alone.
func (t *Theory) Close() {
	t.syntax.Close()
	t.rewriter, t.session, t.skipper = nil, nil, nil
}
