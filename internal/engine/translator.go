package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/export"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/mso"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// The engines that build an automaton and enforce it by the run encoding.
const (
	AFW     = "afw"
	AFWMeta = "afw-meta"
	NFA     = "nfa"
	DFA     = "dfa"
	MonaMSO = "mona-mso"
	MonaSTM = "mona-stm"
)

// Translator builds one engine's automata, once for each shape of formula.
type Translator struct {
	engine  string
	options Options
	mona    *mso.Mona
	built   map[formula.ID]*automaton.Explicit
	// restricted counts the automata over some letters, which are not shared.
	restricted int
	time       time.Duration
}

// NewTranslator returns the translator of an engine that has one.
func NewTranslator(engine string, options Options) (_ *Translator, err error) {
	t := &Translator{engine: engine, options: options, built: map[formula.ID]*automaton.Explicit{}}
	if engine == MonaMSO || engine == MonaSTM {
		t.mona, err = mso.Find(options.Mona, options.MonaTimeout)
	}
	return t, err
}

// InstanceOf returns a ground formula with its circuit, and no automaton.
func InstanceOf(automata *automaton.Cache, constraint theory.Constraint, element theory.Element) (_ export.Instance, err error) {
	instance := export.Instance{Store: automata.Store, Formula: element.Formula}
	for _, atom := range element.Atoms {
		instance.Atoms = append(instance.Atoms, atom.String())
	}
	if instance.Circuit, err = automata.Alternating(element.Formula); err != nil {
		err = diagnostic.Errorf(constraint.Position, "%v", err)
	}
	return instance, err
}

// Anchor returns the formula to translate for an element at a time point, and when its automaton
// starts to read. One that looks back must read from time 0, so it gets "in so many steps" in front.
func (t *Translator) Anchor(element theory.Element, time int) (theory.Element, int) {
	automata := t.options.Automata
	if circuit, err := automata.Alternating(element.Formula); err == nil && circuit.LooksBack() && t.deterministic() && time > 0 {
		element.Formula, time = automata.Store.Counted(formula.OpNext, element.Formula, time), 0
	}
	return element, time
}

func (t *Translator) deterministic() bool { return t.engine == DFA || t.mona != nil }

// Instance returns an anchored formula with its automaton, whose transitions are few enough to spell out.
func (t *Translator) Instance(ctx context.Context, constraint theory.Constraint, element theory.Element) (export.Instance, error) {
	instance, err := t.Symbolic(ctx, constraint, element)
	if err == nil {
		err = t.explain(ctx, constraint, instance.Automaton.CheckWidth())
	}
	return instance, err
}

// Symbolic is [Translator.Instance], but a DFA may have any number of transitions.
func (t *Translator) Symbolic(ctx context.Context, constraint theory.Constraint, element theory.Element) (export.Instance, error) {
	defer t.addTime(time.Now())
	instance, err := InstanceOf(t.options.Automata, constraint, element)
	if err != nil {
		return instance, err
	}
	switch instance.Automaton = t.built[element.Formula]; {
	case instance.Circuit.LooksBack() && !t.deterministic():
		err = automaton.ErrPast
	case instance.Automaton == nil:
		instance.Automaton, err = t.build(ctx, instance, constraint.Theory)
		t.built[element.Formula] = instance.Automaton
	}
	return instance, t.explain(ctx, constraint, err)
}

// Over returns an anchored formula with its minimal DFA over some letters.
func (t *Translator) Over(ctx context.Context, constraint theory.Constraint, element theory.Element, letters [][]bool) (export.Instance, error) {
	defer t.addTime(time.Now())
	instance, err := InstanceOf(t.options.Automata, constraint, element)
	if err != nil {
		return instance, err
	}
	table, err := automaton.DeterminizeOver(ctx, instance.Circuit, letters, t.options.Budget)
	if err == nil {
		instance.Automaton = table.Explicit(letters)
		t.restricted++
	}
	return instance, t.explain(ctx, constraint, err)
}

func (t *Translator) addTime(start time.Time) { t.time += time.Since(start) }

// explain adds the constraint's place to an error, and what to do about it.
func (t *Translator) explain(ctx context.Context, constraint theory.Constraint, err error) error {
	if err == nil || ctx.Err() != nil {
		return ctx.Err()
	}
	advice := ""
	switch {
	case errors.Is(err, automaton.ErrPast):
		advice = "; past operators and &initial work with propagator, dfa, tseitin and MONA"
	case errors.Is(err, automaton.ErrBudget):
		advice = "; raise --max-states, or use the engine propagator or tseitin"
	case errors.Is(err, automaton.ErrTooWide) && t.deterministic():
		advice = "; translate it with --format hoa, or use the engine propagator or tseitin"
	case errors.Is(err, automaton.ErrTooWide):
		advice = "; use the engine propagator or tseitin"
	}
	return diagnostic.Errorf(constraint.Position, "%s: %v%s", t.engine, err, advice)
}

func (t *Translator) build(ctx context.Context, instance export.Instance, theoryName string) (*automaton.Explicit, error) {
	var d *automaton.Deterministic
	var err error
	switch budget := t.options.Budget; t.engine {
	case AFW:
		return automaton.Expand(ctx, instance.Store, instance.Circuit, budget)
	case AFWMeta:
		return buildByMetaEncoding(ctx, instance, theoryName, budget)
	case NFA:
		return automaton.Nondeterministic(ctx, instance.Store, instance.Circuit, budget)
	case DFA:
		d, err = automaton.Determinize(ctx, instance.Circuit, budget)
	case MonaMSO:
		d, err = t.askMona(ctx, instance, mso.Encoding)
	case MonaSTM:
		d, err = t.askMona(ctx, instance, mso.Standard)
	default:
		err = fmt.Errorf("the engine %s builds no automaton", t.engine)
	}
	if err != nil {
		return nil, err
	}
	return d.Explicit(), nil
}

func (t *Translator) askMona(ctx context.Context, instance export.Instance, translation mso.Translation) (*automaton.Deterministic, error) {
	source, err := mso.Source(t.options.Automata, translation, mso.Conjunct{Formula: instance.Formula, Atoms: instance.Atoms})
	if err != nil {
		return nil, err
	}
	return t.mona.Automaton(ctx, source, len(instance.Atoms), t.options.Budget)
}

// Statistics counts the state/2 and delta/2 facts of some instances, and all building so far.
func (t *Translator) Statistics(instances []export.Instance) []Statistic {
	states, transitions := 0, 0.0
	for _, instance := range instances {
		states, transitions = states+len(instance.Automaton.States), transitions+instance.Automaton.Transitions()
	}
	return []Statistic{
		{"Automata", float64(len(t.built) + t.restricted)}, {"States", float64(states)}, {"Transitions", min(transitions, math.MaxFloat64)},
		{"Construction", t.time.Seconds()},
	}
}
