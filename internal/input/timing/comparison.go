package timing

import (
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
)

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
