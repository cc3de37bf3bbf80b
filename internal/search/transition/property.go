package transition

import (
	"iter"
	"slices"
	"strings"

	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/solver/ground"
)

// pickViolations replaces each rule that derives a property's violation from formulas by a choice of that instance.
// It returns the atoms of those choices.
//
// Claim: the system keeps a run for each plan that violates the property, if a run may pick only once.
//
// Why: a plan needs one violation, and nothing else reads those atoms. So it picks one instance whose body holds.
// The formulas then stand in constraints, and the automata of all other instances rest. As the body of a
// rule, each formula would be guessed, and n instances would give 2^n times the states.
//
// Example: "violated :- robot(1), not &tel{ f }." becomes "{ p } :- robot(1). violated :- p. :- p, &tel{ f }.".
func (b *builder) pickViolations(from iter.Seq[ground.Rule]) (_ iter.Seq[ground.Rule], picks []literal) {
	var added []ground.Rule
	isFormula := func(l literal) bool { _, is := b.formulas[atomOf(l)]; return is }
	violation := map[int32]bool{}
	isPicked := func(rule ground.Rule) bool {
		if len(b.formulas) == 0 || len(rule.Head) != 1 || rule.Choice || rule.Weights != nil || !slices.ContainsFunc(rule.Body, isFormula) {
			return false
		}
		predicate := b.predicates[rule.Head[0]]
		if _, known := violation[predicate]; !known && predicate > 0 {
			violation[predicate] = strings.Contains(b.names[rule.Head[0]].Signature().Name, timing.Violated)
		}
		return violation[predicate]
	}
	for rule := range from {
		if !isPicked(rule) {
			continue
		}
		pick := literal(len(b.names))
		b.names, b.predicates, picks = append(b.names, 0), append(b.predicates, 0), append(picks, pick)
		added = append(added,
			ground.Rule{Choice: true, Head: []literal{pick}, Body: slices.DeleteFunc(slices.Clone(rule.Body), isFormula)},
			ground.Rule{Head: rule.Head, Body: []literal{pick}})
		for _, l := range rule.Body {
			if isFormula(l) {
				added = append(added, ground.Rule{Body: []literal{pick, -l}})
			}
		}
	}
	return func(yield func(ground.Rule) bool) {
		for rule := range from {
			if !isPicked(rule) && !yield(rule) {
				return
			}
		}
		slices.Values(added)(yield)
	}, picks
}

// pickOnce adds a fluent that says that an instance has been picked, and allows no second. It is the first fluent, and has no atom.
func (b *builder) pickOnce(atStart, inStep []literal) {
	if len(atStart)+len(inStep) == 0 {
		return
	}
	limit := func(w *wiring, picks []literal, before Wire) Wire {
		wires := gateOf(ground.Rule{Body: picks}, w.read).Inputs
		twice, now := w.atLeast(Gate{Inputs: wires, Bound: 2}), w.or(slices.Clone(wires)...)
		w.violations = append(w.violations, twice, w.and(before, now))
		return w.or(before, now)
	}
	first := limit(b.start, atStart, False)
	if len(inStep) == 0 {
		return
	}
	picked := b.step.input(FromState)
	b.fluents, b.linked, b.step.State = []literal{0}, 1, []Wire{picked}
	b.start.Next, b.step.Next = []Wire{first}, []Wire{limit(b.step, inStep, picked)}
}
