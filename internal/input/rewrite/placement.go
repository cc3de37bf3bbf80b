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

func declaredAtom(statement clingo.Node) (ast.Function, bool) {
	if statement.Kind() == clingo.ExternalNode {
		for _, atom := range ast.FunctionsOf(statement.Child(clingo.AttrAtom).Child(clingo.AttrSymbol), false) {
			arguments := atom.List(clingo.AttrArguments)
			if len(arguments) == 0 || strings.HasPrefix(atom.Signature().Name, ast.HiddenPrefix) {
				break
			}
			time := arguments[len(arguments)-1].String()
			return atom, time == timeVariable || time == ast.Now && statement.Position().File == ast.TemplateFile
		}
	}
	return ast.Function{}, false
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
