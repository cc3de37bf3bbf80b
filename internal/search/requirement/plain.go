package requirement

import (
	"strings"

	"github.com/delingo/delingo/internal/logic/formula"
)

// Conjuncts returns a denial for each conjunct of a plain LTLf formula, so that messages can name
// the parts of a specification. Any other denial is its own only part.
func (d Denial) Conjuncts(store *formula.Store) []Denial {
	if !d.isPlain() {
		return []Denial{d}
	}
	conjuncts := d.Literals[0].Conjuncts(store)
	parts := make([]Denial, len(conjuncts))
	for i, conjunct := range conjuncts {
		parts[i] = Denial{Literals: []Literal{{Constraint: conjunct, Negated: true}}, Scope: d.Scope}
	}
	return parts
}

func (d Denial) isPlain() bool { return len(d.Literals) == 1 && d.Literals[0].Plain != nil }

// maxPlainText is a few lines. A generated formula may have megabytes, and the place says which it is.
const maxPlainText = 300

func oneLine(text string) string {
	line := strings.Join(strings.Fields(text), " ")
	if len(line) > maxPlainText {
		return strings.ToValidUTF8(line[:maxPlainText], "") + "..."
	}
	return line
}
