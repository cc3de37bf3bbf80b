package timing

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// dependence is what the truth of a relation follows.
type dependence int

const (
	onNothing dependence = iota
	onStart              // whether the own time is 0
	onCounter
	onEnd // whether the own time is the horizon
)

// at evaluates a relation at an own time and a horizon.
func (r relation) at(own, horizon int) bool {
	return r.holds(func(name string) int { return map[string]int{ownTime: own, horizonName: horizon}[name] })
}

// turningPoint is the own time, or the distance to the horizon, at which the two sides are equal.
func (r relation) turningPoint() int {
	if r.left.name == horizonName || r.left.name == ownTime && r.right.name == "" {
		return r.right.offset - r.left.offset
	}
	return r.left.offset - r.right.offset
}

// dependence fails if the step cannot decide the relation.
func (r relation) dependence() (dependence, bool) {
	turn := max(r.turningPoint(), 1)
	switch names := r.left.name + r.right.name; {
	case r.left.name == r.right.name:
		return onNothing, true
	case names == ownTime && r.at(1, 0) == r.at(turn, 0) && r.at(1, 0) == r.at(turn+1, 0):
		return onStart, true
	case names == ownTime:
		return onCounter, turn <= maxCounted
	default:
		return onEnd, names != horizonName && r.at(0, 1) == r.at(0, turn) && r.at(0, 1) == r.at(0, turn+1)
	}
}

// spell writes a moment, with a term in the place of the own time.
func (m moment) spell(own string) string {
	switch {
	case m.name == "":
		return fmt.Sprint(m.offset)
	case m.offset == 0:
		return own
	}
	return fmt.Sprintf("%s%+d", own, m.offset)
}

func (r relation) spell(own string) string {
	return r.left.spell(own) + " " + r.operator + " " + r.right.spell(own)
}

func (s *StepForm) add(part, text string) {
	statement := s.templates.Statement(text)
	s.keep(part, statement, statement.String())
}

// finalText is the atom that says that the step is the last.
func (s *StepForm) finalText() string {
	if s.kind == Incmode {
		return "query(" + ast.Now + ")"
	}
	return "hidden__final(" + ast.Now + ")"
}

// emit adds a statement for the own time t. Its instances past the horizon are added for the last time point.
func (s *StepForm) emit(r *reading, outlines []*outline) {
	part := eachPart
	if r.timeless {
		part = firstPart
	} else if r.part == "step" || r.part == "dynamic" {
		part = laterPart
	}
	for tail := range min(max(s.excess(r), 0), maxTail) + 1 {
		if !r.atHorizon || r.horizonOffset == 0 {
			statement := s.restate(r, tail > 0 || r.atHorizon)
			if s.keep(part, statement, statement.String()); tail == 0 && !r.timeless {
				s.noteFilter(r, statement, outlines)
			}
		}
		r.shift(1)
	}
}

// restate returns a copy of a statement without its clocks. With final it applies only in the last step.
func (s *StepForm) restate(r *reading, final bool) clingo.Node {
	twin := &reading{outline: newOutline(s.templates.Syntax.Copy(r.node))}
	s.collect(twin)
	for i, in := range r.scopes {
		to := twin.scopes[i]
		for j, term := range in.times {
			setArgument(to.times[j].function, term.index, s.templates.Term(term.spell(ast.Now)))
			if f := s.fluents[term.predicate]; !term.anchor && term.name == ownTime {
				f.LookBack = max(f.LookBack, f.Offset-term.offset)
			}
		}
		var literals []string
		for _, literal := range slices.Backward(in.literals) {
			if len(literal.others) < len(literal.links) {
				to.owner.Delete(to.list, literal.index)
				for _, link := range literal.others {
					literals = append(literals, link.left+" "+link.relation+" "+link.right)
				}
			}
		}
		for _, link := range in.relations {
			literals = append(literals, s.decide(link, final))
		}
		if i == 0 && final {
			literals = append(literals, s.finalText())
		}
		for _, literal := range literals {
			to.owner.Append(to.list, s.templates.Literal(literal))
		}
	}
	if s.late.hasAny(r.defines) || s.late.hasAny(r.uses) {
		s.renameLate(twin.node, r.atHorizon)
	}
	return twin.node
}

// decide returns a literal of the step that is true if a relation holds.
func (s *StepForm) decide(link relation, final bool) string {
	constant := map[bool]string{true: "#true", false: "#false"}
	switch on, _ := link.dependence(); {
	case on == onNothing || on == onEnd && (final || link.at(0, 0) == link.at(0, 1)):
		return constant[link.at(0, 0)]
	case on == onEnd && link.at(0, 0):
		return s.finalText()
	case on == onEnd:
		return "not " + s.finalText()
	case on == onStart:
		return link.spell(ast.Now)
	}
	s.counted, s.conditions = max(s.counted, link.turningPoint()), s.conditions+1
	atom := fmt.Sprintf("hidden__when(%d,%s)", s.conditions, ast.Now)
	s.add(eachPart, fmt.Sprintf("%s :- hidden__elapsed(C,%s), %s.", atom, ast.Now, link.spell("C")))
	return atom
}

