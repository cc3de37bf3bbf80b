package ltlf

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// kind is what a token or a node is. Operands come first, then unary, then binary operators.
type kind uint8

const (
	atom kind = iota
	top
	bottom
	first
	last

	not
	bareNext // X, until it is known to be strong or weak
	strongNext
	weakNext
	previous
	weakPrevious
	eventually
	always
	once
	historically

	until
	release
	weakUntil
	strongRelease
	since
	trigger
	and
	xor
	or
	implies
	equivalent

	opening
	closing
	end

	// Only LDLf has these.
	anywhere // tt
	pastEnd  // end
	diamond
	box
	diamondEnd
	boxEnd
	test
	star
	sequence
	choice
)

func (k kind) operand() bool { return k <= last }

func (k kind) unary() bool { return not <= k && k <= historically }

func (k kind) binary() bool { return until <= k && k <= equivalent }

func (k kind) startsFormula() bool { return k.operand() || k.unary() || k == opening }

// token is a stretch of the text.
type token struct {
	kind     kind
	from, to int32
}

var words = map[string]kind{
	"true": top, "True": top, "TRUE": top, "tt": top, "1": top,
	"false": bottom, "False": bottom, "FALSE": bottom, "ff": bottom, "0": bottom,
	"last": last, "LAST": last, "NOT": not, "AND": and, "OR": or, "THEN": implies, "IFF": equivalent, "xor": xor,
	"X": bareNext, "wX": weakNext, "WX": weakNext, "N": weakNext, "F": eventually, "G": always,
	"Y": previous, "Z": weakPrevious, "WY": weakPrevious, "O": once, "H": historically,
	"U": until, "R": release, "V": release, "W": weakUntil, "M": strongRelease, "S": since, "T": trigger,
}

type sign struct {
	text string
	kind kind
}

