package trace

import (
	"encoding/json"
	"regexp"
	"strconv"
	"strings"

	"github.com/delingo/delingo/internal/input/theory"
)

// aliasPrefix begins the names that stand for those which clingo cannot read.
const aliasPrefix = "plain'"

var (
	// predicate matches a name before a parenthesis: quoted inside a JSON string, quoted, or bare.
	predicate  = regexp.MustCompile(`(\\"(?:[^"\\\n]|\\\\\\["\\]|\\[^"\n])+\\"|"(?:[^"\\\n]|\\.)+"|` + theory.PlainName + `)\(`)
	clingoName = regexp.MustCompile(`^_*[a-z]\w*$`)
)

// withAliases replaces names such as the "Req" of "Req(0)", which plain LTLf allows.
// It returns the name behind each alias.
func withAliases(text string) (string, map[string]string) {
	names, aliases := map[string]string{}, map[string]string{}
	return predicate.ReplaceAllStringFunc(text, func(match string) string {
		name := strings.TrimSuffix(match, "(")
		if clingoName.MatchString(name) && name != "not" {
			return match
		}
		if strings.HasPrefix(name, `\`) && json.Unmarshal([]byte(`"`+name+`"`), &name) != nil {
			return match
		}
		if unquoted, err := strconv.Unquote(name); err == nil {
			name = unquoted
		}
		if aliases[name] == "" {
			aliases[name] = aliasPrefix + strconv.Itoa(len(aliases))
			names[aliases[name]] = name
		}
		return aliases[name] + "("
	}), names
}

func (t *Trace) restoreNames(names map[string]string) {
	for i, atom := range t.Atoms {
		predicate := atom.Signature()
		if name, aliased := names[predicate.Name]; aliased {
			plain := theory.PlainAtom(name)
			predicate.Name = plain.Signature().Name
			t.Atoms[i] = predicate.Apply(append(plain.Arguments(), atom.Arguments()...)...)
		}
	}
}
