package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/internal/drawing"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/export"
	"github.com/delingo/delingo/internal/mso"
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

// Translation is what came of [Program.Translate].
type Translation struct {
	Text string
	// Statistics has the sizes, and the seconds that building took.
	Statistics []Statistic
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

// Translate grounds the program at one horizon, the first that Solve would try,
// and translates each of its ground formulas. Options that steer the search, and
// the engine, have no effect. If ctx ends first, the error is ctx's.
func (p *Program) Translate(ctx context.Context, to Export, options Options) (*Translation, error) {
	place := slices.Index(Targets(), to.To)
	if place < 0 {
		return nil, described(fmt.Errorf("unknown target %q; there are %s", to.To, strings.Join(Targets(), ", ")))
	}
	t := &translation{search: newSearch(p.source, &options), target: targets[place], only: to.Only}
	if t.format = cmp.Or(to.Format, t.target.formats[0]); !slices.Contains(t.target.formats, t.format) {
		return nil, described(fmt.Errorf("%s has no format %q; it has %s", to.To, t.format, strings.Join(t.target.formats, ", ")))
	}
	options.Engine, options.Verify = engine.None, false
	if err := t.gate.run(ctx, func() error { return t.translate(ctx) }); err != nil {
		return nil, described(cmp.Or(ctx.Err(), err))
	}
	return &t.output, nil
}

// translation is one call of Translate. It borrows the search's way to ground a program.
type translation struct {
	*search
	target target
	format string
	only   int
	output Translation
}

// groundFormula is an element, with the constraint that it is part of.
type groundFormula struct {
	constraint theory.Constraint
	element    theory.Element
}

func (t *translation) translate(ctx context.Context) error {
	defer t.closeSession()
	formulas, err := t.groundFormulas(ctx)
	if err != nil {
		return err
	}
	instanceOf := func(_ context.Context, constraint theory.Constraint, element theory.Element) (export.Instance, error) {
		return engine.InstanceOf(t.automata, constraint, element)
	}
	statistics := func([]export.Instance) []engine.Statistic {
		return []engine.Statistic{{Name: "Gates", Value: float64(t.automata.Gates)}, {Name: "Construction", Value: t.automata.Time.Seconds()}}
	}
	if t.target.engine != engine.Tseitin && t.format != formatMona {
		translator, err := engine.NewTranslator(t.target.engine, t.options.engineOptions(t.automata))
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
	t.output.Statistics = []Statistic{{"Formulas", float64(len(instances))}}
	for _, statistic := range statistics(instances) {
		t.output.Statistics = append(t.output.Statistics, Statistic(statistic))
	}
	t.output.Text, err = t.write(instances)
	return err
}

func (t *translation) groundConstraints(ctx context.Context) (_ []theory.Constraint, err error) {
	// The formulas' atoms may well be in a program that is joined later.
	if t.compiler, err = newCompiler(t.options, func(string) {}); err != nil {
		return nil, err
	}
	if t.plan, err = planFor(t.source, t.options); err != nil {
		return nil, err
	}
	t.plan.last = t.plan.first
	if err := t.openSession(t.plan.first); err != nil {
		return nil, err
	}
	if err := t.session.groundTo(ctx, t.plan.first); err != nil {
		return nil, err
	}
	return t.session.read(t.plan.first)
}

// groundFormulas returns the formulas to translate, each once.
func (t *translation) groundFormulas(ctx context.Context) (formulas []groundFormula, err error) {
	constraints, err := t.groundConstraints(ctx)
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
		return mso.Source(t.automata, mso.Standard, conjuncts...)
	}
	return mso.Source(t.automata, mso.Encoding, conjuncts...)
}
