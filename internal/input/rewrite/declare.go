package rewrite

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// HeadParts returns the parts that declare the atoms of heads over a span of time, if the sites have any heads.
func HeadParts(sites []theory.Site, first, last int) (parts []clingo.Part) {
	if !slices.ContainsFunc(sites, func(site theory.Site) bool { return site.Role == theory.Head }) {
		return nil
	}
	for time := first; time <= last; time++ {
		parts = append(parts, clingo.Part{Name: ast.HeadsPart, Parameters: []clingo.Symbol{clingo.Number(time)}})
	}
	return parts
}

const timeVariable, lastVariable = "__Time", "__Last"

// declarer writes the declarations for the heads of one program.
//
// The grounder must know that the atoms of a head may be true, or it drops the rules
// that use them. So they are declared as external atoms, which get their rules after
// grounding. For "&tel(T){ > a(X) | >? b } :- body." that is
//
//	#external due_a(X,T+1) : body.
//	#external onward_b(T) : body.
//
//	#program heads(t).
//	#external a(X,t) : due_a(X,t).
//	#external b(t) : onward_b(t).
//	#external onward_b(t) : onward_b(t-1).
//
// The last part is grounded for each time point, so nothing is declared past the horizon.
type declarer struct {
	*ast.Templates
	// parameter is the first one of the current #program part.
	parameter string
	// perTime has the statements of the heads part.
	perTime  []clingo.Node
	declared map[string]bool
}

func atomText(predicate clingo.Signature, arguments []string, time string) string {
	text := predicate.Name + "(" + strings.Join(append(slices.Clip(arguments), time), ",") + ")"
	if predicate.Negative {
		return "-" + text
	}
	return text
}

// marker returns the hidden predicate that says when an atom may be derived.
func (d *declarer) marker(atom ast.HeadAtom) clingo.Signature {
	kind := "due_"
	if atom.Onward {
		kind = "onward_"
	}
	marker := atom.Predicate
	marker.Name, marker.Arity = ast.HiddenMarker+kind+marker.Name, marker.Arity+1
	if d.declared[marker.String()] {
		return marker
	}
	d.declared[marker.String()] = true
	variables := make([]string, atom.Predicate.Arity)
	for i := range variables {
		variables[i] = fmt.Sprint("X", i)
	}
	marked := atomText(marker, variables, ast.Now)
	d.perTime = append(d.perTime, d.Statement("#defined "+marker.String()+"."),
		d.Statement("#external "+atomText(atom.Predicate, variables, ast.Now)+" : "+marked+"."))
	if atom.Onward {
		d.perTime = append(d.perTime, d.Statement("#external "+marked+" : "+atomText(marker, variables, at(-1))+"."))
	}
	return marker
}

// declarations returns the #external statements for a rule whose head has its time point.
func (d *declarer) declarations(rule clingo.Node, atoms []ast.HeadAtom, texts func(atom ast.HeadAtom, anchor string) []string) (statements []clingo.Node, err error) {
	head := rule.Child(clingo.AttrHead)
	// A theory atom binds no variable.
	body := slices.DeleteFunc(rule.List(clingo.AttrBody), func(literal clingo.Node) bool {
		return literal.Kind() == clingo.LiteralNode && literal.Child(clingo.AttrAtom).Kind() == clingo.TheoryAtomNode
	})
	for _, function := range ast.FunctionsOf(head.Child(clingo.AttrTerm), false) {
		anchor := function.List(clingo.AttrArguments)[0].String()
		for _, atom := range atoms {
			for _, text := range texts(atom, anchor) {
				statement, err := d.Parse(text)
				if err != nil {
					return nil, diagnostic.Errorf(head.Position(), "in &tel: %s has an argument or a count that is no term of clingo's", atom.Predicate.Name)
				}
				statement.MoveTo(head)
				for _, literal := range slices.Concat(body, atom.Condition) {
					statement.Append(clingo.AttrBody, literal)
				}
				statements = append(statements, statement)
			}
		}
	}
	return statements, nil
}

func (d *declarer) texts(atom ast.HeadAtom, anchor string) []string {
	marker, time := d.marker(atom), atom.At(anchor)
	texts := []string{"#external " + atomText(marker, atom.Arguments, time) + "."}
	if d.parameter == "" || anchor == d.parameter {
		return texts
	}
	// The head may be read at an earlier time point, for which the heads part has been grounded.
	predicates := []clingo.Signature{atom.Predicate}
	if atom.Onward {
		predicates, time = append(predicates, marker), time+".."+d.parameter
	}
	for _, predicate := range predicates {
		texts = append(texts, fmt.Sprintf("#external %s : %s = %s, 0 <= %[2]s < %[4]s.",
			atomText(predicate, atom.Arguments, timeVariable), timeVariable, time, d.parameter))
	}
	return texts
}

// hostedTexts does without the heads part, and declares the atom up to the last time point that
// the rule's own part knows of: its parameter, or the horizon constant if that is a number, or 0.
func (d *declarer) hostedTexts(atom ast.HeadAtom, anchor, horizon string) []string {
	last, time := d.parameter, atom.At(anchor)
	if last == "" {
		last = fmt.Sprintf("#max{ 0 ; %s : %[1]s <= %d }", horizon, math.MaxInt32)
	}
	if atom.Onward {
		time += ".." + lastVariable
	}
	return []string{fmt.Sprintf("#external %s : %s = %s, %s = %s, 0 <= %[4]s <= %[2]s.",
		atomText(atom.Predicate, atom.Arguments, timeVariable), lastVariable, last, timeVariable, time)}
}

// finish returns the heads part.
func (d *declarer) finish() []clingo.Node {
	if len(d.perTime) == 0 {
		return nil
	}
	return append([]clingo.Node{d.Statement("#program " + ast.HeadsPart + "(" + ast.Now + ").")}, d.perTime...)
}
