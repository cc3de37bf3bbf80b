package engine

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/delingo/delingo/internal/engine/propagator"
	"github.com/delingo/delingo/internal/engine/redundant"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/automaton"
)

// Setting is the control that an engine works on, with what is known of it.
type Setting = propagator.Setting

// Statistic is a named count, or a time in seconds.
type Statistic struct {
	Name  string
	Value float64
}

// An Engine lives through one search over horizons, which may use many
// controls. It translates each formula once.
type Engine interface {
	// Grows reports whether one control can serve several horizons. If not, each
	// horizon gets a fresh control and a single call to Enforce.
	Grows() bool
	// Attach readies a control that has not been grounded yet.
	Attach(Setting) (Enforcer, error)
	// Statistics adds up all controls so far. No search may be running.
	Statistics() []Statistic
}

// An Inferrer is an engine that studies the program.
type Inferrer interface {
	// Inferred describes what it found in the last control, or is empty if it did not look.
	Inferred() string
}

// An Enforcer works on one control.
type Enforcer interface {
	// Enforce is called between grounding and solving, with the constraints that are new.
	Enforce(ctx context.Context, constraints []theory.Constraint, horizon int) error
}

// Options has the settings of all engines.
type Options struct {
	Automata   *automaton.Cache
	Propagator propagator.Options
	Redundant  redundant.Options
	Budget     automaton.Budget
	// Mona is the program to run, if not "mona".
	Mona        string
	MonaTimeout time.Duration
}

// Default is the engine that is used unless another is named.
const Default = "propagator"

var engines = []struct {
	name   string
	create func(Options) (Engine, error)
}{
	{Default, newPropagation},
	{AFW, newRuns(AFW)},
	{AFWMeta, newRuns(AFWMeta)},
	{NFA, newRuns(NFA)},
	{DFA, newRuns(DFA)},
	{MonaMSO, newRuns(MonaMSO)},
	{MonaSTM, newRuns(MonaSTM)},
	{Tseitin, newTseitin},
	{None, newNone},
}

// Names lists the engines.
func Names() []string {
	names := make([]string, len(engines))
	for i, engine := range engines {
		names[i] = engine.name
	}
	return names
}

// New returns the engine of a name.
func New(name string, options Options) (Engine, error) {
	for _, engine := range engines {
		if engine.name == name {
			return engine.create(options)
		}
	}
	return nil, fmt.Errorf("unknown engine %q; there are %s", name, strings.Join(Names(), ", "))
}
