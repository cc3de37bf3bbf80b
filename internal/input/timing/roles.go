package timing

import (
	"maps"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// Role is what a program has to do with a predicate of a trace.
type Role struct {
	// Input says that no rule can produce the predicate, so the trace's atoms are to be facts.
	Input bool
	// Defined says that some statement has it in its head, and Extensible that all those are plain facts or externals.
	Defined, Extensible bool
	// Time is the index of its time argument, from 0, or -1 if it has no argument.
	Time int
	// Timeless says that this argument is no time point, and Doubtful that it may be none.
	Timeless, Doubtful bool
}

// Roles returns the role of each of a trace's predicates.
func (a *Analysis) Roles(listed []clingo.Signature, constants Constants) map[clingo.Signature]Role {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	outlines := a.outlines()
	names := dependents(constants.definitions(outlines), constants.Horizon...)
	timed := func(o *outline) bool { return o.part != "base" || mentionsAny(o.text, names) }
	defined, ruled, inBodies, inFormulas := predicateSet{}, predicateSet{}, predicateSet{}, predicateSet{}
	for _, o := range outlines {
		defined.add(o.defines)
		if len(o.defines) > 0 && (!o.fact || timed(o)) && o.node.Kind() == clingo.RuleNode {
			ruled.add(o.defines)
		}
		for _, atom := range o.temporal {
			inBodies.add(o.uses)
			inFormulas.add(ast.FormulaPredicates(atom))
		}
	}
	inputs, foreign := predicateSet{}, predicateSet{}
	for _, predicate := range listed {
		inputs[predicate], foreign[predicate] = !ruled[predicate], !defined[predicate]
	}
	available := maps.Clone(inputs)
	maps.DeleteFunc(available, func(_ clingo.Signature, input bool) bool { return !input })
	maps.DeleteFunc(foreign, func(_ clingo.Signature, is bool) bool { return !is })
	if a.Kind != Fixed {
		available[a.Kind.LastPoint(0).Signature()] = true
	}
	grow(outlines, available, func(o *outline) predicates {
		if slices.ContainsFunc(o.needs, func(need clingo.Signature) bool { return !available[need] }) {
			return nil
		}
		return o.defines
	})
	changing := influenced(outlines, foreign, func(o *outline) bool { return timed(o) || !o.fact && (o.guesses || o.node.Kind() != clingo.RuleNode) })
	times := a.timesUnder(constants)
	roles := map[clingo.Signature]Role{}
	for _, predicate := range listed {
		withoutTime := predicate
		withoutTime.Arity--
		index, timed := times.Argument(predicate)
		found, shown := times.found[subjectOf(predicate)]
		certain := a.Kind == Telingo || inFormulas[withoutTime] || found.stated
		roles[predicate] = Role{
			Input: inputs[predicate] || !available[predicate], Defined: defined[predicate], Extensible: !ruled[predicate],
			Time: index, Timeless: !certain && available[predicate] && (!changing[predicate] || !timed),
			Doubtful: !certain && (!shown || !timed) && inBodies[predicate],
		}
	}
	return roles
}
