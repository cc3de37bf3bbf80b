package mistakes

import (
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Grounding is a control's ground program at a horizon.
type Grounding struct {
	Atoms       clingo.Atoms
	Constraints []theory.Constraint
	Horizon     int
	// Source is nil if clingo parsed the program by itself.
	Source *program.Program
}

// Stage is how far a search has come, and so how sure a sign of a mistake has to be.
type Stage int

const (
	// Early is while longer horizons may still bring an atom. Only a name that the program
	// lacks counts then, or a predicate without time points.
	Early Stage = iota
	// Final is at the last horizon. Any atom counts if its predicate has others, and time has stopped bringing new ones.
	Final
	// Failed is after a search without a plan. A predicate without atoms counts too.
	Failed
)

// AbsentAtoms warns of the atoms of formulas that exist at no time. It serves all the controls of a search.
type AbsentAtoms struct {
	warn func(string)
	// existing has the atoms that some grounding has had. The solver drops those that it finds false.
	existing map[clingo.Symbol]bool
	// pending has the others, from the constraints up to read, and horizon is where they were last looked for.
	pending       map[clingo.Symbol]bool
	read, horizon int
	warned        map[clingo.Symbol]bool
	// warnedAt allows one warning for each predicate in a formula, however many instances that has.
	warnedAt       map[mention]bool
	onlyInFormulas map[string]bool
}

// mention is a predicate in one temporal atom of the source.
type mention struct {
	position  clingo.Position
	predicate clingo.Signature
}

// NewAbsentAtoms returns a watcher that has seen nothing.
func NewAbsentAtoms(warn func(string)) *AbsentAtoms {
	return &AbsentAtoms{warn: warn, existing: map[clingo.Symbol]bool{}, warned: map[clingo.Symbol]bool{}, warnedAt: map[mention]bool{}}
}

// Note looks at a grounding before it is solved. grown says that it extends the one before.
func (a *AbsentAtoms) Note(g Grounding, grown bool) {
	if !grown {
		a.pending, a.read = map[clingo.Symbol]bool{}, 0
	}
	// A step may derive atoms for the time point before it.
	for atom := range a.pending {
		a.seek(g, atom, max(0, a.horizon))
	}
	for _, constraint := range g.Constraints[a.read:] {
		for _, element := range constraint.Elements {
			for _, atom := range element.Atoms {
				if !a.existing[atom] && !a.pending[atom] {
					a.pending[atom] = true
					a.seek(g, atom, 0)
				}
			}
		}
	}
	a.read, a.horizon = len(g.Constraints), g.Horizon
}

func (a *AbsentAtoms) seek(g Grounding, atom clingo.Symbol, from int) {
	for time := g.Horizon; time >= from; time-- {
		if found := g.Atoms.FindAt(atom, time); found.Fact || found.Literal != 0 {
			a.existing[atom] = true
			delete(a.pending, atom)
			return
		}
	}
}

// Report warns of what is absent from the grounding that was noted last.
func (a *AbsentAtoms) Report(g Grounding, stage Stage) {
	if len(a.pending) == 0 {
		return
	}
	if a.onlyInFormulas == nil && g.Source != nil {
		a.onlyInFormulas = g.Source.OnlyInFormulas()
	}
	table := newAtomTable(g)
	for _, s := range a.suspects(g) {
		if a.warned[s.atom] || a.warnedAt[s.mention] {
			continue
		}
		if hint, mistaken := table.diagnose(s.atom, stage, s.typical, a.onlyInFormulas); mistaken {
			a.warned[s.atom], a.warnedAt[s.mention] = true, true
			a.warn(diagnostic.Infof(s.position, "atom exists at no time, so it is always false:\n  %s (%s)", s.atom, hint))
		}
	}
}

// suspect is an absent atom. Ground instances often name impossible atoms, so it is typical
// only if every instance of its formula has it, or if no instance finds an atom of its predicate.
type suspect struct {
	mention
	atom    clingo.Symbol
	typical bool
}

func (a *AbsentAtoms) suspects(g Grounding) (suspects []suspect) {
	type use struct {
		position clingo.Position
		atom     clingo.Symbol
	}
	elements, uses, satisfied := map[clingo.Position]int{}, map[use]int{}, map[mention]bool{}
	predicates := map[clingo.Symbol]clingo.Signature{}
	for _, constraint := range g.Constraints {
		// A head's atom that is absent lies past the horizon, and is no slip.
		if constraint.Role.IsHead() || constraint.Role == theory.Implied {
			continue
		}
		for _, element := range constraint.Elements {
			elements[constraint.Position]++
			for _, atom := range element.Atoms {
				if _, known := predicates[atom]; !known {
					predicates[atom] = ground.TimedPredicate(atom)
				}
				at := mention{constraint.Position, predicates[atom]}
				if !a.pending[atom] {
					satisfied[at] = true
				} else if uses[use{at.position, atom}]++; uses[use{at.position, atom}] == 1 {
					suspects = append(suspects, suspect{mention: at, atom: atom})
				}
			}
		}
	}
	for i, s := range suspects {
		suspects[i].typical = !satisfied[s.mention] || uses[use{s.position, s.atom}] == elements[s.position]
	}
	return slices.DeleteFunc(suspects, func(s suspect) bool { return isHidden(s.predicate) })
}

func isHidden(predicate clingo.Signature) bool { return strings.HasPrefix(predicate.Name, "#") }
