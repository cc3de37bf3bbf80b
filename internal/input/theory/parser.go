package theory

import (
	"fmt"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/formula"
)

// MaxCount bounds n in "p ^ n" and "n > f". Each repetition is a state, and a
// count beyond the horizon has no use.
const MaxCount = 100_000

// parser turns the terms of one theory atom into formulas.
type parser struct {
	*terms
	*Reader
	theory    string
	site      Site
	slots     map[clingo.Symbol]int
	slotAtoms []clingo.Symbol
	// windowed has the operators that wait for the window at the end of their left operand.
	windowed []clingo.Term
}

type operator struct {
	name  string
	arity int
}

func operatorOf(term clingo.Term) operator {
	if term.Kind != clingo.FunctionTerm || !isOperator(term.Name) {
		return operator{}
	}
	return operator{term.Name, len(term.Arguments)}
}

var constants = map[string]formula.ID{
	"true": formula.True, "false": formula.False, "initial": formula.Initial, "final": formula.Final, "t": formula.Step,
}

// telingoAtoms are what telingo itself turns &initial and &final into.
var telingoAtoms = map[clingo.Signature]formula.ID{{Name: "__initial"}: formula.Initial, {Name: "__final"}: formula.Final}

var connectives = map[operator]formula.Op{
	{"~", 1}: formula.OpNot, {">>", 1}: formula.OpFinally, {"<<", 1}: formula.OpInitially,
	{"&", 2}: formula.OpAnd, {"|", 2}: formula.OpOr, {"->", 2}: formula.OpImplies,
	{"<>", 2}: formula.OpEquivalent, {"<->", 2}: formula.OpEquivalent,
	{">?", 2}: formula.OpUntil, {">*", 2}: formula.OpRelease, {"<?", 2}: formula.OpSince, {"<*", 2}: formula.OpTrigger,
}

var shifts = map[string]formula.Op{
	">": formula.OpNext, ">:": formula.OpWeakNext, "<": formula.OpPrevious, "<:": formula.OpWeakPrevious,
}

var pathOperators = map[operator]formula.Op{
	{"?", 1}: formula.OpTest, {"*", 1}: formula.OpStar,
	{"+", 2}: formula.OpChoice, {";;", 2}: formula.OpSequence, {"^", 2}: formula.OpRepeat,
}

func (p *parser) formula(id clingo.TermID) (formula.ID, error) {
	term := p.term(id)
	op := operatorOf(term)
	if _, isPath := pathOperators[op]; isPath && p.theory == Del {
		return 0, fmt.Errorf("expected a formula, but %s is a path; use it as in path .>? formula", p.text(id))
	}
	if err := p.misspelling(term); err != nil {
		return 0, err
	}
	if term.Kind == clingo.ListTerm {
		return p.window(id, nil)
	}
	if _, ok := windows[op.name]; ok && op.arity == 2 && p.endsInList(term.Arguments[0]) {
		p.windowed = append(p.windowed, term)
		return p.formula(term.Arguments[0])
	}
	if shift, ok := shifts[op.name]; ok {
		return p.counted(shift, term.Arguments)
	}
	switch op {
	case operator{}:
		return p.atom(id)
	case operator{"-", 1}:
		if inner := operatorOf(p.term(term.Arguments[0])); inner.name != "" && inner != op {
			return 0, fmt.Errorf(`the - of %s is classical negation, which only an atom can have; for "not" write ~ f`, p.text(id))
		}
		return p.atom(id)
	case operator{"&", 1}:
		f, err := p.constant(term.Arguments[0])
		if f == formula.Step {
			return 0, fmt.Errorf("expected a formula, but &t is a step; use it as in &t .>? formula")
		}
		return f, err
	case operator{WindowOperator, 2}:
		left, err := p.formula(term.Arguments[0])
		if err != nil {
			return 0, err
		}
		return p.window(term.Arguments[1], &left)
	case operator{".>?", 2}:
		return p.binary(formula.OpDiamond, term, p.path, p.formula)
	case operator{".>*", 2}:
		return p.binary(formula.OpBox, term, p.path, p.formula)
	}
	operands := make([]formula.ID, 2)
	for i, argument := range term.Arguments {
		var err error
		if operands[i], err = p.formula(argument); err != nil {
			return 0, err
		}
	}
	if f, ok := p.connect(op, operands[0], operands[1]); ok {
		return f, nil
	}
	return 0, fmt.Errorf("expected a formula, but %s is arithmetic%s", p.text(id), booleanReadings[op.name])
}

// booleanReadings has what other notations mean by arithmetic on formulas.
var booleanReadings = map[string]string{
	"+": `; for "or" write f | g`, "*": `; for "and" write f & g`, "^": `; for "either but not both" write ~ (f <-> g)`,
}

// misspelling refuses an operator of another notation, where clingo has parsed the program by itself.
func (p *parser) misspelling(term clingo.Term) error {
	op := operatorOf(term)
	if op.arity == 2 {
		term = p.term(term.Arguments[0])
	}
	if term.Kind == clingo.ListTerm && len(term.Arguments) == 0 {
		return Misspelling(p.theory, "[]", false)
	}
	if op.name == "" || len(foreignPrefix(p.theory, op.name, op.arity == 2)) < len(op.name) {
		return nil
	}
	return Misspelling(p.theory, op.name, op.arity == 2)
}

