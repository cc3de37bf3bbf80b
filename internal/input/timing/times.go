package timing

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"

	"github.com/delingo/delingo/cgo/clingo"
)

var statedText = regexp.MustCompile(`^\s*-?(_*[a-z][\w']*)/(\d{1,4}):(\d{1,4})\s*$`)

// ParseStated reads texts such as "on/3:1", which count from 1. Each holds for both signs of its predicate.
func ParseStated(texts []string) (clingo.TimeArguments, error) {
	stated := &Times{TimeArguments: clingo.TimeArguments{}}
	for _, text := range texts {
		match := statedText.FindStringSubmatch(text)
		if match == nil {
			return nil, fmt.Errorf("a time argument is written NAME/ARITY:POSITION, as in on/3:1, but got %q", text)
		}
		arity, _ := strconv.Atoi(match[2])
		position, _ := strconv.Atoi(match[3])
		predicate := clingo.Signature{Name: match[1], Arity: arity}
		if position < 1 || position > arity {
			return nil, fmt.Errorf("%s has no argument %d to be its time; the first is 1, and the arity counts the time too", predicate, position)
		}
		if other, repeated := stated.TimeArguments[predicate]; repeated && other.Index != position-1 {
			return nil, fmt.Errorf("%s is given two time arguments, %d and %d", predicate, other.Index+1, position)
		}
		stated.enter(subjectOf(predicate), clingo.TimeArgument{Index: position - 1})
	}
	return stated.TimeArguments, nil
}

// Times says which predicates have a time, and at which argument. It does not change.
type Times struct {
	// TimeArguments lacks the predicates of which the program tells nothing.
	clingo.TimeArguments
	// terms is the same for the terms of #show.
	terms clingo.TimeArguments
	found map[subject]finding
	// constant marks the predicates that are the same in all models at every horizon.
	constant map[subject]bool
}

func (t *Times) enter(s subject, argument clingo.TimeArgument) {
	table := t.TimeArguments
	if s.shown {
		table = t.terms
	}
	table[s.Signature] = argument
	s.Negative = true
	table[s.Signature] = argument
}

// finding is the time argument of a subject, counted from 0.
type finding struct {
	index int
	// rival is another argument that would do as well, counted from 1, or 0.
	rival           int
	stated, stepped bool
	// assumed says that nothing speaks for it but a formula.
	assumed bool
}

// Times returns the program's account of time.
func (a *Analysis) Times(constants Constants) *Times {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return a.timesUnder(constants)
}

// TellTimes makes a control look for times where the program has them.
func (a *Analysis) TellTimes(control *clingo.Control, constants Constants) {
	control.SetTimeArguments(a.Times(constants).TimeArguments)
}

// timesUnder must be called with the mutex held.
func (a *Analysis) timesUnder(constants Constants) *Times {
	if a.times == nil || !slices.Equal(constants.Horizon, a.timesFor.Horizon) || !maps.Equal(constants.Given, a.timesFor.Given) {
		a.times, a.timesFor = findTimes(a.Kind, a.outlines(), constants, a.Stated), constants
	}
	return a.times
}

// Shown is Argument for the symbols of a model, which may be terms of #show.
func (t *Times) Shown(signature clingo.Signature) (index int, timed bool) {
	if _, isTerm := t.terms[signature]; isTerm {
		return t.terms.Argument(signature)
	}
	return t.Argument(signature)
}

// Note returns what to tell the user about a predicate that a formula speaks of, or "".
func (t *Times) Note(predicate clingo.Signature) string {
	s := subjectOf(predicate)
	written := clingo.Signature{Name: s.Name, Arity: s.Arity - 1}
	switch found, ok := t.found[s]; {
	case !ok || found.stated:
		return ""
	case found.assumed && t.constant[s] && t.constant[subject{Signature: written}]:
		return fmt.Sprintf("a formula adds the time to its atoms, so this one reads the facts of %s and not those of %s:\n"+
			"  an atom without a time belongs in the rule's body (if %[1]s is meant, give --time-argument %[1]s:%[3]d)", s.Signature, written, s.Arity)
	case found.rival > 0:
		return fmt.Sprintf("cannot tell which argument of %s is its time:\n  taking argument %d (confirm that with --time-argument %[1]s:%[2]d, or give --time-argument %[1]s:%[3]d)",
			s.Signature, found.index+1, found.rival)
	case found.index < s.Arity-1:
		return fmt.Sprintf("%s has its time at argument %d, so formulas leave that one out:\n  --time-argument %[1]s:%[2]d states this", s.Signature, found.index+1)
	}
	return ""
}
