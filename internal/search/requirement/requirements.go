package requirement

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/reachability"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/solver/mus"
)

// Vocabulary numbers the atoms of formulas, and turns denials into requirements on them.
type Vocabulary struct {
	Store   *formula.Store
	Atoms   []clingo.Symbol
	numbers map[clingo.Symbol]int
}

// NewVocabulary returns an empty vocabulary.
func NewVocabulary(store *formula.Store) *Vocabulary {
	return &Vocabulary{Store: store, numbers: map[clingo.Symbol]int{}}
}

// Number returns an atom's place in Atoms, and adds it if it is new.
func (v *Vocabulary) Number(atom clingo.Symbol) int {
	if _, known := v.numbers[atom]; !known {
		v.numbers[atom], v.Atoms = len(v.Atoms), append(v.Atoms, atom)
	}
	return v.numbers[atom]
}

// Include returns an element's formula on the slots of a requirement, to which it adds its atoms.
func (v *Vocabulary) Include(element theory.Element, r *reachability.Requirement) formula.ID {
	slots, first := make([]int, len(element.Atoms)), len(r.Atoms) == 0
	for i, atom := range element.Atoms {
		if slots[i] = len(r.Atoms); !first && slices.Contains(r.Atoms, v.Number(atom)) {
			slots[i] = slices.Index(r.Atoms, v.Number(atom))
		} else {
			r.Atoms = append(r.Atoms, v.Number(atom))
		}
	}
	if first {
		return element.Formula
	}
	return v.Store.Rename(element.Formula, slots)
}

// Requirement takes all elements as unconditional. It fails if the times are too far apart for one formula.
func (v *Vocabulary) Requirement(d Denial) (r reachability.Requirement, ok bool) {
	s := v.Store
	join := func(op formula.Op, neutral, f, g formula.ID) formula.ID {
		if f == neutral {
			return g
		}
		return s.Binary(op, f, g)
	}
	r.Time = max(0, slices.MinFunc(d.Literals, func(a, b Literal) int { return a.Time - b.Time }).Time)
	for _, literal := range d.Literals {
		f := formula.True
		for _, element := range literal.Elements {
			f = join(formula.OpAnd, formula.True, f, v.Include(element, &r))
		}
		switch later := literal.Time - r.Time; {
		case later > theory.MaxCount:
			return r, false
		case later > 0:
			f = s.Counted(formula.OpNext, f, later)
		case later < 0:
			f = formula.False
		}
		if !literal.Negated {
			f, r.Weak = s.Unary(formula.OpNot, f), true
		}
		r.Formula = join(formula.OpOr, formula.False, r.Formula, f)
	}
	if !d.Scope.Moving {
		return r, true
	}
	if d.Scope.FromOne {
		r.Formula = s.Binary(formula.OpOr, formula.Initial, r.Formula)
	}
	if r.Time = 0; d.Scope.Last {
		r.Formula = s.Unary(formula.OpFinally, r.Formula)
	} else {
		r.Formula = s.Binary(formula.OpRelease, formula.False, r.Formula)
	}
	return r, true
}

// Set is a set of denials with their requirements.
type Set struct {
	*Vocabulary
	denials      []Denial
	Requirements []reachability.Requirement
	known        map[string]bool
}

// NewSet returns an empty set.
func NewSet(store *formula.Store) *Set {
	return &Set{Vocabulary: NewVocabulary(store), known: map[string]bool{}}
}

// Add adds a denial unless it is known. It fails if the denial has no requirement, or measures
// the clock: what is worked out from a set goes by automata, which read no durations.
func (d *Set) Add(found Denial) bool {
	r, ok := d.Requirement(found)
	ok = ok && !d.Store.Clocked(r.Formula)
	if key := r.Key(); ok && !d.known[key] {
		d.known[key], d.denials, d.Requirements = true, append(d.denials, found), append(d.Requirements, r)
	}
	return ok
}

// Indices returns those of all requirements.
func (d *Set) Indices() []int {
	indices := make([]int, len(d.Requirements))
	for i := range indices {
		indices[i] = i
	}
	return indices
}

// Describe returns the constraints behind some requirements, in the order of the source.
func (d *Set) Describe(indices []int) (constraints []result.Constraint) {
	for _, index := range indices {
		constraints = append(constraints, d.denials[index].Describe(d.Store))
	}
	return result.SortedConstraints(constraints)
}

// Conflict describes some requirements that cannot hold in a range, as all of them cannot.
func (d *Set) Conflict(analyzer *reachability.Analyzer, horizons config.Range) (constraints []result.Constraint, minimal bool) {
	indices, minimal := mus.Shrink(d.Indices(), func(subset []int) (mus.Verdict, []int) {
		requirements := make([]reachability.Requirement, len(subset))
		for i, index := range subset {
			requirements[i] = d.Requirements[index]
		}
		switch _, verdict := analyzer.Horizons(requirements).Shortest(horizons.Min, horizons.Max); verdict {
		case reachability.Possible:
			return mus.Consistent, nil
		case reachability.Impossible:
			return mus.Conflicting, subset
		}
		return mus.Unknown, nil
	})
	return d.Describe(indices), minimal
}
