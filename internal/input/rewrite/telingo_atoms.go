package rewrite

import (
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// place is what the position of an atom allows.
type place struct {
	offset  int  // the time that the statement speaks of, relative to ast.Now
	derived bool // a positive head atom, which cannot be in the past
	future  bool // may be in the future
}

// addTime rewrites a statement that speaks of the time now+offset.
func (r *telingoRewriter) addTime(statement clingo.Node, offset int) error {
	if text := statement.String(); strings.Contains(text, latest) || offset != 0 && strings.Contains(text, ast.Now) {
		r.substitute(statement, map[string]string{ast.Now: at(offset), latest: ast.Now})
	}
	if statement.Kind() != clingo.RuleNode {
		return r.timeAtoms(statement, place{offset: offset})
	}
	constraint := ast.DerivesNothing(statement)
	head := statement.Child(clingo.AttrHead)
	if keyword, ok := r.keyword(head, offset); ok {
		statement.SetChild(clingo.AttrHead, r.Statement("not not "+keyword+".").Child(clingo.AttrHead))
	} else if err := r.timeAtoms(head, place{offset, true, head.Kind() == clingo.LiteralNode}); err != nil {
		return err
	}
	for _, literal := range statement.List(clingo.AttrBody) {
		if err := r.timeAtoms(literal, place{offset: offset, future: constraint}); err != nil {
			return err
		}
	}
	return nil
}

// substitute puts terms in the place of constants.
func (r *telingoRewriter) substitute(statement clingo.Node, terms map[string]string) {
	inFormula := map[clingo.NodeKind]bool{
		clingo.TheoryAtomElementNode: true, clingo.TheoryFunctionNode: true,
		clingo.TheorySequenceNode: true, clingo.TheoryUnparsedTermElementNode: true,
	}
	statement.Replace(func(parent, node clingo.Node) (clingo.Node, bool) {
		if node.Kind() != clingo.SymbolicTermNode || terms[node.String()] == "" {
			return node, false
		}
		if inFormula[parent.Kind()] {
			return r.TheoryTerm(terms[node.String()]), true
		}
		return r.Term(terms[node.String()]), true
	})
}

// keyword returns the atom that &initial, &final, &true or &false stands for.
func (r *telingoRewriter) keyword(atom clingo.Node, offset int) (string, bool) {
	switch name := ast.TheoryName(atom); name {
	case "initial", "final":
		return ast.HiddenMarker + name + "(" + at(offset) + ")", true
	case "true", "false":
		return "#" + name, true
	}
	return "", false
}

func (r *telingoRewriter) timeAtoms(root clingo.Node, where place) (err error) {
	within := func(where place, nodes ...clingo.Node) {
		for i := 0; i < len(nodes) && err == nil; i++ {
			err = r.timeAtoms(nodes[i], where)
		}
	}
	tested := place{offset: where.offset, future: where.future}
	root.Walk(func(node clingo.Node) bool {
		if err != nil {
			return false
		}
		switch node.Kind() {
		case clingo.SymbolicAtomNode:
			for _, function := range ast.FunctionsOf(node.Child(clingo.AttrSymbol), false) {
				if err == nil {
					err = r.timeAtom(function, where)
				}
			}
		case clingo.LiteralNode:
			if keyword, ok := r.keyword(node.Child(clingo.AttrAtom), where.offset); ok {
				node.SetChild(clingo.AttrAtom, r.Literal(keyword).Child(clingo.AttrAtom))
			} else if node.Number(clingo.AttrSign) == clingo.NoSign {
				return true
			} else {
				within(tested, node.Child(clingo.AttrAtom))
			}
		case clingo.ConditionalLiteralNode:
			within(where, node.Child(clingo.AttrLiteral))
			within(tested, node.List(clingo.AttrCondition)...)
		case clingo.TheoryAtomNode:
			for _, function := range ast.FunctionsOf(node.Child(clingo.AttrTerm), false) {
				if name := function.Signature(); theory.IsTemporal(name.Name) && name.Arity == 0 {
					function.Append(clingo.AttrArguments, r.Term(at(where.offset)))
				}
			}
			within(tested, node.List(clingo.AttrElements)...)
		default:
			return true
		}
		return false
	})
	return err
}

func (r *telingoRewriter) timeAtom(atom ast.Function, where place) error {
	predicate := atom.Signature()
	written := predicate.Name
	name, shift := shiftOf(written)
	initially := theory.IsInitially(name)
	time := at(where.offset + shift)
	refuse := func(reason string) error { return diagnostic.Errorf(atom.Position(), "%s: %s", written, reason) }
	switch {
	case initially && name != written:
		return refuse("an atom cannot have both a leading _ and primes")
	case strings.HasSuffix(name, "_") && !strings.HasSuffix(name, "__"):
		return refuse("a trailing _ is not supported; write \"not not &tel{ >> atom }\"")
	case where.derived && (shift < 0 || initially):
		return refuse("a head cannot derive an atom of the past")
	case shift > 0 && !where.future:
		return refuse("an atom of the future can only be a rule's whole head, or stand in an integrity constraint")
	case initially:
		name, time = name[1:], "0"
	case shift > 0 && where.derived:
		predicate.Name = name
		name, time = r.promise(predicate, shift), at(where.offset)
	}
	if predicate.Arity == 0 && (name == "__initial" || name == "__final") {
		name = ast.HiddenPrefix + name[len("__"):]
	}
	atom.SetText(clingo.AttrName, name)
	atom.Append(clingo.AttrArguments, r.Term(time))
	return nil
}
