package program

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/diagnostic"
	"github.com/delingo/delingo/internal/theory"
)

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
const headsPart = "__delingo_heads"

// HeadParts returns the parts that declare the atoms of heads over a span of time, if the sites have any heads.
func HeadParts(sites []theory.Site, first, last int) (parts []clingo.Part) {
	if !slices.ContainsFunc(sites, func(site theory.Site) bool { return site.Role == theory.Head }) {
		return nil
	}
	for time := first; time <= last; time++ {
		parts = append(parts, clingo.Part{Name: headsPart, Parameters: []clingo.Symbol{clingo.Number(time)}})
	}
	return parts
}

// HasHeads reports whether a formula stands in some rule's head.
func (p *Program) HasHeads() bool { return len(HeadParts(p.Sites, 0, 0)) > 0 }

// offset is how far from a head's time point an atom may first be derived.
type offset struct {
	steps int
	// terms has the counts that are written as terms, each after a "+".
	terms string
	// onward says that any later time point is possible too.
	onward bool
}

func (o offset) plus(count *theory.Tree) offset {
	o.terms += "+" + count.String()
	return o
}

func (o offset) at(anchor string) string { return fmt.Sprintf("(%s)+%d%s", anchor, o.steps, o.terms) }

// headAtom is an atom that a head may derive.
type headAtom struct {
	predicate clingo.Signature
	arguments []string
	offset
	condition []clingo.Node
}

// headAtoms lists the atoms of a temporal atom that are not negated, and checks its operators.
func headAtoms(head clingo.Node) (atoms []headAtom, err error) {
	if theoryName(head) == theory.Del {
		return nil, diagnostic.Errorf(head.Position(), "&del cannot stand in a rule's head; write the formula in &tel, "+
			"or choose the atoms and add \":- not &del{ ... }, body.\"")
	}
	for _, element := range head.List(clingo.AttrElements) {
		for _, term := range element.List(clingo.AttrTerms) {
			tree, err := parseTerm(theory.Tel, term)
			if err != nil {
				return nil, err
			}
			c := &collector{atoms: atoms, condition: element.List(clingo.AttrCondition)}
			if c.collect(tree, offset{}, false); c.err != nil {
				return nil, c.err
			}
			atoms = c.atoms
		}
	}
	return atoms, nil
}

type collector struct {
	atoms     []headAtom
	condition []clingo.Node
	err       error
}

// collect leaves what is no formula for the reader to refuse.
func (c *collector) collect(t *theory.Tree, at offset, negated bool) {
	if predicate, arguments, ok := atomOf(t); ok {
		atom := headAtom{predicate: predicate, offset: at, condition: c.condition}
		for _, argument := range arguments {
			atom.arguments = append(atom.arguments, argument.String())
		}
		if !negated {
			c.atoms = append(c.atoms, atom)
		}
		return
	}
	err := theory.CheckHeadOperator(t.Operator)
	if t.Operator == "" && t.Term.Kind() == clingo.VariableNode && !negated {
		err = fmt.Errorf("a head must name the predicate of each atom, but %s is a variable", t.Term)
	}
	if err != nil && c.err == nil {
		c.err = diagnostic.Errorf(t.Term.Position(), "%v", err)
	}
	if len(t.Operands) == 0 || t.Operator == "&" && len(t.Operands) == 1 {
		return
	}
	first, last, next := t.Operands[0], t.Operands[len(t.Operands)-1], at
	next.steps++
	switch binary := len(t.Operands) == 2; t.Operator {
	case ">", ">:":
		if binary {
			next = at.plus(first)
		}
		c.collect(last, next, negated)
	case ";>", ";>:":
		c.collect(first, at, negated)
		c.collect(last, next, negated)
	case ">?", ">*", ">>":
		if at.onward = true; binary && !first.IsList() {
			c.collect(first, at, negated)
		} else if binary && len(first.Term.List(clingo.AttrTerms)) > 0 {
			at = at.plus(&theory.Tree{Term: first.Term.List(clingo.AttrTerms)[0]})
		}
		c.collect(last, at, negated)
	default:
		for _, operand := range t.Operands {
			c.collect(operand, at, negated || t.Operator == "~")
		}
	}
}

