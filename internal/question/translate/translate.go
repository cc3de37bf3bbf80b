package translate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/export"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/interrupt"
	"github.com/delingo/delingo/internal/search/session"
)

// Export says what to translate a program's formulas to.
type Export struct {
	// To is one of [Targets].
	To string
	// Format is "facts", "dot", "svg", "json", "hoa" or "mona". The default is "mona",
	// MONA's input, for mso and stm; in any other format they give MONA's DFA.
	// The default is "facts" otherwise, and tseitin has no other.
	Format string
	// Only picks one ground formula, counted from 1 in the order in which all would come. With 0 all are translated.
	Only int
	// ProgramLetters builds the DFA over only the combinations of atoms that the
	// program allows at some time point up to the horizon. It needs the target dfa.
	ProgramLetters bool
}

// Translation is what came of translating.
type Translation struct {
	Text string
	// Statistics has the sizes, and the seconds that building took.
	Statistics []engine.Statistic
}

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
	t, err := newTranslation(source, to)
	if err != nil {
		return nil, err
	}
	if t.format = cmp.Or(to.Format, t.target.formats[0]); !slices.Contains(t.target.formats, t.format) {
		return nil, fmt.Errorf("%s has no format %q; it has %s", to.To, t.format, strings.Join(t.target.formats, ", "))
	}
	return call(ctx, t, options, func(instances []export.Instance) (*Translation, error) {
		text, err := t.write(ctx, instances)
		return &Translation{text, t.statistics}, t.withLettersHint(err)
	})
}

// translation is one call of [Run] or [Automata].
type translation struct {
	Export
	source  *program.Program
	options *config.Settings
	session *session.Session
	target  target
	// format is empty if nothing is to be written.
	format     string
	statistics []engine.Statistic
}

func newTranslation(source *program.Program, to Export) (*translation, error) {
	place := slices.Index(Targets(), to.To)
	switch {
	case place < 0:
		return nil, fmt.Errorf("unknown target %q; there are %s", to.To, strings.Join(Targets(), ", "))
	case to.ProgramLetters && targets[place].engine != engine.DFA:
		return nil, fmt.Errorf("only dfa can be built over the program's letters, not %s", to.To)
	}
	return &translation{Export: to, source: source, target: targets[place]}, nil
}

// call translates, and hands the instances to finish. It returns as soon as ctx ends.
func call[R any](ctx context.Context, t *translation, options config.Options, finish func([]export.Instance) (*R, error)) (*R, error) {
	output, err := interrupt.Call(ctx, options.OnWarning, func(warn func(string)) (_ *R, err error) {
		options.Engine, options.Verify, options.OnWarning = engine.None, false, warn
		if t.options, err = config.New(options); err != nil {
			return nil, err
		}
		instances, err := t.translate(ctx)
		if err != nil {
			return nil, err
		}
		return finish(instances)
	})
	if err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	return output, nil
}

// groundFormula is an element, with the constraint that it is part of.
type groundFormula struct {
	constraint theory.Constraint
	element    theory.Element
}

func (t *translation) translate(ctx context.Context) ([]export.Instance, error) {
	schedule, err := t.options.ScheduleFor(t.source)
	if err != nil {
		return nil, err
	}
	if t.ProgramLetters && !schedule.Single() {
		return nil, errors.New("the program's letters depend on the horizon, so give exactly one")
	}
	// The formulas' atoms may well be in a program that is joined later, so nothing warns of unknown ones.
	unknown := func(string) {}
	if t.ProgramLetters {
		unknown = t.options.OnWarning
	}
	compiler, err := session.NewCompiler(t.options, unknown)
	if err != nil {
		return nil, err
	}
	if t.session, err = compiler.Open(t.source, schedule.Constants(t.options, schedule.First), false); err != nil {
		return nil, err
	}
	defer t.session.Control.Close()
	formulas, err := t.groundFormulas(ctx, schedule.First)
	if err != nil {
		return nil, err
	}
	var instances []export.Instance
	if t.target.engine == engine.Tseitin || t.format == formatMona {
		instances, err = t.circuits(formulas)
	} else {
		instances, err = t.automata(ctx, formulas, schedule.First)
		err = t.withLettersHint(err)
	}
	t.statistics = slices.Insert(t.statistics, 0, engine.Statistic{Name: "Formulas", Value: float64(len(instances))})
	return instances, err
}

// groundFormulas returns the formulas to translate, as often as they occur.
func (t *translation) groundFormulas(ctx context.Context, horizon int) ([]groundFormula, error) {
	if err := t.session.GroundTo(ctx, horizon); err != nil {
		return nil, err
	}
	constraints, err := t.session.Read(horizon)
	if err != nil {
		return nil, err
	}
	// Text keeps the grounder's order, since scripts rely on the numbers of Only.
	if t.format == "" {
		t.sortBySource(constraints)
	}
	var all, empty []groundFormula
	places := map[string]int{}
	for _, constraint := range constraints {
		if len(constraint.Elements) == 0 && t.Only == 0 {
			empty = append(empty, groundFormula{constraint: constraint})
		}
		for _, element := range constraint.Elements {
			key := element.Key()
			if places[key] == 0 {
				places[key] = len(places) + 1
			}
			if t.Only == 0 || t.Only == places[key] {
				all = append(all, groundFormula{constraint, element})
			}
		}
	}
	switch {
	case t.Only < 0 || t.Only > len(places):
		return nil, fmt.Errorf("there is no formula number %d: the program has %d", t.Only, len(places))
	case len(places) == 0:
		return nil, errors.New("there is nothing to translate: the ground program has no temporal formula; " +
			"does a rule's body need facts from another file, or a greater --horizon?")
	case t.format == formatFacts:
		if err := t.checkFacts(slices.Concat(all, empty)); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// sortBySource undoes the grounder's order of rules, which follows their dependencies and is often the reverse.
func (t *translation) sortBySource(constraints []theory.Constraint) {
	ranks := map[clingo.Position]int{}
	for rank, site := range slices.Backward(t.source.Sites) {
		ranks[site.Position] = rank
	}
	slices.SortStableFunc(constraints, func(a, b theory.Constraint) int { return ranks[a.Position] - ranks[b.Position] })
}
