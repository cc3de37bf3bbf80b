package timing

import (
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// subject is what has a time argument: a predicate of either sign, or the terms of one signature in #show.
// Those are apart, as "#show on(X,T) : on(T,X)." puts the time elsewhere.
type subject struct {
	clingo.Signature
	shown bool
}

func subjectOf(predicate clingo.Signature) subject {
	predicate.Negative = false
	return subject{Signature: predicate}
}

// occurrence is an atom or a shown term in a statement.
type occurrence struct {
	subject
	arguments        []argument
	derived, negated bool
}

// argument is a term as clingo prints it.
type argument struct {
	text string
	kind clingo.NodeKind
	// name is the T of "T" or "T-1".
	name string
}

// flow is a statement as far as time passes through it.
type flow struct {
	*outline
	atoms []occurrence
	links []comparison
	// horizon has the constants that follow the horizon, and clocks the other names that are known to be times.
	horizon []string
	clocks  map[string]bool
}

func newFlow(o *outline, horizon []string) *flow {
	f := &flow{outline: o, horizon: horizon, clocks: map[string]bool{}}
	for _, literal := range o.node.List(clingo.AttrBody) {
		f.read(literal, occurrence{})
	}
	switch o.node.Kind() {
	case clingo.RuleNode:
		f.read(o.node.Child(clingo.AttrHead), occurrence{derived: true})
	case clingo.ExternalNode:
		f.read(o.node.Child(clingo.AttrAtom), occurrence{derived: true})
	case clingo.ShowTermNode:
		f.note(o.node.Child(clingo.AttrTerm), occurrence{subject: subject{shown: true}, derived: true})
	}
	return f
}

func (f *flow) read(root clingo.Node, as occurrence) {
	root.Walk(func(node clingo.Node) bool {
		switch node.Kind() {
		case clingo.SymbolicAtomNode:
			f.note(node.Child(clingo.AttrSymbol), as)
		case clingo.ConditionalLiteralNode:
			f.read(node.Child(clingo.AttrLiteral), as)
			for _, condition := range node.List(clingo.AttrCondition) {
				f.read(condition, occurrence{})
			}
		case clingo.LiteralNode:
			f.links = append(f.links, comparisonsOf(node)...)
			signed := node.Number(clingo.AttrSign) != clingo.NoSign
			f.read(node.Child(clingo.AttrAtom), occurrence{derived: as.derived && !signed, negated: signed})
		case clingo.TheoryAtomNode:
			for _, element := range node.List(clingo.AttrElements) {
				f.read(element, occurrence{})
			}
		default:
			return true
		}
		return false
	})
}

func (f *flow) note(term clingo.Node, as occurrence) {
	for _, function := range ast.FunctionsOf(term, false) {
		as.Signature, as.arguments = subjectOf(function.Signature()).Signature, nil
		for _, node := range function.List(clingo.AttrArguments) {
			text := node.String()
			name, _ := nameAndOffset(text)
			as.arguments = append(as.arguments, argument{text, node.Kind(), name})
		}
		f.atoms = append(f.atoms, as)
	}
}

// mark takes the variable of "T" or "T-1" for a time, and reports whether that is news.
func (f *flow) mark(term string) bool {
	name, _ := nameAndOffset(term)
	if f.clocks[name] || !variableName.MatchString(name) {
		return false
	}
	f.clocks[name] = true
	return true
}

func (f *flow) isClock(term string) bool {
	name, _ := nameAndOffset(term)
	return f.clocks[name]
}

// equate marks the variables that an equation ties to a time, or a comparison to the horizon.
func (f *flow) equate() {
	for grown := true; grown; {
		grown = false
		for _, link := range f.links {
			for _, ends := range [][2]string{{link.left, link.right}, {link.right, link.left}} {
				tied := link.relation == "=" && f.isClock(ends[1]) || link.relation != "!=" && mentionsAny(ends[1], f.horizon)
				grown = tied && f.mark(ends[0]) || grown
			}
		}
	}
}

// holdsTime reports that an atom has a time at an argument. If loosely, arithmetic on a time will do, as in T+D.
func (f *flow) holdsTime(atom occurrence, index int, loosely bool) bool {
	term, last := atom.arguments[index], index == len(atom.arguments)-1
	switch {
	case f.clocks[term.name]:
		return true
	case slices.Contains(f.horizon, term.name):
		// A goal asks about the horizon, but fuel(horizon,0) only starts with that much.
		return last || !atom.derived
	case term.kind == clingo.IntervalNode && mentionsAny(term.text, f.horizon):
		return true
	case !loosely:
		return false
	case term.kind == clingo.VariableNode:
		return slices.ContainsFunc(f.links, func(link comparison) bool {
			return link.relation == "=" && (link.left == term.text && f.computesTime(link.right, last) || link.right == term.text && f.computesTime(link.left, last))
		})
	}
	return f.computesTime(term.text, last)
}

// computesTime reports arithmetic on a time. Products are taken for times only where the convention has one.
func (f *flow) computesTime(term string, last bool) bool {
	// clingo prints each operation in parentheses, as it does a tuple.
	if !strings.HasPrefix(term, "(") || strings.Contains(term, ",") || !last && strings.ContainsAny(term, `*/\`) {
		return false
	}
	for clock := range f.clocks {
		if mentions(term, clock) > 0 {
			return true
		}
	}
	return last && mentionsAny(term, f.horizon)
}

// carried returns the argument along which a rule carries an atom to the next number, all else being equal.
// In "on(T,X) :- on(T-1,X), not moved(T,X)." that is the first.
func (f *flow) carried(head, body occurrence) (index int, ok bool) {
	if !head.derived || body.derived || body.negated || head.subject != body.subject {
		return 0, false
	}
	for i, to := range head.arguments {
		if from := body.arguments[i]; from.text != to.text {
			if ok || !f.follows(to.text, from.text) {
				return 0, false
			}
			index, ok = i, true
		}
	}
	return index, ok
}

// follows reports that a term is one more than another, by its form or by one equation.
func (f *flow) follows(later, earlier string) bool {
	apart := func(a, b string) (names [2]string, by Onset) {
		first, plus := nameAndOffset(a)
		second, minus := nameAndOffset(b)
		return [2]string{first, second}, plus - minus
	}
	names, by := apart(later, earlier)
	if !variableName.MatchString(names[0]) || names[0] == names[1] {
		return variableName.MatchString(names[0]) && by == 1
	}
	return slices.ContainsFunc(f.links, func(link comparison) bool {
		sides, excess := apart(link.left, link.right)
		return link.relation == "=" && (sides == names && by-excess == 1 || sides == [2]string{names[1], names[0]} && by+excess == 1)
	})
}
