package source

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// maxNesting bounds the depth of a term or formula, counting brackets and the
// operators of a chain. clingo recurses on it, and overflows the stack well past it.
const maxNesting = 10_000

// include is an #include directive. We follow them ourselves, so that included
// files are decoded and checked like the others.
type include struct {
	path       string
	position   clingo.Position
	start, end int
}

var (
	aspifHeader = regexp.MustCompile(`^asp [0-9]`)
	stringToken = regexp.MustCompile(`^"(?:[^\\"\n]|\\["\\n])*"`)
)

// scanner makes one pass over a file before clingo's parser sees it.
type scanner struct {
	file, text string
	at         int
	includes   []include
	incmode    bool
	// chains has, for each open bracket and for the statement itself, how many
	// operators its current term has so far.
	chains []int
	depth  int
}

// scan finds the #include directives of files, and blanks them in the scanner's text.
func scan(file, text string) (*scanner, error) {
	s := &scanner{file: file, text: text, chains: []int{0}}
	// clingo's parser accepts aspif but returns none of its rules, which would leave an empty program.
	if aspifHeader.MatchString(text) {
		return nil, s.fail("this is a ground program in aspif, which delingo cannot read; give it the source files")
	}
	for s.at < len(text) {
		if err := s.token(); err != nil {
			return nil, err
		}
	}
	if len(s.includes) == 0 {
		return s, nil
	}
	blanked := []byte(text)
	for _, directive := range s.includes {
		for i := directive.start; i < directive.end; i++ {
			if blanked[i] != '\n' {
				blanked[i] = ' '
			}
		}
	}
	s.text = string(blanked)
	return s, nil
}

func (s *scanner) fail(format string, arguments ...any) error {
	return diagnostic.Errorf(textfile.Position(s.file, s.text, s.at), format, arguments...)
}

func (s *scanner) skipPast(end string) {
	if offset := strings.Index(s.text[s.at:], end); offset >= 0 {
		s.at += offset + len(end)
	} else {
		s.at = len(s.text)
	}
}

func (s *scanner) token() error {
	rest := s.text[s.at:]
	switch first := rest[0]; {
	case s.skipComment():
	case strings.HasPrefix(rest, "#script"):
		s.skipPast("#end")
	case strings.HasPrefix(rest, "#include"):
		return s.include()
	case first == '"':
		token := stringToken.FindString(rest)
		if !utf8.ValidString(token) {
			return s.fail("this string is not UTF-8, and its encoding cannot be told; save the file as UTF-8")
		}
		s.at += max(1, len(token))
	case first == '\x1b':
		return s.fail("found a terminal's colour code; save the text without colours")
	case first >= utf8.RuneSelf:
		if character, _ := utf8.DecodeRuneInString(rest); character != utf8.RuneError {
			if cause := foreignSymbol(s.text[:s.at], character); cause != nil {
				return s.fail("%v", cause)
			}
			return s.fail("the character %q (%U) can only stand in a string or a comment", character, character)
		}
		return s.fail("found the byte 0x%x outside a comment; save the file as UTF-8", first)
	default:
		return s.punctuation(rest)
	}
	return nil
}

func (s *scanner) skipComment() bool {
	switch rest := s.text[s.at:]; {
	case strings.HasPrefix(rest, "%*"):
		s.skipBlockComment()
	case strings.HasPrefix(rest, "%") || strings.HasPrefix(rest, "#!"):
		s.skipPast("\n")
	default:
		return false
	}
	return true
}

// accept passes over spaces and comments, and then over a token if that is next.
func (s *scanner) accept(token string) bool {
	for more := true; more; more = s.skipComment() {
		s.at = len(s.text) - len(strings.TrimLeft(s.text[s.at:], " \t\r\n"))
	}
	if !strings.HasPrefix(s.text[s.at:], token) {
		return false
	}
	s.at += len(token)
	return true
}

// Block comments nest, and within one a lone % hides the rest of its line.
func (s *scanner) skipBlockComment() {
	for open := 0; s.at < len(s.text); {
		switch rest := s.text[s.at:]; {
		case strings.HasPrefix(rest, "%*"):
			open++
			s.at += 2
		case strings.HasPrefix(rest, "*%"):
			s.at += 2
			if open--; open == 0 {
				return
			}
		case rest[0] == '%':
			s.skipPast("\n")
		default:
			s.at++
		}
	}
}

// include leaves a malformed directive for clingo to report.
func (s *scanner) include() error {
	start := s.at
	s.at += len("#include")
	if s.accept("<") {
		s.incmode = s.incmode || s.accept("incmode") && s.accept(">")
		return nil
	}
	token := stringToken.FindString(s.text[s.at:])
	if token == "" {
		return nil
	}
	path, err := strconv.Unquote(token)
	if err != nil || !utf8.ValidString(token) {
		return s.fail("this file name is not UTF-8; save the file as UTF-8")
	}
	if s.accept(token) && s.accept(".") {
		s.includes = append(s.includes, include{path, textfile.Position(s.file, s.text, start), start, s.at})
	}
	return nil
}

func (s *scanner) punctuation(rest string) error {
	const operators = theory.OperatorCharacters
	top, length := len(s.chains)-1, 1
	switch first := rest[0]; {
	case first == '(' || first == '{' || first == '[':
		s.chains = append(s.chains, 0)
		s.depth++
	case (first == ')' || first == '}' || first == ']') && top > 0:
		s.depth -= 1 + s.chains[top]
		s.chains = s.chains[:top]
	case first == ',' || strings.IndexByte(operators, first) >= 0:
		length = max(1, len(rest)-len(strings.TrimLeft(rest, operators)))
		if run := rest[:length]; run == "," || run == ";" || top == 0 && first == '.' && run != ".." {
			s.depth -= s.chains[top]
			s.chains[top] = 0
		} else {
			// Past two characters a run may be as many operators as it is long.
			s.chains[top] += max(1, length-2)
			s.depth += max(1, length-2)
		}
	}
	if s.depth > maxNesting {
		return s.fail("this term or formula is nested more than %d deep", maxNesting)
	}
	s.at += length
	return nil
}