// A late predicate p becomes two timed ones: what has been derived so far, and what holds at the end.
const (
	soFarPrefix = "so_far_"
	atEndPrefix = "at_end_"
)

func (s *StepForm) renameLate(statement clingo.Node, atEnd bool) {
	prefix := map[bool]string{true: atEndPrefix, false: soFarPrefix}[atEnd]
	statement.Walk(func(node clingo.Node) bool {
		if node.Kind() != clingo.SymbolicAtomNode {
			return true
		}
		for _, atom := range ast.FunctionsOf(node.Child(clingo.AttrSymbol), false) {
			if predicate := atom.Signature(); s.late[predicate] {
				atom.SetText(clingo.AttrName, ast.HiddenPrefix+prefix+predicate.Name)
				atom.Append(clingo.AttrArguments, s.templates.Term(ast.Now))
			}
		}
		return false
	})
}

// accumulate carries what has been derived of the late predicates to the end.
func (s *StepForm) accumulate() {
	for _, predicate := range slices.SortedFunc(maps.Keys(s.late), compareSignatures) {
		timed := func(prefix string) *Fluent {
			name := ast.HiddenPrefix + prefix + predicate.Name
			return s.fluent(clingo.Signature{Name: name, Arity: predicate.Arity + 1, Negative: predicate.Negative}, predicate.Arity)
		}
		soFar := timed(soFarPrefix)
		soFar.LookBack = 1
		s.add(eachPart, fmt.Sprintf("%s :- %s.", soFar.atom(ast.Now), soFar.atom(ast.Now+"-1")))
		s.add(eachPart, fmt.Sprintf("%s :- %s, %s.", timed(atEndPrefix).atom(ast.Now), soFar.atom(ast.Now), s.finalText()))
	}
}

func compareSignatures(a, b clingo.Signature) int { return strings.Compare(a.String(), b.String()) }

// argumentVariable is the variable for an argument in [Fluent.atom].
func argumentVariable(index int) string { return fmt.Sprintf("Delingo__%d", index) }

// atom writes the predicate with a time, and a variable for each other argument.
func (f *Fluent) atom(time string) string {
	arguments := make([]string, f.Arity)
	for i := range arguments {
		arguments[i] = argumentVariable(i)
	}
	arguments[f.Index] = time
	name := strings.Replace(f.Name, listedPrefix, ast.HiddenMarker, 1)
	return map[bool]string{true: "-"}[f.Negative] + name + "(" + strings.Join(arguments, ",") + ")"
}

// noteFilter looks for a constraint such as ":- at(X,t), not cell(X).". The atoms that it forbids are in no
// state. The step need not be grounded for them, and "at(X+1,t) :- at(X,t-1), right(t)." would not end if it were.
func (s *StepForm) noteFilter(r *reading, statement clingo.Node, outlines []*outline) {
	if !r.constraint || len(r.scopes) > 1 || statement.Child(clingo.AttrHead).String() != "#false" ||
		strings.ContainsAny(r.text, "&{") || strings.Contains(statement.String(), ast.HiddenPrefix) {
		return
	}
	// Only the time itself, as in time(1..horizon), is known before the fluents are.
	varies := func(term *timeTerm) bool {
		return term.predicate.Arity > 1 || slices.ContainsFunc(outlines, func(o *outline) bool {
			return !o.fact && slices.Contains(o.defines, term.predicate)
		}) || term.predicate == s.kind.LastPoint(0).Signature()
	}
	fluents := slices.DeleteFunc(r.terms(), func(term *timeTerm) bool { return !varies(term) })
	if len(fluents) != 1 || !fluents[0].needed || fluents[0].name != ownTime || fluents[0].offset != s.fluents[fluents[0].predicate].Offset {
		return
	}
	var conditions []string
	for _, literal := range statement.List(clingo.AttrBody) {
		var atoms predicates
		if atoms.addAll(literal); !slices.Contains(atoms, fluents[0].predicate) {
			conditions = append(conditions, literal.String())
			continue
		}
		atom := ast.FunctionsOf(literal.Child(clingo.AttrAtom).Child(clingo.AttrSymbol), false)[0]
		for i, argument := range atom.List(clingo.AttrArguments) {
			if i != fluents[0].index && argument.String() != "_" {
				conditions = append(conditions, argumentVariable(i)+" = "+argument.String())
			}
		}
	}
	f := s.fluents[fluents[0].predicate]
	f.filters = append(f.filters, "#false : "+strings.Join(append(conditions, "#true"), ", "))
}
