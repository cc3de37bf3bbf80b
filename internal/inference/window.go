package inference

import (
	"math"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/ground"
)

// Window is the completion of the rules of one time point and the one before.
// Only the latest window of a [Knowledge] may be used.
type Window struct {
	*prober
	knowledge *Knowledge
	time      int
	fixed     func(literal) clingo.Truth
	// atoms lists the program atoms that have a variable here.
	atoms []literal
}

// Within runs use on the window of a time point, unless the budget is spent or
// the rules are contradictory. fixed gives the values that program literals have for good.
func (k *Knowledge) Within(time int, fixed func(literal) clingo.Truth, use func(*Window)) bool {
	if k.work <= 0 {
		return false
	}
	w := &Window{prober: newProber(&k.work), knowledge: k, time: time, fixed: fixed}
	defer func() {
		for _, atom := range w.atoms {
			k.atoms[atom].local = 0
		}
	}()
	supports := map[literal][]int32{}
	for _, rules := range [][]ground.Rule{k.rulesAt[time-1], k.rulesAt[time]} {
		for _, rule := range rules {
			w.addRule(rule, supports)
		}
	}
	for _, atom := range w.atoms {
		// With one of its rules missing, nothing is known of when an atom is false.
		if info := k.info(atom); info.rules > 0 && int(info.rules) == len(supports[atom]) && !info.free && !k.program.WasExternal(atom) {
			w.clause(append(supports[atom], w.local(-atom))...)
		}
	}
	if !w.start() {
		return false
	}
	use(w)
	return true
}

// local returns the prober's literal for a program literal. 0 stands for an absent atom.
func (w *Window) local(l literal) int32 {
	if l == 0 {
		return never
	}
	info := w.knowledge.info(l)
	if info.local == 0 {
		w.atoms = append(w.atoms, atomOf(l))
		// Stored plus one, as never is 0.
		switch w.fixed(atomOf(l)) {
		case clingo.True:
			info.local = always + 1
		case clingo.False:
			info.local = never + 1
		default:
			info.local = w.newVariable() + 1
		}
	}
	if l < 0 {
		return (info.local - 1) ^ 1
	}
	return info.local - 1
}

func (w *Window) locals(literals []literal) []int32 {
	converted := make([]int32, len(literals))
	for i, l := range literals {
		converted[i] = w.local(l)
	}
	return converted
}

func (w *Window) addRule(rule ground.Rule, supports map[literal][]int32) {
	if len(rule.Head) == 0 && rule.Weights == nil && !rule.Choice {
		for _, l := range rule.Body {
			w.push(w.local(-l), 1)
		}
		w.require(1)
		return
	}
	body := w.body(rule)
	for _, head := range rule.Head {
		w.local(head)
		supports[head] = append(supports[head], body)
	}
	if !rule.Choice {
		w.clause(append(w.locals(rule.Head), body^1)...)
	}
}

// body returns a literal that is true exactly if the rule's body is.
func (w *Window) body(rule ground.Rule) int32 {
	if rule.Weights == nil && len(rule.Body) == 1 {
		return w.local(rule.Body[0])
	}
	weight, bound, total := func(int) int32 { return 1 }, len(rule.Body), len(rule.Body)
	body := w.newVariable()
	if rule.Weights != nil {
		weight, bound, total = func(i int) int32 { return int32(rule.Weights[i]) }, rule.Bound, 0
		for _, each := range rule.Weights {
			// Left undefined, the body is merely unknown.
			if total += int(each); each < 0 || total > math.MaxInt32/4 {
				return body
			}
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
			w.push(w.local(l)^int32(negation), weight(i))
		}
		w.require(needed)
	}
	return body
}
