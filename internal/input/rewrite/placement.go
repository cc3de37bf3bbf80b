package rewrite

import (
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// Declares reports a statement that declares the atoms of a formula in a head. It has their time
// as the last argument, since where that belongs is known only once the whole program has been read.
func Declares(statement clingo.Node) bool {
	_, ok := declaredAtom(statement)
	return ok
}

func declaredAtom(statement clingo.Node) (atom ast.Function, ok bool) {
	if statement.Kind() != clingo.ExternalNode {
		return atom, false
	}
	atoms := ast.FunctionsOf(statement.Child(clingo.AttrAtom).Child(clingo.AttrSymbol), false)
	if len(atoms) != 1 || atoms[0].Signature().Arity == 0 || strings.HasPrefix(atoms[0].Signature().Name, ast.HiddenPrefix) {
		return atom, false
	}
	arguments := atoms[0].List(clingo.AttrArguments)
	time := arguments[len(arguments)-1].String()
	return atoms[0], time == timeVariable || time == ast.Now && statement.Position().File == ast.TemplateFile
}

// PlaceTimes returns the statements with the time of each declaration at its predicate's time argument.
// Those that change are copied into syntax.
func PlaceTimes(syntax *clingo.Syntax, statements []clingo.Node, times clingo.TimeArguments) []clingo.Node {
	placed := slices.Clone(statements)
	for i, statement := range statements {
		atom, ok := declaredAtom(statement)
		if !ok {
			continue
		}
		index, _ := times.Argument(atom.Signature())
		last := atom.Signature().Arity - 1
		if index == last {
			continue
		}
		placed[i] = syntax.Copy(statement)
		atom, _ = declaredAtom(placed[i])
		// The arguments from the index on go round to the end, behind the time.
		for range last - index {
			atom.Append(clingo.AttrArguments, atom.List(clingo.AttrArguments)[index])
			atom.Delete(clingo.AttrArguments, index)
		}
	}
	return placed
}
