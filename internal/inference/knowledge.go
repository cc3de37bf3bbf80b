package inference

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/ground"
)

type literal = clingo.Literal

func atomOf(l literal) literal { return max(l, -l) }

// atomInfo is what is known of a program atom.
type atomInfo struct {
	// time is one more than the atom's time point, so that 0 is none.
	time int32
	// rules counts the rules with the atom in the head. lastRule is the place of the latest in [Knowledge.heads], from 1.
	rules, lastRule int32
	// fluent is the atom without its time. It is nil if the atom has no time or no symbol.
	fluent *fluent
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

// Knowledge sorts one control's ground rules and atoms by time point.
type Knowledge struct {
	// HiddenTimes has the time points of atoms that clingo does not list, as their names start with "#".
	HiddenTimes map[literal]int
	// Redefines says that a step has given rules to an atom that an earlier one had used.
	// With a solver the grounder makes a new atom instead, so only [Knowledge.ByRules] is misled.
	Redefines bool

	program *ground.Program
	read    ground.Mark
	atoms   []atomInfo
	heads   []head
	// rulesAt has the rules whose latest atom is of that time point.
	rulesAt map[int][]ground.Mark
	// unseen is the first literal that no earlier update has met with its symbol.
	unseen literal
	fluents
	// observed has the predicates that formulas read. If it is nil, any may be.
	observed map[clingo.Signature]bool
	// fixed gives the values that program literals have for good.
	fixed      func(literal) clingo.Truth
	window     *Window
	entailment entailment
	// mutexes has, for each time point, those that were proved and that no one constraint of the program states.
	mutexes map[int][]mutex
	// updates counts the calls to Update.
	updates int
	// size counts the literals in the rules, and work what is left of the budget, in visits of a constraint.
	size, work int
}

// Inference may cost only a few times what grounding did. A visit takes some
// eight nanoseconds, and grounding and preprocessing a literal two hundred times that.
const (
	// MaxSize is how many literals a program's rules may have. Grounding so many takes gigabytes.
	MaxSize        = 30_000_000
	baseWork       = 20_000_000
	workPerLiteral = 500
	// Work on variables stops with this much left for each literal, which is kept for the letters.
	reservePerLiteral = 20
)

// New returns knowledge of a program.
func New(program *ground.Program) *Knowledge {
	k := &Knowledge{program: program, rulesAt: map[int][]ground.Mark{}, mutexes: map[int][]mutex{}, fluents: newFluents(), work: baseWork}
	k.startEntailment()
	return k
}

func (k *Knowledge) info(l literal) *atomInfo {
	atom := int(atomOf(l))
	for atom >= len(k.atoms) {
		k.atoms = append(k.atoms, atomInfo{})
	}
	return &k.atoms[atom]
}

// isDecidedByRules reports that an atom is false unless one of its recorded rules applies.
func (k *Knowledge) isDecidedByRules(atom literal) bool {
	info := k.info(atom)
	return info.rules > 0 && !info.free && !k.program.WasExternal(atom)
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
	k.updates++
	k.entailment.forget()
	k.fixed = fixed
	earned, earlier := k.size, len(k.atoms)
	heads := 0
	for rule := range k.program.Rules(k.read) {
		heads += len(rule.Head)
		if k.size += len(rule.Head) + len(rule.Body); k.size > MaxSize {
			return false
		}
	}
	k.work += workPerLiteral * (k.size - earned)
	k.heads = slices.Grow(k.heads, heads)
	k.readAtoms(atoms)
	k.readRules(earlier)
	return true
}

func (k *Knowledge) readAtoms(atoms clingo.Atoms) {
	for atom, time := range k.HiddenTimes {
		k.info(atom).time = int32(time) + 1
	}
	from := k.unseen
	for _, predicate := range atoms.Signatures() {
		for atom := range atoms.TimedSince(predicate, from) {
			k.unseen = max(k.unseen, atom.Literal+1)
			info := k.info(atom.Literal)
			info.named, info.fact = true, info.fact || atom.Fact
			if f := k.add(predicate, atom); f != nil {
				info.fluent, info.time = f, int32(atom.Time)+1
			}
		}
	}
}

// readRules is told how many atoms the earlier steps had.
func (k *Knowledge) readRules(earlier int) {
	// The grounder's own atoms take the time of what defines them. Aggregates nest them a few deep.
	const auxiliaryDepth = 3
	var auxiliary []ground.Mark
	for mark, rule := range k.program.Marked(k.read) {
		if len(rule.Head) == 1 && !k.info(rule.Head[0]).named {
			auxiliary = append(auxiliary, mark)
		}
		for _, l := range rule.Body {
			if f := k.info(l).fluent; f != nil {
				f.read = true
			}
		}
	}
	k.findOutput()
	for range auxiliaryDepth {
		for _, mark := range auxiliary {
			rule := k.program.At(mark)
			time := k.latest(rule)
			k.info(rule.Head[0]).time = time
		}
	}
	for mark, rule := range k.program.Marked(k.read) {
		for _, atom := range rule.Head {
			k.Redefines = k.Redefines || int(atom) < earlier && !k.program.WasExternal(atom)
			info := k.info(atom)
			k.heads = append(k.heads, head{mark, info.lastRule})
			info.rules, info.lastRule = info.rules+1, int32(len(k.heads))
			info.chosen = info.chosen || rule.Choice || len(rule.Head) > 1
			info.fact = info.fact || rule.IsFact()
			info.free = info.free || k.program.InPartialStep(mark)
		}
		if time := int(k.latest(rule)) - 1; time >= 0 && k.helpsProofs(rule) {
			k.rulesAt[time] = append(k.rulesAt[time], mark)
		}
	}
	k.read = k.program.End()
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

// valueOf returns the value that an atom has for good, as far as is known. The atom 0 is absent, and so false.
func (k *Knowledge) valueOf(atom literal) clingo.Truth {
	if atom == 0 {
		return clingo.False
	}
	if info := k.info(atom); info.value != clingo.Unassigned {
		return info.value
	}
	value := k.fixed(atom)
	k.info(atom).value = value
	return value
}

// ByRules can stand in for a solver's fixed values, where the rules of every atom that has a literal have been recorded.
func (k *Knowledge) ByRules(atom literal) clingo.Truth {
	switch info := k.info(atom); {
	case info.fact:
		return clingo.True
	case info.rules == 0 && !info.free && !k.program.WasExternal(atom):
		return clingo.False
	}
	return clingo.Unassigned
}
