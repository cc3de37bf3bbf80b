package host

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/session"
)

// Theory is solve.Theory, where its methods are documented. The zero value is ready to use.
type Theory struct {
	// Warn and Search must be set before Register or Start.
	Warn   func(message string)
	Search Search

	settings     config.Settings
	ownGrammar   bool
	emptyControl bool
	session      *session.Session
	syntax       clingo.Syntax
	rewriter     *program.Rewriter
	loop         *session.Loop
	horizon      int
	// These have the values of the keys that may be repeated, and times is timeArguments parsed.
	timeArguments, stepParts, checkParts []string
	times                                clingo.TimeArguments
}

var errUnregistered = errors.New("the theory is not registered with a control")

// Configure sets an option.
func (t *Theory) Configure(key, value string) error {
	options := t.settings.Options
	switch {
	case t.session != nil:
		return errors.New("configure the theory before registering it")
	case key == "engine" && slices.Contains(engine.Names(), value):
		options.Engine = value
	case key == "strategy":
		options.Strategy = value
	case key == "disable":
		options.Disable = strings.FieldsFunc(value, func(r rune) bool { return r == ',' || r == ' ' })
	case key == "horizon-const":
		options.HorizonConstant = value
	case key == "time-argument":
		times, err := timing.ParseStated(append(t.timeArguments, value))
		if err != nil {
			return err
		}
		t.times, t.timeArguments = times, append(t.timeArguments, value)
	case key == "step-part":
		t.stepParts = append(t.stepParts, value)
	case key == "check-part":
		t.checkParts = append(t.checkParts, value)
	case key == "grammar" && (value == "program" || value == "delingo"):
		t.ownGrammar = value == "program"
	case key == "control" && value == "empty":
		t.emptyControl = true
	default:
		return fmt.Errorf("cannot configure %s=%s; the keys are engine (%s), strategy, disable, horizon-const, "+
			"time-argument, step-part, check-part and grammar (delingo, program)",
			key, value, strings.Join(engine.Names(), ", "))
	}
	settings, err := config.New(options)
	if err == nil {
		t.settings = *settings
	}
	return err
}

// Register adds the grammar and the engine to a control. If growing, more may be grounded after a solve call.
func (t *Theory) Register(control *clingo.Control, growing bool) error {
	if t.session != nil {
		return errors.New("the theory is already registered; each control needs a theory of its own")
	}
	t.settings.OnWarning = t.Warn
	compiler, err := session.NewCompiler(&t.settings, t.Warn)
	if err != nil {
		return err
	}
	if growing && !compiler.Engine.Grows() {
		return fmt.Errorf("the engine %s cannot follow a growing horizon in your control; solve at one horizon with it", t.settings.Engine)
	}
	if t.times != nil {
		control.SetTimeArguments(t.times)
	}
	if !t.ownGrammar {
		if err := control.Add(theory.Definition()); err != nil {
			return err
		}
	}
	t.session, err = compiler.AttachToHost(control, growing)
	return err
}

// Rewrite rewrites a copy of a statement.
func (t *Theory) Rewrite(statement clingo.Node) ([]clingo.Node, error) {
	if t.rewriter == nil {
		t.rewriter = program.NewRewriter(&t.syntax)
	}
	t.rewriter.Times = t.times
	return t.rewriter.Rewrite(t.syntax.Copy(statement), t.settings.HorizonName())
}

// Prepare reads the temporal atoms that are new, and sets the horizon.
func (t *Theory) Prepare(horizon int) error {
	if t.session == nil {
		return errUnregistered
	}
	if err := config.CheckRange(*config.Exactly(horizon)); err != nil {
		return err
	}
	if t.rewriter != nil {
		t.session.Sites = t.rewriter.Sites
	}
	return t.session.Enforce(context.Background(), horizon)
}

// ConstantHorizon returns the value of the control's horizon constant.
func (t *Theory) ConstantHorizon() (int, error) {
	if t.session == nil {
		return 0, errUnregistered
	}
	name := t.settings.HorizonName()
	horizon, defined, err := config.Constants(t.session.Control.Constant).Integer(name)
	if err == nil && !defined {
		err = fmt.Errorf("give a horizon: the program does not define the constant %s", name)
	}
	return horizon, err
}

// Statistics returns the engine's counts so far.
func (t *Theory) Statistics() []engine.Statistic {
	if t.session == nil {
		return nil
	}
	return append([]engine.Statistic{{Name: "Formulas", Value: float64(len(t.session.Constraints))}}, t.session.Engine.Statistics()...)
}

// Close frees what Rewrite returned.
func (t *Theory) Close() {
	t.syntax.Close()
	t.rewriter, t.session, t.loop = nil, nil, nil
}
