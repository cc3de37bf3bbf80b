package inference

import (
	"math"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Window is the completion of the rules of one time point and the one before.
// Only the one that [Knowledge.Window] returned last may be used.
type Window struct {
	*prober
	*premises
	knowledge *Knowledge
	// atoms lists the program atoms that have a literal here. places has each one's place in it, from 1.
	atoms    []windowAtom
	places   []int32
	supports []support
	// atomBehind has the program atom of each of the prober's variables, or 0.
	atomBehind []literal
	consistent bool
	// update counts the calls to [Knowledge.Update] before the window was made.
	update int
}

type windowAtom struct {
	atom  literal
	local int32
	// supports counts the rules with the atom in the head. lastSupport is the latest one's place, from 1.
	supports, lastSupport int32
}

// workPerRule is what adding a rule to a window costs.
const workPerRule = 30

// A support is a rule, as one of its heads sees it. previous is the place of that head's one before, or 0.
type support struct {
	rule           ground.Mark
	body, previous int32
}

// Window returns the window of a time point, or nil if the budget is spent or the rules are contradictory.
func (k *Knowledge) Window(time int) *Window {
	if k.work <= 0 {
		return nil
	}
	if k.window == nil || k.window.time != time || k.window.update != k.updates {
		k.window = k.newWindow(time, slices.Concat(k.mutexes[time], k.mutexes[time-1]), k.window)
		k.window.keepValues()
	}
	if !k.window.consistent {
		return nil
	}
	return k.window
}

// newWindow takes over the memory of an old window, which may be nil.
func (k *Knowledge) newWindow(time int, mutexes []mutex, old *Window) *Window {
	w := &Window{prober: newProber(&k.work), knowledge: k, update: k.updates, premises: &premises{mutexes: mutexes}}
	w.windowRules = &windowRules{time: time, marks: [2][]ground.Mark{k.rulesAt[time], k.rulesAt[time-1]}}
	if old != nil {
		for _, each := range old.atoms {
			old.places[each.atom] = 0
		}
		w.prober, w.atoms, w.places, w.supports, w.atomBehind = old.emptied(), old.atoms[:0], old.places, old.supports[:0], old.atomBehind[:0]
		old.prober = nil
	}
	w.addClauses()
	if old != nil && old.time == time && old.update == w.update {
		w.windowRules = old.windowRules
	}
	w.consistent = w.start()
	return w
}

func (w *Window) addClauses() {
	k := w.knowledge
	for _, marks := range slices.Backward(w.marks[:]) {
		k.work -= workPerRule * len(marks)
		for _, mark := range marks {
			w.addRule(mark, k.program.At(mark))
		}
	}
	for _, m := range w.mutexes {
		for _, atom := range m.atoms {
			w.push(w.local(-atom), 1)
		}
		w.require(int32(len(m.atoms) - 1))
	}
	for _, each := range w.atoms {
		switch each.local {
		case always:
			w.constants = append(w.constants, each.atom)
		case never:
			w.constants = append(w.constants, -each.atom)
		}
		// Without all its rules, nothing is known of when an atom is false.
		if each.supports == k.info(each.atom).rules && k.isDecidedByRules(each.atom) {
			for at := each.lastSupport; at > 0; at = w.supports[at-1].previous {
				w.push(w.supports[at-1].body, 1)
			}
			w.clause(each.local ^ 1)
			w.complete = append(w.complete, each.atom)
		}
	}
}

// keepValues notes what propagation has proved. The window's premises must all be true.
func (w *Window) keepValues() {
	for i := 0; w.consistent && i < len(w.trail); i++ {
		if proved := w.programLiteral(w.trail[i]); proved > 0 {
			w.knowledge.info(proved).value = clingo.True
		} else if proved < 0 {
			w.knowledge.info(proved).value = clingo.False
		}
	}
}

// hasWorkToSpare reports that the budget has more than what is kept for the letters.
func (w *Window) hasWorkToSpare() bool { return *w.work > reservePerLiteral*w.knowledge.size }

// supportsOf returns the window's rules with an atom in the head.
func (w *Window) supportsOf(atom literal) (supports []support) {
	for at := w.entry(atom).lastSupport; at > 0; at = w.supports[at-1].previous {
		supports = append(supports, w.supports[at-1])
	}
	slices.Reverse(supports)
	return supports
}

func (w *Window) conditionsOf(s support) []literal { return w.knowledge.program.At(s.rule).Body }

func (w *Window) entry(atom literal) *windowAtom {
	if int(atom) >= len(w.places) || w.places[atom] == 0 {
		w.enter(atom)
	}
	return &w.atoms[w.places[atom]-1]
}

func (w *Window) enter(atom literal) {
	added := windowAtom{atom: atom, local: never}
	switch w.knowledge.valueOf(atom) {
	case clingo.True:
		added.local = always
	case clingo.Unassigned:
		added.local = w.newVariable()
		w.atomBehind = append(w.atomBehind, make([]literal, int(added.local/2)-len(w.atomBehind))...)
		w.atomBehind = append(w.atomBehind, atom)
	}
	w.places = append(w.places, make([]int32, max(0, int(atom)+1-len(w.places)))...)
	w.atoms = append(w.atoms, added)
	w.places[atom] = int32(len(w.atoms))
}

// local returns the prober's literal for a program literal. 0 stands for an absent atom.
func (w *Window) local(l literal) int32 { return w.entry(atomOf(l)).local ^ int32(l>>31&1) }

// programLiteral is the inverse of local. It returns 0 for a constant or a rule's body.
func (w *Window) programLiteral(l int32) literal {
	if int(l/2) >= len(w.atomBehind) {
		return 0
	}
	if l&1 == 1 {
		return -w.atomBehind[l/2]
	}
	return w.atomBehind[l/2]
}

func (w *Window) locals(literals []literal) []int32 {
	converted := make([]int32, len(literals))
	for i, l := range literals {
		converted[i] = w.local(l)
	}
	return converted
}

func (w *Window) addRule(mark ground.Mark, rule ground.Rule) {
	if rule.IsPlainConstraint() {
		for _, l := range rule.Body {
			w.push(w.local(-l), 1)
		}
		w.require(1)
		return
	}
	body := w.body(rule)
	for _, head := range rule.Head {
		entry := w.entry(head)
		w.supports = append(w.supports, support{mark, body, entry.lastSupport})
		entry.supports, entry.lastSupport = entry.supports+1, int32(len(w.supports))
	}
	if !rule.Choice {
		for _, head := range rule.Head {
			w.push(w.local(head), 1)
		}
		w.clause(body ^ 1)
	}
}

// body returns a literal that is true exactly if the rule's body is.
func (w *Window) body(rule ground.Rule) int32 {
	if rule.Weights == nil {
		return w.conjunction(rule.Body)
	}
	body, bound, total := w.newVariable(), rule.Bound, 0
	for _, each := range rule.Weights {
		// Left undefined, the body is merely unknown.
		if total += int(each); each < 0 || total > math.MaxInt32/4 {
			return body
		}
	}
	switch {
	case bound <= 0:
		return always
	case bound > total:
		return never
	}
	// The body implies that the true literals reach the bound, and its negation that the false ones exceed the rest.
	for negation, needed := range [2]int32{int32(bound), int32(total - bound + 1)} {
		w.push(body^1^int32(negation), needed)
		for i, l := range rule.Body {
			w.push(w.local(l)^int32(negation), int32(rule.Weights[i]))
		}
		w.require(needed)
	}
	return body
}

func (w *Window) conjunction(conditions []literal) int32 {
	open := make([]int32, 0, 16)
	for _, condition := range conditions {
		switch l := w.local(condition); l {
		case never:
			return never
		case always:
		default:
			open = append(open, l)
		}
	}
	switch len(open) {
	case 0:
		return always
	case 1:
		return open[0]
	}
	body := w.newVariable()
	for _, l := range open {
		w.clause(body^1, l)
	}
	for _, l := range open {
		w.push(l^1, 1)
	}
	w.clause(body)
	return body
}

// externals returns the window's atoms that are set from outside, as query(t) is.
func (w *Window) externals() (locals []int32) {
	for _, each := range w.atoms {
		if w.knowledge.program.WasExternal(each.atom) {
			locals = append(locals, each.local)
		}
	}
	return locals
}
