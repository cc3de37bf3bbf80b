package timeline

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/ground"
)

type literal = clingo.Literal

// MaxSize is how many literals a program's rules may have. Grounding so many takes gigabytes.
const MaxSize = 30_000_000

// Timeline is one control's ground rules and atoms, sorted by time point.
type Timeline struct {
	// HiddenTimes has the time points of atoms that clingo does not list, as their names start with "#".
	HiddenTimes map[literal]int
	// Observed has the predicates that formulas read. If it is nil, any may be.
	Observed map[clingo.Signature]bool
	// Redefines says that a step has given rules to an atom that an earlier one had used.
	// With a solver the grounder makes a new atom instead, so only [Timeline.ByRules] is misled.
	Redefines bool

	program *ground.Program
	read    ground.Mark
	atoms   []atomInfo
	heads   []head
	rulesAt map[int][]ground.Mark
	// unseen is the first literal that no earlier update has met with its symbol.
	unseen     literal
	fluents    fluents
	persisting map[clingo.Signature]bool
	// fixed gives the values that program literals have for good.
	fixed func(literal) clingo.Truth
	size  int

	symbolic clingo.Atoms
	horizon  int
}

// New returns the timeline of a program, of which it has read nothing yet.
func New(program *ground.Program) *Timeline {
	return &Timeline{program: program, rulesAt: map[int][]ground.Mark{}, fluents: newFluents(), persisting: map[clingo.Signature]bool{}}
}

// Size counts the literals in the rules that have been read.
func (t *Timeline) Size() int { return t.size }

// Fluents returns all, in the order in which they were met. The list only grows.
func (t *Timeline) Fluents() []*Fluent { return t.fluents.all }

// Persists reports that some rule carries a fluent of a predicate over from another time point. No rule does that for an action.
func (t *Timeline) Persists(predicate clingo.Signature) bool { return t.persisting[predicate] }

// RulesAt returns the rules whose latest atom is of a time point, without those that are of no use to a proof.
func (t *Timeline) RulesAt(time int) []ground.Mark { return t.rulesAt[time] }

// Rule returns the rule at a mark.
func (t *Timeline) Rule(mark ground.Mark) ground.Rule { return t.program.At(mark) }

// SetHorizon says up to which time point the program is studied, and where [Timeline.Find] looks until the next call.
func (t *Timeline) SetHorizon(atoms clingo.Atoms, horizon int) {
	t.symbolic, t.horizon = atoms, horizon
}

// Horizon returns the one that is being studied. Later time points may have been read.
func (t *Timeline) Horizon() int { return t.horizon }

// Find returns the literal of a formula's atom at a time point, or 0.
func (t *Timeline) Find(atom clingo.Symbol, time int) clingo.Literal {
	return t.symbolic.FindAt(atom, time).Literal
}

// NoteTheoryAtoms must see every step's theory atoms, whose truth is not up to the rules.
func (t *Timeline) NoteTheoryAtoms(atoms clingo.TheoryAtoms) {
	for i := range atoms.Len() {
		t.info(atoms.Literal(i)).free = true
	}
}

// Update reads the steps that are new. They must be complete, as they are in a
// propagator's Init. fixed gives the values that program literals have for good,
// until the next update. It fails, for good, once the program is too large to study.
func (t *Timeline) Update(atoms clingo.Atoms, fixed func(clingo.Literal) clingo.Truth) bool {
	t.fixed = fixed
	earlier, heads := len(t.atoms), 0
	for rule := range t.program.Rules(t.read) {
		heads += len(rule.Head)
		if t.size += len(rule.Head) + len(rule.Body); t.size > MaxSize {
			return false
		}
	}
	t.heads = slices.Grow(t.heads, heads)
	t.readAtoms(atoms)
	t.readRules(earlier)
	return true
}

func (t *Timeline) readAtoms(atoms clingo.Atoms) {
	for atom, time := range t.HiddenTimes {
		t.info(atom).time = int32(time) + 1
	}
	from := t.unseen
	for _, predicate := range atoms.Signatures() {
		// The source may show no time for a predicate that a formula reads, as with plain LTLf.
		_, timed := atoms.TimeArguments().Argument(predicate)
		timed = timed || t.Observed == nil || t.Observed[predicate]
		for atom := range atoms.TimedSince(predicate, from) {
			t.unseen = max(t.unseen, atom.Literal+1)
			info := t.info(atom.Literal)
			info.named, info.fact = true, info.fact || atom.Fact
			if !timed {
				continue
			}
			if f := t.fluents.add(predicate, atom); f != nil {
				info.fluent, info.time = f, int32(atom.Time)+1
			}
		}
	}
}

// readRules is told how many atoms the earlier steps had.
func (t *Timeline) readRules(earlier int) {
	// The grounder's own atoms take the time of what defines them. Aggregates nest them a few deep.
	const auxiliaryDepth = 3
	var auxiliary []ground.Mark
	for mark, rule := range t.program.Marked(t.read) {
		if len(rule.Head) == 1 && !t.info(rule.Head[0]).named {
			auxiliary = append(auxiliary, mark)
		}
		for _, l := range rule.Body {
			if f := t.info(l).fluent; f != nil {
				f.read = true
				if !f.persists && l > 0 && slices.ContainsFunc(rule.Head, func(head literal) bool { return head != l && t.info(head).fluent == f }) {
					f.persists, t.persisting[f.Predicate] = true, true
				}
			}
		}
	}
	t.findOutput()
	for range auxiliaryDepth {
		for _, mark := range auxiliary {
			rule := t.program.At(mark)
			time := t.latest(rule)
			t.info(rule.Head[0]).time = time
		}
	}
	for mark, rule := range t.program.Marked(t.read) {
		for _, atom := range rule.Head {
			t.Redefines = t.Redefines || int(atom) < earlier && !t.program.WasExternal(atom)
			info := t.info(atom)
			t.heads = append(t.heads, head{mark, info.lastRule})
			info.rules, info.lastRule = info.rules+1, int32(len(t.heads))
			info.chosen = info.chosen || rule.Choice || len(rule.Head) > 1
			info.fact = info.fact || rule.IsFact()
			info.free = info.free || t.program.InPartialStep(mark)
		}
		if time := int(t.latest(rule)) - 1; time >= 0 && t.helpsProofs(rule) {
			t.rulesAt[time] = append(t.rulesAt[time], mark)
		}
	}
	t.read = t.program.End()
}

func (t *Timeline) latest(rule ground.Rule) (time int32) {
	for _, l := range rule.Head {
		time = max(time, t.info(l).time)
	}
	for _, l := range rule.Body {
		time = max(time, t.info(l).time)
	}
	return time
}
