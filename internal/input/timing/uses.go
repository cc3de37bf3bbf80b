package timing

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/input/theory"
)

// Use is what a program does with a predicate, whose arity counts the time.
type Use struct {
	// InFormula says that a formula speaks of it, and InRule that an ordinary literal reads it. Position is one such place.
	InFormula, InRule bool
	Position          clingo.Position
	// Defined says that it is in some head. Guessed says that the solver chooses its atoms, and
	// Derived that they come from a rule that is no plain fact.
	Defined, Guessed, Derived bool
}

// Uses returns the predicates that the program reads or defines.
func (a *Analysis) Uses() map[clingo.Signature]Use {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	uses := map[clingo.Signature]Use{}
	for _, o := range a.outlines() {
		for _, predicate := range o.defines {
			use := uses[predicate]
			use.Defined, use.Guessed = true, use.Guessed || o.guesses || !o.fact && o.node.Kind() == clingo.ExternalNode
			use.Derived = use.Derived || !o.fact || o.part != "base"
			uses[predicate] = use
		}
		for _, predicate := range o.uses {
			use := uses[predicate]
			use.InRule, use.Position = true, o.node.Position()
			uses[predicate] = use
		}
		for _, atom := range o.temporal {
			for _, predicate := range ast.FormulaPredicates(atom) {
				predicate.Arity++
				use := uses[predicate]
				use.InFormula, use.Position = true, atom.Position()
				uses[predicate] = use
			}
		}
	}
	return uses
}

// Terms returns the constants and functions that are written outside of an atom's place,
// as in the arguments of one, and the strings, with their quotes.
func (a *Analysis) Terms() (functions map[clingo.Signature]bool, quoted map[string]bool) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	functions, quoted = map[clingo.Signature]bool{}, map[string]bool{}
	var collect func(root clingo.Node, inFormula bool)
	arguments := func(function clingo.Node) {
		for _, argument := range function.List(clingo.AttrArguments) {
			collect(argument, false)
		}
	}
	collect = func(root clingo.Node, inFormula bool) {
		root.Walk(func(node clingo.Node) bool {
			switch kind := node.Kind(); {
			case kind == clingo.SymbolicAtomNode:
				for _, atom := range ast.FunctionsOf(node.Child(clingo.AttrSymbol), false) {
					arguments(atom.Node)
				}
			case kind == clingo.TheoryAtomNode && theory.IsTemporal(ast.TheoryName(node)):
				for _, element := range node.List(clingo.AttrElements) {
					collect(element, true)
				}
			case kind == clingo.FunctionNode || kind == clingo.TheoryFunctionNode:
				if arguments(node); !inFormula {
					functions[clingo.Signature{Name: node.Text(clingo.AttrName), Arity: len(node.List(clingo.AttrArguments))}] = true
				}
			case kind != clingo.SymbolicTermNode:
				return true
			case node.Symbol().Kind() == clingo.StringSymbol:
				quoted[node.Symbol().String()] = true
			case node.Symbol().Kind() == clingo.FunctionSymbol && !inFormula:
				functions[node.Symbol().Signature()] = true
			}
			return false
		})
	}
	for _, o := range a.outlines() {
		collect(o.node, false)
	}
	return functions, quoted
}

// FactFiles returns the predicates of each file that has facts and no other rule.
func (a *Analysis) FactFiles() map[string]map[clingo.Signature]bool {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	files, ruled := map[string]map[clingo.Signature]bool{}, map[string]bool{}
	for _, o := range a.outlines() {
		switch file := o.node.Position().File; {
		case o.fact:
			if files[file] == nil {
				files[file] = predicateSet{}
			}
			predicateSet(files[file]).add(o.defines)
		case o.node.Has(clingo.AttrBody):
			ruled[file] = true
		}
	}
	for file := range ruled {
		delete(files, file)
	}
	return files
}
