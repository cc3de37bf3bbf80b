package timing

import (
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/input/source"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Kind is how a program's horizon grows.
type Kind int

// The kinds are told apart by the program's #program parts.
const (
	Fixed   Kind = iota // only base, which may use the horizon constant
	Incmode             // base, step(t) and check(t)
	Telingo             // initial, dynamic, always and final
)

// Parts lists the #program parts that mark each kind, with their arities.
var Parts = map[Kind][]clingo.Signature{
	Incmode: {{Name: "step", Arity: 1}, {Name: "check", Arity: 1}},
	Telingo: {{Name: "initial"}, {Name: "dynamic"}, {Name: "always"}, {Name: "final"}},
}

// KindOf tells the kind of a program as it was written.
func KindOf(parsed *source.Parsed, warn clingo.Logger) (Kind, error) {
	found := Fixed
	for _, statement := range parsed.Statements {
		if statement.Kind() != clingo.ProgramNode {
			continue
		}
		part := clingo.Signature{Name: statement.Text(clingo.AttrName), Arity: len(statement.List(clingo.AttrParameters))}
		for kind, parts := range Parts {
			switch {
			case !slices.Contains(parts, part):
			case found == Fixed || found == kind:
				found = kind
			case parsed.Incmode:
				return Incmode, nil
			default:
				return found, diagnostic.Errorf(statement.Position(),
					"the program mixes incmode's parts (step, check) with telingo's (initial, dynamic, always, final)")
			}
		}
	}
	switch {
	case found != Fixed:
		return found, nil
	case parsed.Incmode:
		return Incmode, nil
	case !parsed.HasAmpersand:
		return Fixed, nil
	}
	s := surveyOf(parsed.Telling)
	if !s.timed || s.keyword.File != "" {
		s = surveyOf(parsed.Statements)
	}
	if at, reason := s.telingoMark(); reason != "" {
		warn(diagnostic.Infof(at, "reading the program as telingo's, since %s", reason))
		return Telingo, nil
	}
	return Fixed, nil
}

// survey is what a program without parts shows of its kind.
type survey struct {
	// ordinary has the first place of each predicate outside formulas, as it is written.
	ordinary   map[clingo.Signature]clingo.Position
	order      predicates
	defined    predicateSet
	inFormulas predicateSet

	keyword, head                  clingo.Position
	hasFormulas, timed, ownGrammar bool
}

func surveyOf(statements []clingo.Node) *survey {
	s := &survey{ordinary: map[clingo.Signature]clingo.Position{}, defined: predicateSet{}, inFormulas: predicateSet{}}
	for _, statement := range statements {
		if statement.Kind() == clingo.CommentNode {
			continue
		}
		o := newOutline(statement)
		s.timed = s.timed || mentionsAny(o.text, []string{"horizon", "lambda"})
		s.defined.add(o.defines)
		found := slices.Concat(o.defines, o.uses)
		switch statement.Kind() {
		case clingo.TheoryDefinitionNode:
			s.ownGrammar = true
		case clingo.ShowSignatureNode, clingo.DefinedNode:
			found = predicates{ast.SignatureOf(statement)}
			s.defined.add(found)
		case clingo.RuleNode:
			if head := statement.Child(clingo.AttrHead); ast.TheoryName(head) == theory.Tel {
				s.head, found = head.Position(), o.uses
			}
		}
		for _, predicate := range found {
			if _, seen := s.ordinary[predicate]; !seen && predicate.Name != "" {
				s.ordinary[predicate], s.order = statement.Position(), append(s.order, predicate)
			}
		}
		if strings.Contains(o.text, "&") {
			statement.Walk(s.visit)
		}
	}
	return s
}

func (s *survey) visit(node clingo.Node) bool {
	switch name := ast.TheoryName(node); name {
	case "initial", "final", "true", "false":
		s.keyword = node.Position()
	case theory.Del, theory.Tel:
		s.hasFormulas = true
		for _, function := range ast.FunctionsOf(node.Child(clingo.AttrTerm), false) {
			s.timed = s.timed || function.Signature().Arity > 0
		}
		s.inFormulas.add(ast.FormulaPredicates(node))
	}
	return true
}

// telingoMark returns a sign that the atoms have no time argument, unless there is one that they do.
func (s *survey) telingoMark() (clingo.Position, string) {
	if s.keyword.File != "" && !s.ownGrammar {
		return s.keyword, "it has one of the literals &initial, &final, &true and &false"
	}
	hasTime := func(p clingo.Signature) bool { p.Arity--; return s.inFormulas[p] }
	if !s.hasFormulas || s.timed || slices.ContainsFunc(s.order, hasTime) {
		return clingo.Position{}, ""
	}
	for _, predicate := range s.order {
		if strings.Trim(predicate.Name, "'") != predicate.Name || predicate.Name == "__final" || predicate.Name == "__initial" {
			return s.ordinary[predicate], "it has formulas and the atom " + predicate.Name
		}
		if s.inFormulas[predicate] {
			return s.ordinary[predicate], predicate.String() + " has no time argument, and a formula speaks of it"
		}
	}
	// A file that leaves predicates undefined is rather a part of some other program.
	if s.head.File != "" && len(s.order) > 0 && !slices.ContainsFunc(s.order, func(p clingo.Signature) bool { return !s.defined[p] }) {
		return s.head, "it has a formula in a head, and no atom with a time argument"
	}
	return clingo.Position{}, ""
}
