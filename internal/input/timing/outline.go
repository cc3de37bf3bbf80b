package timing

import (
	"regexp"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/input/theory"
)

// outline is what one statement defines and depends on.
type outline struct {
	node clingo.Node
	text string
	// part is the statement's #program part, and parameter the first that this has.
	part, parameter string
	defines, uses   predicates
	// needs has the positive literals of the body.
	needs    predicates
	temporal []clingo.Node
	// A fact has one literal and no body, a constraint no head; guesses marks all heads that leave a choice.
	fact, constraint, guesses bool
}

type predicates []clingo.Signature

type predicateSet map[clingo.Signature]bool

func (s predicateSet) hasAny(list predicates) bool {
	return slices.ContainsFunc(list, func(p clingo.Signature) bool { return s[p] })
}

// add reports whether the set has grown.
func (s predicateSet) add(list predicates) bool {
	before := len(s)
	for _, p := range list {
		s[p] = true
	}
	return len(s) > before
}

func (list *predicates) addAtom(atom clingo.Node) {
	if atom.Kind() == clingo.SymbolicAtomNode {
		for _, function := range ast.FunctionsOf(atom.Child(clingo.AttrSymbol), false) {
			*list = append(*list, function.Signature())
		}
	}
}

func (list *predicates) addAll(nodes ...clingo.Node) {
	for _, root := range nodes {
		root.Walk(func(node clingo.Node) bool {
			list.addAtom(node)
			return node.Kind() != clingo.SymbolicAtomNode
		})
	}
}

func newOutline(statement clingo.Node) *outline {
	o := &outline{node: statement, text: statement.String()}
	if predicate, plain := plainFact(o.text); plain {
		o.fact, o.defines = true, predicates{predicate}
	} else if statement.Has(clingo.AttrBody) {
		o.read()
	}
	return o
}

// plainFact reads the predicate of a fact such as "p(1,f(a))." from its text.
// Instances have very many, and walking their trees costs as much as grounding them.
func plainFact(text string) (predicate clingo.Signature, plain bool) {
	name, arguments, _ := strings.Cut(text, "(")
	if !strings.HasSuffix(arguments, ").") || text[0] < 'a' || text[0] > 'z' || strings.ContainsAny(text, " \";:{") {
		return predicate, false
	}
	predicate = clingo.Signature{Name: name, Arity: 1}
	depth := 0
	for _, c := range arguments[:len(arguments)-len(").")] {
		switch {
		case c == '(':
			depth++
		case c == ')':
			if depth--; depth < 0 {
				return predicate, false
			}
		case c == ',' && depth == 0:
			predicate.Arity++
		}
	}
	return predicate, true
}

func (o *outline) read() {
	body := o.node.List(clingo.AttrBody)
	switch o.node.Kind() {
	case clingo.ExternalNode:
		o.defines.addAtom(o.node.Child(clingo.AttrAtom))
	case clingo.RuleNode:
		head := o.node.Child(clingo.AttrHead)
		o.readHead(head)
		o.constraint, o.guesses = ast.DerivesNothing(o.node), head.Kind() != clingo.LiteralNode
		o.fact = len(body) == 0 && !o.constraint && !o.guesses
		if ast.HasTemporalHead(o.node) {
			o.readTemporalHead(head)
		}
	}
	o.uses.addAll(body...)
	for _, literal := range body {
		if literal.Kind() != clingo.LiteralNode {
			continue
		}
		if atom := literal.Child(clingo.AttrAtom); theory.IsTemporal(ast.TheoryName(atom)) {
			o.temporal = append(o.temporal, atom)
		} else if literal.Number(clingo.AttrSign) == clingo.NoSign {
			o.needs.addAtom(atom)
		}
	}
}

func (o *outline) readHead(head clingo.Node) {
	head.Walk(func(node clingo.Node) bool {
		switch kind := node.Kind(); {
		case kind == clingo.ConditionalLiteralNode:
			o.readHead(node.Child(clingo.AttrLiteral))
			o.uses.addAll(node.List(clingo.AttrCondition)...)
		case kind == clingo.LiteralNode && node.Number(clingo.AttrSign) == clingo.NoSign:
			o.defines.addAtom(node.Child(clingo.AttrAtom))
		case kind == clingo.LiteralNode || kind == clingo.TheoryAtomNode:
			o.uses.addAll(node)
		default:
			return true
		}
		return false
	})
}

func (o *outline) readTemporalHead(head clingo.Node) {
	o.temporal = append(o.temporal, head)
	// Rewriting reports the error.
	atoms, _ := ast.HeadAtoms(head)
	for _, atom := range atoms {
		atom.Predicate.Arity++
		o.defines = append(o.defines, atom.Predicate)
	}
}

var word = regexp.MustCompile(`[_']*[A-Za-z][A-Za-z0-9_']*`)

// mentions counts the times that a name occurs in a text. One in a string counts too.
func mentions(text, name string) (count int) {
	if !strings.Contains(text, name) {
		return 0
	}
	for _, found := range word.FindAllString(text, -1) {
		if found == name {
			count++
		}
	}
	return count
}

func mentionsAny(text string, names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return mentions(text, name) > 0 })
}

// grow adds to a set what the statements yield, until they yield nothing new.
func grow(outlines []*outline, set predicateSet, yield func(*outline) predicates) predicateSet {
	var rules []*outline
	for _, o := range outlines {
		// A fact depends on nothing, so once is enough, and instances have many.
		if set.add(yield(o)); !o.fact {
			rules = append(rules, o)
		}
	}
	for grown := true; grown; slices.Reverse(rules) {
		grown = false
		for _, o := range rules {
			grown = set.add(yield(o)) || grown
		}
	}
	return set
}

// dependentsOf returns the predicates that a statement derives, and all that depend on those, also through formulas.
func dependentsOf(o *outline, outlines []*outline) predicateSet {
	set := predicateSet{}
	set.add(o.defines)
	return influenced(outlines, set, func(other *outline) bool { return set.hasAny(other.observed()) })
}

// influenced adds to a set the predicates that depend on it, or on a statement that is a source.
func influenced(outlines []*outline, set predicateSet, source func(*outline) bool) predicateSet {
	return grow(outlines, set, func(o *outline) predicates {
		if len(o.defines) > 0 && (set.hasAny(o.uses) || source(o)) {
			return o.defines
		}
		return nil
	})
}
