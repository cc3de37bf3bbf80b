package session

import (
	"fmt"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/solver/diagnostic"
	"github.com/delingo/delingo/internal/solver/ground"
)

// TellTimes makes the control look for times where the source has them. Call it before the control gets the source.
func (s *Session) TellTimes(source *program.Program) {
	s.unknown.times = source.Times(s.settings.ProgramConstants())
	s.Control.SetTimeArguments(s.unknown.times.TimeArguments)
}

// unknownPredicates warns, once each, of predicates that only formulas mention, and of those whose time is not plainly last.
type unknownPredicates struct {
	warn       func(string)
	atoms      map[clingo.Symbol]bool
	predicates map[clingo.Signature]bool
	unchecked  []mention
	// times is nil without the source.
	times *timing.Times
}

type mention struct {
	predicate clingo.Signature
	position  clingo.Position
	theory    string
}

func newUnknownPredicates(warn func(string)) *unknownPredicates {
	return &unknownPredicates{warn: warn, atoms: map[clingo.Symbol]bool{}, predicates: map[clingo.Signature]bool{}}
}

func (u *unknownPredicates) note(constraints []theory.Constraint) {
	for _, constraint := range constraints {
		if clock := constraint.Clock; clock != nil && clock.Given == nil && !u.predicates[clock.Predicate()] {
			u.predicates[clock.Predicate()] = true
			u.unchecked = append(u.unchecked, mention{clock.Predicate(), clock.Position, theory.Tel})
		}
		for _, element := range constraint.Elements {
			for _, atom := range element.Atoms {
				if u.atoms[atom] {
					continue
				}
				u.atoms[atom] = true
				if predicate := ground.TimedPredicate(atom); !u.predicates[predicate] {
					u.predicates[predicate] = true
					u.unchecked = append(u.unchecked, mention{predicate, constraint.Position, constraint.Theory})
					u.tellTime(predicate, constraint.Position)
				}
			}
		}
	}
}

func (u *unknownPredicates) tellTime(predicate clingo.Signature, at clingo.Position) {
	if u.times != nil && u.times.Note(predicate) != "" {
		u.warn(diagnostic.Infof(at, "%s", u.times.Note(predicate)))
	}
}

func (u *unknownPredicates) report(atoms clingo.Atoms, source *program.Program) {
	if len(u.unchecked) == 0 {
		return
	}
	known := atoms.Signatures()
	isKnown := func(m mention) bool { return slices.Contains(known, m.predicate) }
	if u.unchecked = slices.DeleteFunc(u.unchecked, isKnown); len(u.unchecked) > 0 && source != nil {
		known = append(known, source.Predicates()...)
	}
	for _, m := range slices.DeleteFunc(u.unchecked, isKnown) {
		hint := "the last argument is the time"
		if i := slices.IndexFunc(known, func(other clingo.Signature) bool {
			return other.Name == m.predicate.Name && other.Negative == m.predicate.Negative
		}); i >= 0 {
			hint += fmt.Sprintf(", which formulas leave out; the program has %s", known[i])
		} else if ours := theory.MeantOperator(m.theory, m.predicate.Name, m.predicate.Arity-1); ours != "" {
			hint += "; " + ours
		}
		u.warn(diagnostic.Infof(m.position, "atom does not occur in any rule head:\n  %s (%s)", m.predicate, hint))
	}
	u.unchecked = nil
}
