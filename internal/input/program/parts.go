package program

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

var mainFunction = regexp.MustCompile(`(?m)^(?:def|\s*function)\s+main\s*\(`)

func partOf(statement clingo.Node) clingo.Signature {
	return clingo.Signature{Name: statement.Text(clingo.AttrName), Arity: len(statement.List(clingo.AttrParameters))}
}

// renameParts makes step and check parts of those that the input names. Parts of one name are one part to clingo.
func renameParts(statements []clingo.Node, input Input) error {
	if len(input.StepParts)+len(input.CheckParts) == 0 {
		return nil
	}
	var parts []clingo.Signature
	for _, statement := range statements {
		if statement.Kind() != clingo.ProgramNode {
			continue
		}
		part := partOf(statement)
		switch parts = append(parts, part); {
		case part.Arity != 1 || part.Name == "check":
		case slices.Contains(input.CheckParts, part.Name):
			// check(t) is grounded whenever step(t) is, so this serves a part that is named twice.
			statement.SetText(clingo.AttrName, "check")
		case slices.Contains(input.StepParts, part.Name):
			statement.SetText(clingo.AttrName, "step")
		}
	}
	for _, name := range slices.Concat(input.StepParts, input.CheckParts) {
		if !slices.Contains(parts, clingo.Signature{Name: name, Arity: 1}) {
			return fmt.Errorf("cannot ground the part %q at each step: the program has no \"#program %[1]s(t).\"", name)
		}
	}
	return nil
}

// checkScripts refuses a script that cannot run, and tells of a main function, which clingo would call.
func checkScripts(statements []clingo.Node, warn clingo.Logger) error {
	for _, statement := range statements {
		if statement.Kind() != clingo.ScriptNode {
			continue
		}
		language, hasMain := statement.Text(clingo.AttrName), mainFunction.MatchString(statement.Text(clingo.AttrCode))
		if hasMain {
			warn(diagnostic.Infof(statement.Position(), "the script's main function is not called:\n"+
				"  delingo grounds and solves by itself (see --step-part and --check-part); the clingo program would call it"))
		}
		if !clingo.HasScripting(language) {
			return diagnostic.Errorf(statement.Position(), "this delingo cannot run #script (%s); Python functions work "+
				"in the delingo command that \"pip install\" provides, in \"python -m delingo\", "+
				"and in Python after clingo.script.enable_python()", language)
		}
	}
	return nil
}

// noteIgnoredParts tells, once each, of the parts that have rules and are never grounded.
func noteIgnoredParts(statements []clingo.Node, warn clingo.Logger) {
	passed := append([]clingo.Signature{{Name: "base"}}, timing.Parts[timing.Incmode]...)
	var opening clingo.Node
	pending := false
	for _, statement := range statements {
		if statement.Kind() == clingo.ProgramNode {
			opening, pending = statement, !slices.Contains(passed, partOf(statement))
		} else if pending && statement.Has(clingo.AttrBody) {
			part := partOf(opening)
			advice := "only base, step(t) and check(t) are; --step-part and --check-part add parts of one parameter"
			if part.Arity == 1 {
				advice = fmt.Sprintf("give --step-part %s to ground it from time 1 on, or --check-part %[1]s from time 0 on", part.Name)
			}
			warn(diagnostic.Infof(opening.Position(), "the part %s is never grounded, so its rules are ignored:\n  %s", part, advice))
			passed, pending = append(passed, part), false
		}
	}
}
