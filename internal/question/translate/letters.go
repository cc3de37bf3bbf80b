package translate

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// atomsKey is the same for elements with the same atoms in the same slots.
func atomsKey(element theory.Element) string { return theory.Element{Atoms: element.Atoms}.Key() }

// programLetters returns, by [atomsKey], the letters that inference cannot rule out at every time point.
func (t *translation) programLetters(ctx context.Context, formulas []groundFormula, horizon int) (letters map[string][][]bool, err error) {
	err = errors.New("the program has no answer set at this horizon, so it allows no letter; try a greater one")
	study := beforeSearch(func(init clingo.Init) { letters, err = t.inferLetters(init, formulas, horizon) })
	if err := t.session.Control.Register(study); err != nil {
		return nil, err
	}
	if _, err := t.session.Control.Solve(ctx, nil, func(clingo.Model) (bool, error) { return false, nil }); err != nil {
		return nil, err
	}
	return letters, err
}

// beforeSearch is a propagator that looks at the preprocessed program, and then prevents the search.
type beforeSearch func(clingo.Init)

func (b beforeSearch) Init(init clingo.Init) error {
	if init.Propagate() {
		b(init)
		init.AddClauses([]clingo.Literal{0})
	}
	return nil
}

func (beforeSearch) Propagate(clingo.Solver, []clingo.Literal) error { return nil }
func (beforeSearch) Undo(clingo.Solver, []clingo.Literal)            {}
func (beforeSearch) Check(clingo.Solver) error                       { return nil }

func (t *translation) inferLetters(init clingo.Init, formulas []groundFormula, horizon int) (map[string][][]bool, error) {
	found := map[string]map[inference.Letter]bool{}
	formulas = slices.DeleteFunc(slices.Clone(formulas), func(f groundFormula) bool {
		key := atomsKey(f.element)
		if found[key] != nil {
			return true
		}
		found[key] = map[inference.Letter]bool{}
		return false
	})
	atoms, knowledge := init.Atoms(), inference.New(t.session.Ground)
	knowledge.NoteTheoryAtoms(init.TheoryAtoms())
	if !knowledge.Update(atoms, func(l clingo.Literal) clingo.Truth { return init.Fixed(init.SolverLiteral(l)) }) {
		return nil, errors.New("the ground program is too large to find its letters; try a shorter horizon")
	}
	for time := range horizon + 1 {
		window := knowledge.Window(time)
		if window == nil {
			return nil, errors.New("cannot find the program's letters: its rules contradict each other at this horizon, or are too hard to study")
		}
		for _, f := range formulas {
			if err := addLetters(found[atomsKey(f.element)], f, window, atoms, time); err != nil {
				return nil, err
			}
		}
	}
	letters := map[string][][]bool{}
	for _, f := range formulas {
		key := atomsKey(f.element)
		letters[key] = [][]bool{}
		for _, letter := range slices.Sorted(maps.Keys(found[key])) {
			values := make([]bool, len(f.element.Atoms))
			for slot := range values {
				values[slot] = letter.Has(slot)
			}
			letters[key] = append(letters[key], values)
		}
	}
	return letters, nil
}

func addLetters(set map[inference.Letter]bool, f groundFormula, window *inference.Window, atoms clingo.Atoms, time int) error {
	if len(f.element.Atoms) > inference.MaxSlots {
		return diagnostic.Errorf(f.constraint.Position, "the program's letters can be found only for a formula of up to %d atoms", inference.MaxSlots)
	}
	// A fact need have no literal, so it is left out and put back.
	slots, facts := make([]clingo.Literal, len(f.element.Atoms)), inference.Letter(0)
	for slot, symbol := range f.element.Atoms {
		if atom := atoms.FindAt(symbol, time); atom.Fact {
			facts |= 1 << slot
		} else {
			slots[slot] = atom.Literal
		}
	}
	letters, ok := window.Letters(slots)
	if !ok {
		return diagnostic.Errorf(f.constraint.Position, "the program may allow more than %d combinations of this formula's atoms at time %d; "+
			"translate it over all letters", inference.MaxLetters, time)
	}
	for _, letter := range letters {
		set[letter|facts] = true
	}
	return nil
}
