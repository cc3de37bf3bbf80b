package inference

import (
	"math"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/ground"
)

// Window is the completion of the rules of one time point and the one before.
// Only the latest window of a [Knowledge] may be used.
type Window struct {
	*prober
	knowledge *Knowledge
	time      int
	// atoms lists the program atoms that have a literal here.
	atoms []literal
	// supports has the rules with an atom in the head, by the atom's place in atoms.
	supports [][]support
	// atomBehind has the program atom of each of the prober's variables, or 0.
	atomBehind []literal
	// mutexes has those of this time point and the one before, as they were when the window was made.
	mutexes [2][][]literal
	// repeats says that the window is the one before it, one step later.
	consistent, repeats bool
}

// workPerRule is what adding a rule to a window costs.
const workPerRule = 30

type support struct {
	body       int32
	conditions []literal
	mark       ground.Mark
}

// Window returns the window of a time point, or nil if the budget is spent or the rules are contradictory.
func (k *Knowledge) Window(time int) *Window {
	if k.work <= 0 {
		return nil
	}
	if k.window == nil || k.window.time != time {
		k.closeWindow()
		k.window = &Window{prober: newProber(&k.work), knowledge: k, time: time}
		k.window.complete()
		k.compareWithLast(k.window)
	}
	if !k.window.consistent {
		return nil
	}
	return k.window
}

func (k *Knowledge) closeWindow() {
	if k.window != nil {
		for _, atom := range k.window.atoms {
			k.atoms[atom].place = 0
		}
		k.window = nil
	}
}

func (w *Window) eachRule(visit func(ground.Mark, ground.Rule)) {
	for _, time := range []int{w.time - 1, w.time} {
		for _, mark := range w.knowledge.rulesAt[time] {
			visit(mark, w.knowledge.program.At(mark))
		}
	}
}

// isComplete reports that the window has all rules of an atom. Otherwise nothing is known of when it is false.
func (w *Window) isComplete(atom literal) bool {
	info := w.knowledge.info(atom)
	return info.rules > 0 && int(info.rules) == len(w.supports[info.place-1]) && !info.free && !w.knowledge.program.WasExternal(atom)
}

func (w *Window) complete() {
	k := w.knowledge
	w.eachRule(w.addRule)
	k.work -= workPerRule * (len(k.rulesAt[w.time-1]) + len(k.rulesAt[w.time]))
	w.mutexes = [2][][]literal{k.mutexes[w.time], k.mutexes[w.time-1]}
	for _, atoms := range slices.Concat(w.mutexes[:]...) {
		for _, atom := range atoms {
			w.push(w.local(-atom), 1)
		}
		w.require(int32(len(atoms) - 1))
	}
	for place, atom := range w.atoms {
		if w.isComplete(atom) {
			for _, each := range w.supports[place] {
				w.push(each.body, 1)
			}
			w.clause(w.local(-atom))
		}
	}
	if w.consistent = w.start(); !w.consistent {
		return
	}
	for _, l := range w.trail {
		if proved := w.programLiteral(l); proved > 0 {
			k.info(proved).value = clingo.True
		} else if proved < 0 {
			k.info(proved).value = clingo.False
		}
	}
}

// hasWorkToSpare reports that the budget has more than what is kept for the letters.
func (w *Window) hasWorkToSpare() bool { return *w.work > reservePerLiteral*w.knowledge.size }

func (w *Window) supportsOf(atom literal) []support {
	w.local(atom)
	return w.supports[w.knowledge.info(atom).place-1]
}

// local returns the prober's literal for a program literal. 0 stands for an absent atom.
func (w *Window) local(l literal) int32 {
	if l == 0 {
		return never
	}
	info := w.knowledge.info(l)
	if info.place == 0 {
		w.atoms, w.supports = append(w.atoms, atomOf(l)), append(w.supports, nil)
		info.place = int32(len(w.atoms))
		switch w.knowledge.valueOf(atomOf(l)) {
		case clingo.True:
			info.local = always
		case clingo.False:
			info.local = never
		default:
			info.local = w.newVariable()
			w.atomBehind = append(w.atomBehind, make([]literal, int(info.local/2)-len(w.atomBehind))...)
			w.atomBehind = append(w.atomBehind, atomOf(l))
		}
	}
	if l < 0 {
		return info.local ^ 1
	}
	return info.local
}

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
		w.local(head)
		place := w.knowledge.info(head).place - 1
		w.supports[place] = append(w.supports[place], support{body, rule.Body, mark})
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
	open := make([]int32, 0, 8)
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
