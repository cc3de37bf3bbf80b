package solve

import (
	"fmt"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/analysis"
	"github.com/delingo/delingo/internal/formula"
	"github.com/delingo/delingo/internal/theory"
)

// vocabulary numbers the atoms of formulas, and turns denials into requirements on them.
type vocabulary struct {
	store   *formula.Store
	atoms   []clingo.Symbol
	numbers map[clingo.Symbol]int
}

func newVocabulary(store *formula.Store) *vocabulary {
	return &vocabulary{store: store, numbers: map[clingo.Symbol]int{}}
}

func (v *vocabulary) number(atom clingo.Symbol) int {
	if _, known := v.numbers[atom]; !known {
		v.numbers[atom], v.atoms = len(v.atoms), append(v.atoms, atom)
	}
	return v.numbers[atom]
}

// include returns an element's formula on the slots of a requirement, to which it adds its atoms.
func (v *vocabulary) include(element theory.Element, r *analysis.Requirement) formula.ID {
	slots, first := make([]int, len(element.Atoms)), len(r.Atoms) == 0
	for i, atom := range element.Atoms {
		if slots[i] = len(r.Atoms); !first && slices.Contains(r.Atoms, v.number(atom)) {
			slots[i] = slices.Index(r.Atoms, v.number(atom))
		} else {
			r.Atoms = append(r.Atoms, v.number(atom))
		}
	}
	if first {
		return element.Formula
	}
	return v.store.Rename(element.Formula, slots)
}

// requirement takes all elements as unconditional. It fails if the times are too far apart for one formula.
func (v *vocabulary) requirement(d denial) (r analysis.Requirement, ok bool) {
	s := v.store
	join := func(op formula.Op, neutral, f, g formula.ID) formula.ID {
		if f == neutral {
			return g
		}
		return s.Binary(op, f, g)
	}
	r.Time = max(0, slices.MinFunc(d.literals, func(a, b temporalLiteral) int { return a.Time - b.Time }).Time)
	for _, literal := range d.literals {
		f := formula.True
		for _, element := range literal.Elements {
			f = join(formula.OpAnd, formula.True, f, v.include(element, &r))
		}
		switch later := literal.Time - r.Time; {
		case later > theory.MaxCount:
			return r, false
		case later > 0:
			f = s.Counted(formula.OpNext, f, later)
		case later < 0:
			f = formula.False
		}
		if !literal.negated {
			f, r.Weak = s.Unary(formula.OpNot, f), true
		}
		r.Formula = join(formula.OpOr, formula.False, r.Formula, f)
	}
	if !d.scope.Moving {
		return r, true
	}
	if d.scope.FromOne {
		r.Formula = s.Binary(formula.OpOr, formula.Initial, r.Formula)
	}
	if r.Time = 0; d.scope.Last {
		r.Formula = s.Unary(formula.OpFinally, r.Formula)
	} else {
		r.Formula = s.Binary(formula.OpRelease, formula.False, r.Formula)
	}
	return r, true
}

// demands is a set of denials with their requirements.
type demands struct {
	*vocabulary
	denials      []denial
	requirements []analysis.Requirement
	known        map[string]bool
}

func newDemands(store *formula.Store) *demands {
	return &demands{vocabulary: newVocabulary(store), known: map[string]bool{}}
}

func (d *demands) add(found denial) bool {
	r, ok := d.requirement(found)
	if key := fmt.Sprint(r); ok && !d.known[key] {
		d.known[key], d.denials, d.requirements = true, append(d.denials, found), append(d.requirements, r)
	}
	return ok
}

// conflict describes some requirements that cannot hold in a range, as all of them cannot.
func (d *demands) conflict(analyzer *analysis.Analyzer, horizons Range) (conflict []Constraint, minimal bool) {
	indices, minimal := analyzer.Conflict(d.requirements, horizons.Min, horizons.Max)
	for _, index := range indices {
		conflict = append(conflict, d.denials[index].describe(d.store))
	}
	return sortedConstraints(conflict), minimal
}
