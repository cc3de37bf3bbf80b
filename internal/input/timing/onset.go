package timing

import (
	"maps"
	"math"
	"regexp"
	"strconv"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// Onset is a lower bound on the time argument of a predicate's atoms, at every horizon.
type Onset int

// Only 0 and 1 are told apart between these.
const (
	UnknownOnset Onset = -1
	// Never is the onset of a predicate that no statement defines.
	Never Onset = math.MaxInt32
)

// Onsets returns the onsets of some predicates, as far as the text of the rules shows them.
func (a *Analysis) Onsets(wanted []clingo.Signature, constants Constants) map[clingo.Signature]Onset {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	outlines, needed := a.outlines(), predicateSet{}
	needed.add(wanted)
	grow(outlines, needed, func(o *outline) predicates {
		if needed.hasAny(o.defines) {
			return o.uses
		}
		return nil
	})
	found, definitions := map[clingo.Signature]Onset{}, constants.definitions(outlines)
	search := onsets{found, a.timesUnder(constants).TimeArguments}
	for predicate := range needed {
		found[predicate] = Never
	}
	// The horizon loop declares this one.
	found[IncmodeQuery(0).Signature()] = UnknownOnset
	// Each atom is derived from earlier ones, so bounds that no rule lowers are true.
	for lowered := true; lowered; {
		lowered = false
		for _, o := range outlines {
			if !needed.hasAny(o.defines) {
				continue
			}
			known := bounds{}
			if _, redefined := definitions[o.parameter]; o.parameter != "" && !redefined && (o.part == "step" || o.part == "dynamic") {
				known[o.parameter] = 1
			}
			search.derive(o, known, func(predicate clingo.Signature, onset Onset) {
				if onset = min(onset, 1); onset < found[predicate] {
					found[predicate], lowered = onset, true
				}
			})
		}
	}
	return found
}

type onsets struct {
	found map[clingo.Signature]Onset
	times clingo.TimeArguments
}

// bounds has lower bounds of variables, and of a part's parameter.
type bounds map[string]Onset

// derive yields a bound for each atom that a statement defines.
func (s onsets) derive(o *outline, known bounds, yield func(clingo.Signature, Onset)) {
	if o.node.Kind() != clingo.RuleNode || o.node.Child(clingo.AttrHead).Kind() == clingo.TheoryAtomNode {
		for _, predicate := range o.defines {
			yield(predicate, UnknownOnset)
		}
		return
	}
	var visit func(head clingo.Node, known bounds)
	visit = func(head clingo.Node, known bounds) {
		head.Walk(func(node clingo.Node) bool {
			switch node.Kind() {
			case clingo.ConditionalLiteralNode:
				visit(node.Child(clingo.AttrLiteral), s.narrow(known, node.List(clingo.AttrCondition)))
			case clingo.SymbolicAtomNode:
				for _, atom := range ast.FunctionsOf(node.Child(clingo.AttrSymbol), false) {
					yield(atom.Signature(), known.of(timeText(atom, s.times)))
				}
			default:
				return true
			}
			return false
		})
	}
	visit(o.node.Child(clingo.AttrHead), s.narrow(known, o.node.List(clingo.AttrBody)))
}

func timeText(atom ast.Function, times clingo.TimeArguments) string {
	if index, _ := times.Argument(atom.Signature()); index >= 0 {
		return atom.List(clingo.AttrArguments)[index].String()
	}
	return ""
}

// These match terms and literals as clingo prints them, with each operation in parentheses.
var (
	numberOrInterval = regexp.MustCompile(`^(\d{1,9})$|^\((\d{1,9})\.\.`)
	shiftedName      = regexp.MustCompile(`^([\w']+)$|^\(([\w']+)([+-]\d{1,9})\)$`)
	variableName     = regexp.MustCompile(`^_*[A-Z]`)
	lowerComparison  = regexp.MustCompile(`^([\w']+) (=|>=|>) (\S+)$`)
)

// nameAndOffset reads "T", "(T+1)" and "(T-1)".
func nameAndOffset(term string) (name string, by Onset) {
	match := shiftedName.FindStringSubmatch(term)
	if match == nil {
		return "", 0
	}
	offset, _ := strconv.Atoi(match[3])
	return match[1] + match[2], Onset(offset)
}

func (b bounds) of(term string) Onset {
	if match := numberOrInterval.FindStringSubmatch(term); match != nil {
		number, _ := strconv.Atoi(match[1] + match[2])
		return Onset(number)
	}
	name, by := nameAndOffset(term)
	if bound, known := b[name]; known {
		return max(bound+by, UnknownOnset)
	}
	return UnknownOnset
}

// narrow adds the bounds that hold if all the literals do.
func (s onsets) narrow(known bounds, literals []clingo.Node) bounds {
	narrowed := maps.Clone(known)
	raise := func(name string, bound, by Onset) {
		if variableName.MatchString(name) && bound >= 0 && bound+by >= narrowed[name] {
			narrowed[name] = bound + by
		}
	}
	for _, literal := range literals {
		if literal.Kind() != clingo.LiteralNode || literal.Number(clingo.AttrSign) != clingo.NoSign {
			continue
		}
		switch atom := literal.Child(clingo.AttrAtom); atom.Kind() {
		case clingo.SymbolicAtomNode:
			if alternatives := ast.FunctionsOf(atom.Child(clingo.AttrSymbol), false); len(alternatives) == 1 {
				name, by := nameAndOffset(timeText(alternatives[0], s.times))
				raise(name, min(s.found[alternatives[0].Signature()], 1), -by)
			}
		case clingo.ComparisonNode:
			if match := lowerComparison.FindStringSubmatch(atom.String()); match != nil {
				raise(match[1], bounds{}.of(match[3]), map[string]Onset{">": 1}[match[2]])
			}
		}
	}
	return narrowed
}
