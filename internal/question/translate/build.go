package translate

import (
	"context"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/export"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// circuits returns each formula once, without an automaton.
func (t *translation) circuits(formulas []groundFormula) (instances []export.Instance, err error) {
	automata := t.session.Automata
	seen := map[string]bool{}
	for _, f := range formulas {
		if !seen[f.element.Key()] {
			instance, err := engine.InstanceOf(automata, f.constraint, f.element)
			if err != nil {
				return nil, err
			}
			instances, seen[f.element.Key()] = append(instances, instance), true
		}
	}
	t.statistics = []engine.Statistic{{Name: "Gates", Value: float64(automata.Gates)}, {Name: "Construction", Value: automata.Time.Seconds()}}
	return instances, nil
}

// automata returns each formula once. One that looks back counts anew for each time at which it is read.
func (t *translation) automata(ctx context.Context, formulas []groundFormula, horizon int) (instances []export.Instance, err error) {
	translator, err := engine.NewTranslator(t.target.engine, t.options.EngineOptions(t.session.Automata))
	if err != nil {
		return nil, err
	}
	build := translator.Symbolic
	if t.ProgramLetters {
		letters, err := t.programLetters(ctx, formulas, horizon)
		if err != nil {
			return nil, err
		}
		if t.format == formatFacts {
			t.options.OnWarning(diagnostic.Infof(clingo.Position{}, "these automata reject every letter that the program lacks at horizon %d; "+
				"with another program or horizon they may lose answer sets", horizon))
		}
		build = func(ctx context.Context, constraint theory.Constraint, element theory.Element) (export.Instance, error) {
			return translator.Over(ctx, constraint, element, letters[atomsKey(element)])
		}
	} else if spellsOut(t.format) {
		build = translator.Instance
	}
	seen := map[string]bool{}
	for _, f := range formulas {
		if element, _ := translator.Anchor(f.element, f.constraint.Time); !seen[element.Key()] {
			instance, err := build(ctx, f.constraint, element)
			if err != nil {
				return nil, err
			}
			instances, seen[element.Key()] = append(instances, instance), true
		}
	}
	t.statistics = translator.Statistics(instances)
	return instances, nil
}
