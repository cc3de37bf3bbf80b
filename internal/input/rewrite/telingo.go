package rewrite

import (
	"fmt"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// latest is telingo's name for the step being grounded, which only a constraint
// about later time points can tell from now.
const latest = "__u"

// telingoRewriter gives every atom a time argument.
type telingoRewriter struct {
	*ast.Templates
	warn clingo.Logger
	// part is empty in one that telingo never grounds.
	part   string
	output []clingo.Node
	// always collects statements for the always part, which can look back at any other.
	always   []clingo.Node
	promised map[promise]bool
}

// promise is a predicate that some head derives for a later time point.
type promise struct {
	predicate clingo.Signature
	steps     int
}

func rewriteTelingo(templates *ast.Templates, statements []clingo.Node, warn clingo.Logger) ([]clingo.Node, error) {
	r := &telingoRewriter{Templates: templates, warn: warn, promised: map[promise]bool{}}
	for _, statement := range statements {
		if err := r.rewrite(statement); err != nil {
			return nil, err
		}
	}
	r.open("initial")
	r.output = append(r.output, r.Statement("hidden__initial(0)."))
	r.open("always")
	r.output = append(r.output, r.Statement("#external hidden__final("+ast.Now+")."), r.Statement("hidden__time("+ast.Now+")."))
	return append(r.output, r.always...), nil
}

func (r *telingoRewriter) open(part string) {
	r.output = append(r.output, r.Statement("#program "+part+"("+ast.Now+")."))
}

func at(offset int) string {
	if offset == 0 {
		return ast.Now
	}
	return fmt.Sprintf("%s%+d", ast.Now, offset)
}

func (r *telingoRewriter) rewrite(statement clingo.Node) error {
	if r.part == "" && statement.Has(clingo.AttrBody) {
		return nil
	}
	switch statement.Kind() {
	case clingo.ProgramNode:
		r.enter(statement)
		return nil
	case clingo.ShowSignatureNode, clingo.ProjectSignatureNode, clingo.DefinedNode:
		// "#show." is a signature without a name.
		if statement.Text(clingo.AttrName) != "" {
			statement.SetNumber(clingo.AttrArity, statement.Number(clingo.AttrArity)+1)
		}
	case clingo.ShowTermNode:
		r.timeShownTerm(statement)
	case clingo.RuleNode:
		if lookahead := lookaheadOf(statement); lookahead > 0 && r.part != "final" {
			return r.delay(statement, lookahead)
		}
	}
	if statement.Has(clingo.AttrBody) {
		if err := r.addTime(statement, 0); err != nil {
			return err
		}
		if r.part == "final" {
			statement.Append(clingo.AttrBody, r.Literal("hidden__final("+ast.Now+")"))
		}
	}
	r.output = append(r.output, statement)
	return nil
}

func (r *telingoRewriter) enter(part clingo.Node) {
	r.part = part.Text(clingo.AttrName)
	name := map[string]string{"base": "initial", "initial": "initial", "dynamic": "dynamic", "always": "always", "final": "always"}[r.part]
	if name == "" || len(part.List(clingo.AttrParameters)) > 0 {
		r.part = ""
		r.warn(diagnostic.Infof(part.Position(), "this part is ignored, as in telingo, which grounds only "+
			"base, initial, dynamic, always and final, without parameters"))
		return
	}
	r.open(name)
}

// timeShownTerm puts a shown term into its state, unless it already ends in the time.
func (r *telingoRewriter) timeShownTerm(show clingo.Node) {
	term := show.Child(clingo.AttrTerm)
	if term.Kind() == clingo.SymbolicTermNode && term.Symbol().Kind() == clingo.FunctionSymbol {
		show.SetChild(clingo.AttrTerm, r.Term(term.String()+"("+ast.Now+")"))
		return
	}
	for _, function := range ast.FunctionsOf(term, false) {
		arguments := function.List(clingo.AttrArguments)
		if function.Number(clingo.AttrExternal) == 0 && (len(arguments) == 0 || arguments[len(arguments)-1].String() != ast.Now) {
			function.Append(clingo.AttrArguments, r.Term(ast.Now))
		}
	}
}

// shiftOf reads the primes around a predicate's name.
func shiftOf(name string) (bare string, shift int) {
	leading := len(name) - len(strings.TrimLeft(name, "'"))
	bare = strings.Trim(name, "'")
	return bare, len(name) - len(bare) - 2*leading
}

// lookaheadOf returns how far an integrity constraint looks into the future.
func lookaheadOf(rule clingo.Node) (steps int) {
	if !ast.DerivesNothing(rule) {
		return 0
	}
	rule.Walk(func(node clingo.Node) bool {
		if node.Kind() != clingo.SymbolicAtomNode {
			return true
		}
		for _, function := range ast.FunctionsOf(node.Child(clingo.AttrSymbol), false) {
			_, shift := shiftOf(function.Text(clingo.AttrName))
			steps = max(steps, shift)
		}
		return false
	})
	return steps
}

// delay grounds a constraint about later time points once those exist. Until
// then, copies in which the missing atoms are false hold while the trace ends here.
func (r *telingoRewriter) delay(constraint clingo.Node, lookahead int) error {
	for age := range lookahead + 1 {
		rule := r.Syntax.Copy(constraint)
		if err := r.addTime(rule, -age); err != nil {
			return err
		}
		applies := "hidden__initial(" + at(-age) + ")"
		switch r.part {
		case "always":
			applies = "hidden__time(" + at(-age) + ")"
		case "dynamic":
			applies = "hidden__time(" + at(-age-1) + ")"
		}
		rule.Append(clingo.AttrBody, r.Literal(applies))
		if age < lookahead {
			rule.Append(clingo.AttrBody, r.Literal("hidden__final("+ast.Now+")"))
		}
		r.always = append(r.always, rule)
	}
	return nil
}

// promise returns the hidden predicate that stands for a later atom until its
// time comes. The trace must go on for that long.
func (r *telingoRewriter) promise(predicate clingo.Signature, steps int) string {
	name := fmt.Sprintf("in_%d_%s", steps, predicate.Name)
	if key := (promise{predicate, steps}); !r.promised[key] {
		r.promised[key] = true
		atom := func(name string, offset int) string {
			var text strings.Builder
			if predicate.Negative {
				text.WriteByte('-')
			}
			text.WriteString(name + "(")
			for i := range predicate.Arity {
				fmt.Fprintf(&text, "X%d,", i)
			}
			return text.String() + at(offset) + ")"
		}
		r.always = append(r.always, r.Statement(atom(predicate.Name, 0)+" :- "+atom(ast.HiddenMarker+name, -steps)+"."))
		hidden := clingo.Signature{Name: ast.HiddenMarker + name, Arity: predicate.Arity + 1, Negative: predicate.Negative}
		r.always = append(r.always, r.Statement("#defined "+hidden.String()+"."))
		for age := range steps {
			r.always = append(r.always, r.Statement(":- "+atom(ast.HiddenMarker+name, -age)+", hidden__final("+ast.Now+")."))
		}
	}
	return ast.HiddenPrefix + name
}
