package config

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/delingo/delingo/internal/engine/propagator"
	"github.com/delingo/delingo/internal/input/program"
)

// Settings is options that have been checked. The methods are here, so that they are no part of the public Options.
type Settings struct{ Options }

// New checks options.
func New(options Options) (*Settings, error) {
	settings := &Settings{options}
	return settings, settings.validate()
}

// Disabled reports that one of the [Methods] is switched off.
func (o *Settings) Disabled(method string) bool { return slices.Contains(o.Disable, method) }

// HorizonName returns the name of the constant that holds the horizon.
func (o *Settings) HorizonName() string { return cmp.Or(o.HorizonConstant, "horizon") }

var constantName = regexp.MustCompile(`^[_']*[a-z][A-Za-z0-9_']*$`)

func (o *Settings) validate() error {
	for _, name := range append(slices.Sorted(maps.Keys(o.Constants)), o.HorizonName()) {
		if !constantName.MatchString(name) {
			return fmt.Errorf("%q is not the name of a constant", name)
		}
	}
	for _, method := range o.Disable {
		if !slices.Contains(Methods(), method) {
			return fmt.Errorf("unknown method %q; there are %s", method, strings.Join(Methods(), ", "))
		}
	}
	switch propagator.Strategy(o.Strategy) {
	case "", propagator.Auto, propagator.Eager, propagator.Lazy:
	default:
		return fmt.Errorf("unknown strategy %q; there are auto, eager and lazy", o.Strategy)
	}
	if err := cmp.Or(o.validateEngine(), o.validateSearch()); err != nil {
		return err
	}
	if o.Budget < 0 {
		return fmt.Errorf("the budget cannot be %d", o.Budget)
	}
	if o.Models < AllModels {
		return fmt.Errorf("the number of models cannot be %d", o.Models)
	}
	if o.Horizon != nil {
		return CheckRange(*o.Horizon)
	}
	return nil
}

// WantsShortest reports that the horizons are to be solved in order.
func (o *Settings) WantsShortest() bool { return o.Search == "" || o.Search == Shortest }

func (o *Settings) validateSearch() error {
	switch {
	case o.WantsShortest():
		return nil
	case o.Search != Any && o.Search != Anytime:
		return fmt.Errorf("unknown search %q; there are %s, %s and %s", o.Search, Shortest, Any, Anytime)
	case o.AllHorizons || o.Models != 0 && o.Models != 1 || slices.ContainsFunc(o.ClingoOptions, asksForMany.MatchString):
		return fmt.Errorf("the search %q gives single plans; for more models, consequences or all horizons use the search %q", o.Search, Shortest)
	}
	return nil
}

var asksForMany = regexp.MustCompile(`^(-e|--enum|-n|--models|--opt-mode)`)

// ClingoArguments returns the command line of a control with some more constants.
func (o *Settings) ClingoArguments(more map[string]int) []string {
	var arguments []string
	if o.Models != 0 {
		arguments = append(arguments, "--models="+strconv.Itoa(max(o.Models, 0)))
	}
	constants := map[string]string{}
	maps.Copy(constants, o.Constants)
	for name, value := range more {
		constants[name] = strconv.Itoa(value)
	}
	for _, name := range slices.Sorted(maps.Keys(constants)) {
		arguments = append(arguments, "--const="+name+"="+constants[name])
	}
	return append(arguments, o.ClingoOptions...)
}

var silencesUndefinedAtoms = regexp.MustCompile(`(^| )(-W|--warn)[= ]?(none|no-atom-undefined)( |$)`)

// WarnsOfUndefinedAtoms reports that no option of clingo's silences that warning.
func (o *Settings) WarnsOfUndefinedAtoms() bool {
	return !silencesUndefinedAtoms.MatchString(strings.Join(o.ClingoOptions, " "))
}

// ProgramConstants tells the program's analysis how the options define constants.
func (o *Settings) ProgramConstants() program.Constants {
	c := program.Constants{Horizon: []string{o.HorizonName()}, Given: map[string]string{}}
	if maps.Copy(c.Given, o.Constants); o.Lambda {
		c.Horizon = append(c.Horizon, "lambda")
	}
	for _, option := range o.ClingoOptions {
		for _, match := range definitionOption.FindAllStringSubmatch(option, 1) {
			c.Given[match[1]] += " " + match[2]
		}
	}
	return c
}

var definitionOption = regexp.MustCompile(`(?s)^(?:--cons?t?=|-c)?\s*([\w']+)\s*=(.*)`)

// defaultBudget comes to a few seconds and some hundred megabytes.
const defaultBudget = 10_000_000

// AnalysisBudget returns Budget, or its default.
func (o *Settings) AnalysisBudget() int { return cmp.Or(o.Budget, defaultBudget) }

// defaultPolishingBudget is smaller than defaultBudget, as a verdict that is known should not wait long.
const defaultPolishingBudget = 3_000_000

// PolishingBudget returns the further work for making a witness shortest, or a conflict minimal.
func (o *Settings) PolishingBudget() int { return cmp.Or(o.Budget, defaultPolishingBudget) }
