package program

import (
	"maps"
	"regexp"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

var possibleConstant = regexp.MustCompile(`[_']*[a-z][\w']*`)

// Names returns every word of the program that could be a constant, and some that are not.
func (p *Program) Names() []string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	names := map[string]bool{}
	for _, statement := range p.open() {
		for _, name := range possibleConstant.FindAllString(statement.String(), -1) {
			names[name] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// Shown returns the predicates that #show names. Without such a statement all are shown.
func (p *Program) Shown() (shown []clingo.Signature, all bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	all = true
	for _, statement := range p.open() {
		if statement.Kind() == clingo.ShowSignatureNode {
			shown, all = append(shown, ast.SignatureOf(statement)), false
		}
	}
	return slices.DeleteFunc(shown, func(s clingo.Signature) bool { return s.Name == "" }), all
}

// Declared returns the predicates of the #defined statements, or else the place
// of the first statement that a file of facts cannot have.
func (p *Program) Declared() (declared []clingo.Signature, offender clingo.Position) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, statement := range p.open() {
		switch statement.Kind() {
		case clingo.DefinedNode:
			declared = append(declared, ast.SignatureOf(statement))
		case clingo.RuleNode:
			if len(statement.List(clingo.AttrBody)) > 0 || statement.Child(clingo.AttrHead).Kind() != clingo.LiteralNode || ast.DerivesNothing(statement) {
				return nil, statement.Position()
			}
		case clingo.ProgramNode:
			if statement.Text(clingo.AttrName) != "base" {
				return nil, statement.Position()
			}
		case clingo.DefinitionNode, clingo.ShowSignatureNode:
		default:
			return nil, statement.Position()
		}
	}
	return declared, clingo.Position{}
}

// Predicates returns the predicates that occur in any part, or in #defined.
func (p *Program) Predicates() []clingo.Signature {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.predicates != nil {
		return p.predicates
	}
	seen := map[clingo.Signature]bool{}
	add := func(predicate clingo.Signature) {
		if !seen[predicate] {
			seen[predicate], p.predicates = true, append(p.predicates, predicate)
		}
	}
	for _, statement := range p.open() {
		statement.Walk(func(node clingo.Node) bool {
			switch node.Kind() {
			case clingo.DefinedNode:
				add(ast.SignatureOf(node))
			case clingo.SymbolicAtomNode:
				for _, function := range ast.FunctionsOf(node.Child(clingo.AttrSymbol), false) {
					add(function.Signature())
				}
				return false
			}
			return true
		})
	}
	return p.predicates
}
