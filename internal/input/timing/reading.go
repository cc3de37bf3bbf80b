package timing

import (
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/input/theory"
)

// A reading says how a statement uses time. It is the one place that decides whether
// a statement is the same at every time point, and it accepts only what it knows.
//
// Claim: if a statement has a reading, each of its ground instances belongs to one time point, the
// statement's own time. The instances of two time points differ in nothing but a shift of their atoms'
// times, and in the truth of the reading's relations, which compare the own time with a number or the horizon.
//
// Why: a clock is the step's parameter, the horizon, or a variable in a time argument. Equations must
// tie all clocks to one, so the own time fixes their values. A clock may then stand in just two places:
// plus a number, as a time argument or as the time point of a formula; and plus a number, in a comparison.
// The reading counts the names of clocks in the statement's text, and fails unless each is in such a place.
// So arithmetic, aggregates over time, constants that name the step, and whatever nobody has thought of,
// are refused without being looked for.
//
// Example: "at(Y,T+1) :- at(X,T), move(X,Y,T), T < horizon." has the own time T+1. It reads two atoms at
// offset -1, and has the relation "own - 1 < horizon". With "T\2 = 0" in its body it would have no reading.
type reading struct {
	*outline
	// scopes starts with the global one. Each element of an aggregate, and each condition, has its own.
	scopes []*scope
	// untimedHead says that it derives an atom without a time.
	untimedHead bool
	// atHorizon says that its instances only exist where the horizon is the own time plus horizonOffset.
	atHorizon     bool
	horizonOffset int
	// timeless says that it has no own time. If it names time points, they are 0 or less.
	timeless bool
}

// In a finished reading, every moment is a number, or has this name or that of the horizon.
const ownTime = "#own"

// maxLookBack bounds how far an atom's time may be from the own time. A state holds so many time points.
const maxLookBack = 16

type scope struct {
	// list is the attribute of owner that has the scope's comparisons.
	owner clingo.Node
	list  clingo.Attribute
	times []*timeTerm
	// literals has the comparisons, and relations what those that name a clock say.
	literals  []comparisonLiteral
	relations []relation
	// clocks has the offset of each from the first.
	clocks map[string]int
}

type comparisonLiteral struct {
	index int
	links []comparison
	// others has the links that name no clock.
	others []comparison
}

// timeTerm is a time argument, or the time point of a formula.
type timeTerm struct {
	function  ast.Function
	index     int
	predicate clingo.Signature
	text      string
	moment
	delay int
	// needed marks a positive literal of the body.
	derived, needed, anchor bool
}

// belongs returns the time point whose rules derive the atom, counted as the offset is.
func (t *timeTerm) belongs() int { return t.offset + t.delay }

// reader reads the statements of one program.
type reader struct {
	*vocabulary
	kind Kind
	// argument returns the index of a predicate's time, if it has one.
	argument func(clingo.Signature) (int, bool)
	// delays has the predicates whose atoms belong to a later time point than their own, as go/1 in "{ go(T-1) } :- time(T).".
	delays map[clingo.Signature]int
}

func (a *Analysis) reader(constants Constants) *reader {
	times, last := a.timesUnder(constants), a.Kind.LastPoint(0).Signature()
	return &reader{newVocabulary(a.Kind, constants, a.outlines()), a.Kind, func(predicate clingo.Signature) (int, bool) {
		if a.Kind == Telingo || a.Kind == Incmode && predicate == last {
			return predicate.Arity - 1, predicate.Arity > 0
		}
		// What varies without a known time counts as timeless. If a clock stands in it after all, its statement has no reading.
		found, ok := times.found[subjectOf(predicate)]
		return found.index, ok
	}, map[clingo.Signature]int{}}
}

// read returns the reading of a statement, or why it has none. atEnd ties it to the horizon, even if it does not name that.
func (r *reader) read(o *outline, atEnd bool) (*reading, string) {
	if problem := r.foreign(o); problem != "" {
		return nil, problem
	}
	s := &reading{outline: o, atHorizon: atEnd}
	r.collect(s)
	if problem := r.findClocks(s); problem != "" {
		return nil, problem
	}
	if problem := r.accountForClocks(s); problem != "" {
		return nil, problem
	}
	return s, r.place(s)
}

