package check

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/trace"
	"github.com/delingo/delingo/internal/solver/diagnostic"
	"github.com/delingo/delingo/internal/solver/ground"
)

// requireTimes refuses a trace in which the formulas could find no time point. text is what was read.
func (c *check) requireTimes(text string) error {
	for _, predicate := range c.predicates {
		atoms := c.listed[predicate]
		i := slices.IndexFunc(atoms, func(atom clingo.Symbol) bool { return !isNumber(atom, c.roles[predicate].Time) })
		if !c.misreads.uses[predicate].InFormula || c.misreads.uses[predicate].Defined || i < 0 {
			continue
		}
		message := fmt.Sprintf("a formula speaks of %s, but argument %d of %s is no time point", predicate, c.roles[predicate].Time+1, atoms[i])
		if others := c.otherTimes(predicate); len(others) > 0 {
			message += "; say which one is, as with " + flagsFor(predicate, others)
		}
		if !slices.ContainsFunc(atoms, func(atom clingo.Symbol) bool { return isNumber(atom, c.roles[predicate].Time) }) {
			return c.fail("%s", message)
		}
		c.inform("%s", message)
	}
	if c.trace.Answers > 0 && !c.trace.Bare || len(c.trace.Declared) > 0 || slices.ContainsFunc(c.predicates, c.hasMeaning) {
		return nil
	}
	switch description := trace.LooksLike(text); {
	case description != "":
		return c.fail("%s", description)
	case len(c.trace.Atoms) > 0:
		return c.fail("this is no trace: it looks like a list of names, and has no atom with a time point; "+
			"write %s for %s at time 0, or give a table with a header", ground.AtTime(c.misreads.times, c.trace.Atoms[0], 0), c.trace.Atoms[0])
	case c.trace.Bare:
		return c.fail("this is no trace: it looks like a list of values, and has no atom; a table needs a header, and a name that ends in .csv")
	case c.trace.Horizon == trace.Unstated:
		c.inform("the trace is empty, so no atom holds at any time")
	}
	return nil
}

// hasMeaning reports that the program knows a predicate of the trace, or that this may have a time.
func (c *check) hasMeaning(predicate clingo.Signature) bool {
	_, known := c.misreads.uses[predicate]
	return known || slices.ContainsFunc(c.listed[predicate], func(atom clingo.Symbol) bool {
		return slices.ContainsFunc(atom.Arguments(), func(argument clingo.Symbol) bool { return argument.Kind() == clingo.NumberSymbol })
	})
}

func isNumber(atom clingo.Symbol, index int) bool {
	return index >= 0 && atom.Arguments()[index].Kind() == clingo.NumberSymbol
}

// valuesAt returns the sorted values of an argument, or nil unless all of them could be time points.
func valuesAt(atoms []clingo.Symbol, index int) []int {
	values := map[int]bool{}
	for _, atom := range atoms {
		time, ok := timeOf(atom, index)
		if !ok {
			return nil
		}
		values[time] = true
	}
	return slices.Sorted(maps.Keys(values))
}

// otherTimes returns the further arguments of a predicate that could be its time, those with the most values first.
func (c *check) otherTimes(predicate clingo.Signature) (indices []int) {
	counts := map[int]int{}
	for index := range predicate.Arity {
		if index != c.roles[predicate].Time {
			if counts[index] = len(valuesAt(c.listed[predicate], index)); counts[index] > 0 {
				indices = append(indices, index)
			}
		}
	}
	slices.SortStableFunc(indices, func(a, b int) int { return counts[b] - counts[a] })
	return indices
}

func flagsFor(predicate clingo.Signature, indices []int) string {
	var flags []string
	for _, index := range indices {
		flags = append(flags, fmt.Sprintf("--time-argument %s/%d:%d", predicate.Name, predicate.Arity, index+1))
	}
	return strings.Join(flags, " or ")
}

// doubtTimes speaks up where only the convention puts a predicate's time last, and the trace suggests another argument.
func (c *check) doubtTimes() {
	for _, predicate := range c.predicates {
		use, last := c.misreads.uses[predicate], predicate.Arity-1
		if _, stated := c.source.Stated[predicate]; stated || !use.InFormula || use.Defined || c.roles[predicate].Time != last || c.trace.ByState {
			continue
		}
		if rivals := slices.DeleteFunc(c.otherTimes(predicate), func(index int) bool { return !c.suggests(predicate, index) }); len(rivals) > 0 {
			c.options.OnWarning(diagnostic.Infof(use.Position, "cannot tell which argument of %s is its time in the trace:\n  "+
				"taking the last (confirm that with %s, or give %s)", predicate, flagsFor(predicate, []int{last}), flagsFor(predicate, rivals)))
		}
	}
}

// suggests reports that an argument looks more like the time than the last one does. In at(R,T) both
// are small numbers, so that takes a sign: the last is past the horizon; the other counts up from 0
// and the last does so less; or the formulas find their atoms only if the other is the time.
func (c *check) suggests(predicate clingo.Signature, index int) bool {
	own, other := valuesAt(c.listed[predicate], predicate.Arity-1), valuesAt(c.listed[predicate], index)
	if len(own) == 0 {
		return false
	}
	counts := other[0] <= 1 && other[len(other)-1]-other[0] == len(other)-1
	return own[len(own)-1] > c.horizon && other[len(other)-1] <= c.horizon ||
		counts && other[0] == 0 && len(other) > 1 && (len(other) > len(own) || len(other) == len(own) && own[0] > 0) ||
		counts && len(other) > 1 && c.findsAtoms(predicate, index) && !c.findsAtoms(predicate, predicate.Arity-1)
}

// findsAtoms reports that some atom of a formula occurs in the trace if an argument is a predicate's time.
func (c *check) findsAtoms(predicate clingo.Signature, index int) bool {
	wanted := map[clingo.Symbol]bool{}
	for _, constraint := range c.session.Constraints {
		for _, element := range constraint.Elements {
			for _, atom := range element.Atoms {
				wanted[atom] = true
			}
		}
	}
	return slices.ContainsFunc(c.listed[predicate], func(atom clingo.Symbol) bool {
		rest, _, ok := ground.TakeTime(atom, index)
		return ok && wanted[rest]
	})
}
