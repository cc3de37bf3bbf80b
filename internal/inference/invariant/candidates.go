package invariant

import (
	"math/bits"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/prober"
	"github.com/delingo/delingo/internal/inference/proof"
	"github.com/delingo/delingo/internal/inference/timeline"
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
	members []*timeline.Fluent
	// begun says that one of its atoms may have been true.
	begun bool
	// listed says that the members share no pattern. They were found one by one, for one variable.
	listed bool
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
func eachKey(f *timeline.Fluent, visit func(groupKey)) {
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
	split(form{predicate: f.Predicate}, f.Arguments)
	if len(f.Arguments) == 1 || len(f.Arguments) == 2 {
		if inner := f.Arguments[0].Arguments(); len(inner) >= len(f.Arguments) {
			split(form{f.Predicate, f.Arguments[0].Signature()}, append(inner, f.Arguments[1:]...))
		}
	}
}

// sort adds the new fluents to the groups of the owners that may have a variable.
func (g *groups) sort(all []*timeline.Fluent) {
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
func (g *groups) want(owners []owner, all []*timeline.Fluent) {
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
func (s *Synthesis) findCandidates(w *proof.Window) {
	var starting []*timeline.Fluent
	earlier := map[clingo.Signature]bool{}
	for _, f := range s.prover.Fluents() {
		earlier[f.Predicate] = earlier[f.Predicate] || f.FirstTime() < w.Time()
	}
	values := map[groupKey][]prober.Literal{}
	for _, f := range s.prover.Fluents() {
		if l := w.Local(f.At(w.Time())); !earlier[f.Predicate] && !w.IsFalse(l) {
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
			if !covered && (len(initial) == 1 && w.IsTrue(initial[0]) || w.Time() == 0 && len(initial) >= minValues && w.BoundedByOne(initial)) {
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
	s.groups.want(owners, s.prover.Fluents())
	for _, key := range chosen {
		s.candidates = append(s.candidates, newVariable(s.groups.byKey[key], w.Time()))
	}
}

// findLateCandidates starts a variable for each group that has had no true atom so far, such as
// the shelves that a robot carries. Those are many, so only the subjects of formulas get them.
func (s *Synthesis) findLateCandidates(now int) {
	s.groups.want(s.subjects, s.prover.Fluents())
	for _, key := range s.subjects {
		for _, g := range s.groups.byOwner[key] {
			possibleAt := func(time int) bool {
				return slices.ContainsFunc(g.members, func(f *timeline.Fluent) bool { return s.prover.Value(f.At(time)) != clingo.False })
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
func (v *Variable) persists(w *proof.Window) bool {
	return slices.ContainsFunc(v.values[1:], func(f *timeline.Fluent) bool {
		now, before := f.At(w.Time()), f.At(w.Time()-1)
		return now != 0 && slices.ContainsFunc(w.Supports(now), func(s proof.Support) bool { return slices.Contains(w.Conditions(s), before) })
	})
}

// isUnlike reports a group that looks like actions or their effects, where the variable's values are state: they persist,
// and its atoms have had the chance to and do not. "Is at a, or has just left it" is exclusive, but says nothing.
func (v *Variable) isUnlike(p *proof.Prover, g *group, time int) bool {
	return p.Persists(v.groups[0].predicate) && !p.Persists(g.predicate) &&
		slices.ContainsFunc(g.members, func(f *timeline.Fluent) bool { return f.FirstTime() < time })
}

// twinAmong returns a candidate that was widened to the same groups at the same time, from another start, or nil.
func (v *Variable) twinAmong(others []*Variable) *Variable {
	if v.narrower == nil || len(v.Steps) != v.born {
		return nil
	}
	for _, other := range others {
		if !other.ended && other.born == v.born && len(other.groups) == len(v.groups) &&
			!slices.ContainsFunc(v.groups, func(g *group) bool { return !slices.Contains(other.groups, g) }) {
			return other
		}
	}
	return nil
}
