package timeline

import (
	"iter"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Atom returns a literal without its sign.
func Atom(l clingo.Literal) clingo.Literal { return max(l, -l) }

// atomInfo is what is known of a program atom.
type atomInfo struct {
	// time is one more than the atom's time point, so that 0 is none.
	time int32
	// rules counts the rules with the atom in the head. lastRule is the place of the latest in [Timeline.heads], from 1.
	rules, lastRule int32
	// fluent is the atom without its time. It is nil if the atom has no time or no symbol.
	fluent *Fluent
	// value is what the atom has been proved to be.
	value clingo.Truth
	// free says that the recorded rules do not decide the atom, and chosen that one of them leaves a choice.
	named, fact, free, chosen bool
}

// head is an occurrence of an atom in the head of a rule. previous is the place of the atom's one before, or 0.
type head struct {
	rule     ground.Mark
	previous int32
}

func (t *Timeline) info(l literal) *atomInfo {
	atom := int(Atom(l))
	for atom >= len(t.atoms) {
		t.atoms = append(t.atoms, atomInfo{})
	}
	return &t.atoms[atom]
}

// TimeOf returns an atom's time point, or -1. The grounder's own atoms have the time of what defines them.
func (t *Timeline) TimeOf(atom clingo.Literal) int { return int(t.info(atom).time) - 1 }

// FluentOf returns an atom without its time. It is nil if the atom has no time or no symbol.
func (t *Timeline) FluentOf(atom clingo.Literal) *Fluent { return t.info(atom).fluent }

// IsNamed reports that an atom has a symbol, and so is not one of the grounder's own.
func (t *Timeline) IsNamed(atom clingo.Literal) bool { return t.info(atom).named }

// IsExternal reports that an atom has ever been declared external.
func (t *Timeline) IsExternal(atom clingo.Literal) bool { return t.program.WasExternal(atom) }

// RuleCount returns how many rules have an atom in the head.
func (t *Timeline) RuleCount(atom clingo.Literal) int { return int(t.info(atom).rules) }

// RulesFor yields the rules that have an atom in the head, the latest first.
func (t *Timeline) RulesFor(atom clingo.Literal) iter.Seq[ground.Mark] {
	return func(yield func(ground.Mark) bool) {
		for at := t.info(atom).lastRule; at > 0 && yield(t.heads[at-1].rule); {
			at = t.heads[at-1].previous
		}
	}
}

// LastRuleFor returns the latest rule that has an atom in the head. There must be one.
func (t *Timeline) LastRuleFor(atom clingo.Literal) ground.Mark {
	return t.heads[t.info(atom).lastRule-1].rule
}

// IsDecidedByRules reports that an atom is false unless one of its recorded rules applies, now and after any later step.
//
// A true atom of a stable model has a rule whose body is true, and clingo lets only one step give rules to an atom.
// The exceptions are externals, theory atoms, and the heads of a step whose start was not recorded.
// So "#external e. e :- a." does not say that e needs a: the host may have set e.
func (t *Timeline) IsDecidedByRules(atom clingo.Literal) bool {
	info := t.info(atom)
	return info.rules > 0 && !info.free && !t.program.WasExternal(atom)
}

// IsAbbreviation reports one of the grounder's own atoms that is true exactly if the body of one of its rules is,
// such as the one for "moved(_,T)". That is not so in a choice or a disjunction, where a true body only allows the atom.
func (t *Timeline) IsAbbreviation(atom clingo.Literal) bool {
	info := t.info(atom)
	return !info.named && !info.chosen && info.time > 0 && t.IsDecidedByRules(atom)
}

// Shifted returns an atom's counterpart some time points later, or 0 if that is absent. One without a fluent is its own.
func (t *Timeline) Shifted(atom clingo.Literal, shift int) clingo.Literal {
	info := t.info(atom)
	if info.fluent == nil {
		return atom
	}
	return info.fluent.At(int(info.time) - 1 + shift)
}

// Value returns the value that an atom has for good, as far as is known. The atom 0 is absent, and so false.
func (t *Timeline) Value(atom clingo.Literal) clingo.Truth {
	if atom == 0 {
		return clingo.False
	}
	if info := t.info(atom); info.value != clingo.Unassigned {
		return info.value
	}
	value := t.fixed(atom)
	t.info(atom).value = value
	return value
}

// Fix notes that a literal has been proved true in all models.
func (t *Timeline) Fix(l clingo.Literal) {
	if t.info(l).value = clingo.True; l < 0 {
		t.info(l).value = clingo.False
	}
}

// ByRules can stand in for a solver's fixed values, where the rules of every atom that has a literal have been recorded.
func (t *Timeline) ByRules(atom clingo.Literal) clingo.Truth {
	switch info := t.info(atom); {
	case info.fact:
		return clingo.True
	case info.rules == 0 && !info.free && !t.program.WasExternal(atom):
		return clingo.False
	}
	return clingo.Unassigned
}

// IsState guesses that an atom speaks only of the state: it is fixed, or persists, or follows from such atoms by a few rules.
func (t *Timeline) IsState(atom clingo.Literal) bool {
	const maxDepth = 3
	var within func(atom literal, depth int) bool
	within = func(atom literal, depth int) bool {
		info := *t.info(atom)
		if t.Value(atom) != clingo.Unassigned || info.fluent != nil && t.persisting[info.fluent.Predicate] {
			return true
		}
		if info.chosen || depth == maxDepth {
			return false
		}
		for mark := range t.RulesFor(atom) {
			if slices.ContainsFunc(t.Rule(mark).Body, func(l literal) bool { return !within(Atom(l), depth+1) }) {
				return false
			}
		}
		return true
	}
	return within(atom, 0)
}
