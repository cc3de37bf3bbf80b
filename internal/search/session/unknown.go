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
		u.warn(diagnostic.Infof(m.position, "atom does not occur in any rule head:\n  %s (%s)", m.predicate, u.hint(m, known)))
	}
	u.unchecked = nil
}

func (u *unknownPredicates) hint(m mention, known []clingo.Signature) string {
	written := m.predicate
	written.Arity--
	if u.times != nil && slices.Contains(known, written) {
		if _, timed := u.times.Argument(written); !timed {
			return fmt.Sprintf("a formula adds the time to its atoms; %s has none, so it belongs in the rule's body, or in a condition as in &tel{ f : c }", written)
		}
	}
	if i := slices.IndexFunc(known, func(other clingo.Signature) bool {
		return other.Name == written.Name && other.Negative == written.Negative
	}); i >= 0 {
		return fmt.Sprintf("an argument is the time, which formulas leave out; the program has %s", known[i])
	}
	hint := "the last argument is the time"
	if ours := theory.MeantOperator(m.theory, written.Name, written.Arity); ours != "" {
		hint += "; " + ours
	}
	return hint
}
