package timing

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// A stationary statement says the same at every time point after the first few.
// It has one time, which occurs only as the last argument of atoms and in bounds.
const (
	// maxEarly is the latest time point that it may name, and maxOffset how far it may look from its time.
	maxEarly  = 2
	maxOffset = 2
	// Span is how far apart the time points of one rule can lie, and Settled the first whose rules name no early one.
	Span    = 2 * maxOffset
	Settled = maxEarly + 2*Span
)

// timing is how a statement uses time.
type timing struct {
	*outline
	heads, others []lastArgument
	// global has the comparisons of the body, and local those in conditions.
	global, local []comparison
	// inBody has the last arguments of the body's plain literals.
	inBody []string
	// clocks has the variables that are times, and the parameter of a step.
	clocks map[string]bool
}

func newTiming(o *outline) *timing {
	t := &timing{outline: o, clocks: map[string]bool{}}
	if o.parameter != "" && !o.groundedOnce() {
		t.clocks[o.parameter] = true
	}
	var visit func(node clingo.Node, into *[]lastArgument)
	visit = func(root clingo.Node, into *[]lastArgument) {
		root.Walk(func(node clingo.Node) bool {
			switch node.Kind() {
			case clingo.SymbolicAtomNode:
				for _, atom := range ast.FunctionsOf(node.Child(clingo.AttrSymbol), false) {
					*into = append(*into, lastArgumentOf(atom))
				}
				return false
			case clingo.ConditionalLiteralNode:
				visit(node.Child(clingo.AttrLiteral), into)
				for _, condition := range node.List(clingo.AttrCondition) {
					visit(condition, &t.others)
				}
				return false
			}
			t.local = append(t.local, comparisonsOf(node)...)
			return true
		})
	}
	for _, literal := range o.node.List(clingo.AttrBody) {
		if links := comparisonsOf(literal); links != nil {
			t.global = append(t.global, links...)
			continue
		}
		before := len(t.others)
		visit(literal, &t.others)
		if literal.Kind() == clingo.LiteralNode && literal.Child(clingo.AttrAtom).Kind() == clingo.SymbolicAtomNode {
			for _, atom := range t.others[before:] {
				t.inBody = append(t.inBody, atom.term)
			}
		}
	}
	switch {
	case o.node.Kind() == clingo.ExternalNode:
		visit(o.node.Child(clingo.AttrAtom), &t.heads)
	case o.constraint:
		visit(o.node.Child(clingo.AttrHead), &t.others)
	default:
		visit(o.node.Child(clingo.AttrHead), &t.heads)
	}
	return t
}

// addBothSigns is for timed predicates, as the grounder ties each atom to its classical negation.
func (s predicateSet) addBothSigns(predicate clingo.Signature) {
	s[predicate] = true
	predicate.Negative = !predicate.Negative
	s[predicate] = true
}

// spread finds more clocks from the timed predicates, and the other way round. It reports whether it found any.
func (t *timing) spread(timed predicateSet, names horizonNames) bool {
	before := len(t.clocks) + len(timed)
	for _, link := range slices.Concat(t.global, t.local) {
		left, right := parseShifted(link.left), parseShifted(link.right)
		if bound, ok := names.boundOf(link); ok {
			t.clocks[bound.name] = true
		} else if link.relation == "=" && (t.clocks[left.name] && right.isVariable() || t.clocks[right.name] && left.isVariable()) {
			t.clocks[left.name], t.clocks[right.name] = true, true
		}
	}
	for _, atom := range slices.Concat(t.heads, t.others) {
		time := parseShifted(atom.term)
		if _, bounded := names.boundOfInterval(atom.term); bounded || t.clocks[time.name] {
			timed.addBothSigns(atom.predicate)
		} else if timed[atom.predicate] && time.isVariable() {
			t.clocks[time.name] = true
		}
	}
	return len(t.clocks)+len(timed) > before
}

func (t *timing) isEarly(term string) bool {
	time, err := strconv.Atoi(term)
	return err == nil && time <= maxEarly || t.groundedOnce() && t.parameter != "" && parseShifted(term).name == t.parameter && parseShifted(term).offset <= maxEarly
}

// offsets places all clocks relative to one, by the equations of the body. It fails if some are independent.
func (t *timing) offsets() (offsets map[string]int, ok bool) {
	offsets = map[string]int{}
	if len(t.clocks) > 0 {
		offsets[slices.Min(slices.Collect(maps.Keys(t.clocks)))] = 0
	}
	for range t.clocks {
		for _, link := range t.global {
			ends := [2]shifted{parseShifted(link.left), parseShifted(link.right)}
			for i, known := range ends {
				if offset, placed := offsets[known.name]; placed && link.relation == "=" && t.clocks[ends[1-i].name] {
					offsets[ends[1-i].name] = offset + known.offset - ends[1-i].offset
				}
			}
		}
	}
	return offsets, len(offsets) == len(t.clocks)
}

