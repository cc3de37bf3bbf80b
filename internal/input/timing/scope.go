package timing

import (
	"maps"
	"regexp"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// Scope says what the ground instances of a statement at one horizon tell of
// other horizons. The zero value tells nothing.
type Scope struct {
	// Lasting says that every horizon has the same instances, but for the time if they are Moving.
	Lasting bool
	// Moving says that the formulas are read at each time point, or with Last at the
	// last one. FromOne excepts time 0.
	Moving, Last, FromOne bool
}

// Constants says which constants follow the horizon, and which others the caller defines.
type Constants struct {
	Horizon []string
	Given   map[string]string
}

// definitions returns all the text that may define each constant.
func (c Constants) definitions(outlines []*outline) map[string]string {
	definitions := map[string]string{}
	maps.Copy(definitions, c.Given)
	for _, o := range outlines {
		if !o.fact && o.node.Kind() == clingo.DefinitionNode {
			definitions[o.node.Text(clingo.AttrName)] += " " + o.text
		}
	}
	return definitions
}

// dependents returns some names with all constants that are defined by them.
func dependents(definitions map[string]string, names ...string) []string {
	names = slices.Clone(names)
	for i := 0; i < len(names); i++ {
		for name, text := range definitions {
			if mentions(text, names[i]) > 0 && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// A script's function may return anything at its next call.
func (o *outline) callsScript() bool { return scriptCall.MatchString(o.text) }

// A window's @ is printed with a space after it.
var scriptCall = regexp.MustCompile(`@[^ ]`)

func (o *outline) groundedOnce() bool {
	return o.part == "base" && o.parameter == "" || o.part == "initial" && o.parameter == ast.Now
}

// Scopes returns the scope of the statement around each temporal atom.
func (a *Analysis) Scopes(constants Constants) map[clingo.Position]Scope {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	outlines := a.outlines()
	scopeOf := fixedScopes
	if a.Kind != Fixed {
		scopeOf = a.growingScopes
	}
	of, scopes := scopeOf(outlines, constants), map[clingo.Position]Scope{}
	for _, o := range outlines {
		for _, atom := range o.temporal {
			scope := of(o)
			// Rewriting makes copies of some statements.
			if other, repeated := scopes[atom.Position()]; repeated && other != scope {
				scope = Scope{}
			}
			scopes[atom.Position()] = scope
		}
	}
	return scopes
}

func fixedScopes(outlines []*outline, constants Constants) func(*outline) Scope {
	names := dependents(constants.definitions(outlines), constants.Horizon...)
	varies := func(o *outline) bool { return o.part == ast.HeadsPart || o.callsScript() || mentionsAny(o.text, names) }
	varying := influenced(outlines, predicateSet{}, varies)
	return func(o *outline) Scope { return Scope{Lasting: !varies(o) && !varying.hasAny(o.uses)} }
}

func (a *Analysis) growingScopes(outlines []*outline, constants Constants) func(*outline) Scope {
	last, definitions := a.Kind.LastPoint(0).Signature(), constants.definitions(outlines)
	varying := influenced(outlines, predicateSet{last: true}, func(o *outline) bool { return !o.groundedOnce() })
	lastIsDerived := slices.ContainsFunc(outlines, func(o *outline) bool {
		return slices.Contains(o.defines, last) && o.node.Kind() == clingo.RuleNode
	})
	return func(o *outline) Scope {
		if o.groundedOnce() {
			return Scope{Lasting: !slices.Contains(o.uses, last)}
		}
		_, redefined := definitions[o.parameter]
		if redefined || o.parameter == "" || o.callsScript() || lastIsDerived || len(dependents(definitions, o.parameter)) > 1 {
			return Scope{}
		}
		return o.stepScope(last, varying)
	}
}

// stepScope accounts for each use of a step's parameter and of a varying
// predicate. If any is left over, the steps may differ in more than their time.
func (o *outline) stepScope(last clingo.Signature, varying predicateSet) Scope {
	scope := Scope{Lasting: true, FromOne: o.part == "step" || o.part == "dynamic"}
	explained, anchored := 0, 0
	var uses predicates
	for _, literal := range o.node.List(clingo.AttrBody) {
		if literal.String() == last.Name+"("+o.parameter+")" {
			scope.Last = true
			explained++
		} else {
			uses.addAll(literal)
		}
	}
	for _, atom := range o.temporal {
		if name := atom.Child(clingo.AttrTerm); name.Kind() == clingo.FunctionNode && name.List(clingo.AttrArguments)[0].String() == o.parameter {
			anchored++
		}
		if o.parameter == "t" {
			explained += countSteps(atom)
		}
	}
	scope.Moving = anchored == len(o.temporal)
	everyStep := scope.FromOne || o.part == "check" || o.part == "always"
	if !everyStep || varying.hasAny(uses) || explained+anchored != mentions(o.text, o.parameter) || !scope.Moving && (anchored > 0 || scope.FromOne) {
		return Scope{}
	}
	return scope
}

// countSteps counts the times that a temporal atom has &t.
func countSteps(atom clingo.Node) (count int) {
	atom.Walk(func(node clingo.Node) bool {
		if node.Kind() != clingo.TheoryUnparsedTermNode {
			return true
		}
		for i, element := range node.List(clingo.AttrElements) {
			operators := element.Texts(clingo.AttrOperators)
			unary := len(operators) > min(i, 1)
			if unary && operators[len(operators)-1] == "&" && element.Child(clingo.AttrTerm).String() == "t" {
				count++
			}
		}
		return true
	})
	return count
}
