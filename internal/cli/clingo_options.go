package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
)

// libclingo takes the options of the grounder and the solver. Those in this file
// belong to the clingo program around it, so we serve or refuse each ourselves.

const (
	printsGroundProgram = "it prints a ground program, which no other solver would check the formulas on. " +
		"To read the ground rules, give --output-debug=text; for a program that plain clingo solves, see delingo translate --help"
	usesLemmas = "lemmas speak of one solver's variables, which differ from horizon to horizon, and libclingo cannot exchange them"
)

// refusedOptions has the reason for each.
var refusedOptions = map[string]string{
	"text": printsGroundProgram, "output": printsGroundProgram, "pre": printsGroundProgram,
	"reify-sccs": printsGroundProgram, "reify-steps": printsGroundProgram,
	"lemma-in": usesLemmas, "lemma-out": usesLemmas, "lemma-out-lbd": usesLemmas,
	"lemma-out-max": usesLemmas, "lemma-out-dom": usesLemmas, "lemma-out-txt": usesLemmas,
	"hcc-out":         "libclingo cannot write the program's components",
	"compute":         "it names an atom by its number, which differs from horizon to horizon. Write a constraint instead",
	"out-hide-aux":    "libclingo cannot hide atoms by their names. Select the atoms with #show or --show-preds",
	"print-portfolio": "libclingo does not tell its portfolio. Run clingo --print-portfolio; --configuration reads the same files here",
}

// servedOptions are clingo's options that are flags of ours, or that arrange deals with.
var servedOptions = []string{
	"const", "fast-exit", "file", "help", "mode", "models", "out-atomf", "out-ifs", "outf", "quiet", "stats", "time-limit", "verbose", "version",
}

var shortOptions = map[string]string{"f": "file", "h": "help", "o": "output", "v": "version"}

// frontEndOption returns the full name of one of the options above, or "". As in
// clingo, a long name may be cut short if only one option starts that way.
func frontEndOption(name string, long bool) string {
	if !long {
		return shortOptions[name]
	}
	names := slices.Clone(servedOptions)
	for refused := range refusedOptions {
		names = append(names, refused)
	}
	if slices.Contains(names, name) {
		return name
	}
	names = slices.DeleteFunc(names, func(full string) bool { return !strings.HasPrefix(full, name) })
	if len(names) != 1 {
		return ""
	}
	// libclingo knows a few of the names too. If it knows only the short one, that means another option.
	if complaint := libraryComplaint("--" + name); strings.Contains(complaint, "ambiguous") ||
		!isUnknown(complaint) && isUnknown(libraryComplaint("--"+names[0])) {
		return ""
	}
	return names[0]
}

// libraryComplaint returns what libclingo has against an option that stands alone.
func libraryComplaint(option string) string {
	control, err := clingo.NewControl([]string{option}, nil)
	if err != nil {
		return err.Error()
	}
	control.Close()
	return ""
}

func isUnknown(complaint string) bool { return strings.Contains(complaint, "unknown option") }

// needsNextArgument reports whether one of libclingo's options lacks its value.
func needsNextArgument(option string) bool {
	return strings.HasPrefix(option, "-") && !strings.Contains(option, "=") && strings.Contains(libraryComplaint(option), "requires a value")
}

func refusal(option, reason string) error {
	return fmt.Errorf("clingo's option %s does not work here: %s", option, reason)
}

func checkMode(mode string) error {
	switch strings.ToLower(mode) {
	case "clingo":
		return nil
	case "gringo":
		return refusal("--mode=gringo", printsGroundProgram)
	case "clasp":
		return refusal("--mode=clasp", "it reads a ground program, and delingo has to ground the program for each horizon")
	}
	return fmt.Errorf("--mode must be clingo, but is %q", mode)
}
