package timing

import (
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/input/rewrite"
)

// finder works out which argument of each predicate is its time.
//
// Some names are times by their origin: the parameter of a step, the time point of a formula,
// and a variable that is compared with the horizon. An argument that holds such a name is a
// time argument, and a variable that stands in a time argument is a time in turn. So from
// time(0..horizon) and "{ move(T,N) : disk(N) } :- time(T).", move/2 has its time first.
//
// Times are also used as data, as in since(T,S) or fuel(horizon-T,T), so several arguments may
// hold one. Each predicate therefore gets one argument, the surest evidence first, and only
// that argument passes time on:
//
//  1. what the user states;
//  2. the argument at which the heads of a step have the step;
//  3. the last argument, if it holds a time anywhere, as that is the convention;
//  4. the other argument that holds a time most often;
//  5. in a program that never names its horizon, the argument along which inertia runs;
//  6. the last argument of a predicate that a formula speaks of.
//
// The result is a reading of the program and not a proof. Formulas mean what it says, so the
// user is told when it is not the last argument, or when another argument would do as well.
type finder struct {
	flows []*flow
	// order lists the subjects as they first occur, which makes the result the same on each run.
	order []subject
	uses  map[subject][]use
	// waiting has the open subjects that may hold a time, or have gained one since they were last looked at.
	waiting []subject
	times   *Times
}

// use is an occurrence with its statement.
type use struct {
	*flow
	atom occurrence
}

// carries reports that the occurrence is a head that its rule carries on along an argument.
func (u use) carries(index int) bool {
	return slices.ContainsFunc(u.atoms, func(body occurrence) bool {
		along, ok := u.carried(u.atom, body)
		return ok && along == index
	})
}

func findTimes(kind Kind, outlines []*outline, constants Constants, stated clingo.TimeArguments) *Times {
	times := &Times{TimeArguments: clingo.TimeArguments{}, terms: clingo.TimeArguments{}, found: map[subject]finding{}, constant: map[subject]bool{}}
	if kind == Telingo {
		// Rewriting has put a time last in every atom, which is also what holds of an unknown predicate.
		return times
	}
	definitions := constants.definitions(outlines)
	horizon := dependents(definitions, constants.Horizon...)
	f := &finder{uses: map[subject][]use{}, times: times}
	inFormulas := f.read(outlines, horizon)
	varying := varyingPredicates(outlines, horizon)
	for predicate, argument := range stated {
		f.decide(subjectOf(predicate), finding{index: argument.Index, stated: true})
	}
	f.followSteps(Constants{}.definitions(outlines))
	for _, flow := range f.flows {
		for _, atom := range flow.temporal {
			for _, name := range ast.FunctionsOf(atom.Child(clingo.AttrTerm), false) {
				flow.mark(name.List(clingo.AttrArguments)[0].String())
			}
		}
		flow.equate()
	}
	f.waiting = slices.Clone(f.order)
	// A formula's atom without arguments leaves no choice.
	f.assumeLast(slices.DeleteFunc(slices.Clone(inFormulas), func(s subject) bool { return s.Arity > 1 }))
	f.spread()
	unbounded := kind == Fixed && !slices.ContainsFunc(f.flows, func(flow *flow) bool { return mentionsAny(flow.text, horizon) })
	if unbounded {
		f.followInertia(varying)
	}
	f.assumeLast(inFormulas)
	f.noteRivals(varying)
	for s, found := range times.found {
		times.enter(s, clingo.TimeArgument{Index: found.index})
	}
	for s := range f.derived(outlines) {
		found, timed := times.found[s]
		constant := !s.shown && !varying[s]
		switch times.constant[s] = constant; {
		case timed && constant && !found.stated && !slices.Contains(inFormulas, s):
			// A time in what is the same in all models is data, as in deadline(job,5).
			times.enter(s, clingo.TimeArgument{Index: found.index, Timeless: true})
		case f.isOpen(s):
			// Without a step or a horizon to go by, what varies may well vary in time.
			times.enter(s, clingo.TimeArgument{Index: s.Arity - 1, Timeless: constant || !unbounded})
		}
	}
	return times
}

// derived returns the subjects that some statement defines.
func (f *finder) derived(outlines []*outline) map[subject]bool {
	derived := map[subject]bool{}
	for _, o := range outlines {
		for _, predicate := range o.defines {
			derived[subjectOf(predicate)] = true
		}
	}
	for _, s := range f.order {
		if s.shown {
			derived[s] = true
		}
	}
	return derived
}

// read returns the predicates that formulas name.
func (f *finder) read(outlines []*outline, horizon []string) (inFormulas []subject) {
	for _, o := range outlines {
		// Instances have very many facts, which tell nothing. The declarations of heads follow the result.
		if o.fact && o.parameter == "" && !mentionsAny(o.text, horizon) || !o.node.Has(clingo.AttrBody) || rewrite.Declares(o.node) {
			continue
		}
		flow := newFlow(o, horizon)
		f.flows = append(f.flows, flow)
		for _, atom := range flow.atoms {
			if f.uses[atom.subject] == nil {
				f.order = append(f.order, atom.subject)
			}
			f.uses[atom.subject] = append(f.uses[atom.subject], use{flow, atom})
		}
		for _, atom := range o.temporal {
			for _, predicate := range ast.FormulaPredicates(atom) {
				if predicate.Arity++; !slices.Contains(inFormulas, subjectOf(predicate)) {
					inFormulas = append(inFormulas, subjectOf(predicate))
				}
			}
		}
	}
	return inFormulas
}

// varyingPredicates returns those that depend on the horizon, a step, a choice or a predicate that comes from outside.
func varyingPredicates(outlines []*outline, horizon []string) map[subject]bool {
	defined, outside := predicateSet{}, predicateSet{}
	for _, o := range outlines {
		defined.add(o.defines)
	}
	for _, o := range outlines {
		outside.add(slices.DeleteFunc(slices.Clone(o.uses), func(predicate clingo.Signature) bool { return defined[predicate] }))
	}
	varying := map[subject]bool{}
	for predicate := range influenced(outlines, outside, func(o *outline) bool {
		return o.part != "base" || mentionsAny(o.text, horizon) || len(o.temporal) > 0 || !o.fact && (o.guesses || o.node.Kind() != clingo.RuleNode)
	}) {
		varying[subjectOf(predicate)] = true
	}
	return varying
}

// Rewriting makes the hidden predicates, each with its time last.
func isHidden(s subject) bool { return strings.HasPrefix(s.Name, ast.HiddenPrefix) }

func (f *finder) isOpen(s subject) bool {
	_, decided := f.times.found[s]
	return !decided && s.Arity > 0 && !isHidden(s)
}

func (f *finder) decide(s subject, found finding) {
	f.times.found[s] = found
	for _, u := range f.uses[s] {
		if u.mark(u.atom.arguments[found.index].text) {
			u.equate()
			for _, atom := range u.atoms {
				f.waiting = append(f.waiting, atom.subject)
			}
		}
	}
}
