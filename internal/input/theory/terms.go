package theory

import (
	"fmt"
	"math"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
)

// terms caches one step's theory terms, which ground instances share widely.
type terms struct {
	atoms   clingo.TheoryAtoms
	nodes   map[clingo.TermID]clingo.Term
	symbols map[theoryTerm]clingo.Symbol
}

type theoryTerm struct {
	theory string
	id     clingo.TermID
}

func (t *terms) term(id clingo.TermID) clingo.Term {
	term, ok := t.nodes[id]
	if !ok {
		term = t.atoms.Term(id)
		t.nodes[id] = term
	}
	return term
}

// text returns the start of a term, for messages.
func (t *terms) text(id clingo.TermID) string {
	const maxLength = 80
	text := t.atoms.TermString(id)
	if len(text) > maxLength {
		return strings.ToValidUTF8(text[:maxLength], "") + "..."
	}
	return text
}

// arithmetic has clingo's own priorities of the operators on terms.
var arithmetic = map[operator]int{
	{"^", 2}: 1, {"?", 2}: 2, {"&", 2}: 3, {"+", 2}: 4, {"-", 2}: 4, {"*", 2}: 5, {"/", 2}: 5, {`\`, 2}: 5,
	{"**", 2}: 6, {"-", 1}: 7, {"~", 1}: 7,
}

func (p *parser) integer(id clingo.TermID, role string) (int, error) {
	symbol, err := p.symbol(id)
	if err != nil {
		return 0, err
	}
	number, ok := symbol.Number()
	if !ok {
		return 0, fmt.Errorf("%s must be an integer, but is %s", role, symbol)
	}
	return number, nil
}

// symbol evaluates a term. clingo leaves the arithmetic in theory terms undone.
func (p *parser) symbol(id clingo.TermID) (symbol clingo.Symbol, err error) {
	key := theoryTerm{p.theory, id}
	if symbol, ok := p.symbols[key]; ok {
		return symbol, nil
	}
	term := p.term(id)
	arguments := make([]clingo.Symbol, len(term.Arguments))
	for i, argument := range term.Arguments {
		if arguments[i], err = p.symbol(argument); err != nil {
			return 0, err
		}
	}
	switch {
	case term.Kind == clingo.NumberTerm:
		symbol = clingo.Number(term.Number)
	case term.Kind == clingo.SymbolTerm:
		symbol, err = clingo.ParseSymbol(term.Name)
	case term.Kind == clingo.ListTerm || term.Kind == clingo.SetTerm:
		err = fmt.Errorf("%s is not a term of clingo's", p.text(id))
	case operatorOf(term) == operator{}:
		symbol = clingo.Function(term.Name, arguments...)
	default:
		symbol, err = p.calculate(id, arguments)
	}
	if err == nil {
		p.symbols[key] = symbol
	}
	return symbol, err
}

func (p *parser) calculate(id clingo.TermID, operands []clingo.Symbol) (clingo.Symbol, error) {
	term := p.term(id)
	op := operatorOf(term)
	if _, ok := arithmetic[op]; !ok {
		if err := p.misspelling(term); err != nil {
			return 0, err
		}
		return 0, fmt.Errorf("expected a term, but %s is a formula or path", p.text(id))
	}
	for _, argument := range term.Arguments {
		if inner := operatorOf(p.term(argument)); p.groupsUnlikeClingo(op, inner) {
			return 0, fmt.Errorf("%s mixes %s and %s, whose priorities in formulas are not clingo's; "+
				"give its value to a variable in the rule's body", p.text(id), op.name, inner.name)
		}
	}
	text := fmt.Sprintf("%s(%s)", op.name, operands[len(operands)-1])
	if op.arity == 2 {
		text = fmt.Sprintf("(%s)%s", operands[0], text)
	}
	if !trapsProcessor(op, operands) {
		if symbol, err := clingo.ParseSymbol(text); err == nil {
			return symbol, nil
		}
	}
	return 0, fmt.Errorf("the operation %s is undefined", p.text(id))
}

// groupsUnlikeClingo reports that inner may be below outer for no other reason
// than a priority that clingo's terms do not have. The parentheses are gone by now.
func (p *parser) groupsUnlikeClingo(outer, inner operator) bool {
	outerPriority, _ := priority(p.theory, outer.name, outer.arity == 1)
	innerPriority, isOperator := priority(p.theory, inner.name, inner.arity == 1)
	return isOperator && innerPriority > outerPriority && arithmetic[inner] < arithmetic[outer]
}

// trapsProcessor reports a division that would end the process inside clingo.
func trapsProcessor(op operator, operands []clingo.Symbol) bool {
	if op.name != "/" && op.name != `\` {
		return false
	}
	return operands[1] == clingo.Number(0) || operands[0] == clingo.Number(math.MinInt32) && operands[1] == clingo.Number(-1)
}
