package proof

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/timeline"
	"github.com/delingo/delingo/internal/solver/ground"
)

// LookBack is how many time points before a window's may define an atom that it reads.
const LookBack = 2

// workPerSignature is what signing a rule costs.
const workPerSignature = 6

// premises are all that a window's clauses say.
type premises struct {
	*windowRules
	// constants has the literals in the rules that were known to be true.
	constants []literal
	mutexes   []Mutex
	entailed  verdict
}

// windowRules is the part of the premises that the program gives.
type windowRules struct {
	time  int
	marks [2][]ground.Mark
	// complete has the atoms that are false unless one of these rules applies.
	complete []literal
	entailed verdict
}

// verdict remembers the last answer, with the time point and the generation that it was for.
type verdict struct {
	holds            bool
	time, generation int
}

// entailment decides whether the shifted model of [Prover.Holds] satisfies a window's premises, whatever the stable model.
// That costs far less than a proof: most steps are the same but for their times, or are special cases of a later one.
//
// Each rule, completion and constant of the window forbids one formula, its nogood. With counterparts in the place of its
// atoms, and with their known values folded in, that formula must be plainly false, or be a nogood of the program itself near
// the other time point. No stable model makes one of those true. Formulas are compared by their signatures.
// So ":- a(3), b(3)." is entailed at time 5 by ":- a(5), b(5).", by ":- a(5)." if b(5) is a fact, and if b(5) is absent.
//
// An abbreviation is replaced by its definition, so its own rules need no check. That gives it a value only if the definition
// does not depend on itself; otherwise nothing is entailed. A mutex is entailed by a proved step of the same variable.
type entailment struct {
	program *timeline.Timeline
	work    *int
	// actual signs the program as it is, and shifted as if it came shift time points later.
	actual, shifted signer
	shift           int
	// recent has the time points last asked about, each at its remainder.
	recent [LookBack + 2]nogoods
	// generation counts the calls to forget.
	generation int
}

// nogoods is what the rules of a time point rule out.
type nogoods struct {
	signatureSet
	time, generation int
}

func newEntailment(program *timeline.Timeline, work *int) *entailment {
	e := &entailment{program: program, work: work}
	e.actual = signer{program: program, leaf: e.signAsItIs}
	e.shifted = signer{program: program, leaf: func(atom literal) signature { return e.actual.literal(program.Shifted(atom, e.shift)) }}
	return e
}

func (e *entailment) signAsItIs(atom literal) signature {
	switch e.program.Value(atom) {
	case clingo.True:
		return verum
	case clingo.False:
		return falsum
	}
	return signature(atom).with(ofAtom)
}

// forget is for a new step, in which the grounder may have folded more constants.
func (e *entailment) forget() {
	e.generation++
	e.actual.forget()
	e.shifted.forget()
}

// recall decides once for a time point. Whatever has met a cyclic definition is not entailed.
func (e *entailment) recall(v *verdict, time int, decide func() bool) bool {
	if v.time != time || v.generation != e.generation {
		*v = verdict{decide() && !e.shifted.cyclic, time, e.generation}
	}
	return v.holds
}

// holds reports that premises are entailed at a time point.
func (e *entailment) holds(p *premises, time int) bool {
	return e.recall(&p.entailed, time, func() bool {
		if shift := time - p.time; shift != e.shift {
			e.shifted.forget()
			e.shift = shift
		}
		return *e.work > 0 &&
			!slices.ContainsFunc(p.mutexes, func(m Mutex) bool { return !e.entailsMutex(m) }) &&
			!slices.ContainsFunc(p.constants, func(l literal) bool { return !e.entailsLiteral(time, l) }) &&
			e.recall(&p.windowRules.entailed, time, func() bool { return e.entailsRules(time, p.windowRules) })
	})
}

func (e *entailment) entailsMutex(m Mutex) bool {
	return !slices.ContainsFunc(m.Atoms, func(atom literal) bool {
		counterpart := e.program.Shifted(atom, e.shift)
		return e.program.Value(counterpart) != clingo.False && m.Variable.ProvedAtom(e.program.FluentOf(atom), m.Time+e.shift) != counterpart
	})
}

func (e *entailment) entailsLiteral(time int, l literal) bool {
	atom := timeline.Atom(l)
	if e.program.IsAbbreviation(atom) {
		return e.rulesOut(time, e.shifted.literal(-l))
	}
	value := e.program.Value(e.program.Shifted(atom, e.shift))
	return value == clingo.True && l > 0 || value == clingo.False && l < 0
}

func (e *entailment) entailsRules(time int, rules *windowRules) bool {
	// Where a program has grown, an atom has gained a rule. So the completion is the first to fail.
	for _, atom := range slices.Backward(rules.complete) {
		if !e.program.IsAbbreviation(atom) && !e.rulesOut(time, e.shifted.unsupported(atom)) {
			return false
		}
	}
	for back, marks := range rules.marks {
		*e.work -= workPerSignature * len(marks)
		for _, mark := range marks {
			rule := e.program.Rule(mark)
			if len(rule.Head) == 1 {
				// This finds a cycle that no other rule reads: an odd loop such as "x :- not x, a(3)." forbids a(3), and defines nothing.
				e.shifted.literal(rule.Head[0])
			}
			if !e.rulesOut(time-back, e.shifted.violated(rule)) {
				return false
			}
		}
	}
	return true
}

// rulesOut reports that a nogood is false, or is one of those of a time point or just before.
func (e *entailment) rulesOut(time int, nogood signature) bool {
	found := nogood == falsum
	for at := time; at >= max(time-LookBack, 0) && !found; at-- {
		recent := &e.recent[at%len(e.recent)]
		if recent.generation != e.generation || recent.time != at {
			*recent = nogoods{e.signRules(at), at, e.generation}
		}
		found = recent.has(nogood)
	}
	return found
}

func (e *entailment) signRules(time int) signatureSet {
	marks := e.program.RulesAt(time)
	*e.work -= workPerSignature * len(marks)
	all := make([]signature, 0, 2*len(marks))
	for _, mark := range marks {
		rule := e.program.Rule(mark)
		all = append(all, e.actual.violated(rule))
		for _, head := range rule.Head {
			if e.program.LastRuleFor(head) == mark && e.program.IsDecidedByRules(head) {
				all = append(all, e.nogoodOf(head))
			}
		}
	}
	return newSignatureSet(all)
}

// nogoodOf returns what an atom's rules say together. An abbreviation's signature has that already, but not its value.
func (e *entailment) nogoodOf(atom literal) signature {
	switch {
	case !e.program.IsAbbreviation(atom):
		return e.actual.unsupported(atom)
	case e.program.Value(atom) == clingo.True:
		return e.actual.literal(-atom)
	case e.program.Value(atom) == clingo.False:
		return e.actual.literal(atom)
	}
	return falsum
}
