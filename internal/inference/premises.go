package inference

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Most steps of a program are the same but for their times, or are special cases of a later one in which
// more can be reached. So a lemma that one window proves holds at any time point whose rules entail that
// window's premises, shifted in time. Checking that costs far less than the proof.

// premises are all that a window's clauses say.
type premises struct {
	*windowRules
	// constants has the literals in the rules that were known to be true.
	constants []literal
	mutexes   []mutex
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

// A mutex has the atoms that a variable may have at a time point. At most one is true.
type mutex struct {
	variable *Variable
	time     int
	atoms    []literal
}

// verdict remembers the last answer, with the time point and the update that it was for.
type verdict struct {
	holds        bool
	time, update int
}

func (k *Knowledge) recall(v *verdict, time int, decide func() bool) bool {
	if v.time != time || v.update != k.updates {
		*v = verdict{decide(), time, k.updates}
	}
	return v.holds
}

// entailment compares premises with the program.
type entailment struct {
	// actual signs the program as it is, and shifted as if it came shift time points later.
	actual, shifted signer
	shift           int
	// recent has the time points last asked about, each at its remainder.
	recent [lookBack + 2]nogoods
}

// nogoods is what the rules of a time point rule out.
type nogoods struct {
	signatureSet
	time  int
	known bool
}

// workPerSignature is what signing a rule costs.
const workPerSignature = 6

func (k *Knowledge) startEntailment() {
	e := &k.entailment
	e.actual = signer{knowledge: k, leaf: k.signAsItIs}
	e.shifted = signer{knowledge: k, leaf: func(atom literal) signature { return e.actual.literal(k.shifted(atom, e.shift)) }}
}

// forget is for a new step, in which the grounder may have folded more constants.
func (e *entailment) forget() {
	e.actual.forget()
	e.shifted.forget()
	for i := range e.recent {
		e.recent[i].known = false
	}
}

// shifted returns an atom's counterpart some time points later, or 0 if that is absent. One without a fluent is its own.
func (k *Knowledge) shifted(atom literal, shift int) literal {
	info := k.info(atom)
	if info.fluent == nil {
		return atom
	}
	return info.fluent.at(int(info.time) - 1 + shift)
}

// entails reports that premises hold at a time point. The variables must have been proved up to the one before.
func (k *Knowledge) entails(time int, p *premises) bool {
	return k.recall(&p.entailed, time, func() bool {
		e := &k.entailment
		if shift := time - p.time; shift != e.shift {
			e.shifted.forget()
			e.shift = shift
		}
		return k.work > 0 && !slices.ContainsFunc(p.mutexes, func(m mutex) bool { return !k.entailsMutex(m) }) &&
			!slices.ContainsFunc(p.constants, func(l literal) bool { return !k.entailsLiteral(time, l) }) &&
			k.recall(&p.windowRules.entailed, time, func() bool { return k.entailsRules(time, p.windowRules) }) && !e.shifted.cyclic
	})
}

func (k *Knowledge) entailsMutex(m mutex) bool {
	v, time := m.variable, m.time+k.entailment.shift
	return 0 <= time && time < len(v.Steps) && !slices.ContainsFunc(m.atoms, func(atom literal) bool {
		counterpart, node, literals := k.shifted(atom, k.entailment.shift), v.nodes[k.info(atom).fluent], v.Steps[time].Literals
		return k.valueOf(counterpart) != clingo.False && (node >= len(literals) || literals[node] != counterpart)
	})
}

func (k *Knowledge) entailsLiteral(time int, l literal) bool {
	if k.isAbbreviation(atomOf(l)) {
		return k.rulesOut(time, k.entailment.shifted.literal(-l))
	}
	value := k.valueOf(k.shifted(atomOf(l), k.entailment.shift))
	return value == clingo.True && l > 0 || value == clingo.False && l < 0
}

func (k *Knowledge) entailsRules(time int, rules *windowRules) bool {
	shifted := &k.entailment.shifted
	// Where a program has grown, an atom has gained a rule. So the completion is the first to fail.
	for _, atom := range slices.Backward(rules.complete) {
		if !k.isAbbreviation(atom) && !k.rulesOut(time, shifted.unsupported(atom)) {
			return false
		}
	}
	for back, marks := range rules.marks {
		k.work -= workPerSignature * len(marks)
		for _, mark := range marks {
			if !k.rulesOut(time-back, shifted.violated(k.program.At(mark))) {
				return false
			}
		}
	}
	return !shifted.cyclic
}

// lookBack is how many time points before a window's may define an atom that it reads.
const lookBack = 2

// rulesOut reports that a nogood is false, or is one of those of a time point or just before.
func (k *Knowledge) rulesOut(time int, nogood signature) bool {
	found := nogood == falsum
	for at := time; at >= max(time-lookBack, 0) && !found; at-- {
		recent := &k.entailment.recent[at%len(k.entailment.recent)]
		if !recent.known || recent.time != at {
			k.signRules(at, recent)
		}
		found = recent.has(nogood)
	}
	return found
}

func (k *Knowledge) signRules(time int, into *nogoods) {
	marks := k.rulesAt[time]
	k.work -= workPerSignature * len(marks)
	all := make([]signature, 0, 2*len(marks))
	for _, mark := range marks {
		rule := k.program.At(mark)
		all = append(all, k.entailment.actual.violated(rule))
		for _, head := range rule.Head {
			if k.heads[k.info(head).lastRule-1].rule == mark && k.isDecidedByRules(head) {
				all = append(all, k.nogoodOf(head))
			}
		}
	}
	*into = nogoods{newSignatureSet(all), time, true}
}

// nogoodOf returns what an atom's rules say together. An abbreviation's signature has that already, but not its value.
func (k *Knowledge) nogoodOf(atom literal) signature {
	actual := &k.entailment.actual
	switch {
	case !k.isAbbreviation(atom):
		return actual.unsupported(atom)
	case k.valueOf(atom) == clingo.True:
		return actual.literal(-atom)
	case k.valueOf(atom) == clingo.False:
		return actual.literal(atom)
	}
	return falsum
}
