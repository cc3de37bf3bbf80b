package timing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// gather returns the statements that decide the models, without the externals that are false, and notes those that are foreign.
func (s *StepForm) gather(all []*outline) (outlines []*outline, problems map[*outline]string, err error) {
	problems = map[*outline]string{}
	last, stepped, ruled, uncertain := s.kind.LastPoint(0).Signature(), predicateSet{}, predicateSet{}, predicateSet{}
	// The last declaration of an external atom gives its value.
	declared, redeclared := map[clingo.Signature]string{}, predicateSet{}
	for _, o := range all {
		for i := 0; !o.fact && o.node.Kind() == clingo.ExternalNode && i < len(o.defines); i++ {
			predicate, value := o.defines[i], o.text[strings.LastIndex(o.text, "["):]
			declared[predicate] = cmp.Or(declared[predicate], value)
			redeclared[predicate] = redeclared[predicate] || declared[predicate] != value
		}
		if s.defined.add(o.defines); o.repeats() && o.node.Kind() == clingo.RuleNode {
			stepped.add(o.defines)
		}
		if o.node.Kind() == clingo.RuleNode {
			ruled.add(o.defines)
		}
		if !o.fact {
			uncertain.add(o.defines)
		}
	}
	for _, o := range all {
		if !o.fact && o.node.Kind() == clingo.DefinitionNode && !o.callsScript() {
			s.parts[staticPart] = append(s.parts[staticPart], o.node)
		}
		if !o.restricts() || !o.groundedOnce() && !o.repeats() && o.part != ast.HeadsPart {
			continue
		}
		external := !o.fact && o.node.Kind() == clingo.ExternalNode
		isFalse := external && strings.HasSuffix(o.text, "[false]")
		if s.kind != Fixed && slices.Contains(o.defines, last) {
			if !isFalse || !o.repeats() || o.node.Child(clingo.AttrAtom).String() != last.Name+"("+o.parameter+")" {
				return nil, nil, &Obstacle{o.node.Position(), "defines the atom that marks the last step"}
			}
			continue
		}
		switch problem := s.foreign(o); {
		case problem != "":
			problems[o] = problem
		case external && stepped.hasAny(o.defines):
			problems[o] = "declares an external atom that a later step may define"
		case external && redeclared.hasAny(o.defines):
			problems[o] = "declares an external atom that another statement may give another value"
		case isFalse:
			continue
		case external && (!strings.HasSuffix(o.text, "[true]") && !strings.HasSuffix(o.text, "[free]") ||
			uncertain.hasAny(o.uses) || slices.Contains(o.uses, last) || ruled.hasAny(o.defines) || strings.Contains(o.text, ast.HiddenPrefix)):
			problems[o] = "declares an external atom whose value depends on what the grounder knows"
		case external:
			o = o.restated(s.templates, externalAsRule(o))
		case s.kind == Fixed:
			outlines = append(outlines, o.pieces(s.templates)...)
			continue
		}
		outlines = append(outlines, o)
	}
	return outlines, problems, nil
}

// externalAsRule writes an external atom that is true or free, and that nobody sets.
func externalAsRule(o *outline) string {
	head, body := o.node.Child(clingo.AttrAtom).String(), []string{"#true"}
	if !strings.HasSuffix(o.text, "[true]") {
		head = "{ " + head + " }"
	}
	for _, literal := range o.node.List(clingo.AttrBody) {
		body = append(body, literal.String())
	}
	return head + " :- " + strings.Join(body, "; ") + "."
}

// restated returns the outline of a text that takes the place of a statement.
func (o *outline) restated(templates *ast.Templates, text string) *outline {
	node := templates.Syntax.Copy(templates.Statement(text))
	node.MoveTo(o.node)
	restated := newOutline(node)
	restated.part, restated.parameter = o.part, o.parameter
	return restated
}

// pieces turns "{ a(T) : time(T); b(0..horizon) }." into a rule for each element, so that each has one time.
func (o *outline) pieces(templates *ast.Templates) (pieces []*outline) {
	elements := o.freeElements()
	var body []string
	for i := 0; len(elements) > 0 && i < len(o.node.List(clingo.AttrBody)); i++ {
		body = append(body, o.node.List(clingo.AttrBody)[i].String())
	}
	// A variable of an element must not meet a local one of the body.
	if len(elements) == 0 || strings.ContainsAny(strings.Join(body, ""), ":{") || strings.Contains(o.text, ast.HiddenPrefix) {
		return []*outline{o}
	}
	for _, element := range elements {
		literals := append(slices.Clone(body), "#true")
		for _, condition := range element.List(clingo.AttrCondition) {
			literals = append(literals, condition.String())
		}
		pieces = append(pieces, o.restated(templates, "{ "+element.Child(clingo.AttrLiteral).String()+" } :- "+strings.Join(literals, "; ")+"."))
	}
	return pieces
}
