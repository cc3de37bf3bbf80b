package inference

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/ground"
)

type literal = clingo.Literal

func atomOf(l literal) literal { return max(l, -l) }

// atomInfo is what is known of a program atom.
type atomInfo struct {
	// time is one more than the atom's time point, so that 0 is none.
	time int32
	// rules counts the rules with the atom in the head.
	rules       int32
	named, free bool
	// place counts from 1 among the atoms of the latest window, or is 0. local is the atom's literal there.
	place, local int32
}

// Knowledge sorts one control's ground rules by time point.
type Knowledge struct {
	program *ground.Program
	read    ground.Mark
	atoms   []atomInfo
	// rulesAt has the rules whose latest atom is of that time point.
	rulesAt map[int][]ground.Rule
	// unseen is the first literal that no earlier update has met with its symbol.
	unseen literal
	variables
	// fixed gives the values that program literals have for good.
	fixed  func(literal) clingo.Truth
	window *Window
	// size counts the literals in the rules, and work what is left of the budget, in visits of a constraint.
	size, work int
}

// Nobody knows beforehand whether a problem is hard, so inference may cost only
// a few times what grounding did. A visit takes some eight nanoseconds, and
// grounding and preprocessing a literal two hundred times that.
const (
	maxSize        = 5_000_000
	baseWork       = 20_000_000
	workPerLiteral = 500
	// Labeling a variable stops with this much left for each literal, which is kept for the letters.
	reservePerLiteral = 20
)

// New returns knowledge of a program that was recorded from its first rule on.
func New(program *ground.Program) *Knowledge {
	return &Knowledge{program: program, rulesAt: map[int][]ground.Rule{}, work: baseWork}
}

func (k *Knowledge) info(l literal) *atomInfo {
	if missing := int(atomOf(l)) + 1 - len(k.atoms); missing > 0 {
		k.atoms = append(k.atoms, make([]atomInfo, missing)...)
	}
	return &k.atoms[atomOf(l)]
}

// NoteTheoryAtoms must see every step's theory atoms, whose truth is not up to the rules.
func (k *Knowledge) NoteTheoryAtoms(atoms clingo.TheoryAtoms) {
	for i := range atoms.Len() {
		k.info(atoms.Literal(i)).free = true
	}
}

// Update reads the steps that are new. They must be complete, as they are in a
// propagator's Init. fixed gives the values that program literals have for good,
// until the next update. It fails, for good, once the program is too large to study.
func (k *Knowledge) Update(atoms clingo.Atoms, fixed func(literal) clingo.Truth) bool {
	k.closeWindow()
	k.fixed = fixed
	earned := k.size
	for rule := range k.program.Rules(k.read) {
		if k.size += len(rule.Head) + len(rule.Body); k.size > maxSize {
			return false
		}
	}
	k.work += workPerLiteral * (k.size - earned)
	from := k.unseen
	for _, predicate := range atoms.Signatures() {
		var timed []timedAtom
		for atom := range atoms.Since(predicate, from) {
			k.unseen = max(k.unseen, atom.Literal+1)
			info, arguments := k.info(atom.Literal), atom.Symbol.Arguments()
			if info.named = true; len(arguments) == 0 {
				continue
			}
			if time, ok := arguments[len(arguments)-1].Number(); ok && time >= 0 {
				info.time = int32(min(time, 1<<30)) + 1
				timed = append(timed, timedAtom{atom.Literal, arguments[:len(arguments)-1], time})
			}
		}
		k.sortIntoVariables(predicate, timed)
	}
	// The grounder's own atoms take the time of what defines them. Aggregates nest them a few deep.
	const auxiliaryDepth = 3
	for range auxiliaryDepth {
		for rule := range k.program.Rules(k.read) {
			if len(rule.Head) == 1 && !k.info(rule.Head[0]).named {
				time := k.latest(rule)
				k.info(rule.Head[0]).time = time
			}
		}
	}
	for rule := range k.program.Rules(k.read) {
		for _, head := range rule.Head {
			k.info(head).rules++
		}
		if time := int(k.latest(rule)) - 1; time >= 0 {
			k.rulesAt[time] = append(k.rulesAt[time], rule)
		}
	}
	k.read = k.program.End()
	return true
}

func (k *Knowledge) latest(rule ground.Rule) (time int32) {
	for _, l := range rule.Head {
		time = max(time, k.info(l).time)
	}
	for _, l := range rule.Body {
		time = max(time, k.info(l).time)
	}
	return time
}
