package inference

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/ground"
)

// Once every fluent is reachable, the steps of most programs are the same but for their times.
// What was proved in one window then holds in the next, and is copied. Windows are compared by
// a hash that does not depend on the order of the rules. It has 128 bits, so a collision is
// far less likely than a fault of the machine.

type fingerprint [2]uint64

func (f fingerprint) plus(other fingerprint) fingerprint {
	return fingerprint{f[0] + other[0], f[1] + other[1]}
}

// with mixes a number in, by the finaliser of SplitMix64.
func (f fingerprint) with(number int) fingerprint {
	mix := func(x uint64) uint64 {
		x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
		x = (x ^ x>>27) * 0x94d049bb133111eb
		return x ^ x>>31
	}
	first := mix(f[0] + uint64(number) + 0x9e3779b97f4a7c15)
	return fingerprint{first ^ f[1], mix(f[1] + first + uint64(number))}
}

// The first number of a fingerprint says what it is of.
const (
	ofFluent = iota
	ofAtom
	ofConstant
	ofDefinition
	ofRule
	ofMutex
)

// shape returns a fingerprint that an atom shares with its counterparts at other time points.
// One of the grounder's own atoms is known by the rules that define it: two with the same rules are
// equivalent. An atom that is neither that nor a fluent's stands for itself.
func (w *Window) shape(atom literal) fingerprint {
	k := w.knowledge
	info := *k.info(atom)
	if info.fluent != nil {
		return fingerprint{}.with(ofFluent).with(info.fluent.number)
	}
	if shape, known := k.shapes[atom]; known {
		return shape
	}
	itself := fingerprint{}.with(ofAtom).with(int(atom))
	if info.named || info.time == 0 || info.place == 0 || !w.isComplete(atom) {
		return itself
	}
	// Until it is done, an atom in a loop stands for itself too.
	k.shapes[atom] = itself
	var bodies fingerprint
	for _, each := range w.supports[info.place-1] {
		rule := k.program.At(each.mark)
		if rule.Choice || len(rule.Head) > 1 {
			return itself
		}
		bodies = bodies.plus(bodyFingerprint(rule, func(atom literal) fingerprint { return w.seenFrom(int(info.time), atom) }))
	}
	k.shapes[atom] = bodies.with(ofDefinition)
	return k.shapes[atom]
}

// seenFrom returns an atom's shape with its distance from a time point.
func (w *Window) seenFrom(time int, atom literal) fingerprint {
	if value := w.knowledge.valueOf(atom); value != clingo.Unassigned && w.knowledge.info(atom).fluent == nil {
		return fingerprint{}.with(ofConstant).with(int(value))
	}
	if own := int(w.knowledge.info(atom).time); own != 0 {
		return w.shape(atom).with(time - own)
	}
	return w.shape(atom)
}

func bodyFingerprint(rule ground.Rule, name func(atom literal) fingerprint) (sum fingerprint) {
	for i, l := range rule.Body {
		weight := 1
		if rule.Weights != nil {
			weight = int(rule.Weights[i])
		}
		if l < 0 {
			sum = sum.plus(name(-l).with(2*weight + 1))
		} else {
			sum = sum.plus(name(l).with(2 * weight))
		}
	}
	return sum.with(len(rule.Weights)).with(rule.Bound)
}

// fingerprint covers all that a proof in the window can use: the rules, the mutexes, and what is known of each atom.
func (w *Window) fingerprint() (sum fingerprint) {
	k := w.knowledge
	var byPlace []fingerprint
	name := func(atom literal) fingerprint {
		w.local(atom)
		place := int(k.info(atom).place) - 1
		if place >= len(byPlace) {
			byPlace = append(byPlace, make([]fingerprint, len(w.atoms)-len(byPlace))...)
		}
		if byPlace[place] == (fingerprint{}) {
			byPlace[place] = w.seenFrom(w.time, atom).with(int(k.info(atom).value))
			if w.isComplete(atom) {
				byPlace[place] = byPlace[place].with(ofDefinition)
			}
		}
		return byPlace[place]
	}
	list := func(atoms []literal) (sum fingerprint) {
		for _, atom := range atoms {
			sum = sum.plus(name(atom))
		}
		return sum
	}
	w.eachRule(func(_ ground.Mark, rule ground.Rule) {
		// A fact matters only where it is used, and many are no time points though they end in a number.
		if rule.IsFact() {
			return
		}
		heads := list(rule.Head).with(ofRule)
		if rule.Choice {
			heads = heads.with(ofRule)
		}
		sum = sum.plus(heads.plus(bodyFingerprint(rule, name)).with(ofRule))
	})
	for back := range 2 {
		for _, atoms := range w.mutexes[back] {
			sum = sum.plus(list(atoms).with(ofMutex))
		}
		// In a loaded ground program, several fluents may share an atom.
		for _, f := range k.all {
			if atom := f.at(w.time - back); atom != 0 && f.varies {
				sum = sum.plus(name(atom).with(f.number).with(back))
			}
		}
	}
	return sum
}

// compareWithLast finds out whether a new window repeats the one before. A window that is
// made a second time may know more than the first did, so what is proved in it is not copied.
func (k *Knowledge) compareWithLast(w *Window) {
	if w.time < k.windows || !w.consistent {
		k.fingerprint = fingerprint{}
		return
	}
	before := k.fingerprint
	k.fingerprint = fingerprint{}
	// While the steps still grow, hashing them would be wasted.
	if 20*len(k.rulesAt[w.time]) <= 21*len(k.rulesAt[w.time-1]) {
		k.fingerprint = w.fingerprint()
		w.repeats = w.time == k.windows && k.fingerprint == before
	}
	k.windows = w.time + 1
}

// later returns the literal that corresponds to one in the window before, if that has a symbol.
func (k *Knowledge) later(l literal) literal {
	info := k.info(l)
	if info.fluent == nil {
		return l
	}
	// The stored time is one more than the atom's.
	atom := info.fluent.at(int(info.time))
	if l < 0 {
		return -atom
	}
	return atom
}

func (k *Knowledge) allLater(literals []literal) []literal {
	shifted := slices.Clone(literals)
	for i, l := range literals {
		if l != 0 {
			shifted[i] = k.later(l)
		}
	}
	return shifted
}

// steady reports that a variable has the same nodes at a time point as at the one before.
func (v *Variable) steady(time int) bool {
	return time > v.born && slices.Equal(v.Steps[time].Nodes(), v.Steps[time-1].Nodes())
}

// repeatStep returns a variable's last step one time point later, if that is proved by the window before.
func (w *Window) repeatStep(v *Variable) (step Step, ok bool) {
	if !w.repeats || !v.steady(w.time-1) {
		return step, false
	}
	k, last := w.knowledge, v.Steps[w.time-1]
	for _, each := range v.groups {
		for _, f := range each.members {
			if !f.varies && (f.at(w.time) == 0) != (f.at(w.time-1) == 0) {
				return step, false
			}
		}
	}
	step = last
	step.Literals, step.Unreachable, step.Needs = k.allLater(last.Literals), k.allLater(last.Unreachable), k.allLater(last.Needs)
	// A need that lies further back than the window's fluents may have no counterpart.
	step.Needs = slices.DeleteFunc(step.Needs, func(l literal) bool { return l == 0 })
	return step, true
}