// isFreeChoice reports a choice without bounds, whose elements are as good as rules of their own.
func (t *timing) isFreeChoice() bool {
	if t.node.Kind() != clingo.RuleNode {
		return false
	}
	head := t.node.Child(clingo.AttrHead).String()
	return strings.HasPrefix(head, "{") && strings.HasSuffix(head, "}")
}

// hasOneTime reports that an instance of the statement has one value of its clocks, and does not range over time.
func (t *timing) hasOneTime() bool {
	isClock := func(term string) bool { return t.clocks[parseShifted(term).name] }
	if len(t.clocks) == 0 || t.clocks[t.parameter] || slices.ContainsFunc(t.inBody, isClock) ||
		slices.ContainsFunc(t.global, func(link comparison) bool { return isClock(link.left) || isClock(link.right) }) {
		return true
	}
	names := slices.Collect(maps.Keys(t.clocks))
	return t.isFreeChoice() && !slices.ContainsFunc(t.node.List(clingo.AttrBody), func(literal clingo.Node) bool { return mentionsAny(literal.String(), names) })
}

// stationary also asks that nothing is derived from the future, as a grounder that stops somewhere would miss that.
func (t *timing) stationary(timed predicateSet, names horizonNames) bool {
	offsets, ok := t.offsets()
	explained := 0
	// place returns where a term with a clock lies, and counts that use of the clock as explained.
	place := func(time shifted) int {
		explained++
		offset := offsets[time.name] + time.offset
		ok = ok && -maxOffset <= offset && offset <= maxOffset
		return offset
	}
	latestRead := -maxOffset
	for _, atom := range t.others {
		if time := parseShifted(atom.term); t.clocks[time.name] {
			latestRead = max(latestRead, place(time))
		} else if timed[atom.predicate] && !t.isEarly(atom.term) {
			return false
		}
	}
	for _, atom := range t.heads {
		if time := parseShifted(atom.term); t.clocks[time.name] {
			ok = place(time) >= latestRead && ok
		} else if len(t.clocks) > 0 || timed[atom.predicate] && !t.isEarly(atom.term) && !t.coversAllTimes(atom.term, names) {
			return false
		}
	}
	for _, link := range slices.Concat(t.global, t.local) {
		left, right := parseShifted(link.left), parseShifted(link.right)
		for clock := range t.clocks {
			explained -= mentions(link.shared, clock)
		}
		switch bound, bounded := names.boundOf(link); {
		case bounded && (bound.from == "" || t.isEarly(bound.from)):
			place(bound.shifted)
		case t.clocks[left.name] && t.clocks[right.name]:
			place(left)
			place(right)
		case t.clocks[left.name] && t.isEarly(link.right):
			place(left)
		case t.clocks[right.name] && t.isEarly(link.left):
			place(right)
		}
	}
	for clock := range t.clocks {
		explained -= mentions(t.text, clock)
	}
	return ok && explained == 0 && t.hasOneTime()
}

// coversAllTimes reports a head such as time(0..horizon).
func (t *timing) coversAllTimes(term string, names horizonNames) bool {
	bound, ok := names.boundOfInterval(term)
	return ok && t.isEarly(bound.from) && max(bound.offset, -bound.offset) <= maxOffset && (!t.guesses || t.isFreeChoice())
}

// changingStatements returns those that are not stationary, given some predicates whose last argument is the time.
func changingStatements(outlines []*outline, seeds predicates, names horizonNames) map[*outline]bool {
	timed, changing := predicateSet{}, map[*outline]bool{}
	for _, predicate := range seeds {
		timed.addBothSigns(predicate)
	}
	var timings []*timing
	var facts []*outline
	for _, o := range outlines {
		if _, plain := plainFact(o.text); plain && o.parameter == "" && !mentionsAny(o.text, slices.Collect(maps.Keys(names))) {
			facts = append(facts, o)
		} else if o.isRule() {
			timings = append(timings, newTiming(o))
		}
	}
	for grown := true; grown; {
		grown = false
		for _, t := range timings {
			grown = t.spread(timed, names) || grown
		}
	}
	// Instances have very many facts, and only those of timed predicates need a closer look.
	for _, o := range facts {
		if timed.hasAny(o.defines) {
			timings = append(timings, newTiming(o))
		}
	}
	for _, t := range timings {
		changing[t.outline] = !t.stationary(timed, names)
	}
	return changing
}
