package trace

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/delingo/delingo/cgo/clingo"
)

var errNotUTF8 = errors.New("an atom is not UTF-8, and its encoding cannot be told; save the file as UTF-8")

// maxDepth is far beyond any plan's, and far from where clingo's stack ends.
const maxDepth = 1000

// addAtoms reads terms apart by spaces, commas, semicolons or periods. With an error it returns its offset.
func (t *Trace) addAtoms(ctx context.Context, source Source, text string, state int) (int, error) {
	for at := 0; at < len(text) && text[at] != '%' && ctx.Err() == nil; {
		length, _ := termLength(text[at:])
		if length == 0 {
			at++
			continue
		}
		term := text[at : at+length]
		symbol, err := ParseTerm(term)
		if err != nil {
			return at, err
		}
		at += length
		// #show can print numbers, strings and tuples as well.
		if first := strings.TrimLeft(term, "-")[0]; isDigit(first) || strings.IndexByte(`"(#`, first) >= 0 {
			continue
		}
		if state != Unstated {
			symbol, t.ByState = source.atTime(symbol, state), true
		}
		t.Atoms = append(t.Atoms, symbol)
	}
	return 0, nil
}

// ParseTerm reads one term as solvers print it. Unlike [clingo.ParseSymbol], it is safe on any text.
func ParseTerm(text string) (clingo.Symbol, error) {
	if !utf8.ValidString(text) {
		return 0, errNotUTF8
	}
	if length, plain := termLength(text); plain && length == len(text) {
		if symbol, err := clingo.ParseSymbol(text); err == nil {
			return symbol, nil
		}
	}
	return 0, fmt.Errorf("expected an atom, but found %.60q", text)
}

// termLength finds the end of a term. A plain one is as solvers print it: without
// arithmetic, some of which clingo's parser does not survive, and with numbers that fit.
func termLength(text string) (length int, plain bool) {
	depth, quoted := 0, false
	for plain = true; length < len(text); length++ {
		switch c := text[length]; {
		case quoted && c == '\\':
			length = min(length+1, len(text)-1)
		case c == '"':
			quoted = !quoted
		case quoted:
			plain = plain && c != 0
		case depth <= 0 && strings.IndexByte(" \t.,;", c) >= 0:
			return length, plain
		case c == '(':
			depth++
			plain = plain && depth <= maxDepth
		case c == ')':
			depth--
		case c == '-':
			plain = plain && (length == 0 || strings.IndexByte("(, ", text[length-1]) >= 0)
		case isDigit(c) && (length == 0 || strings.IndexByte("(,- ", text[length-1]) >= 0):
			digits := len(text[length:]) - len(strings.TrimLeft(text[length:], "0123456789"))
			_, err := strconv.ParseInt(text[len(strings.TrimSuffix(text[:length], "-")):length+digits], 10, 32)
			plain, length = plain && err == nil, length+digits-1
		default:
			plain = plain && (isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'z' || strings.IndexByte("_'#, \t", c) >= 0)
		}
	}
	return length, plain
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
