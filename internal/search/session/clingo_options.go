package session

import (
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
)

// hasOption asks a control without a program, since clingo's options have many spellings and may come from a file.
func (c *Compiler) hasOption(has func(*clingo.Control) bool) bool {
	if len(c.settings.ClingoOptions) == 0 {
		return false
	}
	control, err := clingo.NewControl(c.settings.ClingoArguments(nil), nil)
	if err != nil {
		return false
	}
	defer control.Close()
	return has(control)
}

func eliminatesLiterals(control *clingo.Control) bool { return control.Option("sat_prepro") != "no" }

func findsSupportedModels(control *clingo.Control) bool {
	return control.Option("asp.supp_models") != "0"
}

// readsShownAtoms reports options that go by the solver's table of shown atoms. That table
// never gets an atom which the grounder reserved in one ground call and defined in the next.
func readsShownAtoms(control *clingo.Control) bool {
	return control.Option("solve.project") != "no" || !slices.Contains([]string{"auto", "bt", "record"}, control.Option("solve.enum_mode"))
}

// asksForSingleShot goes by the spelling, as a control does not tell of this option.
func (c *Compiler) asksForSingleShot() bool {
	const shortestSpelling = "--sin"
	return slices.ContainsFunc(c.settings.ClingoOptions, func(given string) bool { return strings.HasPrefix(given, shortestSpelling) })
}