// foreign names what makes the meaning of a statement depend on more than its text.
func (r *reader) foreign(o *outline) (problem string) {
	var scripted []string
	for name, text := range r.definitions {
		if scriptCall.MatchString(text) {
			scripted = append(scripted, name)
		}
	}
	_, redefined := r.definitions[o.parameter]
	switch {
	case o.callsScript() || mentionsAny(o.text, dependents(r.definitions, scripted...)):
		return "calls a script, which may answer differently each time"
	case o.node.Kind() == clingo.EdgeNode:
		return "asks for a graph without cycles"
	case ast.HasTemporalHead(o.node) || o.part == ast.HeadsPart:
		return "has a formula in its head"
	case o.repeats() && (redefined || mentionsAny(o.text, dependents(r.definitions, o.parameter)[1:])):
		return "has a constant that names the step"
	case mentionsAny(o.text, r.varying[len(r.horizon):]):
		return "has a constant that depends on the horizon"
	}
	if strings.Contains(o.text, "&") {
		o.node.Walk(func(node clingo.Node) bool {
			if node.Kind() == clingo.TheoryAtomNode && !theory.IsTemporal(ast.TheoryName(node)) {
				problem = "has an atom of the theory &" + ast.TheoryName(node)
			}
			return problem == ""
		})
	}
	return problem
}

// repeats reports a statement that is grounded for each step.
func (o *outline) repeats() bool {
	return o.parameter != "" && slices.Contains([]string{"step", "check", "dynamic", "always"}, o.part)
}

// freeElements returns the elements of a choice without bounds, which are as good as rules of their own.
func (o *outline) freeElements() []clingo.Node {
	if o.fact || o.node.Kind() != clingo.RuleNode {
		return nil
	}
	head := o.node.Child(clingo.AttrHead)
	if text := head.String(); head.Kind() != clingo.AggregateNode || !strings.HasPrefix(text, "{") || !strings.HasSuffix(text, "}") {
		return nil
	}
	return head.List(clingo.AttrElements)
}

// collect finds the scopes, with their time terms and comparisons.
func (r *reader) collect(s *reading) {
	var visit func(root clingo.Node, in *scope, derived, needed bool)
	open := func(owner clingo.Node, list clingo.Attribute) *scope {
		in := &scope{owner: owner, list: list}
		s.scopes = append(s.scopes, in)
		for i, literal := range owner.List(list) {
			if links := comparisonsOf(literal); links != nil {
				in.literals = append(in.literals, comparisonLiteral{index: i, links: links})
			} else {
				visit(literal, in, false, list == clingo.AttrBody)
			}
		}
		return in
	}
	note := func(in *scope, term timeTerm) {
		term.predicate, term.text = term.function.Signature(), term.function.List(clingo.AttrArguments)[term.index].String()
		term.delay = r.delays[term.predicate]
		in.times = append(in.times, &term)
	}
	elements := s.freeElements()
	visit = func(root clingo.Node, in *scope, derived, needed bool) {
		root.Walk(func(node clingo.Node) bool {
			switch kind := node.Kind(); {
			case kind == clingo.LiteralNode && node.Number(clingo.AttrSign) != clingo.NoSign:
				visit(node.Child(clingo.AttrAtom), in, false, false)
			case kind == clingo.SymbolicAtomNode:
				alternatives := ast.FunctionsOf(node.Child(clingo.AttrSymbol), false)
				for _, atom := range alternatives {
					index, timed := r.argument(atom.Signature())
					if s.untimedHead = s.untimedHead || derived && !timed; timed {
						note(in, timeTerm{function: atom, index: index, derived: derived, needed: needed && len(alternatives) == 1})
					}
				}
			case kind == clingo.ConditionalLiteralNode:
				local := in
				if !derived || len(elements) != 1 || len(node.List(clingo.AttrCondition)) > 0 {
					local = open(node, clingo.AttrCondition)
				}
				visit(node.Child(clingo.AttrLiteral), local, derived, false)
			case kind == clingo.BodyAggregateElementNode || kind == clingo.TheoryAtomElementNode:
				open(node, clingo.AttrCondition)
			case kind == clingo.TheoryAtomNode:
				for _, name := range ast.FunctionsOf(node.Child(clingo.AttrTerm), false) {
					note(in, timeTerm{function: name, anchor: true})
				}
				return true
			default:
				return true
			}
			return false
		})
	}
	head := clingo.AttrHead
	if s.node.Kind() == clingo.ExternalNode {
		head = clingo.AttrAtom
	}
	visit(s.node.Child(head), open(s.node, clingo.AttrBody), !s.constraint, false)
}

func (r *reader) isTimed(predicate clingo.Signature) bool {
	_, timed := r.argument(predicate)
	return timed
}
