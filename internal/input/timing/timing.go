package timing

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// The printed forms of "T", "T-1" or "2", and of "0..horizon-1".
var (
	shiftedText  = regexp.MustCompile(`^(?:([\w']+)|\(([\w']+)([+-]\d{1,6})\))$`)
	intervalText = regexp.MustCompile(`^\((.+)\.\.(.+)\)$`)
)

// shifted is a name or a number, plus an offset. The name is empty for any other term.
type shifted struct {
	name   string
	offset int
}

func parseShifted(term string) shifted {
	match := shiftedText.FindStringSubmatch(term)
	if match == nil {
		return shifted{}
	}
	offset, _ := strconv.Atoi(match[3])
	return shifted{match[1] + match[2], offset}
}

func (s shifted) isVariable() bool {
	name := strings.TrimLeft(s.name, "_'")
	return name != "" && 'A' <= name[0] && name[0] <= 'Z'
}

// comparison is one link of a chain such as "0 < T <= horizon". It never has > or >=.
type comparison struct {
	left, relation, right string
	// shared is the term that the link before has too, and which the text has only once.
	shared string
}

// comparisonsOf returns none unless the literal is a comparison without a sign.
func comparisonsOf(literal clingo.Node) (links []comparison) {
	if literal.Kind() != clingo.LiteralNode || literal.Number(clingo.AttrSign) != clingo.NoSign ||
		literal.Child(clingo.AttrAtom).Kind() != clingo.ComparisonNode || strings.Contains(literal.String(), `"`) {
		return nil
	}
	words := strings.Fields(literal.String())
	for i := 1; i+1 < len(words); i += 2 {
		link := comparison{left: words[i-1], relation: words[i], right: words[i+1]}
		if i > 1 {
			link.shared = link.left
		}
		if link.relation[0] == '>' {
			link.left, link.relation, link.right = link.right, "<"+link.relation[1:], link.left
		}
		links = append(links, link)
	}
	return links
}

// horizonNames has the constants that follow the horizon, each with how much greater it is.
type horizonNames map[string]int

// upperBound says that a variable plus an offset is at most the horizon. from is the start of its interval, if it has one.
type upperBound struct {
	shifted
	from string
}

// boundOf reads "T <= horizon", "T < horizon" and "T = 0..horizon", with offsets.
func (names horizonNames) boundOf(link comparison) (bound upperBound, ok bool) {
	bound.shifted = parseShifted(link.left)
	limit := link.right
	switch interval := intervalText.FindStringSubmatch(link.right); {
	case link.relation == "=" && interval != nil:
		bound.from, limit = interval[1], interval[2]
	case link.relation == "<":
		bound.offset++
	case link.relation != "<=":
		return bound, false
	}
	last := parseShifted(limit)
	excess, ok := names[last.name]
	bound.offset -= last.offset + excess
	return bound, ok && bound.isVariable()
}

// boundOfInterval reads the argument of a head such as time(0..horizon).
func (names horizonNames) boundOfInterval(term string) (upperBound, bool) {
	return names.boundOf(comparison{left: "T", relation: "=", right: term})
}

// lastArgument is an atom's predicate with the text of its last argument, which may be a time.
type lastArgument struct {
	predicate clingo.Signature
	term      string
}

func lastArgumentOf(atom ast.Function) lastArgument {
	found := lastArgument{predicate: atom.Signature()}
	if arguments := atom.List(clingo.AttrArguments); len(arguments) > 0 {
		found.term = arguments[len(arguments)-1].String()
	}
	return found
}
