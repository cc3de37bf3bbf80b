package translate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/internal/config"
	"github.com/delingo/delingo/internal/drawing"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/export"
	"github.com/delingo/delingo/internal/interrupt"
	"github.com/delingo/delingo/internal/mso"
	"github.com/delingo/delingo/internal/program"
	"github.com/delingo/delingo/internal/session"
	"github.com/delingo/delingo/internal/theory"
)

// Export says what to translate a program's formulas to.
type Export struct {
	// To is one of [Targets].
	To string
	// Format is "facts", "dot", "svg", "json" or "mona". The default is "mona",
	// MONA's input, for mso and stm; in any other format they give MONA's DFA.
	// The default is "facts" otherwise, and tseitin has no other.
	Format string
	// Only picks one ground formula, counted from 1. With 0 all are translated.
	Only int
}

// Translation is what came of translating.
type Translation struct {
	Text string
	// Statistics has the sizes, and the seconds that building took.
	Statistics []engine.Statistic
}

const (
	formatFacts = "facts"
	formatMona  = "mona"
)

var automatonFormats = []string{formatFacts, "dot", "svg", "json"}

// target is a value of Export.To. Its first format is the default.
type target struct {
	name, engine string
	formats      []string
}

var targets = []target{
	{"afw", engine.AFW, automatonFormats},
	{"afw-meta", engine.AFWMeta, automatonFormats},
	{"nfa", engine.NFA, automatonFormats},
	{"dfa", engine.DFA, automatonFormats},
	{"mso", engine.MonaMSO, append([]string{formatMona}, automatonFormats...)},
	{"stm", engine.MonaSTM, append([]string{formatMona}, automatonFormats...)},
	{"tseitin", engine.Tseitin, []string{formatFacts}},
}

// Targets lists the values of [Export.To].
func Targets() (names []string) {
	for _, t := range targets {
		names = append(names, t.name)
	}
	return names
}

// Run is solve.Program.Translate.
func Run(ctx context.Context, source *program.Program, to Export, options config.Options) (*Translation, error) {
	place := slices.Index(Targets(), to.To)
	if place < 0 {
		return nil, fmt.Errorf("unknown target %q; there are %s", to.To, strings.Join(Targets(), ", "))
	}
	t := &translation{source: source, target: targets[place], only: to.Only}
	if t.format = cmp.Or(to.Format, t.target.formats[0]); !slices.Contains(t.target.formats, t.format) {
		return nil, fmt.Errorf("%s has no format %q; it has %s", to.To, t.format, strings.Join(t.target.formats, ", "))
	}
	output, err := interrupt.Call(ctx, options.OnWarning, func(warn func(string)) (_ *Translation, err error) {
		options.Engine, options.Verify, options.OnWarning = engine.None, false, warn
		if t.options, err = config.New(options); err != nil {
			return nil, err
		}
		return &t.output, t.translate(ctx)
	})
	if err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	return output, nil
}

// translation is one call of Run.
type translation struct {
	source  *program.Program
	options *config.Settings
	session *session.Session
	target  target
	format  string
	only    int
	output  Translation
}

// groundFormula is an element, with the constraint that it is part of.
type groundFormula struct {
	constraint theory.Constraint
	element    theory.Element
}

func (t *translation) translate(ctx context.Context) error {
	schedule, err := t.options.ScheduleFor(t.source)
	if err != nil {
		return err
	}
	// The formulas' atoms may well be in a program that is joined later, so nothing warns of unknown ones.
	compiler, err := session.NewCompiler(t.options, func(string) {})
	if err != nil {
		return err
	}
	if t.session, err = compiler.Open(t.source, schedule.Constants(t.options, schedule.First), false); err != nil {
		return err
	}
	defer t.session.Control.Close()
	formulas, err := t.groundFormulas(ctx, schedule.First)
	if err != nil {
		return err
	}
	instanceOf := func(_ context.Context, constraint theory.Constraint, element theory.Element) (export.Instance, error) {
		return engine.InstanceOf(t.session.Automata, constraint, element)
	}
	statistics := func([]export.Instance) []engine.Statistic {
		return []engine.Statistic{{Name: "Gates", Value: float64(t.session.Automata.Gates)}, {Name: "Construction", Value: t.session.Automata.Time.Seconds()}}
	}
	if t.target.engine != engine.Tseitin && t.format != formatMona {
		translator, err := engine.NewTranslator(t.target.engine, t.options.EngineOptions(t.session.Automata))
		if err != nil {
			return err
		}
		instanceOf, statistics = translator.Instance, translator.Statistics
	}
	instances := make([]export.Instance, len(formulas))
	for i, f := range formulas {
		if instances[i], err = instanceOf(ctx, f.constraint, f.element); err != nil {
			return err
		}
	}
	t.output.Statistics = append([]engine.Statistic{{Name: "Formulas", Value: float64(len(instances))}}, statistics(instances)...)
	t.output.Text, err = t.write(instances)
	return err
}

// groundFormulas returns the formulas to translate, each once.
func (t *translation) groundFormulas(ctx context.Context, horizon int) (formulas []groundFormula, err error) {
	if err := t.session.GroundTo(ctx, horizon); err != nil {
		return nil, err
	}
	constraints, err := t.session.Read(horizon)
	if err != nil {
		return nil, err
	}
	var all, empty []groundFormula
	places := map[string]int{}
	for _, constraint := range constraints {
		if len(constraint.Elements) == 0 && t.only == 0 {
			empty = append(empty, groundFormula{constraint: constraint})
		}
		for _, element := range constraint.Elements {
			key := element.Key()
			if places[key] == 0 {
				places[key] = len(places) + 1
			}
			if t.only == 0 || t.only == places[key] {
				all = append(all, groundFormula{constraint, element})
			}
		}
	}
	switch {
	case t.only < 0 || t.only > len(places):
		return nil, fmt.Errorf("there is no formula number %d: the program has %d", t.only, len(places))
	case len(places) == 0:
		return nil, errors.New("there is nothing to translate: the ground program has no temporal formula; " +
			"does a rule's body need facts from another file, or a greater --horizon?")
	case t.format == formatFacts:
		if err := t.checkFacts(slices.Concat(all, empty)); err != nil {
			return nil, err
		}
	}
	for _, f := range all {
		if key := f.element.Key(); places[key] != 0 {
			formulas, places[key] = append(formulas, f), 0
		}
	}
	return formulas, nil
}

func (t *translation) write(instances []export.Instance) (string, error) {
	switch {
	case t.target.engine == engine.Tseitin:
		return export.Tseitin(instances), nil
	case t.format == formatFacts:
		return export.Facts(instances), nil
	case t.format == "json":
		return export.JSON(instances)
	case t.format == "dot":
		return drawing.DOT(export.Graphs(instances)), nil
	case t.format == "svg":
		text, err := drawing.SVG(export.Graphs(instances))
		if err != nil {
			err = fmt.Errorf("%w; use the format dot", err)
		}
		return text, err
	}
	conjuncts := make([]mso.Conjunct, len(instances))
	for i, instance := range instances {
		conjuncts[i] = mso.Conjunct{Formula: instance.Formula, Atoms: instance.Atoms}
	}
	if t.target.engine == engine.MonaSTM {
		return mso.Source(t.session.Automata, mso.Standard, conjuncts...)
	}
	return mso.Source(t.session.Automata, mso.Encoding, conjuncts...)
}
