package timing

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// StepTime is the time point for which the step of [StepForm] is grounded. It is later than any that the start may name.
const StepTime = 1 << 20

// Final returns the external atom that says that the start, or the step, is the last.
func (s *StepForm) Final(time int) clingo.Symbol {
	return listed(s.kind.LastPoint(time).Signature()).Apply(clingo.Number(time))
}

// clingo does not list the atoms of a hidden predicate. So the step form has them under this prefix, which no user can write either.
const listedPrefix = "~delingo_"

func listed(predicate clingo.Signature) clingo.Signature {
	predicate.Name = strings.Replace(predicate.Name, ast.HiddenPrefix, listedPrefix, 1)
	return predicate
}

// keep adds a statement to a part.
func (s *StepForm) keep(part string, statement clingo.Node, text string) {
	if strings.Contains(text, ast.HiddenPrefix) {
		statement = s.templates.Syntax.Copy(statement)
		statement.Walk(func(node clingo.Node) bool {
			if node.Kind() == clingo.FunctionNode {
				node.SetText(clingo.AttrName, listed(clingo.Signature{Name: node.Text(clingo.AttrName)}).Name)
			}
			return true
		})
	}
	s.parts[part] = append(s.parts[part], statement)
}

// Fluents returns the timed predicates.
func (s *StepForm) Fluents() []*Fluent {
	return slices.SortedFunc(maps.Values(s.fluents), func(a, b *Fluent) int { return compareSignatures(a.Signature, b.Signature) })
}

// Observe says why the step cannot tell the atoms of a predicate that a formula speaks of, or returns nil.
func (s *StepForm) Observe(predicate clingo.Signature) *Obstacle {
	switch f := s.fluents[predicate]; {
	case s.left.predicates[predicate] != nil:
		return s.left.predicates[predicate]
	case !s.isTimed(predicate) && s.defined[predicate]:
		return &Obstacle{Problem: "has a formula about " + predicate.String() + ", whose time is not known; let the rules use the constant horizon, or give --time-argument"}
	case f != nil && f.Offset != 0:
		return &Obstacle{f.Position, "derives an atom of a formula for another time point than its step's"}
	}
	return nil
}

// ground adds the statements that some parts have gained, and grounds other parts for a time.
func (s *StepForm) ground(control *clingo.Control, time int, parts ...string) error {
	s.analysis.mutex.Lock()
	var statements []clingo.Node
	for _, part := range slices.Sorted(maps.Keys(s.parts)) {
		statements = append(append(statements, s.templates.Statement("#program "+part+"("+ast.Now+").")), s.parts[part]...)
	}
	clear(s.parts)
	s.analysis.mutex.Unlock()
	if err := s.analysis.add(control, statements); err != nil {
		return err
	}
	var grounded []clingo.Part
	for _, part := range parts {
		grounded = append(grounded, clingo.Part{Name: part, Parameters: []clingo.Symbol{clingo.Number(time)}})
	}
	return control.Ground(grounded...)
}

// GroundStart grounds time point 0, and all that has no time, in a new control.
func (s *StepForm) GroundStart(control *clingo.Control) error {
	s.add(eachPart, "#external "+s.finalText()+".")
	s.add(firstPart, "hidden__elapsed(0,0).")
	if s.kind != Fixed {
		if err := s.ground(control, 0, staticPart, firstPart, eachPart); err != nil {
			return err
		}
		return s.schedule(control.Atoms())
	}
	if err := s.ground(control, 0, staticPart); err != nil {
		return err
	}
	if err := s.schedule(control.Atoms()); err != nil {
		return err
	}
	return s.ground(control, 0, firstPart, eachPart)
}

// schedule lets the step derive, when their time has come, the atoms that the start has for later time points.
func (s *StepForm) schedule(atoms clingo.Atoms) error {
	for _, f := range s.Fluents() {
		latest := 0
		for atom := range atoms.Of(f.Signature) {
			time, isNumber := atom.Symbol.Arguments()[f.Index].Number()
			if latest = max(latest, time-f.Offset); latest > maxCounted || s.kind == Fixed && (!isNumber || time < 0) {
				return &Obstacle{Problem: fmt.Sprintf("gives the atom %s, whose time is not one of 0 to %d", atom.Symbol, maxCounted)}
			}
		}
		if latest == 0 {
			continue
		}
		s.counted = max(s.counted, latest)
		for tail := range min(max(f.excess, 0), maxTail) + 1 {
			when := moment{ownTime, f.Offset + tail}
			body := []string{f.atom(when.spell("C")), "hidden__elapsed(C," + ast.Now + ")", s.finalText()}
			s.add(laterPart, f.atom(when.spell(ast.Now))+" :- "+strings.Join(body[:2+min(tail, 1)], ", ")+".")
		}
	}
	return nil
}

// GroundStep grounds the step for [StepTime], after the start and a solve call.
//
// The atoms that it reads from earlier steps are external. One is declared for each atom of the start, and for each
// that the step derives, so a single grounding finds all that any number of steps can reach. It does not end if those are infinitely many.
func (s *StepForm) GroundStep(control *clingo.Control) error {
	if s.counted > 0 {
		counter := s.fluent(clingo.Signature{Name: ast.HiddenPrefix + "elapsed", Arity: 2}, 1)
		counter.LookBack = 1
		s.add(laterPart, fmt.Sprintf("hidden__elapsed(C+1,%s) :- hidden__elapsed(C,%[1]s-1), C <= %d.", ast.Now, s.counted))
		s.add(laterPart, fmt.Sprintf("hidden__elapsed(%d,%s) :- hidden__elapsed(%[1]d,%[2]s-1).", s.counted+1, ast.Now))
	}
	for _, f := range s.Fluents() {
		for age := 1; age <= f.LookBack; age++ {
			earlier, later := f.atom(moment{ownTime, f.Offset - age}.spell(ast.Now)), moment{ownTime, f.Offset - age + 1}
			conditions := []string{f.atom(later.spell(ast.Now))}
			if age == 1 {
				conditions = append(conditions, f.filters...)
			}
			s.add(laterPart, "#external "+earlier+" : "+strings.Join(conditions, "; ")+".")
			s.add(laterPart, "#external "+earlier+" : "+f.atom(later.spell("0"))+".")
		}
	}
	return s.ground(control, StepTime, eachPart, laterPart)
}
