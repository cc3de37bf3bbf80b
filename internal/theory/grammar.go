package theory

import (
	"fmt"
	"slices"
	"strings"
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
		{0, rightInfix, ".>? .>* ->"},
	},
	Tel: {
		{70, prefix, "& -"},
		{68, rightInfix, "**"},
		{66, leftInfix, `* / \`},
		{60, leftInfix, "+ -"},
		{50, prefix, "~ < <: <? <* << > >: >? >* >>"},
		{50, rightInfix, "< <: > >:"},
		{40, leftInfix, ">* >? <* <?"},
		{30, leftInfix, "&"},
		{28, leftInfix, "?"},
		{26, leftInfix, "^"},
		{20, leftInfix, "|"},
		{10, leftInfix, "<- -> <>"},
		{0, rightInfix, ";> ;>:"},
		{0, leftInfix, "<; <:;"},
	},
}

// Definition returns the #theory statement for both atoms. Their first argument
// is the time point. Rewriting adds a second, the number of the atom's [Site].
func Definition() string {
	var definitions []string
	for _, name := range []string{Del, Tel} {
		var operators []string
		for _, group := range grammars[name] {
			for operator := range strings.FieldsSeq(group.names) {
				operators = append(operators, fmt.Sprintf("%s : %d, %s", operator, group.priority, group.fixity))
			}
		}
		definitions = append(definitions, fmt.Sprintf("%s_formula { %s }", name, strings.Join(operators, "; ")))
		for arity := range 3 {
			definitions = append(definitions, fmt.Sprintf("&%s/%d : %s_formula, body", name, arity, name))
		}
	}
	return "#theory delingo { " + strings.Join(definitions, "; ") + " }."
}

func priority(theory, operator string, unary bool) (int, bool) {
	for _, group := range grammars[theory] {
		if (group.fixity == prefix) == unary && slices.Contains(strings.Fields(group.names), operator) {
			return group.priority, true
		}
	}
	return 0, false
}

// No operator is longer than ".>?".
const maxOperatorLength = 3

// SplitOperators splits what clingo's lexer takes for one operator, such as
// ";;&", into the theory's operators, preferring long ones. After an operand
// the first is binary; all others are unary.
func SplitOperators(theory, run string, afterOperand bool) ([]string, bool) {
	// lengths[i] is the length of the operator at i in a split of run[i:], or 0 if there is no split.
	lengths := make([]int, len(run))
	for start := len(run) - 1; start >= 0; start-- {
		for end := min(start+maxOperatorLength, len(run)); end > start && lengths[start] == 0; end-- {
			_, known := priority(theory, run[start:end], start > 0 || !afterOperand)
			if known && (end == len(run) || lengths[end] > 0) {
				lengths[start] = end - start
			}
		}
	}
	var operators []string
	for start := 0; start < len(run); start += lengths[start] {
		if lengths[start] == 0 {
			return nil, false
		}
		operators = append(operators, run[start:start+lengths[start]])
	}
	return operators, true
}
