package solve

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/program"
	"github.com/delingo/delingo/internal/propagator"
)

// AllModels as [Options.Models] asks for every model.
const AllModels = -1

// ErrStop ends the search without an error when [Options.OnModel] returns it.
var ErrStop = errors.New("stop the search")

// Options says what to search for. The zero value finds one model at the
// program's #const horizon or, if it has none, at the shortest horizon.
type Options struct {
	// Horizon has the horizons to try, shortest first, until one has a model.
	Horizon *Range
	// AllHorizons goes on through the whole range.
	AllHorizons bool
	// HorizonConstant is the constant that holds the horizon, if not "horizon".
	HorizonConstant string
	// Lambda also sets the constant lambda, to the horizon plus one.
	Lambda bool
	// Constants are as clingo's -c. The horizon constant, imin, imax and istop
	// have their usual effect on the search.
	Constants map[string]string
	// Models is how many models to find at a horizon. With 0 it is clingo's
	// default: one, or as many as it takes to reach an optimum.
	Models int
	// ClingoOptions go to clingo unchanged.
	ClingoOptions []string

	// Engine is one of [Engines]; the first is the default.
	Engine string
	// Strategy is how the propagator starts its automata: "auto", "eager" or "lazy".
	Strategy string
	// Disable switches off some of [Methods]. That changes no model.
	Disable []string
	// Verify checks every model's formulas by definition, and fails if one is wrong.
	Verify bool
	// MaxStates bounds each automaton of the engines that spell one out. With 0 it is 100,000.
	MaxStates int
	// Mona is the program MONA, if not "mona" on the PATH. MonaTimeout bounds each
	// run of it; with 0 that is five minutes.
	Mona        string
	MonaTimeout time.Duration
	// Budget bounds the work of [Program.Sat], and that of [Program.Check] on explaining
	// one violation, in operations on decision diagrams. With 0 it is ten million.
	Budget int

	// The callbacks may be nil. They are never called at the same time.
	OnHorizon func(horizon int)
	// OnSkip follows OnHorizon for a horizon that is [Call.Skipped].
	OnSkip    func(horizon int)
	OnModel   func(Model) error
	OnWarning func(message string)
}

// Engines lists the values of [Options.Engine].
func Engines() []string { return engine.Names() }

const (
	methodSkipping  = "skipping"
	methodPromotion = "promotion"
	methodDFA       = "dfa"
	methodJoining   = "joining"
	methodVariables = "variables"
	methodDistances = "distances"
	methodProduct   = "product"
)

// Methods lists the values of [Options.Disable].
func Methods() []string {
	return []string{methodSkipping, methodPromotion, methodDFA, methodJoining, methodVariables, methodDistances, methodProduct}
}

func (o *Options) disabled(method string) bool { return slices.Contains(o.Disable, method) }

func (o *Options) horizonConstant() string { return cmp.Or(o.HorizonConstant, "horizon") }

var constantName = regexp.MustCompile(`^[_']*[a-z][A-Za-z0-9_']*$`)

func (o *Options) validate() error {
	for _, name := range append(slices.Sorted(maps.Keys(o.Constants)), o.horizonConstant()) {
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
	if err := o.validateEngine(); err != nil {
		return err
	}
	if o.Budget < 0 {
		return fmt.Errorf("the budget cannot be %d", o.Budget)
	}
	if o.Models < AllModels {
		return fmt.Errorf("the number of models cannot be %d", o.Models)
	}
	if o.Horizon != nil {
		return o.Horizon.validate()
	}
	return nil
}

// clingoArguments returns the command line of a control with some more constants.
func (o *Options) clingoArguments(more map[string]int) []string {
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

func (o *Options) warnsOfUndefinedAtoms() bool {
	return !silencesUndefinedAtoms.MatchString(strings.Join(o.ClingoOptions, " "))
}

// constants tells the program's analysis how the options define constants.
func (o *Options) constants() program.Constants {
	c := program.Constants{Horizon: []string{o.horizonConstant()}, Given: map[string]string{}}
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

func (o *Options) budget() int { return cmp.Or(o.Budget, defaultBudget) }
