package trace

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
)

var (
	plainArguments = regexp.MustCompile(`^[a-z]\w*\([\w(), -]*\)$`)
	// A trace lists what is true. An atom that is really called so needs its quotes.
	negation = regexp.MustCompile(`^[!~¬]`)
)

// ParseAtom reads an atom without its time. With anyName it is spelt as in plain
// LTLf, where "Pay", {Pay} and Pay are one atom, and any other text is an atom too.
func ParseAtom(text string, anyName bool) (clingo.Symbol, error) {
	text = strings.TrimSpace(text)
	symbol, err := ParseTerm(text)
	switch isAtom := err == nil && symbol.Kind() == clingo.FunctionSymbol && symbol.Signature().Name != ""; {
	case isAtom && (!anyName || text[0] == '-' || strings.Contains(text, `"`)):
		return symbol, nil
	case !anyName || text == "" || strings.ContainsRune(text, 0) || negation.MatchString(text):
		return 0, fmt.Errorf("expected an atom, but found %.60q", text)
	case len(text) > 2 && text[0] == '{' && text[len(text)-1] == '}':
		text = text[1 : len(text)-1]
	case plainArguments.MatchString(text):
		text = strings.ReplaceAll(text, " ", "")
	}
	return theory.PlainAtom(unquoted(text)), nil
}

// readStates reads a JSON list with an entry for each time point. That lists the true atoms, or maps atoms to truth values.
func readStates(ctx context.Context, source Source) (*Trace, error) {
	var states []json.RawMessage
	if err := json.Unmarshal([]byte(source.Text), &states); err != nil {
		return nil, jsonError(source, 0, err, "a list of time points")
	}
	trace, known := &Trace{Horizon: len(states) - 1, Answers: 1, ByState: true}, map[string]clingo.Symbol{}
	for time, state := range states {
		var atoms []string
		var values map[string]bool
		if json.Unmarshal(state, &atoms) != nil && json.Unmarshal(state, &values) != nil {
			return nil, fmt.Errorf(`%s: error: time point %d is %.60s, but must be a list such as ["a", "b"], or such as {"a": true, "b": false}`,
				source.Name, time, state)
		}
		maps.DeleteFunc(values, func(_ string, value bool) bool { return !value })
		for _, text := range append(atoms, slices.Sorted(maps.Keys(values))...) {
			atom, seen := known[text]
			if !seen {
				var err error
				if atom, err = ParseAtom(text, source.AnyNames); err != nil {
					return nil, fmt.Errorf("%s: error: at time point %d: %w", source.Name, time, err)
				}
				known[text] = atom
			}
			trace.Atoms = append(trace.Atoms, source.atTime(atom, time))
		}
	}
	return trace, ctx.Err()
}
