package theory

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// The names of the two theory atoms.
const (
	Del = "del"
	Tel = "tel"
)

// IsTemporal reports whether &name is one of ours.
func IsTemporal(name string) bool { return name == Del || name == Tel }

type fixity string

const (
	prefix     fixity = "unary"
	leftInfix  fixity = "binary, left"
	rightInfix fixity = "binary, right"
)

type operatorGroup struct {
	priority int
	fixity   fixity
	names    string
}

// Priorities are ten times the paper's and telingo's, to make room in between.
// Atoms' arguments are parsed by the same table, so it also has all of clingo's
// arithmetic, in clingo's order wherever formulas leave the choice.
var grammars = map[string][]operatorGroup{
	Del: {
		{70, prefix, "& -"},
		{68, rightInfix, "**"},
		{66, leftInfix, `* / \`},
		{50, prefix, "~"},
		{46, leftInfix, "&"},
		{44, leftInfix, "|"},
		{42, leftInfix, "?"},
		{40, prefix, "?"},
		{35, leftInfix, "^"},
		{30, prefix, "*"},
		{20, leftInfix, "+ -"},
		{10, leftInfix, ";;"},
		{0, rightInfix, ".>? .>* -> <->"},
	},
	Tel: {
		{70, prefix, "& -"},
		{68, rightInfix, "**"},
		{66, leftInfix, `* / \`},
		{60, leftInfix, "+ -"},
		{50, prefix, "~ < <: <? <* << > >: >? >* >>"},
		{50, rightInfix, "< <: > >:"},
		{40, leftInfix, ">* >? <* <? " + WindowOperator},
		{30, leftInfix, "&"},
		{28, leftInfix, "?"},
		{26, leftInfix, "^"},
		{20, leftInfix, "|"},
		{10, leftInfix, "<- -> <>"},
		{5, leftInfix, "<->"},
		{0, rightInfix, ";> ;>:"},
		{0, leftInfix, "<; <:;"},
	},
}

var places = map[string]string{Del: "body", Tel: "any"}

// Definition returns the #theory statement for &clock and both temporal atoms. Their first argument
// is the time point. Rewriting adds a second, the number of the atom's [Site].
//
// It has the operators of other notations too, so that the [Reader] gets to name our spellings.
func Definition() string { return definition() }

// Each control needs the text, and a search may open one for every horizon.
var definition = sync.OnceValue(writeDefinition)

func writeDefinition() string {
	var definitions []string
	for _, name := range []string{Del, Tel} {
		var operators []string
		foreign := []operatorGroup{
			{50, prefix, strings.Join(foreignOperators(name, false), " ")},
			{10, leftInfix, strings.Join(foreignOperators(name, true), " ")},
		}
		for _, group := range slices.Concat(grammars[name], foreign) {
			for operator := range strings.FieldsSeq(group.names) {
				operators = append(operators, fmt.Sprintf("%s : %d, %s", operator, group.priority, group.fixity))
			}
		}
		definitions = append(definitions, fmt.Sprintf("%s_formula { %s }", name, strings.Join(operators, "; ")))
		for arity := range 3 {
			definitions = append(definitions, fmt.Sprintf("&%s/%d : %s_formula, %s", name, arity, name, places[name]))
		}
	}
	definitions = append(definitions, "clock_name { }", "&"+ClockName+"/0 : clock_name, directive")
	return "#theory delingo { " + strings.Join(definitions, "; ") + " }."
}

// groupOf returns the zero group for what is no operator of the theory.
func groupOf(theory, operator string, unary bool) operatorGroup {
	for _, group := range grammars[theory] {
		if (group.fixity == prefix) == unary && slices.Contains(strings.Fields(group.names), operator) {
			return group
		}
	}
	return operatorGroup{}
}

func priority(theory, operator string, unary bool) (int, bool) {
	group := groupOf(theory, operator, unary)
	return group.priority, group.names != ""
}
