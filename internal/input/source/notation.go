package source

import (
	"cmp"
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

var (
	syntaxError     = regexp.MustCompile(`:(\d+):(\d+)[-:\d]*: error: (?:syntax|lexer) error`)
	formulaStart    = regexp.MustCompile(`&\s*([dt]el)\s*(?:\([^{}]*\))?\s*\{`)
	formulaAtStart  = regexp.MustCompile(`^` + formulaStart.String())
	tokenBefore     = regexp.MustCompile(`(\w+|\[\s*\]|\(\s*\)|[^\s\w])\s*$`)
	lateWindow      = regexp.MustCompile(`([<>][?*])\s*(\[[^\[\]]*,[^\[\]]*\])\s*$`)
	variable        = regexp.MustCompile(`^[A-Z]\w+$`)
	wordAtStart     = regexp.MustCompile(`^\w+`)
	errBrackets     = errors.New("only a window has brackets, as in [2,5] >? f and p ^ [2,5]; for [p] f write p .>* f in &del")
	errFormulaPlace = errors.New("a formula is a literal of a body, or a whole head; elsewhere write \"ok :- &tel{ f }.\" and use ok")
	errAnonymous    = errors.New("a formula cannot have the anonymous variable; project with a rule such as busy(T) :- do(_,T), and write busy")
	errPool         = errors.New("inside parentheses a formula has no ;, so write f & g, f | g or the path p ;; q, and give a pool to a variable in the body")
	errPostfixUse   = errors.New("an operator needs an operand after it; in &del write * p for p*, ? f for f? and p ;; * p for p+")
)

// enclosingTheory returns the name of the temporal atom whose braces are open at
// the end of a text, and the text since they opened.
func enclosingTheory(text string) (name, inside string) {
	starts := formulaStart.FindAllStringSubmatchIndex(text, -1)
	if len(starts) == 0 {
		return "", ""
	}
	last := starts[len(starts)-1]
	if inside = text[last[1]:]; strings.Contains(inside, "}") {
		return "", ""
	}
	return text[last[2]:last[3]], inside
}

// explainSyntax replaces clingo's first syntax error by our spelling, if its
// cause is an operator of another notation such as the G of "G a".
func explainSyntax(file, text string, err error) error {
	place := syntaxError.FindStringSubmatch(err.Error())
	if place == nil {
		return err
	}
	line, _ := strconv.Atoi(place[1])
	column, _ := strconv.Atoi(place[2])
	offset := 0
	for ; line > 1; line-- {
		offset += strings.IndexByte(text[offset:], '\n') + 1
	}
	offset = min(offset+column-1, len(text))
	name, inside := enclosingTheory(text[:offset])
	if cause := misplaced(name != "", inside, text[offset:]); cause != nil {
		return diagnostic.Errorf(textfile.Position(file, text, offset), "%v", cause)
	}
	before := tokenBefore.FindStringSubmatch(inside)
	if before == nil {
		return err
	}
	if window := lateWindow.FindStringSubmatch(inside); window != nil && name == theory.Tel {
		return diagnostic.Errorf(textfile.Position(file, text, offset-len(window[0])), "the window goes before the operator: write %s %s f", window[2], window[1])
	}
	token := strings.Join(strings.Fields(before[1]), "")
	if cause := theory.Misspelling(name, token, false); cause != nil && !strings.ContainsAny(token, theory.OperatorCharacters) {
		return diagnostic.Errorf(textfile.Position(file, text, offset-len(before[0])), "%v", cause)
	}
	if variable.MatchString(token) && strings.HasPrefix(text[offset:], "(") {
		return diagnostic.Errorf(textfile.Position(file, text, offset-len(before[0])), "%v", ast.NotAnAtom(name, token))
	}
	cause := theory.Misspelling(name, wordAtStart.FindString(text[offset:]), true)
	switch {
	case token == "]", strings.HasPrefix(text[offset:], "["):
		cause = cmp.Or(cause, errBrackets)
	case token == "*", token == "?", token == "+":
		cause = errPostfixUse
	}
	if cause == nil {
		return err
	}
	return diagnostic.Errorf(textfile.Position(file, text, offset), "%v", cause)
}

// misplaced explains what clingo allows only outside formulas, and formulas where it allows none.
func misplaced(inFormula bool, inside, rest string) error {
	switch {
	case !inFormula && formulaAtStart.MatchString(rest):
		return errFormulaPlace
	case inFormula && wordAtStart.FindString(rest) == "_":
		return errAnonymous
	case inFormula && strings.HasPrefix(rest, ";") && strings.Count(inside, "(") > strings.Count(inside, ")"):
		return errPool
	}
	return nil
}

// foreignSymbol names our spelling of a logical symbol, if one follows the text inside a formula.
func foreignSymbol(before string, symbol rune) error {
	name, _ := enclosingTheory(before)
	if name == "" {
		return nil
	}
	return cmp.Or(theory.Misspelling(name, string(symbol), false), theory.Misspelling(name, string(symbol), true))
}
