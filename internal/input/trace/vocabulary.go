package trace

import (
	"strconv"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/table"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Uses returns what a program does with each predicate, in its plain formulas and its clock too.
func Uses(source *program.Program) map[clingo.Signature]timing.Use {
	uses := source.Uses()
	for _, site := range source.Sites {
		if site.Clock != nil {
			use := uses[site.Clock.Predicate()]
			use.InRule, use.Position = true, site.Clock.Position
			uses[site.Clock.Predicate()] = use
		}
	}
	eachPlainAtom(source, func(atom clingo.Symbol, position clingo.Position) {
		use := uses[ground.TimedPredicate(atom)]
		use.InFormula, use.Position = true, position
		uses[ground.TimedPredicate(atom)] = use
	})
	return uses
}

func eachPlainAtom(source *program.Program, visit func(clingo.Symbol, clingo.Position)) {
	for _, site := range source.Sites {
		if site.Plain == nil {
			continue
		}
		for _, part := range (theory.Constraint{Plain: site.Plain}).Conjuncts(formula.NewStore()) {
			for _, atom := range part.Elements[0].Atoms {
				visit(atom, part.Position)
			}
		}
	}
}

// vocabulary has the names that a program knows. A cell's text does not tell whether it is the
// constant bob or the string "bob", or whether "Create Order" is create_order. The program's spelling does.
type vocabulary struct {
	uses map[clingo.Signature]timing.Use
	// functions has the constants and functions that are terms. A variable may make an atom of any of them.
	functions map[clingo.Signature]bool
	// atoms has the atoms without arguments, and values the constants and strings.
	atoms, values spellings
	// clock is the predicate of the durations, if there is one.
	clock clingo.Signature
}

// spellings has symbols by their text without quotes, under the folded text.
type spellings map[string]map[string][]clingo.Symbol

func (s spellings) add(text string, symbol clingo.Symbol) {
	folded := table.Fold(text)
	if s[folded] == nil {
		s[folded] = map[string][]clingo.Symbol{}
	}
	s[folded][text] = append(s[folded][text], symbol)
}

// find returns the symbols that are spelt as a text. If there are none, it returns those
// of the one spelling that folds the same.
func (s spellings) find(text string) (symbols []clingo.Symbol, exact bool) {
	alike := s[table.Fold(text)]
	if symbols, exact = alike[text]; !exact && len(alike) == 1 {
		for _, only := range alike {
			symbols = only
		}
	}
	return symbols, exact
}

// newVocabulary also takes in the values of the constants that the options give.
func newVocabulary(source *program.Program, constants map[string]string) *vocabulary {
	functions, quoted := source.Terms()
	v := &vocabulary{uses: Uses(source), functions: functions, atoms: spellings{}, values: spellings{}}
	if len(source.Sites) > 0 && source.Sites[0].Clock != nil {
		v.clock = source.Sites[0].Clock.Predicate()
	}
	var addTerms func(terms ...clingo.Symbol)
	addTerms = func(terms ...clingo.Symbol) {
		for _, term := range terms {
			if addTerms(term.Arguments()...); term.Kind() == clingo.FunctionSymbol {
				functions[term.Signature()] = true
			} else if term.Kind() == clingo.StringSymbol {
				quoted[term.String()] = true
			}
		}
	}
	eachPlainAtom(source, func(atom clingo.Symbol, _ clingo.Position) { addTerms(atom.Arguments()...) })
	for _, value := range constants {
		if term, err := ParseTerm(value); err == nil {
			addTerms(term)
		}
	}
	for text := range quoted {
		if symbol, err := ParseTerm(text); err == nil {
			v.values.add(unescaper.Replace(text[1:len(text)-1]), symbol)
		}
	}
	for function := range functions {
		if function.Arity == 0 && function.Name != "" {
			v.values.add(function.Name, function.Apply())
			if _, used := v.uses[withTime(function)]; !used {
				v.atoms.add(function.Name, function.Apply())
			}
		}
	}
	for predicate := range v.uses {
		if predicate.Arity == 1 && !predicate.Negative {
			v.atoms.add(unquoted(predicate.Name), predicate.Apply())
		}
	}
	return v
}

// atomsOf returns the atoms that a text stands for as a whole, as "Ship" and "move(a,b)" do.
func (v *vocabulary) atomsOf(text string) (atoms []clingo.Symbol, exact bool) {
	if atom, ok := compound(text); ok {
		if _, used := v.uses[ground.TimedPredicate(atom)]; used || v.functions[atom.Signature()] {
			return []clingo.Symbol{atom}, true
		}
	}
	return v.atoms.find(text)
}

// compound reads a function with arguments, or with a sign.
func compound(text string) (clingo.Symbol, bool) {
	if !strings.HasSuffix(text, ")") && !strings.HasPrefix(text, "-") {
		return 0, false
	}
	symbol, err := ParseTerm(text)
	return symbol, err == nil && symbol.Kind() == clingo.FunctionSymbol
}

func withTime(predicate clingo.Signature) clingo.Signature {
	predicate.Arity++
	return predicate
}

// unquoted returns the text of a name in plain LTLf.
func unquoted(name string) string {
	if text, err := strconv.Unquote(name); err == nil && name[0] == '"' {
		return text
	}
	return name
}

// These go between a text and what stands between the quotes of a string in clingo.
var (
	escaper   = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)
	unescaper = strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\n`, "\n")
)