// signs has each sign before those that it begins with.
var signs = []sign{
	{"(", opening}, {")", closing}, {"&&", and}, {"&", and}, {"||", or}, {"|", or}, {"!", not}, {"~", not},
	{"->", implies}, {"=>", implies}, {"-->", implies}, {"<->", equivalent}, {"<=>", equivalent}, {"<-->", equivalent},
	{`/\`, and}, {`\/`, or}, {"^", xor}, {"<>", eventually}, {"[]", always},
	{"¬", not}, {"∧", and}, {"∨", or}, {"⊕", xor}, {"→", implies}, {"⇒", implies}, {"↔", equivalent}, {"⇔", equivalent},
	{"○", bareNext}, {"◯", bareNext}, {"Ⓧ", strongNext}, {"◇", eventually}, {"◊", eventually}, {"♢", eventually},
	{"□", always}, {"◻", always}, {"⊤", top}, {"⊥", bottom},
}

func (f *File) spelling(t token) string { return f.text[t.from:t.to] }

// tokens cuts the text up. The last token is the end.
func (f *File) tokens() ([]token, error) {
	tokens := make([]token, 0, len(f.text)/4)
	for at := 0; ; {
		if at += blankLength(f.text[at:]); at == len(f.text) {
			after := int32(0)
			if len(tokens) > 0 {
				after = tokens[len(tokens)-1].to
			}
			return append(tokens, token{end, after, after}), nil
		}
		k, length, err := f.token(at)
		if err != nil {
			return nil, err
		}
		tokens = append(tokens, token{k, int32(at), int32(at + length)})
		at += length
	}
}

// blankLength measures the white space and the comments at the start of a text.
func blankLength(text string) int {
	for rest := text; ; {
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
		if rest == "" || rest[0] != '#' && rest[0] != '%' && !strings.HasPrefix(rest, "//") {
			return len(text) - len(rest)
		}
		_, rest, _ = strings.Cut(rest, "\n")
	}
}

func inWord(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r)
}

func (f *File) token(at int) (k kind, length int, err error) {
	rest := f.text[at:]
	initial, _ := utf8.DecodeRuneInString(rest)
	switch {
	case inWord(initial):
		return f.word(at)
	case initial == '"' || initial == '{':
		if length = quotedLength(rest); length <= len(`""`) {
			return 0, 0, f.errorAt(at, "this quoted name is empty, or is not closed on its line")
		}
		if name := rest[:length]; !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl) {
			return 0, 0, f.errorAt(at, "this name has a control character or is not UTF-8; save the file as UTF-8")
		}
		return atom, length, nil
	case initial == utf8.RuneError:
		return 0, 0, f.errorAt(at, "found the byte 0x%x outside a comment; save the file as UTF-8", rest[0])
	}
	known, logic := signs, "LTLf"
	if f.dynamic {
		known, logic = dynamicSigns, "LDLf"
	}
	for _, sign := range known {
		if strings.HasPrefix(rest, sign.text) {
			return sign.kind, len(sign.text), nil
		}
	}
	return 0, 0, f.errorAt(at, "%q is no part of an %s formula; a name with such a character needs double quotes", initial, logic)
}

// quotedLength measures "name" or {name}, and is 0 if that does not end on its line.
func quotedLength(text string) int {
	closer := byte('"')
	if text[0] == '{' {
		closer = '}'
	}
	for i := 1; i < len(text) && text[i] != '\n'; i++ {
		if text[i] == closer {
			return i + 1
		}
		if text[i] == '\\' {
			i++
		}
	}
	return 0
}

// wordLength allows a dot or a hyphen between two characters of a word, as in "lift.door-open".
func wordLength(text string) int {
	for at, r := range text {
		if inWord(r) {
			continue
		}
		if following, _ := utf8.DecodeRuneInString(text[at+1:]); r != '.' && r != '-' || !inWord(following) {
			return at
		}
	}
	return len(text)
}

func (f *File) word(at int) (k kind, length int, err error) {
	rest := f.text[at:]
	length = wordLength(rest)
	word, rest := rest[:length], rest[length:]
	k, known := words[word]
	if f.dynamic {
		k, known = dynamicWords[strings.ToLower(word)]
	}
	switch {
	case !f.dynamic && stacked(word) == length && strings.HasPrefix(rest, "[") && !strings.HasPrefix(rest, "[]"):
		if length > 1 {
			return words[word[:1]], 1, nil
		}
		b, ok := readBounds(k, rest)
		if !ok {
			return 0, 0, f.errorAt(at, "expected X[!], X[n], F[m..n] or G[m..n], with m <= n <= %d", maxDepth)
		}
		if b.strong && k == bareNext {
			k = strongNext
		}
		return k, length + b.length, nil
	case known:
		return k, length, nil
	case '0' <= word[0] && word[0] <= '9':
		return 0, 0, f.errorAt(at, "a name cannot begin with a digit, unless it is in double quotes")
	case 'a' <= word[0] && word[0] <= 'z' && strings.HasPrefix(rest, "("):
		arguments := argumentsLength(rest)
		if arguments == 0 {
			return 0, 0, f.errorAt(at, "%.40s is no operator, and what follows it is not the arguments of an atom", word)
		}
		length += arguments
	}
	return atom, length, nil
}

// stacked counts the letters F, G and X that a word begins with.
func stacked(word string) int { return len(word) - len(strings.TrimLeft(word, "FGX")) }

// argumentsLength measures the "(r(1), 2)" of an atom, and is 0 if there is anything but terms.
func argumentsLength(text string) int {
	for at, depth := 0, 0; at < len(text); at++ {
		switch c := text[at]; {
		case c == '(':
			depth++
		case c == ')':
			if depth--; depth == 0 {
				return at + 1
			}
		case c >= utf8.RuneSelf || !inWord(rune(c)) && !strings.ContainsRune(", -", rune(c)):
			return 0
		}
	}
	return 0
}

// bounds is what Spot writes in brackets after X, F or G: the steps, and whether they are strong.
type bounds struct {
	first, last int
	strong      bool
	length      int
}

func readBounds(operator kind, text string) (b bounds, ok bool) {
	inside, _, closed := strings.Cut(text[1:], "]")
	b.length = len(inside) + len("[]")
	inside, b.strong = strings.CutSuffix(inside, "!")
	if inside == "" && b.strong && operator == bareNext {
		inside = "1"
	}
	from, to, isRange := strings.Cut(strings.Replace(inside, ":", "..", 1), "..")
	if !isRange {
		to = from
	}
	var firstErr, lastErr error
	b.first, firstErr = strconv.Atoi(from)
	b.last, lastErr = strconv.Atoi(to)
	return b, closed && firstErr == nil && lastErr == nil && 0 <= b.first && b.first <= b.last && b.last <= maxDepth &&
		(operator != bareNext || !isRange)
}

// bounds returns those of an operator's token, if it has any.
func (f *File) bounds(t token) (bounds, bool) {
	text := f.spelling(t)
	if !t.kind.unary() || len(text) < len("X[!]") || text[1] != '[' {
		return bounds{}, false
	}
	return readBounds(words[text[:1]], text[1:])
}

// name returns an atom's name, without quotes.
func (f *File) name(t token) string {
	text := f.spelling(t)
	if text[0] != '"' && text[0] != '{' {
		return strings.ReplaceAll(text, " ", "")
	}
	return unescaper.Replace(text[1 : len(text)-1])
}

var unescaper = strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\}`, `}`)
