package inference

import (
	"math/bits"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

const (
	// maxArguments keeps the ways to split arguments into owner and value few.
	maxArguments = 5
	// lastStart is the latest time point at which a program may have its initial state.
	lastStart = 1
)

// owner is the arguments that the values of a variable share, such as one robot. Unused places are 0.
type owner [2]clingo.Symbol

// A group is the fluents of one form that have the same owner in the same places, such as at(robot(1),_).
// As in Helmert's invariant synthesis, a variable consists of one or more groups with one owner.
type group struct {
	groupKey
	members []*fluent
	// begun says that one of its atoms may have been true.
	begun bool
}

type groupKey struct {
	form
	// places has a bit for each argument that is the owner's.
	places uint
	owner  owner
}

// form is a predicate, or for one such as holds(at(R,N),T) the predicate with the function inside.
type form struct{ predicate, inner clingo.Signature }

// groups sorts fluents into groups.
type groups struct {
	byKey   map[groupKey]*group
	byOwner map[owner][]*group
	// sorted counts the fluents that are in their groups.
	sorted int
}

// eachKey visits the groups of a fluent, each before those with a longer owner.
func eachKey(f *fluent, visit func(groupKey)) {
	split := func(shape form, arguments []clingo.Symbol) {
		for places := uint(0); len(arguments) <= maxArguments && places < 1<<len(arguments); places++ {
			if bits.OnesCount(places) > len(owner{}) {
				continue
			}
			key, filled := groupKey{form: shape, places: places}, 0
			for i, argument := range arguments {
				if places>>i&1 == 1 {
					key.owner[filled] = argument
					filled++
				}
			}
			visit(key)
		}
	}
	split(form{predicate: f.predicate}, f.arguments)
	if len(f.arguments) == 1 || len(f.arguments) == 2 {
		if inner := f.arguments[0].Arguments(); len(inner) >= len(f.arguments) {
			split(form{f.predicate, f.arguments[0].Signature()}, append(inner, f.arguments[1:]...))
		}
	}
}

// sort adds the new fluents to the groups of the owners that may have a variable.
func (g *groups) sort(all []*fluent) {
	for _, f := range all[g.sorted:] {
		eachKey(f, func(key groupKey) {
			siblings, wanted := g.byOwner[key.owner]
			if !wanted {
				return
			}
			if g.byKey[key] == nil {
				g.byKey[key] = &group{groupKey: key}
				g.byOwner[key.owner] = append(siblings, g.byKey[key])
			}
			g.byKey[key].members = append(g.byKey[key].members, f)
		})
	}
	g.sorted = len(all)
}

// want sorts all fluents again if some of the owners are new.
func (g *groups) want(owners []owner, all []*fluent) {
	before := len(g.byOwner)
	for _, key := range owners {
		if _, wanted := g.byOwner[key]; !wanted {
			g.byOwner[key] = nil
		}
	}
	if len(g.byOwner) > before {
		for _, each := range g.byKey {
			each.members = nil
		}
		g.sorted = 0
	}
	g.sort(all)
}

// findCandidates starts a variable for each group that has one value at the first time point of its predicate.
func (s *Study) findCandidates(w *Window) {
	var starting []*fluent
	earlier := map[clingo.Signature]bool{}
	for _, f := range s.all {
		earlier[f.predicate] = earlier[f.predicate] || int(f.atoms[0].time) < w.time
	}
	values := map[groupKey][]int32{}
	for _, f := range s.all {
		if l := w.local(f.at(w.time)); !earlier[f.predicate] && !w.isFalse(l) {
			starting = append(starting, f)
			eachKey(f, func(key groupKey) { values[key] = append(values[key], l) })
		}
	}
	var chosen []groupKey
	for _, f := range starting {
		first := len(chosen)
		eachKey(f, func(key groupKey) {
			initial := values[key]
			covered := slices.ContainsFunc(chosen[first:], func(wider groupKey) bool {
				return wider.form == key.form && wider.places&key.places == wider.places || wider.places == 0 && wider.inner.Name == ""
			})
			// Where the initial value is a choice, only a large group is likely to be more than an action.
			if !covered && (len(initial) == 1 && w.isTrue[initial[0]] || w.time == 0 && len(initial) >= minValues && w.boundedByOne(initial)) {
				chosen = append(chosen, key)
			}
			if len(initial) > 1 {
				delete(values, key)
			}
		})
	}
	var owners []owner
	for _, key := range chosen {
		owners = append(owners, key.owner)
	}
	s.groups.want(owners, s.all)
	for _, key := range chosen {
		s.candidates = append(s.candidates, newVariable(s.groups.byKey[key], w.time))
	}
}

// findLateCandidates starts a variable for each group that has had no true atom so far, such as
// the shelves that a robot carries. Those are many, so only the subjects of formulas get them.
func (s *Study) findLateCandidates(now int) {
	s.groups.want(s.subjects, s.all)
	for _, key := range s.subjects {
		for _, g := range s.groups.byOwner[key] {
			possibleAt := func(time int) bool {
				return slices.ContainsFunc(g.members, func(f *fluent) bool { return s.valueOf(f.at(time)) != clingo.False })
			}
			if g.begun || !possibleAt(now) {
				continue
			}
			if g.begun = true; !possibleAt(now - 1) {
				late := newVariable(g, now)
				late.born, late.startsEmpty = now, true
				s.candidates = append(s.candidates, late)
			}
		}
	}
}

// persists reports that a rule carries one of a variable's values over from the step before. No rule does that for an action.
func (w *Window) persists(v *Variable) bool {
	return slices.ContainsFunc(v.values[1:], func(f *fluent) bool {
		now, before := f.at(w.time), f.at(w.time-1)
		return now != 0 && slices.ContainsFunc(w.supportsOf(now), func(s support) bool { return slices.Contains(w.conditionsOf(s), before) })
	})
}