func (p *parser) connect(op operator, f, g formula.ID) (formula.ID, bool) {
	s := p.store
	if connective, ok := connectives[op]; ok {
		if op.arity == 1 {
			return s.Unary(connective, f), true
		}
		return s.Binary(connective, f, g), true
	}
	switch op.name {
	case ">?", "<?":
		return p.connect(operator{op.name, 2}, formula.True, f)
	case ">*", "<*":
		return p.connect(operator{op.name, 2}, formula.False, f)
	case "<-":
		return s.Binary(formula.OpImplies, g, f), true
	case ";>", ";>:":
		return s.Binary(formula.OpAnd, f, s.Counted(shifts[strings.Trim(op.name, ";")], g, 1)), true
	case "<;", "<:;":
		return s.Binary(formula.OpAnd, s.Counted(shifts[strings.Trim(op.name, ";")], f, 1), g), true
	}
	return 0, false
}

func (p *parser) path(id clingo.TermID) (formula.ID, error) {
	term := p.term(id)
	switch op := pathOperators[operatorOf(term)]; op {
	case formula.OpTest:
		f, err := p.formula(term.Arguments[0])
		return p.store.Unary(op, f), err
	case formula.OpStar:
		body, err := p.path(term.Arguments[0])
		return p.store.Unary(op, body), err
	case formula.OpChoice, formula.OpSequence:
		return p.binary(op, term, p.path, p.path)
	case formula.OpRepeat:
		body, err := p.path(term.Arguments[0])
		if err != nil {
			return 0, err
		}
		if p.term(term.Arguments[1]).Kind == clingo.ListTerm {
			from, to, err := p.bounds(term.Arguments[1], MaxCount)
			return p.store.Window(formula.OpRange, body, from, to), err
		}
		count, err := p.count(term.Arguments[1])
		return p.store.Counted(op, body, count), err
	}
	if operatorOf(term) == (operator{"&", 1}) {
		if f, _ := p.constant(term.Arguments[0]); f == formula.Step || f == formula.True {
			return formula.Step, nil
		}
	}
	f, err := p.formula(id)
	if err == nil && !p.store.Propositional(f) {
		err = fmt.Errorf("expected a path, but %s is a dynamic formula; put ? before it to test it", p.text(id))
	}
	return p.store.Binary(formula.OpSequence, p.store.Unary(formula.OpTest, f), formula.Step), err
}

func (p *parser) binary(op formula.Op, term clingo.Term, left, right func(clingo.TermID) (formula.ID, error)) (formula.ID, error) {
	first, err := left(term.Arguments[0])
	if err != nil {
		return 0, err
	}
	second, err := right(term.Arguments[1])
	return p.store.Binary(op, first, second), err
}

func (p *parser) counted(op formula.Op, arguments []clingo.TermID) (formula.ID, error) {
	count := 1
	if len(arguments) == 2 {
		var err error
		if p.term(arguments[0]).Kind == clingo.ListTerm {
			return 0, errStrayWindow
		}
		if count, err = p.count(arguments[0]); err != nil {
			return 0, fmt.Errorf("%w; between two operands, < and > count steps", err)
		}
	}
	f, err := p.formula(arguments[len(arguments)-1])
	return p.store.Counted(op, f, count), err
}

func (p *parser) count(id clingo.TermID) (int, error) {
	count, err := p.integer(id, "a count")
	if err == nil && (count < 0 || count > MaxCount) {
		err = fmt.Errorf("a count must be from 0 to %d, but is %d", MaxCount, count)
	}
	return count, err
}

func (p *parser) constant(id clingo.TermID) (formula.ID, error) {
	term := p.term(id)
	// In "#program check(t)." clingo puts the step's number in place of the t of &t.
	if term.Kind == clingo.NumberTerm && p.theory == Del {
		return formula.Step, nil
	}
	f, ok := constants[term.Name]
	if !ok || term.Kind != clingo.SymbolTerm || f == formula.Step && p.theory != Del {
		return 0, fmt.Errorf("unknown constant &%s; there are &true, &false, &initial, &final and, in &del, &t", p.text(id))
	}
	return f, nil
}

func (p *parser) atom(id clingo.TermID) (formula.ID, error) {
	symbol, err := p.symbol(id)
	if err != nil {
		return 0, err
	}
	slot, known := p.slots[symbol]
	if known {
		return p.store.Atom(slot), nil
	}
	if number, ok := symbol.Number(); ok && (number == 0 || number == 1) {
		return 0, fmt.Errorf("expected a formula, but %s is not an atom; write &false for 0 and &true for 1; a comparison belongs in the rule's body", symbol)
	}
	if symbol.Kind() != clingo.FunctionSymbol || symbol.Signature().Name == "" {
		return 0, fmt.Errorf("expected a formula, but %s is not an atom; a comparison belongs in the rule's body", symbol)
	}
	if constant, ok := telingoAtoms[symbol.Signature()]; ok && p.site.Telingo {
		return constant, nil
	}
	if name := symbol.Signature().Name; p.site.Telingo && (strings.Trim(name, "'") != name || IsInitially(name)) {
		return 0, fmt.Errorf("%s cannot stand in a formula; write < for a leading prime, > for a trailing one and << for _", symbol)
	}
	slot = len(p.slotAtoms)
	p.slots[symbol], p.slotAtoms = slot, append(p.slotAtoms, symbol)
	return p.store.Atom(slot), nil
}

// IsInitially reports whether telingo reads a predicate name as "at time 0".
func IsInitially(name string) bool {
	return strings.HasPrefix(name, "_") && !strings.HasPrefix(name, "__")
}
