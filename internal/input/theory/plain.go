package theory

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ltlf"
	"github.com/delingo/delingo/internal/logic/formula"
)

// Plain is a formula in plain LTLf. It is the one element of a temporal atom that stands in for it in the program.
type Plain struct {
	file  *ltlf.File
	atoms []clingo.Symbol
}

// NewPlain gives a file's atoms their symbols.
func NewPlain(file *ltlf.File) *Plain {
	plain := &Plain{file: file}
	for _, name := range file.Atoms {
		plain.atoms = append(plain.atoms, PlainAtom(name))
	}
	return plain
}

// PlainName matches the names that need no quotes in plain LTLf.
const PlainName = `[\pL_][\pL\pN\pM_]*(?:[.-][\pL\pN\pM_]+)*`

var (
	unquoted = regexp.MustCompile(`^` + PlainName + `$`)
	// compound allows no arithmetic and no number that might not fit, on which clingo's parser is not safe.
	compound = regexp.MustCompile(`^[a-z]\w*\((?:[(), ]*(?:[a-z]\w*|-?\d{1,9})[(),])*\)*$`)
)

// PlainAtom returns the symbol of an atom in plain LTLf, which prints as the user's name. A name such as
// "Req" makes a symbol that clingo's syntax cannot spell. One that needs quotes keeps them.
func PlainAtom(name string) clingo.Symbol {
	const longestTerm = 1000
	if strings.HasSuffix(name, ")") && len(name) <= longestTerm && compound.MatchString(name) {
		if symbol, err := clingo.ParseSymbol(name); err == nil {
			return symbol
		}
	}
	if !unquoted.MatchString(name) {
		name = strconv.Quote(name)
	}
	return clingo.Function(name)
}

// part returns a constraint for some of the formula.
func (p *Plain) part(whole Constraint, part ltlf.Part) Constraint {
	atoms := make([]clingo.Symbol, len(part.Atoms))
	for slot, atom := range part.Atoms {
		atoms[slot] = p.atoms[atom]
	}
	whole.Elements, whole.Plain, whole.PlainText = []Element{{Formula: part.Formula, Atoms: atoms}}, p, part.Text
	return whole
}

// Conjuncts returns a constraint for each part that & joins at the top of a plain formula, with its own place.
func (c Constraint) Conjuncts(store *formula.Store) (conjuncts []Constraint) {
	for _, part := range c.Plain.file.Conjuncts(store) {
		c.Position = part.Position
		conjuncts = append(conjuncts, c.Plain.part(c, part))
	}
	return conjuncts
}