const timeVariable, lastVariable = "__Time", "__Last"

// declarer writes the declarations for the heads of one program.
type declarer struct {
	*templates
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
func (d *declarer) marker(atom headAtom) clingo.Signature {
	kind := "due_"
	if atom.onward {
		kind = "onward_"
	}
	marker := atom.predicate
	marker.Name, marker.Arity = hiddenMarker+kind+marker.Name, marker.Arity+1
	if d.declared[marker.String()] {
		return marker
	}
	d.declared[marker.String()] = true
	variables := make([]string, atom.predicate.Arity)
	for i := range variables {
		variables[i] = fmt.Sprint("X", i)
	}
	marked := atomText(marker, variables, now)
	d.perTime = append(d.perTime, d.statement("#defined "+marker.String()+"."),
		d.statement("#external "+atomText(atom.predicate, variables, now)+" : "+marked+"."))
	if atom.onward {
		d.perTime = append(d.perTime, d.statement("#external "+marked+" : "+atomText(marker, variables, at(-1))+"."))
	}
	return marker
}

// declarations returns the #external statements for a rule whose head has its time point.
func (d *declarer) declarations(rule clingo.Node, atoms []headAtom, texts func(atom headAtom, anchor string) []string) (statements []clingo.Node, err error) {
	head := rule.Child(clingo.AttrHead)
	// A theory atom binds no variable.
	body := slices.DeleteFunc(rule.List(clingo.AttrBody), func(literal clingo.Node) bool {
		return literal.Kind() == clingo.LiteralNode && literal.Child(clingo.AttrAtom).Kind() == clingo.TheoryAtomNode
	})
	for _, function := range functionsOf(head.Child(clingo.AttrTerm), false) {
		anchor := function.List(clingo.AttrArguments)[0].String()
		for _, atom := range atoms {
			for _, text := range texts(atom, anchor) {
				statement, err := d.parse(text)
				if err != nil {
					return nil, diagnostic.Errorf(head.Position(), "in &tel: %s has an argument or a count that is no term of clingo's", atom.predicate.Name)
				}
				statement.MoveTo(head)
				for _, literal := range slices.Concat(body, atom.condition) {
					statement.Append(clingo.AttrBody, literal)
				}
				statements = append(statements, statement)
			}
		}
	}
	return statements, nil
}

func (d *declarer) texts(atom headAtom, anchor string) []string {
	marker, time := d.marker(atom), atom.at(anchor)
	texts := []string{"#external " + atomText(marker, atom.arguments, time) + "."}
	if d.parameter == "" || anchor == d.parameter {
		return texts
	}
	// The head may be read at an earlier time point, for which the heads part has been grounded.
	predicates := []clingo.Signature{atom.predicate}
	if atom.onward {
		predicates, time = append(predicates, marker), time+".."+d.parameter
	}
	for _, predicate := range predicates {
		texts = append(texts, fmt.Sprintf("#external %s : %s = %s, 0 <= %[2]s < %[4]s.",
			atomText(predicate, atom.arguments, timeVariable), timeVariable, time, d.parameter))
	}
	return texts
}

// hostedTexts does without the heads part, and declares the atom up to the last time point that
// the rule's own part knows of: its parameter, or the horizon constant if that is a number, or 0.
func (d *declarer) hostedTexts(atom headAtom, anchor, horizon string) []string {
	last, time := d.parameter, atom.at(anchor)
	if last == "" {
		last = fmt.Sprintf("#max{ 0 ; %s : %[1]s <= %d }", horizon, math.MaxInt32)
	}
	if atom.onward {
		time += ".." + lastVariable
	}
	return []string{fmt.Sprintf("#external %s : %s = %s, %s = %s, 0 <= %[4]s <= %[2]s.",
		atomText(atom.predicate, atom.arguments, timeVariable), lastVariable, last, timeVariable, time)}
}

// finish returns the heads part.
func (d *declarer) finish() []clingo.Node {
	if len(d.perTime) == 0 {
		return nil
	}
	return append([]clingo.Node{d.statement("#program " + headsPart + "(" + now + ").")}, d.perTime...)
}
