package trace

import (
	"slices"
	"strings"
	"unicode"

	"github.com/xrash/smetrics"

	"github.com/delingo/delingo/internal/input/table"
)

// Name is an atom's text, cut into its predicate and its arguments, and folded.
type Name struct {
	Text  string
	words []string
}

// NameOf takes an atom without its time.
func NameOf(text string) Name {
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(`(),"`, r) })
	for i, word := range words {
		words[i] = table.Fold(word)
	}
	return Name{text, words}
}

// Near reports whether one name may be a slip for the other. They may differ in letter case and quotes,
// and in the spelling of one word. If loose, that word may also be cut short, or the arguments left out.
func (n Name) Near(other Name, loose bool) bool {
	if len(n.words) != len(other.words) {
		shorter := min(len(n.words), len(other.words))
		return loose && shorter > 0 && slices.Equal(n.words[:shorter], other.words[:shorter])
	}
	slips := 0
	for i, word := range n.words {
		if word != other.words[i] {
			if slips++; slips > 1 || !isSlip(word, other.words[i], loose) {
				return false
			}
		}
	}
	return true
}

func isSlip(a, b string, loose bool) bool {
	// Short words such as "a" and "b" differ by one letter on purpose, and so do "robot1" and "robot2".
	const shortest, long, longest = 4, 8, 100
	if len(a) > len(b) {
		a, b = b, a
	}
	digits := func(word string) string {
		return strings.Join(strings.FieldsFunc(word, func(r rune) bool { return !unicode.IsDigit(r) }), " ")
	}
	switch {
	case len(b) > longest || len(a) < shortest-1 || digits(a) != digits(b):
		return false
	case loose && strings.HasPrefix(b, a):
		return true
	case len(b) < shortest && !loose || len(b)-len(a) > 2:
		return false
	}
	sorted := func(word string) string { return string(slices.Sorted(slices.Values([]byte(word)))) }
	distance := smetrics.WagnerFischer(a, b, 1, 1, 1)
	return distance == 1 || distance == 2 && (loose && len(a) >= long || sorted(a) == sorted(b))
}
